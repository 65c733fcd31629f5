using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>Reads a device's proof tests.</summary>
internal static class TestReader
{
    private static readonly Shape Coverage = Shape.Parsed(
        "a fraction such as 90%, a range such as 60-80%, or a word such as high",
        Estimates.ParseProbability
    );

    public static Shape Shape { get; } =
        Shape.Either(
            Shape.Parsed($"a coverage such as 90%, or the preset {Words.List(ValveTests.Presets.Keys, "or")}", text =>
                ValveTests.Presets.ContainsKey(text) ? default : ParseCoverage(text)
            ),
            Shape.Keys(
                Key.Optional("coverage", Coverage, "The share of the du rate that the test reveals."),
                Key.Optional(
                    "reveals",
                    Shape.ByName(Coverage),
                    "The share of each mode type that it reveals. Other types are not revealed."
                ),
                Key.Optional(
                    "preset",
                    Shape.Choice([.. ValveTests.Presets.Keys]),
                    "Published shares for a valve's mode types FTC and DOP."
                ),
                Key.Optional(
                    "reliability",
                    Shape.Fraction,
                    "The probability that the test shows what it can reveal. Default: 100%."
                ),
                Key.Optional(
                    "includes_diagnosed",
                    Shape.Flag,
                    "Whether its shares are of all dangerous failures, with those that diagnostics find. Default: "
                        + "false."
                )
            )
        );

    /// <summary>The test; null if it is refused.</summary>
    public static ProofTest? Read(Node node, IReadOnlyList<Part> parts)
    {
        var given =
            node.Kind == NodeKind.Text
                ? [node]
                : node.Entries.Where(entry => entry.Key is not ("reliability" or "includes_diagnosed")).ToList();
        var column = parts is [var only] ? only.Test(node.Key) as ProofTest.ByRow : null;
        var expected = column is null ? 1 : 0;
        if (given.Count != expected)
        {
            node.Refuse(
                column is null
                    ? "give exactly one of coverage, reveals and preset"
                    : "the worksheet has a column for this test; give only its reliability here, or rename one of them"
            );
            return null;
        }

        var test = column ?? Read(node.Key, given[0]);
        if (test is ProofTest.ByModeType byType)
        {
            CheckTypes(given[0], byType, parts);
        }

        return node.IsSound
            ? test with
            {
                Place = node.KeyPlace,
                IncludesDiagnosed = node["includes_diagnosed"]?.AsFlag(),
                Reliability = node["reliability"]?.AsFraction().Value ?? 1,
            }
            : null;
    }

    private static ProofTest Read(string name, Node value)
    {
        if (value.Kind == NodeKind.Text)
        {
            var preset = ValveTests.Presets.FirstOrDefault(entry =>
                entry.Key.Equals(value.Text.Replace(' ', '-').Replace('_', '-'), StringComparison.OrdinalIgnoreCase)
            );
            return preset.Value is { } published
                ? new ProofTest.ByModeType(name, published)
                : new ProofTest.Overall(name, value.As(ParseCoverage));
        }

        var shares = new Dictionary<string, Interval>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var entry in value.Entries.Where(entry => !shares.TryAdd(entry.Key, entry.As(Estimates.ParseProbability)))
        )
        {
            entry.RefuseKey($"{Words.Quote(entry.Key)} is listed twice, since case does not count; keep one");
        }

        return new ProofTest.ByModeType(name, shares);
    }

    private static Interval ParseCoverage(string text) =>
        Spelling.Nearest(text, ValveTests.Presets.Keys) is { } preset
            ? throw new FormatException($"{Words.Quote(text)} is not a preset; did you mean {Words.Quote(preset)}?")
            : Estimates.ParseProbability(text);

    // A valve may lack one of the usual types, but any other name that matches nothing is a slip.
    private static void CheckTypes(Node node, ProofTest.ByModeType test, IReadOnlyList<Part> parts)
    {
        var types = parts
            .SelectMany(part => part.Modes)
            .Select(mode => mode.ModeType)
            .OfType<string>()
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var unknown = node
            .Entries.Where(entry => !types.Contains(entry.Key) && !Effects.ValveModeTypes.Contains(entry.Key))
            .ToList();
        if (types.Count == 0 || (unknown.Count == 0 && test.Shares.Count > 0 && !test.Shares.Keys.Any(types.Contains)))
        {
            node.Refuse(
                $"no failure mode has the type {Words.List(test.Shares.Keys, "or")}; give the modes a type, "
                    + "or write the coverage as one fraction"
            );
            return;
        }

        unknown.ForEach(entry =>
            entry.RefuseKey($"no failure mode has the type {Words.Quote(entry.Key)}; {Spelling.Hint(entry.Key, types)}")
        );
    }
}
