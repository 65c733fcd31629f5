using System.Text.RegularExpressions;
using Parapet.Core.Plants.Model;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Hazop;

/// <summary>
/// Sets a draft HAZOP against the study's scenarios. A scenario belongs to a row by the tag in its node and the words
/// of its deviation. Two causes are the same if the worksheet's names a tag of the draft's.
/// </summary>
internal sealed partial class WorksheetComparison(Plant plant, IReadOnlyList<HazopRow> rows)
{
    private static readonly Dictionary<string, Word> GuideWords = new(StringComparer.OrdinalIgnoreCase)
    {
        ["no"] = Word.None,
        ["none"] = Word.None,
        ["empty"] = Word.None,
        ["low"] = Word.Low,
        ["lower"] = Word.Low,
        ["less"] = Word.Low,
        ["high"] = Word.High,
        ["higher"] = Word.High,
        ["more"] = Word.High,
        ["full"] = Word.Full,
        ["some"] = Word.Some,
        ["misdirected"] = Word.Some,
        ["reverse"] = Word.Reverse,
        ["back"] = Word.Reverse,
    };

    public List<HazopDifference> With(IReadOnlyList<HazardScenario> scenarios)
    {
        var byNode = rows.ToLookup(row => TagSet.PlainForm(row.Node));
        var byRow = new Dictionary<string, List<HazardScenario>>();
        var coveredNodes = new HashSet<string>();
        var unmatched = new List<HazopDifference>();
        foreach (var scenario in scenarios.Where(scenario => scenario.Hazard is null))
        {
            var ofNode = TagsIn(scenario.Node)
                .Select(TagSet.PlainForm)
                .Distinct()
                .SelectMany(tag => byNode[tag])
                .ToList();
            coveredNodes.UnionWith(ofNode.Select(row => row.Node));
            var matched = ofNode.FindAll(row => Describes(scenario.Deviation, row.Deviation));
            if (matched.Count == 0)
            {
                unmatched.Add(new(null, [scenario.Name], [], [.. scenario.Causes.Select(cause => cause.Name)]));
            }

            foreach (var row in matched)
            {
                byRow.TryAdd(row.Id, []);
                byRow[row.Id].Add(scenario);
            }
        }

        var differences = new List<HazopDifference>();
        foreach (var row in rows.Where(row => coveredNodes.Contains(row.Node)))
        {
            // A full vessel adds no cause to a high level.
            var isEndOfLevel = row.Deviation.Of.Variable == Variable.Level && row.Deviation.Mild != row.Deviation;
            if (byRow.TryGetValue(row.Id, out var onRow) || !isEndOfLevel)
            {
                differences.Add(Compare(row, onRow ?? []));
            }
        }

        differences.RemoveAll(difference => difference.OnlyInDraft.Count + difference.OnlyInWorksheet.Count == 0);
        return [.. differences, .. unmatched];
    }

    // Each word, and each with the next, since a tag may be written "LT 101".
    private static List<string> TagsIn(string? text)
    {
        var words = Token().Matches(text ?? "").Select(match => match.Value).ToList();
        return [.. words, .. words.Zip(words.Skip(1), (first, second) => first + second)];
    }

    private static bool Describes(string? text, Deviation deviation)
    {
        var words = Letters().Matches(text ?? "").Select(match => match.Value.ToLowerInvariant()).ToList();
        var variable = deviation.Of.Variable.Text();
        var namesVariable = words.Exists(word => word == variable || (word == "temp" && variable == "temperature"));
        var namesOtherPhase = words.Exists(word => EventWords.AsPhase(word) is { } phase && IsOther(phase));
        return namesVariable
            && !namesOtherPhase
            && words.Exists(word => GuideWords.TryGetValue(word, out var guide) && guide == deviation.Word);

        bool IsOther(Phase phase) => deviation.Of.Phase != Phase.Any && phase != deviation.Of.Phase;
    }

    private static TagSet TagsOf(InitiatingCause cause) =>
        new([.. cause.Tags, .. TagsIn(cause.Name), .. TagsIn(cause.Description)]);

    [GeneratedRegex(@"[\p{L}\p{N}_-]+")]
    private static partial Regex Token();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    private HazopDifference Compare(HazopRow row, List<HazardScenario> scenarios)
    {
        var drafted = row.Causes.Where(cause => !cause.IsIntermediate).ToList();
        var onlyInDraft = new List<HazopEntry>(drafted);
        var onlyInWorksheet = new List<string>();
        foreach (var cause in scenarios.SelectMany(scenario => scenario.Causes))
        {
            var named = TagsOf(cause);
            var same = drafted.FindAll(entry => named.Overlaps(TagsOf(entry, row)));
            onlyInDraft.RemoveAll(same.Contains);
            if (same.Count == 0)
            {
                onlyInWorksheet.Add(cause.Name);
            }
        }

        return new HazopDifference(
            row.Id,
            scenarios.ConvertAll(scenario => scenario.Name),
            onlyInDraft.ConvertAll(entry => entry.Name),
            [.. onlyInWorksheet.Distinct()]
        );
    }

    // A loop's failure is that of any of its items. The node's own tag is in too many causes to tell them apart.
    private IEnumerable<string> TagsOf(HazopEntry cause, HazopRow row)
    {
        if (cause.Tag == row.Node)
        {
            return [cause.Name[(cause.Tag.Length + 1)..]];
        }

        var loop = plant.LoopsWith(cause.Tag).FirstOrDefault(loop => loop.Tag == cause.Tag);
        return [cause.Tag, .. loop?.Items ?? []];
    }
}
