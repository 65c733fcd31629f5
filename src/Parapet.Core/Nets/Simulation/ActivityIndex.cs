namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// Which activities to look at when, and how to rank their cases. All the runs of one slice share it.
/// </summary>
internal sealed class ActivityIndex
{
    public ActivityIndex(Slice slice)
    {
        Slice = slice;
        var readers = new List<int>?[slice.Places.Count];
        BySeverity = new int[slice.Activities.Length][];
        Awake = new ulong[(slice.Activities.Length + 63) / 64];
        for (var index = 0; index < slice.Activities.Length; index++)
        {
            var activity = slice.Activities[index];
            foreach (var place in activity.Guard.Reads.Union(activity.Reactivation.Reads))
            {
                (readers[slice.IndexOf(place)] ??= []).Add(index);
            }

            var cases = activity.Source.Cases;
            BySeverity[index] =
            [
                .. Enumerable.Range(0, cases.Count).OrderByDescending(outcome => cases[outcome].Severity),
            ];

            // The activity of a hidden place wakes when the place is looked at, and one that is disabled when
            // something that it reads changes.
            if (!slice.IsHidden(index) && activity.Guard.Evaluate(slice.Start) != 0)
            {
                Awake[index / 64] |= 1UL << index;
            }
        }

        Readers = Array.ConvertAll(readers, ofPlace => ofPlace?.ToArray() ?? []);
    }

    public Slice Slice { get; }

    /// <summary>For each place, the activities whose enabling or reactivation reads it.</summary>
    public int[][] Readers { get; }

    /// <summary>For each activity, its cases from the severest on.</summary>
    public int[][] BySeverity { get; }

    /// <summary>A bit for each activity that may be enabled at time zero.</summary>
    public ulong[] Awake { get; }
}
