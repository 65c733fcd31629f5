using Microsoft.Extensions.Logging;
using Parapet.Core.Findings;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Assessments;

/// <summary>
/// Runs jobs on threads of their own, each once and within the time limit. As many start at once as there are cores.
/// One that turns out to be slow gives up its turn and runs on beside the others, so that quick jobs do not queue
/// behind it.
/// </summary>
internal sealed partial class JobRunner(DeskSettings settings, ILogger<JobRunner> log, BoardKeeper.Shared shared)
    : IDisposable
{
    private const int MostSlowJobs = 6;
    private const int MostResultsKept = 2000;
    private static readonly TimeSpan SlowAfter = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<string, AssessmentJob> jobs = [];
    private readonly Lock gate = new();
    private readonly SemaphoreSlim turns = new(Environment.ProcessorCount);
    private int slowJobs;

    /// <summary>The job with this key, which is started if there is none.</summary>
    /// <param name="key">A digest of everything that the work reads.</param>
    /// <param name="isCurrent">Whether the result would still be true of a later board.</param>
    /// <param name="work">Solves.</param>
    /// <param name="failed">Gives the result that stands in for a failure, from its cause.</param>
    public AssessmentJob Run(
        string key,
        Func<Board, bool> isCurrent,
        Func<CancellationToken, object> work,
        Func<string, object> failed
    )
    {
        lock (gate)
        {
            if (jobs.TryGetValue(key, out var known) && !known.Abandoned.IsCompleted)
            {
                return known;
            }

            if (jobs.Count >= MostResultsKept)
            {
                ForgetFinished();
            }

            var job = new AssessmentJob(isCurrent);
            jobs[key] = job;
            _ = RunInTurnAsync(job, work, failed);
            return job;
        }
    }

    /// <summary>Stops the jobs that a change has overtaken and that nobody waits for.</summary>
    public void AbandonObsolete(Board board)
    {
        foreach (var job in Unfinished().Where(job => job.IsObsoleteOn(board)))
        {
            job.Abandon();
        }
    }

    public void Dispose() => Unfinished().ForEach(job => job.Abandon());

    private List<AssessmentJob> Unfinished()
    {
        lock (gate)
        {
            return [.. jobs.Values.Where(job => !job.IsFinished)];
        }
    }

    private void ForgetFinished()
    {
        foreach (var (key, job) in jobs)
        {
            if (job.IsFinished)
            {
                jobs.Remove(key);
            }
        }
    }

    private async Task RunInTurnAsync(
        AssessmentJob job,
        Func<CancellationToken, object> work,
        Func<string, object> failed
    )
    {
        await turns.WaitAsync();
        using var stop = new CancellationTokenSource(settings.AssessmentTime);
        var solving = Task.Factory.StartNew(
            () => Solve(job, work, failed, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var ended = Task.WhenAny(solving, job.Abandoned);
        var isSlow = await TurnsOutSlowAsync(ended);
        turns.Release();

        await ended;
        await stop.CancelAsync();
        job.Finish(await solving);
        if (isSlow)
        {
            Interlocked.Decrement(ref slowJobs);
        }

        shared.Changed.Raise();
    }

    // Returns when the job has ended, or has a place among the slow ones.
    private async Task<bool> TurnsOutSlowAsync(Task ended)
    {
        while (await Task.WhenAny(ended, Task.Delay(SlowAfter)) != ended)
        {
            if (Interlocked.Increment(ref slowJobs) <= MostSlowJobs)
            {
                return true;
            }

            Interlocked.Decrement(ref slowJobs);
        }

        return false;
    }

    private object? Solve(
        AssessmentJob job,
        Func<CancellationToken, object> work,
        Func<string, object> failed,
        CancellationToken stop
    )
    {
        try
        {
            return job.Abandoned.IsCompleted ? null : work(stop);
        }
        catch (Exception fault)
        {
            // Even a defect in a solver must not keep people from recording a deviation or suspending work.
            return job.Abandoned.IsCompleted ? null : failed(CauseOf(fault.GetBaseException()));
        }
    }

    private string CauseOf(Exception fault)
    {
        switch (fault)
        {
            case InputException or LimitException:
                return fault.Message;
            case OperationCanceledException:
                var seconds = Words.Number(settings.AssessmentTime.TotalSeconds);
                return $"it takes longer than the desk's limit of {seconds} s.";
            default:
                LogDefect(fault);
                return "Parapet failed. The desk's log has the particulars.";
        }
    }

    [LoggerMessage(LogLevel.Error, "An assessment failed")]
    private partial void LogDefect(Exception fault);
}
