using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Pages.Account;

[AllowAnonymous]
internal sealed class SetUpPage(AccountOffice accounts, SignInManager<DeskUser> sessions) : DeskPage
{
    [BindProperty]
    public string? Name { get; set; }

    public async Task<IActionResult> OnGetAsync() => await accounts.NeedsSetUpAsync() ? Page() : LocalRedirect("/");

    public Task<IActionResult> OnPostAsync(string? token, string? password) =>
        AttemptAsync(async () =>
        {
            await sessions.SignInAsync(await accounts.SetUpAsync(token, Name, password), isPersistent: false);
            return Done(
                "/administration",
                "The desk is set up. Add the others here: nobody may release their own permit."
            );
        });
}
