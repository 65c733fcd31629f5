using System.Security.Cryptography;
using MimeKit;
using Parapet.Core.Findings;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Messages;

/// <summary>A recipient, with what has not reached it yet.</summary>
internal sealed record RecipientSummary(Recipient Recipient, IReadOnlyList<OutboxMessage> Waiting);

/// <summary>Keeps the addresses that are told of new flags.</summary>
internal sealed class RecipientOffice(DeskDb db, Ledger ledger, BoardKeeper.Shared shared, DeskSettings settings)
{
    private const int MostRecipients = 50;

    /// <param name="actor">An administrator.</param>
    /// <param name="typed">An e-mail address, or the URL of a webhook.</param>
    public Task<Recipient> AddAsync(Actor actor, string? typed)
    {
        actor.MustAdminister();
        if (settings.IsDemo)
        {
            throw RefusalException.Forbidden("A demonstration lets anyone in, so it sends no messages.");
        }

        var recipient = Parse(TypedText.Note(typed, "The address"));
        return ledger.WriteAsync(actor, async change =>
        {
            if (await db.Recipients.AnyAsync(other => other.Address == recipient.Address))
            {
                throw RefusalException.Conflict("That address is already told of flags.");
            }

            if (await db.Recipients.CountAsync() >= MostRecipients)
            {
                throw RefusalException.Conflict(
                    $"The desk tells at most {MostRecipients} addresses. Use a mailing list."
                );
            }

            db.Recipients.Add(recipient);
            change.Audit(Recipient.Added, AuditSubject.Recipient(recipient.Id), Describe(recipient), recipient.Seal());
            return recipient;
        });
    }

    /// <summary>Removes a recipient, and the messages that wait for it.</summary>
    public Task RemoveAsync(Actor actor, string? id)
    {
        actor.MustAdminister();
        return ledger.WriteAsync(actor, async change =>
        {
            var recipient = await FindAsync(id);
            db.Recipients.Remove(recipient);
            change.Audit(Recipient.Removed, AuditSubject.Recipient(recipient.Id), Describe(recipient));
        });
    }

    /// <summary>Queues a test message, and has whatever else waits for the recipient tried again at once.</summary>
    public async Task TryAsync(Actor actor, string? id, string site)
    {
        actor.MustAdminister();
        await ledger.WriteAsync(actor, async change =>
        {
            var recipient = await FindAsync(id);
            await db
                .Outbox.Where(message => message.RecipientId == recipient.Id)
                .ExecuteUpdateAsync(row => row.SetProperty(message => message.NextAttempt, change.Now));
            Outbox.Queue(db, recipient, FlagEvent.Trial(site, change.Now));
        });
        shared.MessagesQueued.Raise();
    }

    public async Task<IReadOnlyList<RecipientSummary>> ListAsync()
    {
        var waiting = (await db.Outbox.AsNoTracking().OrderBy(message => message.Id).ToListAsync()).ToLookup(message =>
            message.RecipientId
        );
        var recipients = await db.Recipients.AsNoTracking().OrderBy(recipient => recipient.Address).ToListAsync();
        return recipients.ConvertAll(recipient => new RecipientSummary(recipient, [.. waiting[recipient.Id]]));
    }

    // The path of a webhook is often a secret itself, and the log is for ever.
    private static string Describe(Recipient recipient) =>
        recipient.Kind == RecipientKind.Mail ? recipient.Address : $"webhook at {new Uri(recipient.Address).Authority}";

    private Recipient Parse(string address)
    {
        var id = Guid.NewGuid().ToString("N")[..12];
        if (Uri.TryCreate(address, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            if ((url.Scheme == "http" && !url.IsLoopback) || url.UserInfo.Length > 0)
            {
                throw RefusalException.Invalid("A webhook needs an https address, with no name or password in it.");
            }

            var secret = WebhookSender.SecretLead + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
            return new Recipient(id, RecipientKind.Webhook, url.AbsoluteUri, secret);
        }

        if (!MailboxAddress.TryParse(address, out var mailbox) || mailbox.Domain.Length == 0)
        {
            throw RefusalException.Invalid(
                $"{Words.Quote(address)} is neither one e-mail address nor the https address of a webhook."
            );
        }

        return settings.Mail is null
            ? throw RefusalException.Conflict("The desk has no mail server. Start it with --smtp and --mail-from.")
            : new Recipient(id, RecipientKind.Mail, mailbox.Address, null);
    }

    private async Task<Recipient> FindAsync(string? id)
    {
        var key = TypedText.Line(id, "The recipient");
        return await db.Recipients.SingleOrDefaultAsync(recipient => recipient.Id == key)
            ?? throw RefusalException.Missing("That address is no longer on the list.");
    }
}
