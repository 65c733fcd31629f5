using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.FaultTrees;

/// <summary>The tables of one top event or sequence.</summary>
internal static class TreeTables
{
    private const string ForTheEnd =
        "These are for the end of the mission, where an event that has just been tested ranks low.";

    /// <summary>At most this many of the cut sets that were asked for.</summary>
    public static Table CutSets(
        ProbabilityResult result,
        CutSetResult cutSets,
        int most,
        CancellationToken cancellation = default
    )
    {
        var stream = most == AnalysisOptions.AllCutSets ? cutSets.Stream : null;
        var hasCases = stream?.Any(part => part.Case is not null) ?? cutSets.Listed.Any(set => set.Case is not null);
        var note = stream is null ? NoteOnListed(result, cutSets, most) : "All of them, in no order of probability.";
        return new Table(
            $"Minimal cut sets of {result.Title}",
            hasCases ? ["Probability", "Order", "Events", "Phase or path"] : ["Probability", "Order", "Events"],
            (stream?.SelectMany(Unpack) ?? cutSets.Listed.Take(most)).Select(Row),
            WithInstant(result, note)
        );

        IEnumerable<CutSet> Unpack(PackedCutSets part)
        {
            for (var sets = part.Open(cancellation); sets.MoveNext();)
            {
                var events = Array.ConvertAll(sets.Events.ToArray(), own => part.Events[own]);
                yield return new CutSet(events, part.Factor * sets.Probability) { Case = part.Case };
            }
        }

        Cell[] Row(CutSet set)
        {
            var names = string.Join(", ", set.Events.Select(index => result.BasicEvents[index].Name));
            double? probability = result.Events is null ? null : set.Probability;
            Cell[] cells =
            [
                Cell.Scientific(probability),
                Cell.Count(set.Events.Length),
                names.Length == 0 ? "(it holds while no event occurs)" : names,
            ];
            return hasCases ? [.. cells, set.Case] : cells;
        }
    }

    public static Table Orders(ProbabilityResult result, CutSetResult cutSets) =>
        new(
            $"Cut sets of {result.Title} by order",
            ["Order", "Cut sets"],
            cutSets
                .ByOrder.Index()
                .Where(order => order.Item > 0)
                .Select(order => new[] { Cell.Count(order.Index), Count(order.Item) })
        );

    /// <summary>Events that are equal but for rounding keep their written order.</summary>
    public static IEnumerable<Importance> Ranked(IReadOnlyList<Importance> importance) =>
        importance.OrderByDescending(measures => Math.Round(Math.Log(Math.Abs(measures.Criticality)), 9));

    public static Table Importance(ProbabilityResult result, IReadOnlyList<Importance> importance, int most) =>
        new(
            $"Importance in {result.Title}",
            ["Event", "Probability", "Birnbaum", "Criticality", "Fussell–Vesely", "Diagnosis", "RAW", "RRW"],
            Ranked(importance)
                .Take(most)
                .Select(measures =>
                    new[]
                    {
                        result.BasicEvents[measures.Event].Name,
                        Cell.Scientific(result.Events?[measures.Event]),
                        Cell.Scientific(measures.Birnbaum),
                        Cell.Number(measures.Criticality),
                        Cell.Number(measures.FussellVesely),
                        Cell.Number(measures.Diagnosis),
                        Cell.Number(measures.Raw),
                        Cell.Number(measures.Rrw),
                    }
                ),
            WithInstant(
                result,
                most < importance.Count
                    ? $"The {most} most critical of {Words.Count(importance.Count, "event")}."
                    : null
            )
        );

    public static Table Events(ProbabilityResult result) =>
        new(
            $"Basic events of {result.Title}",
            ["Event", "Description", "Probability", "Source"],
            result.BasicEvents.Select(
                (each, i) =>
                    new[] { each.Name, each.Label, Cell.Scientific(result.Events?[i]), Cell.Source(each.Place) }
            )
        );

    /// <summary>Past 2^53 a count is rounded, so it does not show all of its digits.</summary>
    public static Cell Count(double? count) => count > (1L << 53) ? Cell.Scientific(count) : Cell.Count(count);

    private static string? NoteOnListed(ProbabilityResult result, CutSetResult cutSets, int most)
    {
        var shown = Math.Min(most, cutSets.Listed.Count);
        var kind = result.Events is null ? "shortest" : "most probable";
        if (cutSets.Count is not { } count)
        {
            return $"The {Words.Number(shown)} {kind}. The rest are not counted.";
        }

        return shown < count ? $"The {Words.Number(shown)} {kind} of {Count(count).Text}." : null;
    }

    // What is ranked at one instant says little about an event that has just been tested.
    private static string? WithInstant(ProbabilityResult result, string? note) =>
        result.HasPeriodicTests ? $"{note} {ForTheEnd}".TrimStart() : note;
}
