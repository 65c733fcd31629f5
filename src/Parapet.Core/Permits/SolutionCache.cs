using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits;

/// <summary>
/// Keeps composed nets, their state graphs and their solutions from one assessment to the next. It is thread-safe and
/// bounded, and never changes a result. Barriers are told apart by identity, so a study that is read again starts
/// afresh.
/// </summary>
internal sealed class SolutionCache
{
    private const int MostNets = 128;

    private readonly Lock gate = new();
    private readonly Dictionary<Key, Entry> entries = [];
    private long uses;

    public ComposedNet NetOf(SiteIndex index, Scenario scenario)
    {
        var key = new Key(scenario);
        Entry? entry;
        lock (gate)
        {
            if (!entries.TryGetValue(key, out entry))
            {
                if (entries.Count >= MostNets)
                {
                    entries.Remove(entries.MinBy(pair => pair.Value.LastUse).Key);
                }

                entries[key] = entry = new Entry(new(() => Composer.Compose(index, scenario)));
            }

            entry.LastUse = ++uses;
        }

        return entry.Net.Value;
    }

    private sealed record Entry(Lazy<ComposedNet> Net)
    {
        public long LastUse { get; set; }
    }

    /// <summary>What the structure of a net depends on.</summary>
    private sealed class Key : IEquatable<Key>
    {
        private readonly List<object?> parts;
        private readonly int hash;

        public Key(Scenario scenario)
        {
            parts = [.. scenario.Barriers, null, .. scenario.Running, null, .. scenario.Borrowed, null];
            parts.AddRange(scenario.Triggered.Select(span => (object)(span.Equipment, span.FromEvent, span.ToEvent)));
            hash = parts.Aggregate(0, (sum, part) =>
                HashCode.Combine(sum, part is Barrier barrier ? barrier.Name : part)
            );
            foreach (var item in scenario.Equipment)
            {
                parts.AddRange(item.Name, item.Failure, item.Modes, item.FailsWhen, item.Uses);
            }
        }

        public bool Equals(Key? other) => other is not null && hash == other.hash && parts.SequenceEqual(other.parts);

        public override bool Equals(object? obj) => Equals(obj as Key);

        public override int GetHashCode() => hash;
    }
}
