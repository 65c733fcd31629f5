namespace Parapet.Core.Nets.Exact;

/// <summary>
/// A hidden place that is read again and again can never be forgotten. Watching it from time zero spares the states in
/// which it is still unknown, and keeps the rates constant. It changes no value.
/// </summary>
internal static class Watching
{
    // Beyond this the chain is too large anyway, unless looking only when asked happens to avoid most combinations.
    private const double MostCombinations = 20_000;

    public static HashSet<int> PlacesOf(Slice slice)
    {
        var places = slice
            .Activities.Where(activity => !FiresOnce(slice, activity))
            .SelectMany(activity => activity.Guard.Reads.Concat(activity.Selector.Reads))
            .Select(slice.IndexOf)
            .Where(place => slice.Hidden[place] is not null)
            .ToHashSet();
        return places.Aggregate(1.0, (count, place) => count * slice.Hidden[place]!.Tokens.Length) <= MostCombinations
            ? places
            : [];
    }

    private static bool FiresOnce(Slice slice, SlicedActivity activity) =>
        activity.Cases.All(changes =>
            changes.Any(change =>
                change is { When.Constant: 1, Value.Constant: { } tokens }
                && slice.IsFinal(change.Place, tokens)
                && Slice.Given(activity.Guard, change.Place, tokens) == 0
            )
        );
}
