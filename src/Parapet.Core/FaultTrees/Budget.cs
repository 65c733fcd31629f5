using System.Diagnostics;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees;

/// <summary>The memory and time that an analysis may use. The clock starts when the budget is made. Thread-safe.</summary>
internal sealed class Budget
{
    private const long Megabyte = 1 << 20;
    private const long UsualMemory = 4096 * Megabyte;

    private readonly long started = Stopwatch.GetTimestamp();
    private long reserved;

    /// <summary>Three quarters of what the machine or its container has. A higher limit could run it out of memory.</summary>
    public static long MostMemory { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;

    /// <summary>4 GB, or half of what the machine or its container has if that is less.</summary>
    public static long DefaultMemory { get; } = Math.Min(UsualMemory, MostMemory / 3 * 2);

    /// <summary>The most bytes that the diagrams' tables may hold at once.</summary>
    public long Memory { get; init; } = DefaultMemory;

    public TimeSpan Time { get; init; } = TimeSpan.FromMinutes(10);

    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told what a long analysis is doing, from any thread.</summary>
    public Action<string>? Progress { get; init; }

    public TimeSpan Remaining => Time - Stopwatch.GetElapsedTime(started);

    public long Available => Memory - Interlocked.Read(ref reserved);

    /// <summary>A budget for one step, with a share of the time that is left.</summary>
    public Budget Share(double fraction) =>
        new() { Memory = Available, Time = Remaining * fraction, Cancellation = Cancellation, Progress = Progress };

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
