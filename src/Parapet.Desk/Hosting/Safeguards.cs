using System.Threading.RateLimiting;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpOverrides;

namespace Parapet.Desk.Hosting;

/// <summary>The headers and limits that apply to every request.</summary>
internal static class Safeguards
{
    public const int LargestRequest = 256 * 1024;
    public const int LargestUpload = 20 * 1024 * 1024;
    public const string FormCookie = "parapet-form";
    public const int SignInsAMinute = 60;
    public const int RequestsInABurst = 600;
    public const int RequestsASecond = 50;

    private const int MostFormValues = 4096;
    private const string ContentPolicy =
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static bool IsApi(this HttpContext context) => context.Request.Path.StartsWithSegments("/api");

    public static void AddSafeguards(this IServiceCollection services, DeskSettings settings)
    {
        services.Configure<HostFilteringOptions>(filter => filter.AllowedHosts = HostsOf(settings));
        services.Configure<FormOptions>(forms =>
        {
            forms.MemoryBufferThreshold = LargestUpload;
            forms.ValueCountLimit = MostFormValues;
        });
        services.Configure<CookiePolicyOptions>(cookies => cookies.Secure = CookieSecurePolicy.SameAsRequest);
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.Name = FormCookie);
        services.Configure<ForwardedHeadersOptions>(forwarded =>
        {
            forwarded.ForwardedHeaders = settings.PublicUrl is null
                ? ForwardedHeaders.None
                : ForwardedHeaders.XForwardedFor;
            settings.Proxies.ToList().ForEach(forwarded.KnownProxies.Add);
        });
        services.AddRateLimiter(limiter =>
        {
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                AllowanceOf(context, settings)
            );
            limiter.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = IsSignIn(rejected.HttpContext) ? "60" : "1";
                return ValueTask.CompletedTask;
            };
        });
    }

    public static void UseSafeguards(this WebApplication app, DeskSettings settings)
    {
        app.UseHostFiltering();
        app.UseForwardedHeaders();
        app.Use(
            (context, next) =>
            {
                if (settings.PublicUrl is { } address)
                {
                    context.Request.Scheme = address.Scheme;
                    context.Request.Host = new HostString(address.Authority);
                }

                // They are set last, since an error page starts by clearing the headers.
                context.Response.OnStarting(() => AddHeaders(context));
                return next(context);
            }
        );
        app.UseCookiePolicy();
    }

    private static Task AddHeaders(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
        headers.TryAdd("Cache-Control", "no-store");
        if (context.Request.IsHttps)
        {
            headers.StrictTransportSecurity = "max-age=31536000";
        }

        return Task.CompletedTask;
    }

    // A page on the web could otherwise reach a desk on loopback through a name of its own (DNS rebinding).
    private static List<string> HostsOf(DeskSettings settings) =>
        settings.IsLoopback
            ?
            [
                "localhost",
                "127.0.0.1",
                "[::1]",
                .. settings.Urls.Select(url => new Uri(url).Host),
                settings.PublicUrl?.Host ?? "localhost",
            ]
            : ["*"];

    private static bool IsSignIn(HttpContext context) =>
        HttpMethods.IsPost(context.Request.Method) && context.Request.Path.StartsWithSegments("/account");

    private static RateLimitPartition<string> AllowanceOf(HttpContext context, DeskSettings settings)
    {
        var address = context.Connection.RemoteIpAddress;
        if (IsSignIn(context))
        {
            return RateLimitPartition.GetFixedWindowLimiter($"sign-in {address}", _ =>
                new() { PermitLimit = settings.SignInsAMinute, Window = TimeSpan.FromMinutes(1) }
            );
        }

        return RateLimitPartition.GetTokenBucketLimiter(
            context.User.Identity?.Name is { } name ? $"account {name}" : $"address {address}",
            _ =>
                new()
                {
                    TokenLimit = RequestsInABurst,
                    TokensPerPeriod = RequestsASecond,
                    ReplenishmentPeriod = TimeSpan.FromSeconds(1),
                }
        );
    }
}
