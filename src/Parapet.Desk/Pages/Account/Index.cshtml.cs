using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Pages.Account;

[Authorize(SignInServices.SignedIn)]
internal sealed class AccountPage(
    AccountOffice accounts,
    PasswordOffice passwords,
    TokenOffice tokens,
    SignInManager<DeskUser> sessions
) : DeskPage
{
    public IReadOnlyList<ApiToken> Tokens { get; private set; } = [];

    public bool HasPassword { get; private set; }

    public async Task OnGetAsync()
    {
        Tokens = await tokens.ListAsync(Actor);
        HasPassword = (await accounts.FindAsync(Actor.Name)).PasswordHash is not null;
    }

    public Task<IActionResult> OnPostIssueAsync(string? purpose, int days) =>
        AttemptAsync(
            async () =>
            {
                var secret = await tokens.IssueAsync(Actor, purpose, days);
                await OnGetAsync();
                return DoneWithSecret("The token is made.", secret);
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostRevokeAsync(string? id) =>
        AttemptAsync(
            async () =>
            {
                await tokens.RevokeAsync(Actor, id);
                return Done("/account", "The token is revoked.");
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostPasswordAsync(string? current, string? password) =>
        AttemptAsync(
            async () =>
            {
                await sessions.SignInAsync(await passwords.ChangeAsync(Actor, current, password), isPersistent: false);
                return Done("/account", "Your password is changed, and your other sessions are ended.");
            },
            OnGetAsync
        );

    public async Task<IActionResult> OnPostSignOutAsync()
    {
        await sessions.SignOutAsync();
        return LocalRedirect("/account/sign-in");
    }
}
