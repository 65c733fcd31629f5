using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>
/// Solves a function again with a doubtful input or an optimistic default turned round, to see whether its verdict
/// rests on that.
/// </summary>
internal sealed class VerdictDoubts(FunctionResult result, AnalysisContext context)
{
    private const string Code = "verdict-rests-on-default";

    // A repair that waits for a spare part, or for the end of a long weekend.
    private static readonly Duration SlowRepair = Duration.FromHours(72);

    private readonly SafetyFunction function = result.Function;
    private readonly List<Item> items = result.Function.Items;

    /// <summary>Why the target is met only with more coverage than the devices state; null if it is not so.</summary>
    public string? RestsOnClaimedCoverage()
    {
        static PlannedTest AsDeviceStates(PlannedTest test, Item item) =>
            InputWarnings.ExceededTest(test, item.Device) is { } own ? test with { Name = own, Coverage = null } : test;
        if (result.MeetsTarget != true || !items.Exists(InputWarnings.ClaimsMoreThanDevice))
        {
            return null;
        }

        var modest = function.WithItems(item =>
            item with
            {
                Tests = [.. item.Tests.Select(test => AsDeviceStates(test, item))],
            }
        );
        const string start = "It meets its target only because the plan claims more coverage than the devices state.";
        if (MeasureOf(modest) is not { } value)
        {
            return $"{start} With theirs, some failures are neither tested nor renewed.";
        }

        return result.Target!.Allows(value, result.Demand)
            ? null
            : $"{start} With theirs, the {result.MeasureName} is {Words.Scientific(value)}.";
    }

    public void CheckDefaults(FunctionWarnings warnings)
    {
        if (result.MeetsTarget == false || result.Sil.Achieved == 0)
        {
            return;
        }

        warnings.Add(Code, OfRepairTime());
        warnings.Add(Code, OfSolverDetection());
        warnings.Add(Code, OfComparisonEfficiency());
        warnings.Add(Code, OfOpinions());
    }

    private static Item WithSlowRepair(Item item)
    {
        var mttr = item.MttrIsAssumed ? SlowRepair : item.Mttr;
        return item with { Mttr = mttr, Mrt = item.MrtIsAssumed ? SlowRepair : item.Mrt };
    }

    private static bool AssumesDetection(Item item) => item.Device.AssumesDetection;

    private static Item WithBlindSolver(Item item) =>
        AssumesDetection(item)
            ? item with
            {
                Device = AppliedDevice.Of(item.Device.Device, null, SolverDetection.None)!,
            }
            : item;

    private static Subsystem WithoutComparison(Subsystem vote)
    {
        var efficiency = vote.ComparisonEfficiencyIsAssumed ? default : vote.ComparisonEfficiency;
        var channels = vote.Channels.Select(channel => channel is Subsystem inner ? WithoutComparison(inner) : channel);
        return vote with { ComparisonEfficiency = efficiency, Channels = [.. channels] };
    }

    private static bool IsMeanOfOpinions(Part part) => part is { Opinions.Count: > 1, ChosenOpinion: null };

    private static string? MostCautiousOpinion(Part part) =>
        IsMeanOfOpinions(part)
            ? part.Opinions.MaxBy(name =>
                part.InOpinion(name).Modes.Where(mode => mode.Category == Category.Du).Sum(mode => mode.Rate.PerHour)
            )
            : null;

    private string? OfRepairTime()
    {
        // A longer repair adds no more to the PFD than if every failure were enough to fail the function.
        var most = SlowRepair.Hours * items.Sum(item => item.MttrIsAssumed ? item.Device.Rates.Total.PerHour : 0);
        var isBounded = function.Demand == DemandMode.Low && items.TrueForAll(item => item.HasConstantRatesOnly);
        if (most == 0 || (isBounded && Loss(result.Measure + most) is null))
        {
            return null;
        }

        return Consequence(function.WithItems(WithSlowRepair)) is { } loss
            ? $"No mttr is stated, so a repair is taken to need {Item.UsualMttr}. At {SlowRepair} {loss}. State the "
                + "mttr."
            : null;
    }

    private string? OfSolverDetection() =>
        items.Exists(AssumesDetection) && Consequence(function.WithItems(WithBlindSolver)) is { } loss
            ? $"The logic solver is taken to detect signals above and below the range. If it does not, {loss}. Check "
                + "how it is set up, and state solver_detects."
            : null;

    private string? OfComparisonEfficiency()
    {
        if (!function.Votes.Any(vote => vote.ComparisonEfficiencyIsAssumed))
        {
            return null;
        }

        return
            Consequence(function with { Subsystems = [.. function.Subsystems.Select(WithoutComparison)] }) is { } loss
            ? $"The switch-over of 1oo2D is taken to work {Subsystem.UsualComparisonEfficiency} of the time. Without "
                + $"it {loss}. State the comparison_efficiency from the safety manual."
            : null;
    }

    private string? OfOpinions()
    {
        if (!items.Exists(item => item.Device.Device.Parts.Any(IsMeanOfOpinions)))
        {
            return null;
        }

        var cautious = function.WithItems(item => item with { Device = item.Device.InOpinions(MostCautiousOpinion) });
        return Consequence(cautious) is { } loss
            ? $"The rates are the mean of several opinions. With the most cautious expert's, {loss}. State the opinion "
                + "to rely on."
            : null;
    }

    // With a target, it is the target that matters, and without one the SIL.
    private string? Loss(double value) =>
        result.Target?.Allows(value, result.Demand) == true ? null : ModelWarnings.Loss(result, value);

    // How the verdict would be worse for another version of the function; null if it would not be.
    private string? Consequence(SafetyFunction other)
    {
        if (MeasureOf(other) is not { } value)
        {
            return "some failures are neither tested nor renewed";
        }

        if (Loss(value) is { } loss)
        {
            return $"the {result.MeasureName} is {Words.Scientific(value)}, which {loss}";
        }

        var needed = result.Target?.RequiredSil(result.Demand) ?? result.Sil.Achieved;
        var allowed = other.Subsystems.Min(subsystem => Architecture.Of(subsystem, other.Route, other.Demand).Sil);
        return allowed < needed ? $"the architecture allows {SilBands.Name(allowed)}" : null;
    }

    private double? MeasureOf(SafetyFunction other)
    {
        if (double.IsInfinity(other.LargestExposure))
        {
            return null;
        }

        var model = FailureModel.Of(other, context);
        return Averages.Measure(model, other.Demand, Quadrature.Fine(model));
    }
}
