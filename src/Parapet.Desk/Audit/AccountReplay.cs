using Parapet.Desk.Accounts;
using Parapet.Desk.Messages;

namespace Parapet.Desk.Audit;

/// <summary>
/// Works out from the log which accounts, roles, tokens and recipients there should be, and compares.
/// </summary>
internal sealed class AccountReplay
{
    private static readonly string AccountLead = AuditSubject.Account("").Text;

    private readonly Dictionary<string, string> notes = [];
    private readonly List<IssuedToken> tokens = [];
    private readonly Dictionary<string, string> recipients = [];

    public void Take(AuditEntry entry)
    {
        var name = entry.Subject.StartsWith(AccountLead, StringComparison.Ordinal)
            ? entry.Subject[AccountLead.Length..]
            : "";
        switch (entry.Action)
        {
            case AccountActions.Made or AccountActions.Changed:
                notes[name] = entry.Note;
                break;
            case AccountActions.TokenIssued:
                tokens.Add(new IssuedToken(name, entry.Note, entry.Data));
                break;
            case AccountActions.TokenRevoked:
                Strike(new IssuedToken(name, entry.Note, entry.Data));
                break;
            case Recipient.Added:
                recipients[entry.Subject] = entry.Data;
                break;
            case Recipient.Removed:
                recipients.Remove(entry.Subject);
                break;
        }
    }

    public async Task CheckAsync(TableScanner rows, List<string> faults)
    {
        var roles = (await rows.Db.UserRoles.AsNoTracking().ToListAsync()).ToLookup(
            held => held.UserId,
            held => held.RoleId
        );
        Dictionary<string, string> names = [];
        await foreach (var account in rows.ReadAsync<DeskUser, string>("account"))
        {
            var name = names[account.Id] = account.UserName ?? "";
            if (!notes.Remove(name, out var note) || !IsAsLogged(account, roles[account.Id], note))
            {
                faults.Add($"account {name} differs from the log in its name, its roles or whether it is disabled");
            }
        }

        faults.AddRange(notes.Keys.Select(name => $"account {name} is in the log, and is no longer there as it was"));
        await foreach (var token in rows.ReadAsync<ApiToken, string>("token"))
        {
            var owner = names.GetValueOrDefault(token.AccountId, "");
            if (!Strike(new IssuedToken(owner, token.Purpose, token.Seal())))
            {
                faults.Add($"a token of account {owner} is not in the log, or is logged as revoked");
            }
        }

        await foreach (var recipient in rows.ReadAsync<Recipient, string>("recipient"))
        {
            if (!recipients.Remove(AuditSubject.Recipient(recipient.Id).Text, out var seal) || seal != recipient.Seal())
            {
                faults.Add($"recipient {recipient.Id} is not in the log as it now stands");
            }
        }

        faults.AddRange(
            recipients.Keys.Select(subject => $"{subject} is in the log, and is no longer there as it was")
        );
    }

    // The log does not list the roles of a disabled account, which can use none of them.
    private static bool IsAsLogged(DeskUser account, IEnumerable<string> roles, string note)
    {
        if (note == AccountActions.Disabled)
        {
            return account.IsDisabled;
        }

        var logged = note.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        return AccountActions.StandingOf(logged, false) == AccountActions.StandingOf(roles, account.IsDisabled);
    }

    // The first format logged a token's purpose, and no seal.
    private bool Strike(IssuedToken token) => tokens.Remove(token) || tokens.Remove(token with { Seal = "" });

    private sealed record IssuedToken(string Account, string Purpose, string Seal);
}
