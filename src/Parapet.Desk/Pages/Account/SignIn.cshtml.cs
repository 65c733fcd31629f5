using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Account;

[AllowAnonymous]
internal sealed class SignInPage(
    SignInManager<DeskUser> sessions,
    AccountOffice accounts,
    PasswordOffice passwords,
    Ledger ledger,
    DeskSettings settings
) : DeskPage
{
    [BindProperty(SupportsGet = true)]
    public string? ReturnUrl { get; set; }

    [BindProperty]
    public string? Name { get; set; }

    /// <summary>A form that waits for this sign-in: see <see cref="HeldForm"/>.</summary>
    [BindProperty]
    public string? Held { get; set; }

    public bool NeedsSetUp { get; private set; }

    private LocalRedirectResult Onward => LocalRedirect(Url.IsLocalUrl(ReturnUrl) ? ReturnUrl : "/");

    public async Task OnGetAsync(bool providerFailed)
    {
        NeedsSetUp = await accounts.NeedsSetUpAsync();
        if (providerFailed)
        {
            Refuse(
                RefusalException.Forbidden(
                    "Your organisation did not sign you in. Try again, or tell an administrator."
                )
            );
        }
    }

    public Task<IActionResult> OnPostAsync(string? password) =>
        AttemptAsync(async () =>
            await passwords.CheckAsync(Name, password) is { } account
                ? await EnterAsync(account)
                : throw RefusalException.Forbidden(
                    "The name or the password is wrong, or the account is locked. "
                        + $"{SignInServices.TriesBeforeLockOut} wrong passwords lock it for "
                        + $"{SignInServices.LockOutMinutes} minutes."
                )
        );

    public async Task<IActionResult> OnPostDemoAsync(string? role) =>
        settings.IsDemo && DeskRoles.All.Contains(role) ? await EnterAsync(await accounts.FindAsync(role)) : NotFound();

    // A link starts this, not a form: the content security policy keeps a form from leading to another site.
    public IActionResult OnGetProvider()
    {
        const string scheme = OpenIdConnectDefaults.AuthenticationScheme;
        var back = Url.Page(null, "returned", new { ReturnUrl });
        return settings.Provider is null
            ? NotFound()
            : Challenge(sessions.ConfigureExternalAuthenticationProperties(scheme, back), scheme);
    }

    public async Task<IActionResult> OnGetReturnedAsync()
    {
        if (settings.Provider is null || await sessions.GetExternalLoginInfoAsync() is not { } external)
        {
            return NotFound();
        }

        await HttpContext.SignOutAsync(IdentityConstants.ExternalScheme);
        var person = external.Principal;
        var name = person.FindFirstValue("preferred_username")
            ?? person.FindFirstValue(ClaimTypes.Email)
            ?? person.FindFirstValue("email")
            ?? person.FindFirstValue("name");

        // A subject is unique only at its own provider, so the provider's address is part of the login.
        var login = new UserLoginInfo(settings.Provider.Authority.ToString(), external.ProviderKey, null);
        return await EnterAsync(await accounts.ForLoginAsync(login, name ?? ""));
    }

    private async Task<IActionResult> EnterAsync(DeskUser account)
    {
        if (account.IsDisabled)
        {
            throw RefusalException.Forbidden("This account is disabled. Ask an administrator.");
        }

        await sessions.SignInAsync(account, isPersistent: false);
        var actor = Actor.Of(HttpContext.User);
        await ledger.NoteAsync(actor, "signed in", AuditSubject.Account(actor.Name));
        if (Held is not null)
        {
            return LocalRedirectPreserveMethod(HeldForm.Page);
        }

        return actor.HeldRoles.Count == 0 ? LocalRedirect("/account") : Onward;
    }
}
