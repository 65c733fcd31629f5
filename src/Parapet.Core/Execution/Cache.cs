using System.Collections.Concurrent;

namespace Parapet.Core.Execution;

/// <summary>
/// Keeps what was worked out, so that it is not worked out twice. It never changes a result. Thread-safe: of several
/// callers with one key, one works and the others wait. A failure or a cancellation is not kept.
/// </summary>
/// <param name="capacity">At least so many of the latest keys are kept, and at most twice as many.</param>
/// <param name="comparer">Tells keys apart, if their own equality does not.</param>
internal sealed class Cache<TKey, TValue>(int capacity = int.MaxValue, IEqualityComparer<TKey>? comparer = null)
    where TKey : notnull
{
    private static readonly TimeSpan CancellationPoll = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();

    // When the recent entries reach the capacity they become the older ones, and those before them are dropped.
    private volatile ConcurrentDictionary<TKey, Slot> recent = new(comparer);
    private ConcurrentDictionary<TKey, Slot>? older;
    private int recentCount;

    /// <param name="key">Everything that the value depends on.</param>
    /// <param name="compute">Works out the value, if it is not known.</param>
    /// <param name="cancellation">Ends the wait for another caller's work.</param>
    public TValue GetOrAdd(TKey key, Func<TKey, TValue> compute, CancellationToken cancellation = default)
    {
        var slot = recent.TryGetValue(key, out var found) ? found : Admit(key);
        if (slot.Filled is { } known)
        {
            return known.Value;
        }

        while (!slot.Gate.TryEnter(CancellationPoll))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            return (slot.Filled ??= new Computed(compute(key))).Value;
        }
        finally
        {
            slot.Gate.Exit();
        }
    }

    private Slot Admit(TKey key)
    {
        lock (gate)
        {
            if (recent.TryGetValue(key, out var slot))
            {
                return slot;
            }

            slot = older?.GetValueOrDefault(key) ?? new Slot();
            if (recentCount >= capacity)
            {
                older = recent;
                recent = new ConcurrentDictionary<TKey, Slot>(comparer);
                recentCount = 0;
            }

            recent[key] = slot;
            recentCount++;
            return slot;
        }
    }

    private sealed record Computed(TValue Value);

    private sealed class Slot
    {
        public Lock Gate { get; } = new();

        public Computed? Filled { get; set; }
    }
}
