using Parapet.Desk.Accounts;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Boards;

/// <summary>The one way to read the board and the one way to change it. Neither solves anything.</summary>
internal sealed class BoardKeeper(
    DeskDb db,
    Database database,
    Ledger ledger,
    BoardKeeper.Shared shared,
    TimeProvider time
)
{
    public DateTimeOffset Now => time.WholeSecond();

    /// <summary>
    /// The board as it is now. While nothing has changed, in this process or another, it costs one small query.
    /// </summary>
    public async Task<Board> CurrentAsync()
    {
        var site = await db.Installation.AsNoTracking().SingleAsync();
        if (site.NextDue <= time.GetUtcNow())
        {
            await ChangeAsync(Actor.Desk, _ => Task.FromResult(true));
            site = await db.Installation.AsNoTracking().SingleAsync();
        }

        if (shared.Board is { } kept && kept.Revision == site.Revision)
        {
            return kept;
        }

        await shared.Loading.WaitAsync();
        try
        {
            if (shared.Board is null || shared.Board.Revision < site.Revision)
            {
                shared.Board = (await database.ReadSnapshotAsync(LoadAsync)).WithKeysOf(shared.Board);
            }

            return shared.Board;
        }
        finally
        {
            shared.Loading.Release();
        }
    }

    /// <summary>Makes a change with the site locked. From then on, the permits that it touches are pending.</summary>
    public async Task<T> ChangeAsync<T>(Actor actor, Func<BoardChange, Task<T>> make)
    {
        BoardChange? change = null;
        var result = await ledger.WriteAsync(actor, async locked =>
        {
            change = new BoardChange(
                locked,
                await StudyAsync(db, locked.Installation.StudyVersion),
                await db.Permits.Where(permit => permit.IsOpen).ToListAsync(),
                await db.ItemStates.ToListAsync()
            );
            change.CatchUp();
            var made = await make(change);
            change.Conclude();
            return made;
        });

        // A new version is remembered only once it is committed: a refused one leaves its number to the next.
        shared.Study = change!.Study;
        shared.Changed.Raise();
        if (change.HasQueuedMessages)
        {
            shared.MessagesQueued.Raise();
        }

        return result;
    }

    private async Task<Board> LoadAsync(DeskDb snapshot)
    {
        var site = await snapshot.Installation.SingleAsync();
        return new Board(
            site.Revision,
            await StudyAsync(snapshot, site.StudyVersion)
                ?? throw new InvalidOperationException("The desk has no study yet."),
            await snapshot.Permits.Where(permit => permit.IsOpen).ToListAsync(),
            await snapshot.ItemStates.ToListAsync(),
            time.WholeSecond()
        );
    }

    private async Task<LoadedStudy?> StudyAsync(DeskDb source, int version)
    {
        if (version == 0)
        {
            return null;
        }

        if (shared.Study is { } kept && kept.Version == version)
        {
            return kept;
        }

        var stored = await source.Studies.AsNoTracking().SingleAsync(one => one.Id == version);
        return shared.Study = new LoadedStudy(stored);
    }

    /// <summary>What a process keeps between requests.</summary>
    internal sealed class Shared : IDisposable
    {
        public SemaphoreSlim Loading { get; } = new(1);

        public Board? Board { get; set; }

        public LoadedStudy? Study { get; set; }

        /// <summary>The board has changed, or an assessment has finished.</summary>
        public Signal Changed { get; } = new();

        public Signal MessagesQueued { get; } = new();

        public void Dispose() => Loading.Dispose();
    }
}
