namespace Parapet.Core.Sil.Verdicts;

/// <summary>
/// The hardware fault tolerance of each item: the fewest other items that must fail with it to defeat the subsystem.
/// </summary>
internal static class FaultTolerances
{
    public static IEnumerable<(Item Item, int Tolerance)> Of(Subsystem subsystem)
    {
        var items = subsystem.Items.ToList();
        var repeated = RepeatedIn(subsystem);
        var least = new int[items.Count];
        Array.Fill(least, int.MaxValue);

        // An item that stands in several places is one fault, so each set of them is tried as already failed.
        for (var set = 0; set < 1 << repeated.Count; set++)
        {
            var failed = repeated.Where((_, index) => ((set >> index) & 1) == 1).ToHashSet();
            var position = 0;
            foreach (var others in FaultsBeside(subsystem, failed))
            {
                least[position] = Math.Min(
                    least[position],
                    others + failed.Count - (IsIn(failed, items[position]) ? 1 : 0)
                );
                position++;
            }
        }

        return items.Zip(least);
    }

    /// <summary>The shared items that stand in more than one place within the subsystem.</summary>
    public static IReadOnlyList<string> RepeatedIn(Subsystem subsystem) =>
        [
            .. subsystem
                .Items.Select(item => item.SharedAs)
                .OfType<string>()
                .CountBy(name => name)
                .Where(n => n.Value > 1)
                .Select(n => n.Key),
        ];

    private static bool IsIn(HashSet<string> failed, Item item) => item.SharedAs is { } name && failed.Contains(name);

    // For each item in order, how many faults the other channels must add, at every level above it.
    private static IEnumerable<int> FaultsBeside(Channel channel, HashSet<string> failed)
    {
        if (channel is not Subsystem vote)
        {
            return [0];
        }

        var costs = vote.Channels.Select(inner => FaultsToFail(inner, failed)).ToList();
        return vote.Channels.SelectMany(
            (inner, index) =>
            {
                var others = costs.Where((_, other) => other != index).Order().Take(vote.Voting.FaultsToFail - 1).Sum();
                return FaultsBeside(inner, failed).Select(within => within + others);
            }
        );
    }

    private static int FaultsToFail(Channel channel, HashSet<string> failed) =>
        channel is Subsystem vote
            ? vote.Channels.Select(inner => FaultsToFail(inner, failed)).Order().Take(vote.Voting.FaultsToFail).Sum()
        : IsIn(failed, (Item)channel) ? 0
        : 1;
}
