using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Pages.Account;

/// <summary>
/// Holds a form whose session had ended, while its sender signs in. It changes nothing itself, so it needs no token:
/// the form is acted on only when they send it again from here.
/// </summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class ResumePage(IDataProtectionProvider protection) : DeskPage
{
    private static readonly string[] OwnFields = [HeldForm.OnceField, "fingerprint", "version", "seen", "remedy"];

    public HeldForm Form { get; private set; } = null!;

    public string Sealed => Form.Seal(protection);

    /// <summary>The fields that the sender would recognise.</summary>
    public IEnumerable<FormField> Shown =>
        Form.Fields.Where(one => one.Value.Length > 0 && !OwnFields.Contains(one.Name));

    /// <summary>The step that the form asks for, and the page that it is on.</summary>
    public string Purpose => Uri.UnescapeDataString(Form.Action).Replace("?handler=", ": ", StringComparison.Ordinal);

    public IActionResult OnPost(string? held)
    {
        // A browser does not send that cookie with another site's form, which could otherwise be passed off as one's
        // own.
        var isFromHere = Request.Cookies.ContainsKey(Safeguards.FormCookie);
        var diverted = HttpContext.Items[typeof(HeldForm)] as HeldForm;
        if (!isFromHere || (diverted ?? HeldForm.Unseal(held, protection)) is not { } form)
        {
            return LocalRedirect("/");
        }

        Form = form;
        if (Actor.Name.Length == 0)
        {
            Response.StatusCode = StatusCodes.Status401Unauthorized;
        }

        return Page();
    }

    protected override bool ActsOnce() => false;
}
