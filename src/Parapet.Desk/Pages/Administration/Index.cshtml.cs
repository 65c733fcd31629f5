using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Pages.Administration;

[Authorize(Roles = DeskRoles.Administrator)]
internal sealed class AccountsPage(
    AccountOffice accounts,
    PasswordOffice passwords,
    TokenOffice tokens,
    SignInManager<DeskUser> sessions
) : DeskPage
{
    private const string Here = "/administration";

    public IReadOnlyList<AccountSummary> Accounts { get; private set; } = [];

    /// <summary>The roles that are ticked for a new account.</summary>
    public IReadOnlyList<string> NewRoles =>
        WasSentTo("create") ? [.. DeskRoles.All.Where(role => WasTicked("roles", role))] : [DeskRoles.Viewer];

    public async Task OnGetAsync() => Accounts = await accounts.ListAsync();

    public Task<IActionResult> OnPostCreateAsync(string? name, string[] roles) =>
        AttemptAsync(
            async () => await LinkAsync((await accounts.CreateAsync(Actor, name, roles)).UserName),
            OnGetAsync
        );

    public Task<IActionResult> OnPostLinkAsync(string? name) => AttemptAsync(() => LinkAsync(name), OnGetAsync);

    public Task<IActionResult> OnPostUpdateAsync(string? name, string[] roles, bool disabled, string? seen) =>
        AttemptAsync(
            async () =>
            {
                var account = await accounts.UpdateAsync(Actor, name, roles, disabled, seen);
                if (account.UserName == Actor.Name)
                {
                    await sessions.SignInAsync(account, isPersistent: false);
                }

                return Done(Here, $"The account of {account.UserName} is saved, and its other sessions are ended.");
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostRevokeAsync(string? name, string? token) =>
        AttemptAsync(
            async () =>
            {
                await tokens.RevokeAsync(Actor, token, name ?? "");
                return Done(Here, "The token is revoked.");
            },
            OnGetAsync
        );

    private async Task<IActionResult> LinkAsync(string? name)
    {
        var link = AddressOf(await passwords.LinkAsync(Actor, name));
        await OnGetAsync();
        return DoneWithSecret(
            $"A password link for {name} is made. It works once, within {PasswordOffice.LinkLifetime.TotalHours} "
                + "hours, "
                + "and any earlier one is void.",
            link
        );
    }
}
