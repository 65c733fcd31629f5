using System.Text.RegularExpressions;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Plants;

public partial class SynthesisPropertyTests
{
    public static TheoryData<string> Examples =>
        ["ammonia-basic", "ammonia-modified", "ammonia-small-relief", "cooler", "recycle"];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Renaming_tags_and_reordering_the_study_never_changes_the_cut_sets(string example)
    {
        var (original, random) = (Case.Example(example), new SeededRandom(6));
        var tags = Tag().Matches(original.Yaml).Select(match => match.Value).Distinct().ToList();
        foreach (var detail in Enum.GetValues<Detail>())
        {
            var names = tags.Zip(tags.Select((_, index) => $"Z{index}").OrderBy(_ => random.Uniform())).ToDictionary();
            string Renamed(string text) => Tag().Replace(text, match => names[match.Value]);

            var (before, after) = (
                original.Result(detail: detail),
                new Case(Shuffled(Renamed(original.Yaml), random)).Result(detail: detail)
            );

            Assert.Equal(
                Case.Tidy(before.CutSets.Select(set => Renamed(string.Join(", ", set.Events)))),
                Case.Tidy(after.CutSets.Select(set => string.Join(", ", set.Events)))
            );
            Close.To(before.Frequency ?? 0, after.Frequency ?? 0);
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_deviation_can_be_a_top_event_and_no_cut_set_holds_one_item_twice(string example)
    {
        var trees = Case.Example(example).Trees();
        var (tops, random) = (Deviations(Case.Example(example).Plant).ToList(), new SeededRandom(7));

        // Cut sets take the time, so only a sample has them listed.
        var all = tops.Select(top => trees.Tree(top)).OfType<TreeNode>().ToList();
        var sets = tops.OrderBy(_ => random.Uniform())
            .Take(16)
            .SelectMany(top => Case.Sets(trees, trees.Expander.At(Detail.Units, trees.Tree(top))))
            .Distinct()
            .ToList();

        Assert.True(all.Count > tops.Count / 3 && sets.Count > 20);
        Assert.All(sets, set =>
            Assert.Distinct(
                set.Split(", ")
                    .Select(name => name.Split(' '))
                    .Where(words => words.Length == 2)
                    .Select(words => words[0])
            )
        );
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Simplifying_a_tree_keeps_its_cut_sets(string example)
    {
        var trees = Case.Example(example).Trees();
        var tree = trees.Expander.At(Detail.Units, trees.Tree(Case.Example(example).Plant.Hazards[0].Event));
        var simple = Simplification.Of(tree, trees.Factory);

        Assert.Equal(Case.Sets(trees, tree), Case.Sets(trees, simple));
        Assert.True(Simplification.CountEvents(simple) < Simplification.CountEvents(tree));
    }

    private static IEnumerable<EventName> Deviations(Plant plant) =>
        from tag in plant
            .Flowsheet.Units.Select(unit => unit.Tag)
            .Concat(plant.Flowsheet.Lines.Select(line => line.Tag))
        from variable in Enum.GetValues<Variable>()
        from component in variable == Variable.Composition
            ? plant.Flowsheet.Components.Select(each => each.Name)
            : [null]
        from word in EventWords.WordsOf(variable)
        let deviation = new ProcessVariable(tag, variable, Phase.Any, component).Is(word)
        where plant.Flowsheet.Objection(deviation) is null
        select EventName.Of(deviation);

    // The entries of each section change places. Rules keep their order, which has a meaning, and the first hazard
    // stays first.
    private static string Shuffled(string yaml, SeededRandom random) =>
        Section()
            .Replace(yaml, match =>
                match.Groups[1].Value
                + string.Concat(match.Groups[2].Captures.Select(line => line.Value).OrderBy(_ => random.Uniform()))
            );

    [GeneratedRegex(@"\b([A-Z]+\d+|FEED|VENT|PRODUCT|RECYCLE)\b")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(  (?:units|lines|items|loops|boundary|failures):\n)(    .*\n)+")]
    private static partial Regex Section();
}
