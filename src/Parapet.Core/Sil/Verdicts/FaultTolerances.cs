namespace Parapet.Core.Sil.Verdicts;

/// <summary>One use of an item, with the fewest other items that must fail with it to defeat the subsystem.</summary>
internal sealed record ItemTolerance(Item Item, int Tolerance);

/// <summary>The hardware fault tolerance of each item of a subsystem.</summary>
internal static class FaultTolerances
{
    public static List<ItemTolerance> Of(Subsystem subsystem)
    {
        List<ItemTolerance> least = [.. subsystem.Items.Select(item => new ItemTolerance(item, int.MaxValue))];

        // An item that stands in several places is one fault, so each set of them is tried as already failed.
        foreach (var failed in Subsets(Item.RepeatedAmong(subsystem.Items)))
        {
            var beside = FaultsBeside(subsystem, failed);
            for (var i = 0; i < least.Count; i++)
            {
                var othersFailed = IsIn(failed, least[i].Item) ? failed.Count - 1 : failed.Count;
                least[i] = least[i] with { Tolerance = Math.Min(least[i].Tolerance, beside[i] + othersFailed) };
            }
        }

        return least;
    }

    private static List<List<string>> Subsets(List<string> names)
    {
        List<List<string>> subsets =
        [
            [],
        ];
        foreach (var name in names)
        {
            subsets.AddRange(subsets.ConvertAll<List<string>>(without => [.. without, name]));
        }

        return subsets;
    }

    private static bool IsIn(List<string> failed, Item item) => item.SharedAs is { } name && failed.Contains(name);

    // For each item in order, how many faults the other channels must add, at every level above it.
    private static List<int> FaultsBeside(Channel channel, List<string> failed)
    {
        if (channel is not Subsystem vote)
        {
            return [0];
        }

        var faults = FaultsToFailEach(vote, failed);
        var beside = new List<int>();
        for (var k = 0; k < faults.Count; k++)
        {
            var others = new List<int>(faults);
            others.RemoveAt(k);
            var inOthers = SumOfLeast(others, vote.Voting.FaultsToFail - 1);
            foreach (var within in FaultsBeside(vote.Channels[k], failed))
            {
                beside.Add(within + inOthers);
            }
        }

        return beside;
    }

    private static List<int> FaultsToFailEach(Subsystem vote, List<string> failed) =>
        [.. vote.Channels.Select(channel => FaultsToFail(channel, failed))];

    private static int FaultsToFail(Channel channel, List<string> failed)
    {
        if (channel is Subsystem vote)
        {
            return SumOfLeast(FaultsToFailEach(vote, failed), vote.Voting.FaultsToFail);
        }

        return IsIn(failed, (Item)channel) ? 0 : 1;
    }

    private static int SumOfLeast(List<int> faults, int count)
    {
        faults.Sort();
        return faults[..count].Sum();
    }
}
