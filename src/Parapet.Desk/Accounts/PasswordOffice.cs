using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Identity;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Accounts;

/// <summary>
/// Checks and changes passwords. Nobody ever sets another person's: each gets a link that works once.
/// </summary>
internal sealed class PasswordOffice(Ledger ledger, UserManager<DeskUser> users, AccountOffice accounts)
{
    public const int ShortestPassword = 12;

    public static TimeSpan LinkLifetime { get; } = TimeSpan.FromHours(24);

    /// <summary>
    /// The path of a link with which the owner of an account chooses its password. It voids the last one.
    /// </summary>
    public Task<string> LinkAsync(Actor actor, string? name)
    {
        actor.MustAdminister();
        return ledger.WriteAsync(actor, async change =>
        {
            var account = await accounts.FindAsync(name);
            if (account.IsDisabled)
            {
                throw RefusalException.Conflict($"The account of {account.UserName} is disabled. Enable it first.");
            }

            var secret = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
            account.LinkDigest = Digest.Of(secret);
            account.LinkExpires = TimeProvider.System.WholeSecond() + LinkLifetime;
            change.Audit("password link made", AuditSubject.Account(account.UserName));
            return $"/account/password?name={Uri.EscapeDataString(account.UserName!)}&token={secret}";
        });
    }

    /// <summary>Whoever had the old password may have made tokens with it, so those go, like the sessions.</summary>
    public Task<DeskUser> ResetAsync(string? name, string? token, string? password) =>
        ledger.WriteAsync(Actor.Desk, async change =>
        {
            var account = await users.FindByNameAsync(TypedText.Line(name, "The name"));
            if (
                account is not { IsDisabled: false }
                || account.LinkDigest != Digest.Of(token)
                || account.LinkExpires <= DateTimeOffset.UtcNow
            )
            {
                throw RefusalException.Forbidden(
                    "This link is used or out of date. Ask an administrator for a new one."
                );
            }

            account.PasswordHash = null;
            account.LinkDigest = null;
            account.LockoutEnd = null;
            (await users.AddPasswordAsync(account, password ?? "")).MustSucceed();
            change.Audit("password set", AuditSubject.Account(account.UserName));
            await TokenOffice.RevokeAllAsync(change, account);
            return account;
        });

    public Task<DeskUser> ChangeAsync(Actor actor, string? current, string? password) =>
        ledger.WriteAsync(actor, async change =>
        {
            var account = await accounts.FindAsync(actor.Name);
            account.LinkDigest = null;
            (await users.ChangePasswordAsync(account, current ?? "", password ?? "")).MustSucceed();
            change.Audit("password changed", AuditSubject.Account(actor.Name));
            return account;
        });

    /// <summary>
    /// The account that a name and a password open, if any. Wrong passwords count towards a lock-out.
    /// </summary>
    public async Task<DeskUser?> CheckAsync(string? name, string? password)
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
            var account = await accounts.FindAsync(name);
            if (await users.IsLockedOutAsync(account) || account.PasswordHash != hash)
            {
                return null;
            }

            if (matches)
            {
                (await users.ResetAccessFailedCountAsync(account)).MustSucceed();
                return account;
            }

            (await users.AccessFailedAsync(account)).MustSucceed();
            if (await users.IsLockedOutAsync(account))
            {
                change.Audit("locked out", AuditSubject.Account(account.UserName));
            }

            return null;
        });
    }
}
