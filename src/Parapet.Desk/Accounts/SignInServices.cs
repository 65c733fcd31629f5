using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Accounts;

/// <summary>Sets up Identity: passwords, sessions, tokens and the optional identity provider.</summary>
internal static class SignInServices
{
    /// <summary>The policy of the few pages that need a login but no role.</summary>
    public const string SignedIn = "signed-in";
    public const int TriesBeforeLockOut = 5;
    public const int LockOutMinutes = 15;
    private const string SessionOrToken = "session-or-token";

    public static void AddSignIn(this IServiceCollection services, DeskSettings settings)
    {
        services.AddDataProtection().SetApplicationName("parapet-desk").PersistKeysToDbContext<DeskDb>();
        services
            .AddIdentityCore<DeskUser>(Rules)
            .AddRoles<IdentityRole>()
            .AddEntityFrameworkStores<DeskDb>()
            .AddSignInManager();
        services.AddScoped<SessionEvents>();

        var authentication = services
            .AddAuthentication(SessionOrToken)
            .AddPolicyScheme(SessionOrToken, null, scheme => scheme.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, TokenAuthentication>(TokenAuthentication.Name, null);
        authentication.AddIdentityCookies();
        services.ConfigureApplicationCookie(SetUpCookie);
        if (settings.Provider is { } provider)
        {
            authentication.AddOpenIdConnect(options => Connect(options, provider));
        }

        // A route that names no policy needs a role, so a new one is closed until someone opens it.
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireRole(DeskRoles.All).Build())
            .AddPolicy(SignedIn, policy => policy.RequireAuthenticatedUser());
    }

    // The API takes no cookies, so another site cannot make a browser call it.
    private static string SchemeFor(HttpContext context) =>
        context.IsApi() ? TokenAuthentication.Name : IdentityConstants.ApplicationScheme;

    private static void Rules(IdentityOptions identity)
    {
        // Length rather than composition, as NIST SP 800-63B advises.
        identity.Password = new()
        {
            RequiredLength = PasswordOffice.ShortestPassword,
            RequiredUniqueChars = 5,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
        identity.Lockout.MaxFailedAccessAttempts = TriesBeforeLockOut;
        identity.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockOutMinutes);

        // Names may be in any script; AccountOffice checks them.
        identity.User.AllowedUserNameCharacters = "";
    }

    private static void SetUpCookie(CookieAuthenticationOptions cookie)
    {
        cookie.Cookie.Name = "parapet-session";
        cookie.LoginPath = "/account/sign-in";
        cookie.ExpireTimeSpan = SessionEvents.Lifetime;
        cookie.SlidingExpiration = false;
        cookie.EventsType = typeof(SessionEvents);
    }

    private static void Connect(OpenIdConnectOptions options, IdentityProvider provider)
    {
        options.SignInScheme = IdentityConstants.ExternalScheme;
        options.Authority = provider.Authority.ToString();
        options.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        options.ClientId = provider.ClientId;
        options.ClientSecret = provider.ClientSecret;
        options.ResponseType = "code";
        options.ResponseMode = "query";

        // Many providers put only the subject in the ID token, and the person's name here.
        options.GetClaimsFromUserInfoEndpoint = true;
        options.ClaimActions.MapUniqueJsonKey("preferred_username", "preferred_username");
        foreach (var cookie in new[] { options.NonceCookie, options.CorrelationCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnRemoteFailure = failure =>
        {
            failure.Response.Redirect("/account/sign-in?providerFailed=true");
            failure.HandleResponse();
            return Task.CompletedTask;
        };
    }
}
