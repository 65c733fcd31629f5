using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Pages.Administration;

[Authorize(Roles = DeskRoles.Administrator)]
internal sealed class AccountsPage(AccountOffice accounts, SignInManager<DeskUser> sessions) : DeskPage
{
    public IReadOnlyList<AccountSummary> Accounts { get; private set; } = [];

    /// <summary>The password link that was just made.</summary>
    public (string Owner, string Address)? Link { get; private set; }

    public async Task OnGetAsync() => Accounts = await accounts.ListAsync();

    public Task<IActionResult> OnPostCreateAsync(string? name, string[] roles) =>
        AttemptAsync(
            async () => await OnPostLinkAsync((await accounts.CreateAsync(Actor, name, roles)).UserName),
            OnGetAsync
        );

    public async Task<IActionResult> OnPostLinkAsync(string? name)
    {
        Link = (name ?? "", AddressOf(await accounts.PasswordLinkAsync(Actor, name)));
        await OnGetAsync();
        return Page();
    }

    public Task<IActionResult> OnPostUpdateAsync(string? name, string[] roles, bool disabled) =>
        AttemptAsync(
            async () =>
            {
                var account = await accounts.UpdateAsync(Actor, name, roles, disabled);
                if (account.UserName == Actor.Name)
                {
                    await sessions.SignInAsync(account, isPersistent: false);
                }

                return Done("/administration", $"The account of {account.UserName} is saved.");
            },
            OnGetAsync
        );
}
