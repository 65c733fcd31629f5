using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Pages.Account;

[AllowAnonymous]
internal sealed class PasswordPage(PasswordOffice passwords, SignInManager<DeskUser> sessions) : DeskPage
{
    public string? Name { get; private set; }

    public void OnGet(string? name) => Name = name;

    public Task<IActionResult> OnPostAsync(string? name, string? token, string? password) =>
        AttemptAsync(async () =>
        {
            Name = name;
            await sessions.SignInAsync(await passwords.ResetAsync(name, token, password), isPersistent: false);
            return Done("/", "Your password is saved. Your other sessions are ended, and any tokens are revoked.");
        });
}
