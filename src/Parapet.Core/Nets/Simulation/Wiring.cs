namespace Parapet.Core.Nets.Simulation;

/// <summary>What all the runs of one slice share.</summary>
internal sealed class Wiring
{
    public Wiring(Slice slice)
    {
        Slice = slice;
        var readers = slice
            .Activities.Index()
            .SelectMany(pair =>
                pair.Item.Guard.Reads.Union(pair.Item.Reactivation.Reads).Select(place => (place, pair.Index))
            )
            .ToLookup(pair => pair.place, pair => pair.Index);
        Readers = [.. slice.Places.Select(place => readers[place].ToArray())];
        BySeverity =
        [
            .. slice.Activities.Select(a =>
                a.Source.Cases.Index().OrderByDescending(c => c.Item.Severity).Select(c => c.Index).ToArray()
            ),
        ];

        // The activity of a hidden place wakes when the place is looked at, and one that is disabled when something
        // that it reads changes.
        Awake = new ulong[(slice.Activities.Length + 63) / 64];
        var asleep = slice.Hidden.OfType<HiddenPlace>().Select(hidden => hidden.Activity).ToHashSet();
        foreach (
            var (index, _) in slice
                .Activities.Index()
                .Where(a => !asleep.Contains(a.Index) && a.Item.Guard.Evaluate(slice.Start) != 0)
        )
        {
            Awake[index / 64] |= 1UL << index;
        }
    }

    public Slice Slice { get; }

    /// <summary>For each place, the activities whose enabling or reactivation reads it.</summary>
    public int[][] Readers { get; }

    /// <summary>For each activity, its cases from the severest on.</summary>
    public int[][] BySeverity { get; }

    /// <summary>A bit for each activity that may be enabled at time zero.</summary>
    public ulong[] Awake { get; }
}
