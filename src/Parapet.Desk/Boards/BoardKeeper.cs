using Parapet.Desk.Accounts;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Boards;

/// <summary>
/// The one way to read the board and the one way to change it, so that no change escapes re-assessment.
/// </summary>
internal sealed class BoardKeeper(
    DeskDb db,
    Database database,
    Ledger ledger,
    BoardKeeper.Memory memory,
    TimeProvider time
)
{
    /// <summary>
    /// The board as it is now. While nothing has changed, in this process or another, it costs one small query.
    /// </summary>
    public async Task<Board> CurrentAsync()
    {
        var site = await db.Installation.AsNoTracking().SingleAsync();
        if (site.NextDue <= time.GetUtcNow())
        {
            await RefreshAsync();
            site = await db.Installation.AsNoTracking().SingleAsync();
        }

        if (memory.Board is { } kept && kept.Revision == site.Revision)
        {
            return kept;
        }

        await memory.Loading.WaitAsync();
        try
        {
            return memory.Board?.Revision >= site.Revision
                ? memory.Board
                : memory.Board = await database.ReadSnapshotAsync(LoadAsync);
        }
        finally
        {
            memory.Loading.Release();
        }
    }

    /// <summary>
    /// Makes a change with the site locked, and assesses the open permits again before anyone can see it.
    /// </summary>
    public async Task<T> ChangeAsync<T>(Actor actor, Func<BoardChange, Task<T>> make)
    {
        var (result, study) = await ledger.WriteAsync(actor, async locked =>
        {
            var change = new BoardChange(
                locked,
                await StudyAsync(db, locked.Installation.StudyVersion),
                await db.Permits.Where(permit => permit.IsOpen).ToListAsync(),
                await db.ItemStates.ToListAsync()
            );
            change.CatchUp();
            var made = await make(change);
            change.Settle();
            return (made, change.Study);
        });

        // A new version is remembered only once it is committed: a refused one leaves its number to the next.
        memory.Study = study;
        return result;
    }

    /// <summary>Expires and re-assesses, with no other change.</summary>
    public Task RefreshAsync() => ChangeAsync(Actor.Desk, _ => Task.FromResult(true));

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

    private async Task<LoadedStudy?> StudyAsync(DeskDb source, int version) =>
        version == 0 ? null
        : memory.Study is { } kept && kept.Version == version ? kept
        : memory.Study = new LoadedStudy(
            await source.Studies.AsNoTracking().SingleAsync(stored => stored.Id == version)
        );

    /// <summary>What a process keeps between requests.</summary>
    internal sealed class Memory : IDisposable
    {
        public SemaphoreSlim Loading { get; } = new(1);

        public Board? Board { get; set; }

        public LoadedStudy? Study { get; set; }

        public void Dispose() => Loading.Dispose();
    }
}
