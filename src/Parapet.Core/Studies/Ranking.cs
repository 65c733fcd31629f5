using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>A failure in the plant, with what ending it would gain. Frequencies are per hour.</summary>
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
);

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

    public static Ranking Of(IReadOnlyDictionary<string, HazardResult> hazards)
    {
        var failures = hazards
            .SelectMany(hazard =>
                hazard.Value.Importance.Select(each => (Hazard: hazard.Key, Event: each.Key, Importance: each.Value))
            )
            .GroupBy(each => each.Event)
            .Select(same =>
                (
                    Event: same.Key,
                    Removed: same.Sum(each => each.Importance.Contribution),
                    Shares: same.ToDictionary(each => each.Hazard, each => each.Importance.Share),
                    Curve: same.Select(each => each.Importance.Event)
                        .Select(basic => basic?.Roles == EventRoles.Disables ? basic.Unavailability : null)
                        .First()
                )
            )
            .OrderByDescending(failure => (float)failure.Removed)
            .ThenBy(failure => failure.Event, StringComparer.Ordinal)
            .ToList();
        var modes =
            from failure in failures
            let compiled = (failure.Curve as Unavailability.OfFunction)?.Function
            from mode in compiled?.Performance.FailureModes ?? []
            let perPfd = failure.Removed / compiled.Performance.PfdAvg
            group (compiled.Function.Name, Removed: perPfd * mode.PfdAvg, Hidden: perPfd * mode.NeverDetected) by (
                mode.Device,
                mode.Mode
            ) into same
            let removed = same.Sum(each => each.Removed)
            where removed > 0
            orderby (float)removed descending
            select new DesignImprovement(
                same.Key.Device,
                same.Key.Mode,
                removed,
                same.Sum(each => each.Hidden) / removed,
                [.. same.Select(each => each.Name).Distinct()]
            );
        return new(
            [
                .. failures
                    .Take(MostRanked)
                    .Select(failure => Describe(failure.Event, failure.Removed, failure.Shares, failure.Curve)),
            ],
            [.. modes.Take(MostRanked)]
        );
    }

    private static Improvement Describe(
        string name,
        double removed,
        Dictionary<string, double> shares,
        Unavailability? curve
    )
    {
        var compiled = (curve as Unavailability.OfFunction)?.Function;
        var largest = compiled
            ?.Function.Subsystems.Zip(compiled.Performance.SubsystemPfd)
            .MaxBy(pair => pair.Second)
            .First;
        return new(
            name,
            removed,
            shares,
            compiled?.Function.Name,
            largest?.Name,
            removed * (1 - (MeanIfTestedTwiceAsOften(curve) / curve?.Mean))
        );
    }

    private static double? MeanIfTestedTwiceAsOften(Unavailability? curve)
    {
        static Duration Half(Duration interval) => Duration.FromHours(interval.Hours / 2);
        static Item Retested(Item item) =>
            item with
            {
                Tests = [.. item.Tests.Select(test => test with { Every = Half(test.Every) })],
            };
        try
        {
            return curve switch
            {
                Unavailability.Tested tested => (tested with { Interval = Half(tested.Interval) }).Mean,
                Unavailability.OfFunction { Function.Function: var function } => CompiledFunction
                    .Of(function.WithItems(Retested))
                    .Performance.PfdAvg,
                _ => null,
            };
        }
        catch (LimitException)
        {
            // Twice the tests may be too many to evaluate. The ranking stands without this figure.
            return null;
        }
    }
}
