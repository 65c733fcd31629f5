using Parapet.Core.Permits;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Messages;

internal enum RecipientKind
{
    Mail,
    Webhook,
}

/// <summary>
/// An address that is told of each new flag. A webhook has the secret that its messages are signed with.
/// </summary>
internal sealed record Recipient(string Id, RecipientKind Kind, string Address, string? Secret)
{
    public const string Added = "recipient added";
    public const string Removed = "recipient removed";

    /// <summary>What the log holds of it, so that a change would show.</summary>
    public string Seal() => $"recipient {Digest.Of(Id, Kind, Address, Secret)}";
}

/// <summary>What a recipient is told. As JSON it is the body of a webhook.</summary>
internal sealed record FlagEvent(string Type, DateTimeOffset Timestamp, string Site, FlaggedPermit? Permit)
{
    public static FlagEvent Of(PermitRecord permit, string site, DateTimeOffset now) =>
        new(
            "permit.flagged",
            now,
            site,
            new FlaggedPermit(
                permit.Id,
                permit.ExternalId,
                permit.Application.Description,
                permit.Area,
                permit.Status,
                permit.Verdict,
                permit.Reason
            )
        );

    public static FlagEvent Trial(string site, DateTimeOffset now) => new("test", now, site, null);
}

internal sealed record FlaggedPermit(
    string Id,
    string? ExternalId,
    string Description,
    string? Area,
    PermitStatus Status,
    Verdict Verdict,
    string Reason
);

/// <summary>A message that is still to be delivered to one recipient. Delivery deletes it.</summary>
internal sealed class OutboxMessage
{
    /// <summary>The same on every attempt, so that a recipient can drop a repeat.</summary>
    public required string Id { get; init; }

    public required string RecipientId { get; init; }

    /// <summary>The <see cref="FlagEvent"/> as JSON.</summary>
    public required string Body { get; init; }

    public DateTimeOffset Queued { get; init; }

    public int Attempts { get; set; }

    public DateTimeOffset NextAttempt { get; set; }

    public string? LastFault { get; set; }
}

/// <summary>
/// Queues messages in the transaction that raises the flag, so that neither exists without the other.
/// </summary>
internal static class Outbox
{
    /// <returns>Whether there is anyone to tell.</returns>
    public static async Task<bool> QueueAsync(DeskDb db, FlagEvent news)
    {
        var recipients = await db.Recipients.AsNoTracking().ToListAsync();
        recipients.ForEach(recipient => Queue(db, recipient, news));
        return recipients.Count > 0;
    }

    public static void Queue(DeskDb db, Recipient recipient, FlagEvent news) =>
        db.Outbox.Add(
            new OutboxMessage
            {
                Id = $"msg_{Guid.CreateVersion7():N}",
                RecipientId = recipient.Id,
                Body = DeskJson.Write(news),
                Queued = news.Timestamp,
                NextAttempt = news.Timestamp,
            }
        );
}
