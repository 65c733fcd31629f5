using System.Diagnostics;
using Parapet.Desk.Boards;

namespace Parapet.Desk.Assessments;

/// <summary>One piece of solving, which runs apart from the requests that wait for it.</summary>
/// <param name="isCurrent">Whether its result would still be true of a later board.</param>
internal sealed class AssessmentJob(Func<Board, bool> isCurrent)
{
    private readonly TaskCompletionSource<object?> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource abandoned = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly long created = Stopwatch.GetTimestamp();
    private int waiting;

    public bool IsFinished => outcome.Task.IsCompleted;

    /// <summary>What it found; null while it runs, and if it was abandoned.</summary>
    public object? Result => IsFinished ? outcome.Task.Result : null;

    /// <summary>Completes when nobody wants the result any more.</summary>
    public Task Abandoned => abandoned.Task;

    public bool IsObsoleteOn(Board board) => !IsFinished && Volatile.Read(ref waiting) == 0 && !isCurrent(board);

    public void Abandon() => abandoned.TrySetResult();

    public void Finish(object? result) => outcome.TrySetResult(result);

    /// <summary>
    /// The result, or null if it is not there by the time that the job is so old. The age is the job's and not the
    /// request's, so a slow job holds up only the first requests that meet it.
    /// </summary>
    public async Task<object?> WaitUntilAgeAsync(TimeSpan age)
    {
        var left = age - Stopwatch.GetElapsedTime(created);
        if (IsFinished || left <= TimeSpan.Zero)
        {
            return Result;
        }

        Interlocked.Increment(ref waiting);
        try
        {
            return await outcome.Task.WaitAsync(left);
        }
        catch (TimeoutException)
        {
            return null;
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }
}
