using Parapet.Core.Findings;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Approximations;

/// <summary>What an approximate method gives for a whole function.</summary>
/// <param name="PfdAvg">The sum over the subsystems.</param>
/// <param name="Pfh">Per hour.</param>
/// <param name="Differs">Why it is far from the exact method, in sentences; empty if it is not.</param>
internal sealed record MethodResult(double PfdAvg, double Pfh, IReadOnlyList<string> Differs);

/// <summary>The approximations that stand beside the exact method. Each is null where it does not apply.</summary>
internal sealed record Methods(MethodResult? Iec61508, MethodResult? Pds, MethodResult? Simplified)
{
    // Nearer than this, two methods agree as well as anybody needs.
    private const double Much = 0.1;

    private enum Method
    {
        Iec61508,
        Pds,
        Simplified,
    }

    /// <summary>Why some of them do not apply; null if all do.</summary>
    public string? NotApplicable { get; init; }

    public static Methods Of(CompiledFunction compiled)
    {
        var function = compiled.Function;
        var equations = function.Subsystems.Select(subsystem => Equations.Of(subsystem, function)).ToList();
        var shared = function
            .Items.Select(item => item.SharedAs)
            .OfType<string>()
            .CountBy(name => name)
            .Any(uses => uses.Value > 1);
        if (shared || equations.Contains(null))
        {
            var what = shared
                ? "items are shared"
                : $"{function.Subsystems[equations.IndexOf(null)].Name} has diverse or nested channels";
            return new(null, null, null)
            {
                NotApplicable = $"The equations are for independent votes of identical channels, and {what}.",
            };
        }

        MethodResult? Sum(Method method, Func<Equations, Estimate?> estimate)
        {
            var parts = equations.Select(one => estimate(one!)).OfType<Estimate>().ToList();
            var total = new Estimate(parts.Sum(part => part.PfdAvg), parts.Sum(part => part.Pfh));
            return parts.Count < equations.Count
                ? null
                : new(total.PfdAvg, total.Pfh, [.. Reasons(method, total, compiled)]);
        }

        var methods = new Methods(
            Sum(Method.Iec61508, one => one.Iec61508()),
            Sum(Method.Pds, one => one.Pds()),
            Sum(Method.Simplified, one => one.Simplified())
        );
        return methods with
        {
            NotApplicable =
                methods.Simplified is null ? "Only IEC 61508-6 has equations for 1oo2D."
                : methods.Pds is null ? $"The PDS factors stop at {CommonCause.MostChannelsWithFactors} channels."
                : null,
        };
    }

    private static bool Differ(double estimate, double exact) =>
        Math.Abs(estimate - exact) > Much * Math.Min(estimate, exact);

    private static IEnumerable<string> Reasons(Method method, Estimate estimate, CompiledFunction compiled)
    {
        var exact = compiled.Performance;
        var detected = exact
            .Contributions.Where(part => part.Cause is Cause.Detected or Cause.SafeDetected)
            .Sum(part => part.Pfh);
        if (Differ(estimate.Pfh, exact.Pfh) && detected > exact.Pfh * Much / 2)
        {
            yield return "Its PFH assumes that a detected failure trips the plant. Here the plant runs on, and detected failures are "
                + $"{Words.Percent(detected / exact.Pfh)} of the exact PFH.";
        }

        var byPfh =
            compiled.Function.Demand == DemandMode.High
            && detected <= exact.Pfh * Much / 2
            && Differ(estimate.Pfh, exact.Pfh);
        if (byPfh || Differ(estimate.PfdAvg, exact.PfdAvg))
        {
            var higher = byPfh ? estimate.Pfh > exact.Pfh : estimate.PfdAvg > exact.PfdAvg;
            var reasons = higher ? WhyHigher(method, compiled) : WhyLower(method, compiled);
            foreach (
                var reason in reasons.DefaultIfEmpty("It adds first-order terms, with a mean down time for each share.")
            )
            {
                yield return $"Its {(byPfh ? "PFH" : "PFDavg")} is {(higher ? "higher" : "lower")}. {reason}";
            }
        }
    }

    private static IEnumerable<string> WhyHigher(Method method, CompiledFunction compiled)
    {
        var function = compiled.Function;
        var votes = function.Subsystems.Where(subsystem => subsystem.Voting.Channels > 1).ToList();
        (bool Applies, string Reason)[] reasons =
        [
            (votes.Exists(vote => vote.Stagger), "It gives no credit for staggered tests."),
            (
                votes.Exists(vote => !vote.Voting.IsRedundant && vote.CommonCause?.Beta.Value > 0),
                "Common cause lowers the exact PFD of an NooN vote, since channels that fail together are one outage "
                    + "and not several."
            ),
            (
                compiled.Performance.PfdMax > Much || function.LargestExposure > Much,
                "It takes the probability of failure as λ·t, which overstates it once λ·t passes about 0.1."
            ),
            (
                method == Method.Pds && votes.Exists(vote => PdsFactorOver(vote) > 1),
                "PDS multiplies β by a larger MooN factor than the study does."
            ),
            (
                method == Method.Iec61508
                    && function.Items.Any(item => item.OnDetectedFailure == OnDetectedFailure.Trip),
                "It counts the repair of detected failures, during which this plant is shut down."
            ),
            (
                function.Items.Any(item => item.Tests.Count > 1 || item.SharesIn(function).Count > 1)
                    && votes.Exists(vote => vote.Voting.IsRedundant),
                "It takes the layers of tests as one sawtooth with their mean interval, whose peaks in redundant "
                    + "channels all coincide."
            ),
            (
                IsOutOfStep(compiled),
                "It takes every interval whole, but here renewals and tests fall within one another's intervals."
            ),
        ];
        return reasons.Where(reason => reason.Applies).Select(reason => reason.Reason);
    }

    private static IEnumerable<string> WhyLower(Method method, CompiledFunction compiled)
    {
        var (function, exact) = (compiled.Function, compiled.Performance);
        bool Matters(params Cause[] causes) =>
            exact.Contributions.Where(part => causes.Contains(part.Cause)).Sum(part => part.PfdAvg)
            > exact.PfdAvg * Much / 4;
        (bool Applies, string Reason)[] reasons =
        [
            (method != Method.Pds && Matters(Cause.TestIndependent), "It leaves out P_TIF."),
            (Matters(Cause.CausedByDemand, Cause.CausedByTest, Cause.HumanError), "It leaves out γ, ψ and ω."),
            (Matters(Cause.Bypass), "It leaves out the time in bypass."),
            (Matters(Cause.WearOut), "It leaves out wear-out."),
            (method != Method.Iec61508 && Matters(Cause.Detected), "It leaves out the repair of detected failures."),
            (
                method != Method.Iec61508
                    && function.Items.Any(item => item.Tests.Any(test => item.Mrt.Hours > test.Every.Hours * Much / 8)),
                "It leaves out the repair time after a test."
            ),
            (
                method == Method.Pds && function.Subsystems.Any(vote => PdsFactorOver(vote) < 1),
                "PDS multiplies β by a smaller MooN factor than the study does."
            ),
        ];
        return reasons.Where(reason => reason.Applies).Select(reason => reason.Reason);
    }

    private static double? PdsFactorOver(Subsystem vote) =>
        vote.CommonCause is { Beta.Value: > 0 } common
            ? CommonCause.Factor(CcfModel.Pds, vote.Voting) / CommonCause.Factor(common.Model, vote.Voting)
            : 1;

    private static bool IsOutOfStep(CompiledFunction compiled)
    {
        var periods = compiled
            .Model.Clocks.Select(clock => clock.Period)
            .Append(compiled.Model.Horizon)
            .Order()
            .ToList();
        return periods
            .Zip(periods.Skip(1), (shorter, longer) => longer / shorter)
            .Any(ratio => Math.Abs(ratio - Math.Round(ratio)) > 1e-6);
    }
}
