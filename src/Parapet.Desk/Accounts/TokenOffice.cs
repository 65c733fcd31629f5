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
            db.ApiTokens.Add(
                new(Guid.NewGuid().ToString("N"), account.Id, named, Digest.Of(secret), change.Now.AddDays(days))
            );
            change.Audit("token issued", AuditSubject.Account(actor.Name), named);
            return secret;
        });

    public Task RevokeAsync(Actor actor, string? id) => ledger.WriteAsync(actor, async change =>
        {
            var token = (await ListAsync(actor)).FirstOrDefault(token => token.Id == id)
                ?? throw RefusalException.Missing("You have no such token.");
            db.ApiTokens.Remove(token);
            change.Audit("token revoked", AuditSubject.Account(actor.Name), token.Purpose);
        });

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
        var (digest, now) = (Digest.Of(secret), time.WholeSecond());
        return db
            .Users.AsNoTracking()
            .SingleOrDefaultAsync(account =>
                !account.IsDisabled
                && db.ApiTokens.Any(token =>
                    token.AccountId == account.Id && token.Digest == digest && token.Expires > now
                )
            );
    }
}
