using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Caching.Memory;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Hosting;

/// <summary>The answer to a submission that made its change.</summary>
/// <param name="Status">The HTTP status of a call.</param>
/// <param name="Location">The page that follows a form, or the address of what a call made.</param>
/// <param name="Text">The news on that page, or the body of the call's answer.</param>
internal sealed record SubmissionOutcome(int Status, string? Location, string Text)
{
    /// <summary>A token or a link that is shown once. It is never stored.</summary>
    [JsonIgnore]
    public string? Secret { get; init; }
}

/// <summary>
/// Makes a double click, a reload or a retried call act once, and gives each repeat the first one's answer. The key is
/// stored in the transaction of the change, so this holds across processes and restarts.
/// </summary>
internal sealed class Repeats(IMemoryCache recent, TimeProvider time)
{
    // Long enough for a double click, whose first answer the browser throws away with the secret in it.
    private static readonly TimeSpan SecretKept = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan KeyKept = TimeSpan.FromDays(7);

    private readonly ConcurrentDictionary<string, Task> underWay = [];

    /// <summary>Acts, unless the same submission has.</summary>
    /// <param name="context">The request.</param>
    /// <param name="key">Tells this submission from every other.</param>
    /// <param name="act">Acts, and returns its answer; or null if it was refused or changed nothing.</param>
    /// <returns>The earlier submission, if this is a repeat; otherwise null.</returns>
    public async Task<SubmissionOutcome?> OnceAsync(HttpContext context, string key, Func<Task<SubmissionOutcome?>> act)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        while (underWay.GetOrAdd(key, turn.Task) is { } first && first != turn.Task)
        {
            await first;
        }

        try
        {
            var db = context.RequestServices.GetRequiredService<DeskDb>();
            if (await EarlierAsync(db, key) is { } earlier)
            {
                return earlier;
            }

            var ledger = context.RequestServices.GetRequiredService<Ledger>();
            ledger.SubmissionKey = key;
            if (await act() is { } outcome)
            {
                await KeepAsync(ledger, db, key, outcome);
                return null;
            }

            // Another process may have taken the same submission meanwhile, which is then why this one was refused.
            return ledger.SubmissionKey is null ? null : await EarlierAsync(db, key);
        }
        finally
        {
            underWay.TryRemove(key, out _);
            turn.SetResult();
        }
    }

    private async Task<SubmissionOutcome?> EarlierAsync(DeskDb db, string key)
    {
        if (recent.TryGetValue<SubmissionOutcome>(key, out var known))
        {
            return known;
        }

        if (await db.Submissions.AsNoTracking().SingleOrDefaultAsync(one => one.Key == key) is not { } stored)
        {
            return null;
        }

        return stored.Outcome is null
            ? new SubmissionOutcome(StatusCodes.Status409Conflict, null, Ledger.AlreadyDone)
            : DeskJson.Read<SubmissionOutcome>(stored.Outcome);
    }

    private Task KeepAsync(Ledger ledger, DeskDb db, string key, SubmissionOutcome outcome)
    {
        recent.Set(key, outcome, SecretKept);
        var stored = DeskJson.Write(outcome);
        var oldest = time.WholeSecond() - KeyKept;
        return ledger.WriteAsync(Accounts.Actor.Desk, async _ =>
        {
            await db
                .Submissions.Where(one => one.Key == key)
                .ExecuteUpdateAsync(row => row.SetProperty(one => one.Outcome, stored));
            await db.Submissions.Where(one => one.At < oldest).ExecuteDeleteAsync();
        });
    }
}
