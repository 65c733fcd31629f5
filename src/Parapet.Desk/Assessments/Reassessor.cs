using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Parapet.Desk.Accounts;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Assessments;

/// <summary>
/// Brings the stored verdicts and flags up to date after a change. A permit is pending while its verdict was found from
/// other inputs than it now has, so nothing has to be queued, and a restart or another process takes up what is left.
/// </summary>
internal sealed partial class Reassessor(
    IServiceScopeFactory scopes,
    AssessmentOffice assessments,
    JobRunner runner,
    BoardKeeper.Shared shared,
    DeskSettings settings,
    ILogger<Reassessor> log
) : BackgroundService
{
    // The clock and other processes raise no signal here.
    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim storing = new(1);

    /// <summary>The board once the quick assessments are in. Slow ones are left pending.</summary>
    /// <param name="only">The one permit to wait for, if not all.</param>
    /// <param name="patience">The age of an assessment from which nobody waits for it; by default the desk's.</param>
    public async Task<Board> SettledAsync(string? only = null, TimeSpan? patience = null)
    {
        await using var scope = scopes.CreateAsyncScope();
        var boards = scope.ServiceProvider.GetRequiredService<BoardKeeper>();
        var board = await boards.CurrentAsync();
        var awaited = only is null
            ? board.Pending
            : [.. board.Permits.Where(one => one.Id == only && board.IsPending(one))];
        var results = await Task.WhenAll(
            awaited.Select(permit => assessments.JobOf(board, permit).WaitUntilAgeAsync(patience ?? settings.Patience))
        );
        if (Array.TrueForAll(results, result => result is null))
        {
            return board;
        }

        await StoreFinishedAsync(boards);
        return await boards.CurrentAsync();
    }

    /// <summary>The board once nothing is pending, however long that takes.</summary>
    public async Task<Board> FinishedAsync()
    {
        while (true)
        {
            var board = await SettledAsync(patience: TimeSpan.FromDays(1));
            if (board.Pending.Count == 0)
            {
                return board;
            }
        }
    }

    /// <summary>
    /// Makes pending the permits that could not be solved. A new start may have more time, or less load.
    /// </summary>
    public async Task RetryFailedAsync()
    {
        await using var scope = scopes.CreateAsyncScope();
        var boards = scope.ServiceProvider.GetRequiredService<BoardKeeper>();
        await boards.ChangeAsync(Actor.Desk, change =>
        {
            foreach (var permit in change.Board().Permits.Where(one => BoardAssessment.IsFailure(one.Reason)))
            {
                permit.AssessedKey = "";
            }

            return Task.FromResult(true);
        });
    }

    public override void Dispose()
    {
        storing.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        do
        {
            try
            {
                await using var scope = scopes.CreateAsyncScope();
                var boards = scope.ServiceProvider.GetRequiredService<BoardKeeper>();
                runner.AbandonObsolete(await boards.CurrentAsync());
                await StoreFinishedAsync(boards);
            }
            catch (Exception fault)
            {
                // The permits stay pending, which keeps them from being started, and the next round tries again.
                LogFailed(fault.GetBaseException().Message);
            }
        } while (await shared.Changed.WaitAsync(LookAgainAfter, stoppingToken));
    }

    private async Task StoreFinishedAsync(BoardKeeper boards)
    {
        await storing.WaitAsync();
        try
        {
            var board = await boards.CurrentAsync();
            List<Finished> finished = [];
            foreach (var permit in board.Pending)
            {
                if (assessments.JobOf(board, permit).Result is BoardAssessment assessment)
                {
                    finished.Add(new Finished(permit.Id, board.KeyOf(permit), assessment));
                }
            }

            if (finished.Count > 0)
            {
                await boards.ChangeAsync(Actor.Desk, change => StoreAsync(change, board, finished));
            }
        }
        finally
        {
            storing.Release();
        }
    }

    private static async Task<bool> StoreAsync(BoardChange change, Board read, List<Finished> finished)
    {
        var board = change.BoardBefore(read);
        foreach (var (id, key, assessment) in finished.Where(one => board.HasKey(one.Permit, one.Key)))
        {
            await change.RecordVerdictAsync(await change.PermitAsync(id), assessment.Result, key);
        }

        return true;
    }

    [LoggerMessage(LogLevel.Error, "The open permits could not be assessed again: {Cause}")]
    private partial void LogFailed(string cause);

    private sealed record Finished(string Permit, string Key, BoardAssessment Assessment);
}
