using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Cli.Commands;

/// <summary>The options of <c>parapet fta</c> that say what to find, and within what limits.</summary>
internal sealed class FtaOptions
{
    private const int HighestOrder = 1_000_000;
    private const int MostSamples = 10_000_000;
    private const long Megabyte = 1 << 20;

    private static readonly TimeSpan UsualTimeLimit = TimeSpan.FromMinutes(1);

    private readonly Option<bool> probabilityOnly = new("--probability-only") { Description = "Skip the cut sets." };
    private readonly Option<bool> importance = new("--importance")
    {
        Description = "Give each event's importance. A report always does.",
    };
    private readonly TextOption cutSets = new(
        "--cut-sets",
        "N|all",
        "List the N most probable minimal cut sets (default 100), or stream all."
    );
    private readonly TextOption maxOrder = new(
        "--max-order",
        "N",
        "Leave out cut sets of more events. The probability stays exact."
    );
    private readonly TextOption cutOff = new(
        "--cut-off",
        "P",
        "Leave out cut sets that are less probable. The probability stays exact."
    );
    private readonly TextOption missionTime = new(
        "--mission-time",
        "TIME",
        "Such as \"8760 h\" (the default) or \"5 y\"."
    );
    private readonly TextOption samples = new(
        "--samples",
        "N",
        "Sample the model's random deviates N times, for the uncertainty."
    );
    private readonly TextOption seed = new("--seed", "N", "The seed of the samples (default 1).");
    private readonly TextOption timeLimit = new(
        "--time-limit",
        "TIME",
        "For each tree (default \"1 min\"). If that is too short, bounds are given."
    );
    private readonly TextOption memoryLimit = new(
        "--memory-limit",
        "SIZE",
        "For the solvers, such as \"500 MB\" (default: 4 GB, or half the machine's)."
    );

    public FtaOptions(Command command) =>
        Array.ForEach<Option>(
            [
                probabilityOnly,
                cutSets,
                maxOrder,
                cutOff,
                importance,
                missionTime,
                samples,
                seed,
                timeLimit,
                memoryLimit,
            ],
            command.Add
        );

    public bool SkipsCutSets(ParseResult parsed) => parsed.GetValue(probabilityOnly);

    public AnalysisOptions Read(ParseResult parsed)
    {
        var usual = new AnalysisOptions();
        if (
            parsed.GetValue(probabilityOnly)
            && Array.Find([cutSets, maxOrder, cutOff], option => parsed.GetValue(option) is not null) is { } other
        )
        {
            throw new InputException(
                $"--probability-only skips the cut sets, so it cannot go with {other.Name}; leave one out"
            );
        }

        return usual with
        {
            ProbabilityOnly = parsed.GetValue(probabilityOnly),
            Importance = parsed.GetValue(importance),
            NamesCutSets = parsed.GetValue(cutSets) is not null,
            CutSets = parsed.CutSets(cutSets) ?? usual.CutSets,
            Truncation = new Truncation(
                parsed.WholeNumber(maxOrder, int.MaxValue, 1, HighestOrder),
                parsed.Value(cutOff, 0, text => Fraction.Parse(text).Value)
            ),
            MissionTime = parsed.Value(missionTime, usual.MissionTime, Duration.Parse),
            Samples = parsed.WholeNumber(samples, 0, 2, MostSamples),
            Seed = parsed.Seed(seed, usual.Seed),
        };
    }

    public Limits ReadLimits(ParseResult parsed) =>
        new()
        {
            Time = parsed.Value(timeLimit, UsualTimeLimit, text =>
                TimeSpan.FromHours(Math.Min(Duration.Parse(text).Hours, Duration.HoursPerYear))
            ),
            Memory = parsed.Value(memoryLimit, Limits.DefaultMemory, Bytes),
        };

    private static long Bytes(string text)
    {
        const string example = "'500 MB' or '4 GB'";
        var (number, unit) = Measurement.Split(text, example);
        var bytes =
            number
            * unit.ToUpperInvariant() switch
            {
                "M" or "MB" or "MIB" => Megabyte,
                "G" or "GB" or "GIB" => 1024 * Megabyte,
                _ => throw new FormatException($"{Words.Quote(text)} is not a size; write it like {example}"),
            };
        return bytes >= Megabyte && bytes <= Limits.MostMemory
            ? (long)bytes
            : throw new FormatException(
                $"on this machine, write a size from 1 MB to {Limits.MostMemory / Megabyte} MB"
            );
    }
}
