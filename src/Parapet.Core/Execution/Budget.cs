using System.Diagnostics;
using Parapet.Core.Findings;

namespace Parapet.Core.Execution;

/// <summary>
/// Counts the memory and time of one step against its <see cref="Limits"/>, from when it is made. Thread-safe.
/// </summary>
internal sealed class Budget
{
    private const long Megabyte = 1 << 20;

    private readonly long started = Stopwatch.GetTimestamp();
    private long reserved;

    /// <summary>The most bytes that the diagrams' tables may hold at once.</summary>
    public long Memory { get; init; } = Limits.DefaultMemory;

    public TimeSpan Time { get; init; } = TimeSpan.FromMinutes(10);

    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told what a long analysis is doing, from any thread.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>How many cores the step may use at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeSpan Remaining => Time - Stopwatch.GetElapsedTime(started);

    public long Available => Memory - Interlocked.Read(ref reserved);

    /// <summary>A budget for one step, with a share of the time that is left.</summary>
    public Budget Share(double fraction) =>
        new()
        {
            Memory = Available,
            Time = Remaining * fraction,
            Cancellation = Cancellation,
            Progress = Progress,
            Threads = Threads,
        };

    /// <summary>Throws if the time is up or the user has cancelled.</summary>
    public void Check()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Remaining < TimeSpan.Zero)
        {
            throw new LimitException("the work was not finished within the time limit");
        }
    }

    public void Reserve(long bytes)
    {
        if (Interlocked.Add(ref reserved, bytes) > Memory)
        {
            Release(bytes);
            throw OutOfMemory();
        }
    }

    /// <summary>Throws unless there is room for a short-lived table of this size.</summary>
    public void Require(long bytes)
    {
        if (bytes > Available)
        {
            throw OutOfMemory();
        }
    }

    public void Release(long bytes) => Interlocked.Add(ref reserved, -bytes);

    public LimitException OutOfMemory() =>
        new($"the decision diagram does not fit the memory limit of {Words.Number(Memory / Megabyte)} MB");
}
