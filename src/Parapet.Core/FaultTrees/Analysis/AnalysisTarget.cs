namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// A top event or a sequence, ready to be solved: each case has only the events and gates that it uses. The cases of
/// the initiating event, if there are any, follow its own.
/// </summary>
internal sealed class AnalysisTarget
{
    private readonly Initiation? initiation;

    /// <param name="title">What to call it.</param>
    /// <param name="cases">Its own cases.</param>
    /// <param name="initiation">For a sequence.</param>
    /// <param name="defined">For a top event, the tree as it is defined.</param>
    public AnalysisTarget(string title, IReadOnlyList<WeightedCase> cases, Initiation? initiation, FaultTree? defined)
    {
        Title = title;
        OwnCount = cases.Count;
        this.initiation = initiation;
        var trimmed = new List<WeightedCase>();
        var used = new List<bool[]>();
        var all = defined?.FindUsed().Events ?? new bool[cases[0].Logic.Events.Count];
        foreach (var each in cases)
        {
            var parts = each.Logic.FindUsed();
            trimmed.Add(each with { Logic = each.Logic.Keep(parts) });
            used.Add(parts.Events);
            for (var index = 0; index < all.Length; index++)
            {
                all[index] |= parts.Events[index];
            }
        }

        foreach (var each in initiation?.Cases ?? [])
        {
            trimmed.Add(each with { Logic = each.Logic.Trim() });
        }

        Cases = trimmed;
        EventIndices = used.ConvertAll(own => IndicesAmong(all, own));
        var shown = defined ?? cases[0].Logic;
        var isOnlyCase = cases.Count == 1 && ReferenceEquals(shown, cases[0].Logic);
        Shown = isOnlyCase ? trimmed[0].Logic : shown.Keep(shown.FindUsed() with { Events = all });
        IsSequence = defined is null;
    }

    public string Title { get; }

    public bool IsSequence { get; }

    public IReadOnlyList<WeightedCase> Cases { get; }

    /// <summary>How many of the cases are its own.</summary>
    public int OwnCount { get; }

    /// <summary>The tree to show, whose events are those of all its own cases.</summary>
    public FaultTree Shown { get; }

    /// <summary>For each of its own cases, where each event stands among those that are shown.</summary>
    public IReadOnlyList<int[]> EventIndices { get; }

    /// <summary>Null if it has no frequency.</summary>
    public FrequencyUnit? Unit => initiation?.Unit is FrequencyUnit.Conditional ? null : initiation?.Unit;

    /// <summary>Whether its own cases hold the initiating event too.</summary>
    public bool HoldsInitiator => initiation?.IsInSequences ?? false;

    /// <summary>From the sum of its own cases, and that of the initiating event's.</summary>
    public double Probability(double own, double initiator)
    {
        if (!HoldsInitiator)
        {
            return own;
        }

        return initiator > 0 ? own / initiator : 0;
    }

    /// <inheritdoc cref="Probability"/>
    public double Frequency(double own, double initiator) => HoldsInitiator ? own : own * initiator;

    private static int[] IndicesAmong(bool[] all, bool[] own)
    {
        var indices = new List<int>();
        var place = 0;
        for (var index = 0; index < all.Length; index++)
        {
            if (own[index])
            {
                indices.Add(place);
            }

            place += all[index] ? 1 : 0;
        }

        return indices.ToArray();
    }
}
