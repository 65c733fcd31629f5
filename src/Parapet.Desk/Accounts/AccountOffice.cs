using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Parapet.Core.Findings;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Accounts;

/// <summary>An account as the administration lists it, with a remark if something keeps it from being used.</summary>
internal sealed record AccountSummary(
    string Name,
    IReadOnlyList<string> Roles,
    bool IsDisabled,
    string? Remark,
    IReadOnlyList<ApiToken> Tokens
)
{
    /// <summary>What a form quotes, so that it is refused if the account has changed since it was shown.</summary>
    public string Standing => AccountActions.StandingOf(Roles, IsDisabled);
}

/// <summary>Makes and changes accounts.</summary>
internal sealed class AccountOffice(
    DeskDb db,
    Ledger ledger,
    UserManager<DeskUser> users,
    IDataProtectionProvider protection
)
{
    private const int LongestName = 64;

    private ITimeLimitedDataProtector SetUpSeal => protection.CreateProtector("set-up").ToTimeLimitedDataProtector();

    public Task<bool> NeedsSetUpAsync() => db.UserRoles.AllAsync(held => held.RoleId != DeskRoles.Administrator);

    /// <summary>The path of a link that makes the first administrator, and is void once there is one.</summary>
    public string SetUpLink() => $"/account/set-up?token={SetUpSeal.Protect("", PasswordOffice.LinkLifetime)}";

    public Task<DeskUser> SetUpAsync(string? token, string? name, string? password) =>
        ledger.WriteAsync(Actor.Desk, async change =>
        {
            if (!await NeedsSetUpAsync() || !IsSetUpToken(token))
            {
                throw RefusalException.Forbidden(
                    "This set-up link is used or out of date. Until it is set up, the desk prints one when it starts."
                );
            }

            var account = await AddAsync(change, name, DeskRoles.OfPeople);
            (await users.AddPasswordAsync(account, password ?? "")).MustSucceed();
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
            var letters = string.Concat(name.Where(IsNameLetter).Take(LongestName - 8)).Trim();
            var plain = letters.Length > 0 ? letters : "user";
            var free = plain;
            for (var suffix = 2; await users.FindByNameAsync(free) is not null; suffix++)
            {
                free = $"{plain}-{suffix}";
            }

            var account = await AddAsync(change, free, []);
            (await users.AddLoginAsync(account, login)).MustSucceed();
            return account;
        });

    /// <summary>
    /// Sets an account's roles and lifts any lock-out. Its sessions end, so the change holds at once. Disabling it also
    /// revokes its tokens and its password link, so that they do not come back with it.
    /// </summary>
    /// <param name="actor">An administrator.</param>
    /// <param name="name">The account.</param>
    /// <param name="roles">All of the roles that it is to have.</param>
    /// <param name="disabled">Whether it is to be disabled.</param>
    /// <param name="seen">Its <see cref="AccountSummary.Standing"/> when the form was shown, if that is known.</param>
    public Task<DeskUser> UpdateAsync(
        Actor actor,
        string? name,
        IReadOnlyList<string> roles,
        bool disabled,
        string? seen = null
    )
    {
        actor.MustAdminister();
        return ledger.WriteAsync(actor, async change =>
        {
            var account = await FindAsync(name);
            var held = await users.GetRolesAsync(account);
            if (seen is not null && seen != AccountActions.StandingOf(held, account.IsDisabled))
            {
                throw RefusalException.Conflict(
                    $"Someone has changed the account of {account.UserName} since you read this page. Look at it again."
                );
            }

            account.IsDisabled = disabled;
            account.LockoutEnd = null;
            (await users.RemoveFromRolesAsync(account, held)).MustSucceed();
            (await users.AddToRolesAsync(account, Known(roles))).MustSucceed();
            (await users.UpdateSecurityStampAsync(account)).MustSucceed();
            var administrators = await users.GetUsersInRoleAsync(DeskRoles.Administrator);
            if (administrators.All(administrator => administrator.IsDisabled))
            {
                throw RefusalException.Conflict(
                    "The desk needs an administrator. Give another account that role first."
                );
            }

            change.Audit(
                AccountActions.Changed,
                AuditSubject.Account(account.UserName),
                AccountActions.NoteOn(roles, disabled)
            );
            if (disabled)
            {
                account.LinkDigest = null;
                await TokenOffice.RevokeAllAsync(change, account);
            }

            return account;
        });
    }

    public async Task<IReadOnlyList<AccountSummary>> ListAsync()
    {
        var roles = (await db.UserRoles.AsNoTracking().ToListAsync()).ToLookup(
            held => held.UserId,
            held => held.RoleId
        );
        var tokens = (await db.ApiTokens.AsNoTracking().ToListAsync()).ToLookup(token => token.AccountId);
        var external = await db.UserLogins.Select(login => login.UserId).ToHashSetAsync();
        var accounts = await db.Users.AsNoTracking().OrderBy(account => account.NormalizedUserName).ToListAsync();
        return accounts.ConvertAll(account => new AccountSummary(
            account.UserName!,
            [.. roles[account.Id]],
            account.IsDisabled,
            RemarkOn(account, roles.Contains(account.Id), external.Contains(account.Id)),
            [.. tokens[account.Id].OrderBy(token => token.Expires)]
        ));
    }

    public async Task<DeskUser> FindAsync(string? name) =>
        await users.FindByNameAsync(TypedText.Line(name, "The name"))
        ?? throw RefusalException.Missing($"There is no account named {Words.Quote(name ?? "")}.");

    private static string? RemarkOn(DeskUser account, bool hasRole, bool hasProvider) =>
        account switch
        {
            { IsDisabled: true } => "disabled",
            _ when account.LockoutEnd > DateTimeOffset.UtcNow => "locked out: save to unlock",
            _ when !hasRole => "waits for a role",
            { PasswordHash: null } when !hasProvider => "no password yet",
            _ => null,
        };

    private static bool IsNameLetter(char letter) =>
        char.IsLetterOrDigit(letter)
        || letter is '.' or '-' or '_' or '@' or ' ' or '\''
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static IEnumerable<string> Known(IReadOnlyList<string> roles) =>
        roles.Except(DeskRoles.All).Any()
            ? throw RefusalException.Invalid($"The roles are {Words.List(DeskRoles.All)}.")
            : roles.Distinct();

    private async Task<DeskUser> AddAsync(LedgerChange change, string? name, IReadOnlyList<string> roles)
    {
        var account = new DeskUser { UserName = name?.Trim() ?? "" };
        if (account.UserName.Length is 0 or > LongestName || !account.UserName.All(IsNameLetter))
        {
            throw RefusalException.Invalid(
                $"A name has 1 to {LongestName} letters, digits, spaces or the signs . - _ @ and '."
            );
        }

        (await users.CreateAsync(account)).MustSucceed();
        (await users.AddToRolesAsync(account, Known(roles))).MustSucceed();
        change.Audit(AccountActions.Made, AuditSubject.Account(account.UserName), AccountActions.NoteOn(roles, false));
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
