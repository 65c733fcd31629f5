using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Hosting;

internal sealed record FormField(string Name, string Value);

/// <summary>
/// A form that came after its session had ended. It travels sealed through the sign-in page, and its sender is then
/// asked to send it again. The desk keeps no copy, and passwords and files are left out.
/// </summary>
/// <param name="Action">The path and query that it was sent to.</param>
/// <param name="Fields">What was in it.</param>
/// <param name="IsIncomplete">Whether it had files or a password, so that it must be filled in again.</param>
internal sealed record HeldForm(string Action, IReadOnlyList<FormField> Fields, bool IsIncomplete)
{
    public const string Page = "/account/resume";

    /// <summary>The field that tells one showing of a form from the next. Only the desk's own forms have it.</summary>
    public const string OnceField = "once";
    public const string TokenField = "__RequestVerificationToken";

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(24);

    /// <summary>Sends such a form to the page that holds it, in place of a redirect that would lose it.</summary>
    public static async Task DivertAsync(HttpContext context, RequestDelegate next)
    {
        if (
            IsCandidate(context)
            && await ReadAsync(context) is { } form
            && form.ContainsKey(OnceField)
            && !await IsUsableAsync(context)
        )
        {
            var request = context.Request;
            var isIncomplete = form.Files.Count > 0 || form.ContainsKey("password");
            context.Items[typeof(HeldForm)] = new HeldForm(
                request.Path.ToUriComponent() + request.QueryString,
                FieldsOf(form),
                isIncomplete
            );
            request.Path = Page;
            request.QueryString = QueryString.Empty;
        }

        await next(context);
    }

    /// <summary>
    /// A sign-in form that was opened before a sign-in, in another tab or by a double click, has a stranger's token. It
    /// is taken as a stranger's form, and so is not refused.
    /// </summary>
    public static async Task AdmitAsStrangerAsync(HttpContext context, RequestDelegate next)
    {
        if (
            HttpMethods.IsPost(context.Request.Method)
            && IsOpenToAll(context.Request)
            && context.Request.Path != Page
            && IsSignedIn(context)
            && !await IsUsableAsync(context)
        )
        {
            context.User = new ClaimsPrincipal(new ClaimsIdentity());
        }

        await next(context);
    }

    /// <summary>The fields that a person filled in, without passwords.</summary>
    public static List<FormField> FieldsOf(IFormCollection form)
    {
        List<FormField> fields = [];
        foreach (var (name, values) in form.Where(field => field.Key is not (TokenField or "password" or "current")))
        {
            fields.AddRange(values.Select(value => new FormField(name, value ?? "")));
        }

        return fields;
    }

    public static HeldForm? Unseal(string? text, IDataProtectionProvider protection)
    {
        try
        {
            return text is null ? null : DeskJson.Read<HeldForm>(SealOf(protection).Unprotect(text));
        }
        catch (Exception fault) when (fault is CryptographicException or FormatException)
        {
            return null;
        }
    }

    public string Seal(IDataProtectionProvider protection) =>
        SealOf(protection).Protect(DeskJson.Write(this), Lifetime);

    private static ITimeLimitedDataProtector SealOf(IDataProtectionProvider protection) =>
        protection.CreateProtector("held-form").ToTimeLimitedDataProtector();

    // A browser sends the form cookie only with forms of this site, so another site cannot have one held.
    private static bool IsCandidate(HttpContext context)
    {
        var request = context.Request;

        var isUpload = request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true;
        return HttpMethods.IsPost(request.Method)
            && request.HasFormContentType
            && request.Cookies.ContainsKey(Safeguards.FormCookie)
            && request.Path.Value?.StartsWith("//", StringComparison.Ordinal) == false
            && !context.IsApi()
            && !IsOpenToAll(request)
            && request.Path != Faults.Page
            && !(isUpload && IsSignedIn(context));
    }

    private static bool IsOpenToAll(HttpRequest request) =>
        request.Path.StartsWithSegments("/account", out var rest) && rest.HasValue;

    private static bool IsSignedIn(HttpContext context) => context.User.Identity?.IsAuthenticated == true;

    // A form's token names the account that it was shown to, so it is void after a sign-in as someone else.
    private static async Task<bool> IsUsableAsync(HttpContext context) =>
        IsSignedIn(context)
        && await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context);

    private static async Task<IFormCollection?> ReadAsync(HttpContext context)
    {
        try
        {
            return await context.Request.ReadFormAsync();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            return null;
        }
    }
}
