using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;

namespace Parapet.Desk.Storage;

/// <summary>Runs the changes of a site one at a time, across all of its processes, each whole or not at all.</summary>
internal sealed class Ledger(DeskDb db, Ledger.Writers queue, TimeProvider time)
{
    public const string AlreadyDone = "This was sent before, and is already done.";

    /// <summary>
    /// The key of the form or call that this request is. The first change that a person makes with it stores it, and
    /// sets this to null.
    /// </summary>
    public string? SubmissionKey { get; set; }

    /// <summary>Makes a change. When this returns, the change and its audit entries are on the disk.</summary>
    public async Task<T> WriteAsync<T>(Actor actor, Func<LedgerChange, Task<T>> write)
    {
        await queue.Turn.WaitAsync();
        try
        {
            await using var transaction = await db.Database.BeginTransactionAsync();

            // Writing the row takes its lock, and whatever is read after that includes every earlier change.
            await db.Installation.ExecuteUpdateAsync(row =>
                row.SetProperty(site => site.Revision, site => site.Revision)
            );
            db.ChangeTracker.Clear();
            var change = new LedgerChange(db, await db.Installation.SingleAsync(), actor, time.WholeSecond());
            var key = actor == Actor.Desk ? null : SubmissionKey;
            if (key is not null)
            {
                await ClaimAsync(key, change.Now);
            }

            var result = await write(change);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
            SubmissionKey = key is null ? SubmissionKey : null;
            return result;
        }
        finally
        {
            db.ChangeTracker.Clear();
            queue.Turn.Release();
        }
    }

    public Task WriteAsync(Actor actor, Func<LedgerChange, Task> write) => WriteAsync(actor, async change =>
        {
            await write(change);
            return true;
        });

    /// <summary>Makes a change that is only an entry in the audit log.</summary>
    public Task NoteAsync(Actor actor, string action, AuditSubject subject) =>
        WriteAsync(actor, change => Task.FromResult(change.Audit(action, subject)));

    private async Task ClaimAsync(string key, DateTimeOffset now)
    {
        if (await db.Submissions.AnyAsync(submission => submission.Key == key))
        {
            throw RefusalException.Conflict(AlreadyDone);
        }

        db.Submissions.Add(new Submission(key, now));
    }

    /// <summary>Lets the writers of one process wait in order, without holding a thread or a connection each.</summary>
    internal sealed class Writers : IDisposable
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public void Dispose() => Turn.Dispose();
    }
}
