using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Messages;

/// <summary>
/// Delivers the outbox: each message at least once, and again and again until it is taken. Each recipient is served by
/// itself, so one that does not answer delays no other.
/// </summary>
internal sealed partial class Courier(
    Database database,
    MailSender mail,
    WebhookSender webhooks,
    BoardKeeper.Shared shared,
    TimeProvider time,
    ILogger<Courier> log
) : BackgroundService
{
    private const int LongestFault = 300;
    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestAttempt = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    // Another process leaves a message alone for this long once one has taken it up.
    private static readonly TimeSpan Claim = 2 * LongestAttempt;

    private readonly ConcurrentDictionary<string, Task> rounds = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        do
        {
            try
            {
                await using var db = database.Open();
                var now = time.WholeSecond();
                var due = db.Recipients.Where(one =>
                    db.Outbox.Any(message => message.RecipientId == one.Id && message.NextAttempt <= now)
                );
                foreach (var recipient in await due.AsNoTracking().ToListAsync(CancellationToken.None))
                {
                    if (rounds.GetValueOrDefault(recipient.Id) is not { IsCompleted: false })
                    {
                        rounds[recipient.Id] = ServeAsync(recipient, stoppingToken);
                    }
                }
            }
            catch (Exception fault)
            {
                LogFailed("the outbox", fault.GetBaseException().Message);
            }
        } while (await shared.MessagesQueued.WaitAsync(LookAgainAfter, stoppingToken));

        await Task.WhenAll(rounds.Values);
    }

    private async Task ServeAsync(Recipient recipient, CancellationToken stopping)
    {
        try
        {
            await using var db = database.Open();
            while (!stopping.IsCancellationRequested && await NextDueAsync(db, recipient) is { } message)
            {
                await DeliverAsync(db, recipient, message, stopping);
            }
        }
        catch (Exception fault)
        {
            LogFailed(recipient.Id, fault.GetBaseException().Message);
        }
    }

    private Task<OutboxMessage?> NextDueAsync(DeskDb db, Recipient recipient)
    {
        var now = time.WholeSecond();
        return db
            .Outbox.AsNoTracking()
            .Where(message => message.RecipientId == recipient.Id && message.NextAttempt <= now)
            .OrderBy(message => message.Id)
            .FirstOrDefaultAsync();
    }

    private async Task DeliverAsync(DeskDb db, Recipient recipient, OutboxMessage message, CancellationToken stopping)
    {
        var row = db.Outbox.Where(one => one.Id == message.Id);
        var claimedUntil = time.WholeSecond() + Claim;
        var claimed = await row.Where(one => one.Attempts == message.Attempts)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(one => one.Attempts, message.Attempts + 1)
                        .SetProperty(one => one.NextAttempt, claimedUntil),
                CancellationToken.None
            );
        if (claimed == 0)
        {
            return;
        }

        if (await FaultOfSendingAsync(recipient, message, stopping) is not { } fault)
        {
            await row.ExecuteDeleteAsync(CancellationToken.None);
            return;
        }

        LogFailed(recipient.Id, fault);
        var wait = Math.Min(FirstWait.TotalSeconds * Math.Pow(2, message.Attempts), LongestWait.TotalSeconds);
        var next = time.WholeSecond().AddSeconds(wait);
        await row.ExecuteUpdateAsync(
            set => set.SetProperty(one => one.NextAttempt, next).SetProperty(one => one.LastFault, fault),
            CancellationToken.None
        );
    }

    private async Task<string?> FaultOfSendingAsync(
        Recipient recipient,
        OutboxMessage message,
        CancellationToken stopping
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        stop.CancelAfter(LongestAttempt);
        try
        {
            await (
                recipient.Kind == RecipientKind.Mail
                    ? mail.SendAsync(recipient, message, stop.Token)
                    : webhooks.SendAsync(recipient, message, stop.Token)
            );
            return null;
        }
        catch (OperationCanceledException)
        {
            return "It did not answer in time.";
        }
        catch (Exception fault)
        {
            // Part of these words comes from the other side.
            return string.Concat(
                fault.GetBaseException().Message.Where(letter => !char.IsControl(letter)).Take(LongestFault)
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "A message was not delivered ({Recipient}): {Cause}")]
    private partial void LogFailed(string recipient, string cause);
}
