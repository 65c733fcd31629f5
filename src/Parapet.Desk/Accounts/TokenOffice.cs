using System.Buffers.Text;
using System.Security.Cryptography;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Accounts;

/// <summary>
/// Issues, finds and revokes the tokens of the API. People make their own, so a token always speaks for its maker.
/// </summary>
internal sealed class TokenOffice(DeskDb db, Ledger ledger, AccountOffice accounts, TimeProvider time)
{
    public const int LongestDays = 730;
    private const int MostTokens = 20;

    public static async Task RevokeAllAsync(LedgerChange change, DeskUser account)
    {
        foreach (var token in await change.Db.ApiTokens.Where(one => one.AccountId == account.Id).ToListAsync())
        {
            Revoke(change, account, token);
        }
    }

    /// <summary>Makes a token and returns its secret, which cannot be shown again.</summary>
    public Task<string> IssueAsync(Actor actor, string? purpose, int days) => ledger.WriteAsync(actor, async change =>
        {
            var named = TypedText.Line(purpose, "The purpose");
            if (named.Length == 0 || days is < 1 or > LongestDays)
            {
                throw RefusalException.Invalid(
                    $"Say what the token is for, and let it last from 1 to {LongestDays} days."
                );
            }

            if ((await ListAsync(actor)).Count >= MostTokens)
            {
                throw RefusalException.Conflict($"An account has at most {MostTokens} tokens. Revoke one first.");
            }

            var secret = "parapet_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
            var account = await accounts.FindAsync(actor.Name);
            var token = new ApiToken(
                Guid.NewGuid().ToString("N"),
                account.Id,
                named,
                Digest.Of(secret),
                change.Now.AddDays(days)
            );
            db.ApiTokens.Add(token);
            change.Audit(AccountActions.TokenIssued, AuditSubject.Account(actor.Name), named, token.Seal());
            return secret;
        });

    /// <summary>Revokes a token of the actor's own, or as an administrator one of another account.</summary>
    public Task RevokeAsync(Actor actor, string? id, string? owner = null)
    {
        if (owner is not null)
        {
            actor.MustAdminister();
        }

        var key = TypedText.Line(id, "The token");
        return ledger.WriteAsync(actor, async change =>
        {
            var account = await accounts.FindAsync(owner ?? actor.Name);
            var token = await db.ApiTokens.SingleOrDefaultAsync(one => one.Id == key && one.AccountId == account.Id)
                ?? throw RefusalException.Missing("There is no such token. It may be revoked already.");
            Revoke(change, account, token);
        });
    }

    public async Task<IReadOnlyList<ApiToken>> ListAsync(Actor actor)
    {
        var account = await accounts.FindAsync(actor.Name);
        return await db
            .ApiTokens.AsNoTracking()
            .Where(token => token.AccountId == account.Id)
            .OrderBy(token => token.Expires)
            .ToListAsync();
    }

    /// <summary>The account that a secret speaks for, or null if it is unknown, out of date or disabled.</summary>
    public Task<DeskUser?> OwnerAsync(string secret)
    {
        var digest = Digest.Of(secret);
        var now = time.WholeSecond();
        return db
            .Users.AsNoTracking()
            .SingleOrDefaultAsync(account =>
                !account.IsDisabled
                && db.ApiTokens.Any(token =>
                    token.AccountId == account.Id && token.Digest == digest && token.Expires > now
                )
            );
    }

    private static void Revoke(LedgerChange change, DeskUser account, ApiToken token)
    {
        change.Db.ApiTokens.Remove(token);
        change.Audit(AccountActions.TokenRevoked, AuditSubject.Account(account.UserName), token.Purpose, token.Seal());
    }
}
