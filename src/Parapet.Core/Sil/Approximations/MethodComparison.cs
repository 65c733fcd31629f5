using Parapet.Core.Findings;
using Parapet.Core.Reliability;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Approximations;

/// <summary>Adds up the approximate methods over a function, and says why each differs from the exact one.</summary>
internal sealed class MethodComparison(CompiledFunction compiled, List<Equations> equations)
{
    // Nearer than this, two methods agree as well as anybody needs.
    private const double Much = 0.1;

    private readonly SafetyFunction function = compiled.Function;
    private readonly Performance exact = compiled.Performance;

    private enum Method
    {
        Iec61508,
        Pds,
        Simplified,
    }

    public static Methods Of(CompiledFunction compiled)
    {
        var function = compiled.Function;
        if (Item.RepeatedAmong(function.Items).Count > 0)
        {
            return NoneApplies("items are shared");
        }

        var equations = new List<Equations>();
        foreach (var subsystem in function.Subsystems)
        {
            if (Equations.Of(subsystem, function) is not { } ofSubsystem)
            {
                return NoneApplies($"{subsystem.Name} has diverse or nested channels");
            }

            equations.Add(ofSubsystem);
        }

        var comparison = new MethodComparison(compiled, equations);
        var methods = new Methods(
            comparison.Sum(Method.Iec61508, one => one.Iec61508()),
            comparison.Sum(Method.Pds, one => one.Pds()),
            comparison.Sum(Method.Simplified, one => one.Simplified())
        );
        return methods with
        {
            NotApplicable = methods switch
            {
                { Simplified: null } => "Only IEC 61508-6 has equations for 1oo2D.",
                { Pds: null } => $"The PDS factors stop at {CommonCause.MostChannelsWithFactors} channels.",
                _ => null,
            },
        };
    }

    private static Methods NoneApplies(string why) =>
        new(null, null, null)
        {
            NotApplicable = $"The equations are for independent votes of identical channels, and {why}.",
        };

    private static bool Differ(double estimate, double exact) =>
        Math.Abs(estimate - exact) > Much * Math.Min(estimate, exact);

    private static double? PdsFactorOver(Subsystem vote) =>
        vote.CommonCause is { Beta.Value: > 0 } common
            ? CommonCause.Factor(CcfModel.Pds, vote.Voting) / CommonCause.Factor(common.Model, vote.Voting)
            : 1;

    private MethodResult? Sum(Method method, Func<Equations, Approximation?> approximate)
    {
        var total = new Approximation(0, 0);
        foreach (var ofSubsystem in equations)
        {
            if (approximate(ofSubsystem) is not { } part)
            {
                return null;
            }

            total = new Approximation(total.PfdAvg + part.PfdAvg + ofSubsystem.ConstantPfd(), total.Pfh + part.Pfh);
        }

        return new MethodResult(total.PfdAvg, total.Pfh, Reasons(method, total));
    }

    private List<string> Reasons(Method method, Approximation total)
    {
        var reasons = new List<string>();
        var detected = exact.Contributions.Sum(part =>
            part.Cause is FailureKind.Detected or FailureKind.SafeDetected ? part.Pfh : 0
        );
        var pfhDiffers = Differ(total.Pfh, exact.Pfh);
        var detectedMatter = detected > exact.Pfh * Much / 2;
        if (pfhDiffers && detectedMatter)
        {
            reasons.Add(
                "Its PFH assumes that a detected failure trips the plant. Here the plant runs on, and detected "
                    + $"failures are {Words.Percent(detected / exact.Pfh)} of the exact PFH."
            );
        }

        if (function.Demand == DemandMode.High && pfhDiffers && !detectedMatter)
        {
            reasons.AddRange(Explain(method, "PFH", isHigher: total.Pfh > exact.Pfh));
        }
        else if (Differ(total.PfdAvg, exact.PfdAvg))
        {
            reasons.AddRange(Explain(method, "PFDavg", isHigher: total.PfdAvg > exact.PfdAvg));
        }

        return reasons;
    }

    private List<string> Explain(Method method, string measure, bool isHigher)
    {
        List<string> reasons = isHigher ? [.. WhyHigher(method)] : [.. WhyLower(method)];
        if (reasons.Count == 0)
        {
            reasons.Add("It adds first-order terms, with a mean down time for each share.");
        }

        var direction = isHigher ? "higher" : "lower";
        return reasons.ConvertAll(reason => $"Its {measure} is {direction}. {reason}");
    }

    private IEnumerable<string> WhyHigher(Method method)
    {
        List<Subsystem> votes = [.. function.Subsystems.Where(subsystem => subsystem.Voting.Channels > 1)];
        List<Item> items = [.. function.Items];
        if (votes.Exists(vote => vote.Stagger))
        {
            yield return "It gives no credit for staggered tests.";
        }

        if (votes.Exists(vote => !vote.Voting.IsRedundant && vote.CommonCause?.Beta.Value > 0))
        {
            yield return "Common cause lowers the exact PFD of an NooN vote, since channels that fail together are one "
                + "outage and not several.";
        }

        if (exact.PfdMax > Much || function.LargestExposure > Much)
        {
            yield return "It takes the probability of failure as λ·t, which overstates it once λ·t passes about 0.1.";
        }

        if (method == Method.Pds && votes.Exists(vote => PdsFactorOver(vote) > 1))
        {
            yield return "PDS multiplies β by a larger MooN factor than the study does.";
        }

        if (method == Method.Iec61508 && items.Exists(item => item.OnDetectedFailure == OnDetectedFailure.Trip))
        {
            yield return "It counts the repair of detected failures, during which this plant is shut down.";
        }

        var isLayered = items.Exists(item => item.Tests.Count > 1 || item.SharesIn(function).Count > 1);
        if (isLayered && votes.Exists(vote => vote.Voting.IsRedundant))
        {
            yield return "It takes the layers of tests as one sawtooth with their mean interval, whose peaks in "
                + "redundant channels all coincide.";
        }

        if (IsOutOfStep())
        {
            yield return "It takes every interval whole, but here renewals and tests fall within one another's "
                + "intervals.";
        }
    }

    private IEnumerable<string> WhyLower(Method method)
    {
        if (method != Method.Pds && Matters(FailureKind.TestIndependent))
        {
            yield return "It leaves out P_TIF.";
        }

        if (Matters(FailureKind.CausedByDemand, FailureKind.CausedByTest, FailureKind.HumanError))
        {
            yield return "It leaves out γ, ψ and ω.";
        }

        if (Matters(FailureKind.Bypass))
        {
            yield return "It leaves out the time in bypass.";
        }

        if (Matters(FailureKind.WearOut))
        {
            yield return "It leaves out wear-out.";
        }

        if (method != Method.Iec61508 && Matters(FailureKind.Detected))
        {
            yield return "It leaves out the repair of detected failures.";
        }

        static bool RepairIsLong(Item item) => item.Tests.Any(test => item.Mrt.Hours > test.Every.Hours * Much / 8);
        if (method != Method.Iec61508 && function.Items.Any(RepairIsLong))
        {
            yield return "It leaves out the repair time after a test.";
        }

        if (method == Method.Pds && function.Subsystems.Any(vote => PdsFactorOver(vote) < 1))
        {
            yield return "PDS multiplies β by a smaller MooN factor than the study does.";
        }
    }

    private bool Matters(params FailureKind[] kinds) =>
        exact.Contributions.Sum(part => kinds.Contains(part.Cause) ? part.PfdAvg : 0) > exact.PfdAvg * Much / 4;

    private bool IsOutOfStep()
    {
        var model = compiled.Model;
        List<double> periods = [.. Array.ConvertAll(model.Schedules, schedule => schedule.Period), model.Horizon];
        periods.Sort();
        for (var i = 1; i < periods.Count; i++)
        {
            if (!TestCalendar.HoldsWhole(periods[i], periods[i - 1]))
            {
                return true;
            }
        }

        return false;
    }
}
