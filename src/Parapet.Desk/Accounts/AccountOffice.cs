using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Parapet.Core.Findings;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Accounts;

/// <summary>An account as the administration lists it, with a remark if something keeps it from being used.</summary>
internal sealed record AccountSummary(string Name, IReadOnlyList<string> Roles, bool IsDisabled, string? Remark);

/// <summary>
/// Makes and changes accounts. Nobody ever sets another person's password: each gets a link that works once.
/// </summary>
internal sealed class AccountOffice(
    DeskDb db,
    Ledger ledger,
    UserManager<DeskUser> users,
    IDataProtectionProvider protection
)
{
    public const int ShortestPassword = 12;
    private const int LongestName = 64;

    public static TimeSpan LinkLifetime { get; } = TimeSpan.FromHours(24);

    private ITimeLimitedDataProtector SetUpSeal => protection.CreateProtector("set-up").ToTimeLimitedDataProtector();

    public Task<bool> NeedsSetUpAsync() => db.UserRoles.AllAsync(held => held.RoleId != DeskRoles.Administrator);

    /// <summary>The path of a link that makes the first administrator, and is void once there is one.</summary>
    public string SetUpLink() => $"/account/set-up?token={SetUpSeal.Protect("", LinkLifetime)}";

    public Task<DeskUser> SetUpAsync(string? token, string? name, string? password) =>
        ledger.WriteAsync(Actor.Desk, async change =>
        {
            if (!await NeedsSetUpAsync() || !IsSetUpToken(token))
            {
                throw RefusalException.Forbidden(
                    "This set-up link is used or out of date. Until it is set up, the desk prints one when it starts."
                );
            }

            var account = await AddAsync(change, name, DeskRoles.All);
            Succeed(await users.AddPasswordAsync(account, password ?? ""));
            return account;
        });

    public Task<DeskUser> CreateAsync(Actor actor, string? name, IReadOnlyList<string> roles)
    {
        actor.MustAdminister();
        return ledger.WriteAsync(actor, change => AddAsync(change, name, roles));
    }

    /// <summary>
    /// The account of someone whom the identity provider vouches for. A newcomer gets one with no role. It is never
    /// joined to an account of the same name, since people can often choose their name at the provider.
    /// </summary>
    public async Task<DeskUser> ForLoginAsync(UserLoginInfo login, string name) =>
        await users.FindByLoginAsync(login.LoginProvider, login.ProviderKey)
        ?? await ledger.WriteAsync(Actor.Desk, async change =>
        {
            var plain = string.Concat(name.Where(IsNameLetter).Take(LongestName - 8)).Trim() is { Length: > 0 } kept
                ? kept
                : "user";
            var free = plain;
            for (var suffix = 2; await users.FindByNameAsync(free) is not null; suffix++)
            {
                free = $"{plain}-{suffix}";
            }

            var account = await AddAsync(change, free, []);
            Succeed(await users.AddLoginAsync(account, login));
            return account;
        });

    /// <summary>
    /// Sets an account's roles and lifts any lock-out. Its sessions end, so the change holds at once.
    /// </summary>
    public Task<DeskUser> UpdateAsync(Actor actor, string? name, IReadOnlyList<string> roles, bool disabled)
    {
        actor.MustAdminister();
        return ledger.WriteAsync(actor, async change =>
        {
            var account = await FindAsync(name);
            (account.IsDisabled, account.LockoutEnd) = (disabled, null);
            Succeed(await users.RemoveFromRolesAsync(account, await users.GetRolesAsync(account)));
            Succeed(await users.AddToRolesAsync(account, Known(roles)));
            Succeed(await users.UpdateSecurityStampAsync(account));
            if (
                (await users.GetUsersInRoleAsync(DeskRoles.Administrator)).All(administrator =>
                    administrator.IsDisabled
                )
            )
            {
                throw RefusalException.Conflict(
                    "The desk needs an administrator. Give another account that role first."
                );
            }

            change.Audit(
                "account changed",
                AuditSubject.Account(account.UserName),
                disabled ? "disabled" : Describe(roles)
            );
            return account;
        });
    }

    /// <summary>The path of a link with which the owner of an account chooses its password.</summary>
    public Task<string> PasswordLinkAsync(Actor actor, string? name)
    {
        actor.MustAdminister();
        return ledger.WriteAsync(actor, async change =>
        {
            var account = await FindAsync(name);
            change.Audit("password link made", AuditSubject.Account(account.UserName));
            var token = await users.GeneratePasswordResetTokenAsync(account);
            return $"/account/password?name={Uri.EscapeDataString(account.UserName!)}&token={Uri.EscapeDataString(token)}";
        });
    }

    public Task<DeskUser> ResetPasswordAsync(string? name, string? token, string? password) =>
        ledger.WriteAsync(Actor.Desk, async change =>
        {
            var account = await users.FindByNameAsync(TypedText.Line(name, "The name"));
            var result = account is { IsDisabled: false }
                ? await users.ResetPasswordAsync(account, token ?? "", password ?? "")
                : null;
            if (result is null || result.Errors.Any(error => error.Code == nameof(IdentityErrorDescriber.InvalidToken)))
            {
                throw RefusalException.Forbidden(
                    "This link is used or out of date. Ask an administrator for a new one."
                );
            }

            Succeed(result);
            account!.LockoutEnd = null;
            change.Audit("password set", AuditSubject.Account(account.UserName));
            return account;
        });

    public Task<DeskUser> ChangePasswordAsync(Actor actor, string? current, string? password) =>
        ledger.WriteAsync(actor, async change =>
        {
            var account = await FindAsync(actor.Name);
            Succeed(await users.ChangePasswordAsync(account, current ?? "", password ?? ""));
            change.Audit("password changed", AuditSubject.Account(actor.Name));
            return account;
        });

    /// <summary>
    /// The account that a name and a password open, if any. Wrong passwords count towards a lock-out.
    /// </summary>
    public async Task<DeskUser?> CheckPasswordAsync(string? name, string? password)
    {
        var found = await users.FindByNameAsync(TypedText.Line(name, "The name"));
        if (found?.PasswordHash is not { } hash)
        {
            // The same work for an unknown name, so that the time taken does not tell which names exist.
            users.PasswordHasher.HashPassword(new(), password ?? "");
            return null;
        }

        // The slow hash runs outside the lock, and the count inside it: guesses that arrive together all count.
        var matches =
            users.PasswordHasher.VerifyHashedPassword(found, hash, password ?? "") != PasswordVerificationResult.Failed;
        return await ledger.WriteAsync(Actor.Desk, async change =>
        {
            var account = await FindAsync(name);
            if (await users.IsLockedOutAsync(account) || account.PasswordHash != hash)
            {
                return null;
            }

            Succeed(await (matches ? users.ResetAccessFailedCountAsync(account) : users.AccessFailedAsync(account)));
            if (await users.IsLockedOutAsync(account))
            {
                change.Audit("locked out", AuditSubject.Account(account.UserName));
            }

            return matches ? account : null;
        });
    }

    public async Task<IReadOnlyList<AccountSummary>> ListAsync()
    {
        var roles = (await db.UserRoles.AsNoTracking().ToListAsync()).ToLookup(
            held => held.UserId,
            held => held.RoleId
        );
        var external = await db.UserLogins.Select(login => login.UserId).ToHashSetAsync();
        var accounts = await db.Users.AsNoTracking().OrderBy(account => account.NormalizedUserName).ToListAsync();
        return
        [
            .. accounts.Select(account => new AccountSummary(
                account.UserName!,
                [.. roles[account.Id]],
                account.IsDisabled,
                account.IsDisabled ? "disabled"
                    : account.LockoutEnd > DateTimeOffset.UtcNow ? "locked out: save to unlock"
                    : !roles.Contains(account.Id) ? "waits for a role"
                    : account.PasswordHash is null && !external.Contains(account.Id) ? "no password yet"
                    : null
            )),
        ];
    }

    public async Task<DeskUser> FindAsync(string? name) =>
        await users.FindByNameAsync(TypedText.Line(name, "The name"))
        ?? throw RefusalException.Missing($"There is no account named {Words.Quote(name ?? "")}.");

    private static bool IsNameLetter(char letter) =>
        char.IsLetterOrDigit(letter)
        || letter is '.' or '-' or '_' or '@' or ' ' or '\''
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static string Describe(IReadOnlyList<string> roles) => roles.Count == 0 ? "no role" : Words.List(roles);

    private static IEnumerable<string> Known(IReadOnlyList<string> roles) =>
        roles.Except(DeskRoles.All).Any()
            ? throw RefusalException.Invalid($"The roles are {Words.List(DeskRoles.All)}.")
            : roles.Distinct();

    private static void Succeed(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw RefusalException.Invalid(string.Join('\n', result.Errors.Select(error => error.Description)));
        }
    }

    private async Task<DeskUser> AddAsync(LedgerChange change, string? name, IReadOnlyList<string> roles)
    {
        var account = new DeskUser { UserName = name?.Trim() ?? "" };
        if (account.UserName.Length is 0 or > LongestName || !account.UserName.All(IsNameLetter))
        {
            throw RefusalException.Invalid(
                $"A name has 1 to {LongestName} letters, digits, spaces or the signs . - _ @ and '."
            );
        }

        Succeed(await users.CreateAsync(account));
        Succeed(await users.AddToRolesAsync(account, Known(roles)));
        change.Audit("account made", AuditSubject.Account(account.UserName), Describe(roles));
        return account;
    }

    private bool IsSetUpToken(string? token)
    {
        try
        {
            return SetUpSeal.Unprotect(token ?? "").Length == 0;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}
