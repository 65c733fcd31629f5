namespace Parapet.Core.Nets.Exact;

/// <summary>
/// A hidden place that is read again and again can never be forgotten. Tracking it from time zero spares the states in
/// which it is still unknown, and keeps the rates constant. It changes no value.
/// </summary>
internal static class TrackedPlaces
{
    // Beyond this the chain is too large anyway, unless looking only when asked happens to avoid most combinations.
    private const double MostCombinations = 20_000;

    public static HashSet<int> PlacesOf(Slice slice)
    {
        var places = new HashSet<int>();
        var combinations = 1.0;
        foreach (var activity in slice.Activities)
        {
            if (FiresOnce(slice, activity))
            {
                continue;
            }

            foreach (var read in activity.Guard.Reads.Concat(activity.Selector.Reads))
            {
                var place = slice.IndexOf(read);
                if (slice.Hidden[place] is { } hidden && places.Add(place))
                {
                    combinations *= hidden.Tokens.Length;
                }
            }
        }

        return combinations <= MostCombinations ? places : [];
    }

    private static bool FiresOnce(Slice slice, SlicedActivity activity) =>
        Array.TrueForAll(activity.Cases, changes =>
            Array.Exists(changes, change => change.When.Constant == 1 && slice.DisablesForGood(change, activity))
        );
}
