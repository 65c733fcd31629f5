using System.Text.Json.Serialization;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>
/// A failure in the plant or in a scenario, with what ending it would gain. Frequencies are per hour.
/// </summary>
/// <param name="Event">The failure.</param>
/// <param name="FrequencyRemoved">From all hazards together, if it never happened.</param>
/// <param name="Hazards">The share of each hazard's frequency that this is.</param>
/// <param name="Function">The safety function behind it, if any.</param>
/// <param name="LargestSubsystem">The subsystem with most of that function's PFDavg.</param>
/// <param name="ByTestingTwiceAsOften">What halving its test intervals would remove.</param>
internal sealed record Improvement(
    string Event,
    double FrequencyRemoved,
    IReadOnlyDictionary<string, double> Hazards,
    string? Function,
    string? LargestSubsystem,
    double? ByTestingTwiceAsOften
)
{
    /// <summary>Whether it is a cause or a layer, so that its hazards are scenarios.</summary>
    [JsonIgnore]
    public bool IsOfScenarios { get; init; }
}

/// <summary>A failure mode of a device, over all the functions and hazards that it reaches.</summary>
/// <param name="Device">The device or part.</param>
/// <param name="Mode">The row of its FMEDA.</param>
/// <param name="FrequencyRemoved">From all hazards together, per hour, if it never happened.</param>
/// <param name="NeverDetectedShare">How much of that no planned test reveals.</param>
/// <param name="Functions">The functions that it acts through.</param>
internal sealed record DesignImprovement(
    string Device,
    string Mode,
    double FrequencyRemoved,
    double NeverDetectedShare,
    IReadOnlyList<string> Functions
);

/// <summary>
/// What to improve across a study, by the hazard frequency that would go. The entries overlap, so they do not add up.
/// </summary>
internal sealed record Ranking(IReadOnlyList<Improvement> Failures, IReadOnlyList<DesignImprovement> FailureModes)
{
    private const int MostRanked = 25;

    public static Ranking Of(
        IReadOnlyDictionary<string, HazardResult> hazards,
        ScenarioAssessment scenarios,
        FunctionAssessment functions,
        AnalysisContext context
    )
    {
        List<FailureSum> failures = [.. SumOverHazards(hazards, functions), .. SumOverScenarios(scenarios, functions)];

        // In single precision, so that the last digits of a sum do not decide between equals.
        var ranked = failures
            .OrderByDescending(failure => (float)failure.Removed)
            .ThenBy(failure => failure.Event, StringComparer.Ordinal)
            .ToList();
        var first = ranked[..Math.Min(MostRanked, ranked.Count)];
        return new Ranking(InOrder.Map(first, context, failure => Describe(failure, context)), RankModes(ranked));
    }

    private static List<FailureSum> SumOverHazards(
        IReadOnlyDictionary<string, HazardResult> hazards,
        FunctionAssessment functions
    )
    {
        var sums = new OrderedDictionary<string, FailureSum>();
        foreach (var (hazard, result) in hazards)
        {
            foreach (var (name, importance) in result.Importance)
            {
                if (!sums.TryGetValue(name, out var sum))
                {
                    var function = importance.Function;
                    sum = new FailureSum(
                        name,
                        function is null ? null : functions.Results[function],
                        importance.Tested
                    );
                    sums[name] = sum;
                }

                sum.Removed += importance.Contribution;
                sum.Shares[hazard] = importance.Share;
            }
        }

        return [.. sums.Values];
    }

    private static List<FailureSum> SumOverScenarios(ScenarioAssessment scenarios, FunctionAssessment functions)
    {
        var sums = new OrderedDictionary<string, FailureSum>();
        foreach (var (scenario, result) in scenarios.Results)
        {
            foreach (var failure in ScenarioFailure.Of(result).Where(failure => failure.Removed > 0))
            {
                if (!sums.TryGetValue(failure.Event, out var sum))
                {
                    // More tests gain nothing for a layer whose credit is held to a factor of 10.
                    var improvable = failure.Layer is { IsControlSystem: false } layer ? layer : null;
                    var function = improvable?.Function is { } linked ? functions.Results[linked.Name] : null;
                    var tested = function is null ? improvable?.Tested : null;
                    sums[failure.Event] = sum = new FailureSum(failure.Event, function, tested)
                    {
                        IsOfScenarios = true,
                    };
                }

                sum.Removed += failure.Removed;
                sum.Shares[scenario] =
                    sum.Shares.GetValueOrDefault(scenario) + ((failure.Removed / result.Frequency) ?? 0);
            }
        }

        return [.. sums.Values];
    }

    // A mode's part is taken in proportion to its part of the function's PFDavg.
    private static List<DesignImprovement> RankModes(List<FailureSum> failures)
    {
        var sums = new OrderedDictionary<DeviceMode, ModeSum>();
        foreach (var failure in failures)
        {
            if (failure.Function is not { } function)
            {
                continue;
            }

            var perPfd = failure.Removed / function.PfdAvg;
            foreach (var mode in function.Performance.FailureModes)
            {
                var key = new DeviceMode(mode.Device, mode.Mode);
                sums.TryAdd(key, new ModeSum());
                sums[key].Removed += perPfd * mode.PfdAvg;
                sums[key].NeverDetected += perPfd * mode.NeverDetected;
                sums[key].Functions.Add(function.Function.Name);
            }
        }

        var modes = new List<DesignImprovement>();
        foreach (var (key, sum) in sums)
        {
            if (sum.Removed > 0)
            {
                var share = sum.NeverDetected / sum.Removed;
                modes.Add(new(key.Device, key.Mode, sum.Removed, share, [.. sum.Functions.Distinct()]));
            }
        }

        return [.. modes.OrderByDescending(mode => (float)mode.FrequencyRemoved).Take(MostRanked)];
    }

    private static Improvement Describe(FailureSum failure, AnalysisContext context) =>
        new(
            failure.Event,
            failure.Removed,
            failure.Shares,
            failure.Function?.Function.Name,
            failure.Function?.Subsystems.MaxBy(subsystem => subsystem.Value.PfdAvg).Key,
            failure.Removed * (1 - ShareLeftIfTestedTwiceAsOften(failure, context))
        )
        {
            IsOfScenarios = failure.IsOfScenarios,
        };

    private static double? ShareLeftIfTestedTwiceAsOften(FailureSum failure, AnalysisContext context)
    {
        if (failure.Tested is { } tested)
        {
            return (tested with { Interval = Half(tested.Interval) }).Mean / tested.Mean;
        }

        if (failure.Function is not { } result)
        {
            return null;
        }

        try
        {
            return PfdIfTestedTwiceAsOften(result.Function, context) / result.PfdAvg;
        }
        catch (LimitException)
        {
            // Twice the tests may be too many to evaluate. The ranking stands without this figure.
            return null;
        }
    }

    private static double PfdIfTestedTwiceAsOften(SafetyFunction function, AnalysisContext context) =>
        context.Remember("function tested twice as often", [function], () =>
            CompiledFunction.Of(function.WithItems(TestedTwiceAsOften), context).Performance.PfdAvg
        );

    private static Item TestedTwiceAsOften(Item item) =>
        item with
        {
            Tests = [.. item.Tests.Select(test => test with { Every = Half(test.Every) })],
        };

    private static Duration Half(Duration interval) => Duration.FromHours(interval.Hours / 2);

    /// <param name="Event">The failure.</param>
    /// <param name="Function">The function that fails, if it is one.</param>
    /// <param name="Tested">Its unavailability, if it is a single item that tests reveal.</param>
    private sealed record FailureSum(string Event, FunctionResult? Function, Unavailability.Tested? Tested)
    {
        public bool IsOfScenarios { get; init; }

        public double Removed { get; set; }

        public OrderedDictionary<string, double> Shares { get; } = [];
    }

    private sealed record DeviceMode(string Device, string Mode);

    private sealed class ModeSum
    {
        public double Removed { get; set; }

        public double NeverDetected { get; set; }

        public List<string> Functions { get; } = [];
    }
}
