using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Reports.Documents;
using Parapet.Reports.Plants.Dynamics;

namespace Parapet.Reports.Plants;

/// <summary>One hazard's section: its tree, its cut sets and what matters most.</summary>
internal static class HazardDetails
{
    private const int MostImportant = 30;

    public static Tone ToneOf(HazardResult result) =>
        result.Verdict switch
        {
            HazardVerdict.Tolerable => Tone.Good,
            HazardVerdict.Exceeded => Tone.Bad,
            _ => result.Verdict == HazardVerdict.NotShown || result.Frequency is null || result.IsLowerBound
                ? Tone.Caution
                : Tone.Plain,
        };

    public static string Tell(SharedItem item) =>
        item switch
        {
            { Causes.Count: > 0 } =>
                $"{item.Event} causes {Words.List(item.Causes)} and defeats {Words.List(item.Defeats)}.",
            { Defeats.Count: > 1 } => $"{item.Event} defeats {Words.List(item.Defeats)} at once.",
            _ => $"{item.Event} defeats {Words.List(item.Defeats)}.",
        };

    public static Table CutSets(HazardResult result, int most)
    {
        var shown = result.CutSets.Take(most).ToList();
        var hasData = shown.Any(set => set.Frequency is not null);
        Cell[] WithFrequency(HazardCutSet set) =>
            [
                EventsOf(set),
                PlantReport.PerYear(set.Frequency),
                Cell.Percent(result.Frequency > 0 ? set.Frequency / result.Frequency : null),
            ];
        Cell[] WithSize(HazardCutSet set) => [Cell.Count(set.Events.Count), EventsOf(set)];
        var title = $"Cut sets of {result.Hazard.Name}";
        var note =
            shown.Count < result.CutSetCount
                ? $"{shown.Count} of {Words.Count(result.CutSetCount, "cut set")}; --cut-sets N or all gives more."
                : null;
        return hasData
            ? new Table(title, ["Events", "Frequency (/y)", "Share"], shown.Select(WithFrequency), note)
            : new Table(title, ["Size", "Events"], shown.Select(WithSize), note);
    }

    public static IEnumerable<Block> Of(HazardResult result, Plant plant, bool listsCutSets)
    {
        var hazard = result.Hazard;
        if (result.Tree is not { } tree)
        {
            yield return new Callout(
                Tone.Caution,
                $"No cause of {result.Event} was found",
                "This does not show that it cannot happen."
            );
            yield break;
        }

        yield return new Paragraph(
            hazard.Description is null ? "" : hazard.Description.TrimEnd('.') + ". ",
            $"The tree of {result.Event} has {Words.Count(result.TreeEvents, "event")} and "
                + $"{Words.Count(result.CutSetCount, "minimal cut set")}."
        );
        if (result.Importance.Count > 0)
        {
            yield return Importance(result, plant);
        }

        if (listsCutSets)
        {
            yield return new Section("Cut sets", [CutSets(result, int.MaxValue)], Folded: true);
        }

        if (result.Questions.Count > 0)
        {
            yield return new Section(
                $"Questions for a review ({result.ReviewQuestions})",
                [ChainReport.Questions(hazard.Name, result.Questions)],
                Folded: true
            );
        }

        if (result.Simulation is { } simulation)
        {
            yield return SearchSection.Of(simulation);
        }

        yield return HazardDrawing.Section(result, tree);
        yield return new Section("The tree in words", [new TreeOutline(tree, name => Linked(name, plant)).Build()]);

        var lists = new OrderedDictionary<string, IReadOnlyList<string>>
        {
            ["Single points of failure"] = result.SinglePoints,
            ["Shared items"] = [.. result.SharedItems.Select(Tell)],
            ["Events without data"] = result.Unquantified,
        };
        foreach (var (title, lines) in lists.Where(list => list.Value.Count > 0))
        {
            yield return new Section($"{title} ({lines.Count})", [Outline.Of(lines)], Folded: true);
        }
    }

    private static string EventsOf(HazardCutSet set) =>
        string.Join(", ", set.Events) + (set.Modes is { } modes ? $" (in {Words.List(modes)})" : "");

    private static Table Importance(HazardResult result, Plant plant) =>
        new(
            $"What matters to {result.Hazard.Name}",
            ["Event", "Frequency (/y)", "Unavailability", "Contribution (/y)", "Share", "Data"],
            result
                .Importance.Take(MostImportant)
                .Select(each =>
                    new[]
                    {
                        Linked(each.Key, plant),
                        PlantReport.PerYear(each.Value.Frequency),
                        Cell.Scientific(each.Value.Probability),
                        PlantReport.PerYear(each.Value.Contribution),
                        Cell.Percent(each.Value.Share),
                        each.Value.SourceFunction is { } function
                            ? Anchor.Link("function", function)
                            : Cell.Source(each.Value.Source),
                    }
                ),
            "The contribution is the frequency that would go if the event never happened."
        );

    private static Cell Linked(string name, Plant plant) =>
        plant.LoopsWith(name.Split(' ')[0]).Select(loop => loop.Function).FirstOrDefault(each => each is not null)
            is { } function
            ? new Cell(name).LinkedTo(Anchor.Of("function", function.Name))
            : name;
}
