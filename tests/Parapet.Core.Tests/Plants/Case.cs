using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;
using Parapet.Formats.Studies;

namespace Parapet.Core.Tests.Plants;

/// <summary>A plant from a study's text, with changes as <c>--set</c> makes them under <c>plant</c>.</summary>
internal sealed record Case(string Yaml, params IReadOnlyList<string> Changes)
{
    /// <summary>One separator with a level loop on its outlet and a trip on its feed.</summary>
    public static Case Drum { get; } =
        new(
            """
            plant:
              units: {D: {type: separator}}
              lines:
                F: {to: D.feed, items: [XV]}
                G: {from: D.tops}
                B: {from: D.bottoms, items: [LV]}
              items: {XV: {type: trip-valve}, LV: {type: control-valve}}
              loops:
                LC: {type: control, holds: D level, sensor: LT, controller: LIC, valve: LV}
                HH: {type: trip, against: D level high, sensor: LS, closes: XV}
              boundary: [F liquid flow high]
              hazards: {overfill: {event: D level high}}
            """
        );

    public Notes Notes { get; private init; } = new();

    public Plant Plant =>
        StudyReader
            .Read(
                StudyFiles.FromText(Yaml),
                Notes,
                [.. Changes.Select(change => Setting.Parse(change[0] == '/' ? change[1..] : "plant." + change))]
            )
            .Plant;

    public IEnumerable<string> WarningCodes => Notes.Warnings.Select(warning => warning.Code);

    public static Case Example(string name) => new(File.ReadAllText(Repository.PathOf($"examples/{name}/study.yaml")));

    public static double PerYear(double? perHour) => perHour.Value * Duration.HoursPerYear;

    /// <summary>Cut sets are written with their events joined by commas, in any order.</summary>
    public static List<string> Tidy(IEnumerable<string> sets) =>
        [
            .. sets.Select(set => string.Join(", ", set.Split(", ").Order(StringComparer.Ordinal)))
                .Order(StringComparer.Ordinal),
        ];

    public static List<string> Sets(PlantTrees trees, TreeNode top)
    {
        List<string> sets = [];
        if (top is not null)
        {
            var (family, faults) = CutSetList.Family(trees.Expander, top, AnalysisContext.Default);
            family.ForEach(new double[faults.Count], (events, _) =>
                sets.Add(string.Join(", ", events.ToArray().Select(at => faults[at].Name)))
            );
        }

        return Tidy(sets);
    }

    /// <summary>A change that starts with a slash is at the top of the study.</summary>
    public Case With(params string[] changes) => this with { Changes = [.. Changes, .. changes], Notes = new() };

    public PlantTrees Trees() => new(EventNetwork.Of(Plant), AnalysisContext.Default);

    public HazardResult Result(string top = null, Detail detail = Detail.Loops) =>
        PlantAssessment
            .Run(
                Plant,
                Notes,
                AnalysisContext.Default,
                new SynthesisOptions(detail, int.MaxValue, top is null ? null : EventName.Parse(top))
            )
            .Results.Values.First();

    public List<string> Sets(string top = null, Detail detail = Detail.Loops) =>
        Tidy(Result(top, detail).CutSets.Select(set => string.Join(", ", set.Events)));

    public void HasExactly(string top, params IEnumerable<string> sets) => Assert.Equal(Tidy(sets), Sets(top));

    public void Has(string top, params string[] sets) => Assert.Empty(Tidy(sets).Except(Sets(top)));
}
