using System.CommandLine;
using System.Globalization;
using Parapet.Cli.Running;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Cli.Commands;

/// <summary>The options of <c>parapet fta</c> that say what to find, and within what limits.</summary>
internal sealed class FtaOptions
{
    private const int MostListed = 1_000_000;
    private const int MostSamples = 10_000_000;
    private const long Megabyte = 1 << 20;

    private readonly Option<bool> probabilityOnly = new("--probability-only") { Description = "Skip the cut sets." };
    private readonly Option<bool> importance = new("--importance") { Description = "Give each event's importance. A report always does." };
    private readonly Option<string> cutSets =
        Text("--cut-sets", "N|all", "List the N most probable minimal cut sets (default 100), or stream all.");
    private readonly Option<string> maxOrder = Text("--max-order", "N", "Leave out cut sets of more events. The probability stays exact.");
    private readonly Option<string> cutOff =
        Text("--cut-off", "P", "Leave out cut sets that are less probable. The probability stays exact.");
    private readonly Option<string> missionTime = Text("--mission-time", "TIME", "Such as \"8760 h\" (the default) or \"5 y\".");
    private readonly Option<string> samples = Text("--samples", "N", "Sample the model's random deviates N times, for the uncertainty.");
    private readonly Option<string> seed = Text("--seed", "N", "The seed of the samples (default 1).");
    private readonly Option<string> timeLimit =
        Text("--time-limit", "TIME", "For each tree (default \"1 min\"). If that is too short, bounds are given.");
    private readonly Option<string> memoryLimit =
        Text("--memory-limit", "SIZE", "For the diagrams, such as \"500 MB\" (default: 4 GB, or half the machine's).");

    public FtaOptions(Command command) => Array.ForEach<Option>(
        [probabilityOnly, cutSets, maxOrder, cutOff, importance, missionTime, samples, seed, timeLimit, memoryLimit], command.Add);

    public bool SkipsCutSets(ParseResult parsed) => parsed.GetValue(probabilityOnly);

    public bool NamesCutSets(ParseResult parsed) => parsed.GetValue(cutSets) is not null;

    public AnalysisOptions Read(ParseResult parsed)
    {
        var usual = new AnalysisOptions();
        if (parsed.GetValue(probabilityOnly)
            && Array.Find([cutSets, maxOrder, cutOff], option => parsed.GetValue(option) is not null) is { } other)
        {
            throw new InputException($"--probability-only skips the cut sets, so it cannot go with {other.Name}; leave one out");
        }

        return usual with
        {
            ProbabilityOnly = parsed.GetValue(probabilityOnly),
            Importance = parsed.GetValue(importance),
            CutSets = parsed.Value(
                cutSets, usual.CutSets, text => text == "all" ? AnalysisOptions.AllCutSets : Whole(text, 0, MostListed, ", or all")),
            Truncation = new Truncation(
                parsed.Value(maxOrder, int.MaxValue, text => Whole(text, 1, MostListed)),
                parsed.Value(cutOff, 0, text => Fraction.Parse(text).Value)),
            MissionTime = parsed.Value(missionTime, usual.MissionTime, Duration.Parse),
            Samples = parsed.Value(samples, 0, text => Whole(text, 2, MostSamples)),
            Seed = parsed.Value(seed, usual.Seed, text => Whole(text, 0, int.MaxValue)),
            TimeLimit = parsed.Value(
                timeLimit, usual.TimeLimit, text => TimeSpan.FromHours(Math.Min(Duration.Parse(text).Hours, Duration.HoursPerYear))),
            MemoryLimit = parsed.Value(memoryLimit, usual.MemoryLimit, Bytes),
        };
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static int Whole(string text, int least, int most, string otherwise = "") =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new FormatException($"{Words.Quote(text)} will not do; write a whole number from {least} to {most}{otherwise}");

    private static long Bytes(string text)
    {
        const string example = "'500 MB' or '4 GB'";
        var (number, unit) = Measurement.Split(text, example);
        var bytes = number * unit.ToUpperInvariant() switch
        {
            "M" or "MB" or "MIB" => Megabyte,
            "G" or "GB" or "GIB" => 1024 * Megabyte,
            _ => throw new FormatException($"{Words.Quote(text)} is not a size; write it like {example}"),
        };
        return bytes >= Megabyte && bytes <= Budget.MostMemory
            ? (long)bytes
            : throw new FormatException($"on this machine, write a size from 1 MB to {Budget.MostMemory / Megabyte} MB");
    }
}
