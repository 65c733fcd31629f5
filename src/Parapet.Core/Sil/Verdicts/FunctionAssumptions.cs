using Parapet.Core.Findings;
using Parapet.Core.Reliability;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>
/// The modelling choices that bear on a function's result, each with the way that it errs.
/// They name no function, so a site lists each once.
/// </summary>
internal static class FunctionAssumptions
{
    public static List<string> Of(FunctionResult result, FailureModel model)
    {
        var function = result.Function;
        var items = function.Items.ToList();
        var votes = function.Votes.ToList();
        var diverse = votes.FindAll(vote =>
            vote.Channels.Any(channel => channel is not Item item || !item.IsLike(vote.Items[0]))
        );
        var assumptions = new List<string>();
        assumptions.Add(
            "Failure rates are constant within the useful life, tests are done on time, and renewal leaves a device as "
                + "new. Each of these is optimistic where it does not hold."
        );
        assumptions.Add(
            "Subsystems fail independently of one another, apart from shared items. A common cause across them would "
                + "raise the PFD."
        );
        if (items.Exists(item => item.Tests.Count > 1))
        {
            assumptions.Add(
                "Coverages nest: a test reveals all that a test of lower coverage does, failure mode by failure mode. "
                    + "That errs on the safe side if the tests find different faults."
            );
        }

        if (model.Life is null)
        {
            assumptions.Add(
                "Where nothing is renewed, the average runs over one whole cycle of the test plan, in its steady state."
            );
        }

        if (Array.Exists(model.Schedules, schedule => !TestCalendar.HoldsWhole(model.Horizon, schedule.Period)))
        {
            assumptions.Add(
                "The time that is averaged over ends part of the way through some test or renewal intervals, which "
                    + "gives a lower PFDavg than whole ones would."
            );
        }

        if (diverse.Exists(vote => vote.CommonCause is not null))
        {
            assumptions.Add(
                "Among diverse channels, β applies to the geometric mean of the rates of the worst channels that can "
                    + "defeat the vote. It could be higher if their failure modes are alike."
            );
        }

        if (diverse.Exists(vote => vote.Voting.IsRedundant))
        {
            assumptions.Add(
                "Diverse and nested channels get the architectural limit of their weakest device, which is stricter "
                    + "than IEC 61508-2."
            );
        }

        if (items.Exists(item => item.OnDetectedFailure == OnDetectedFailure.Trip))
        {
            assumptions.Add(
                "With on_detected_failure: trip, a detected failure that completes the vote is a spurious trip and no "
                    + "part of the PFH. That is optimistic unless the logic trips on it even when the other channels' "
                    + "failures are hidden. The PFD keeps the repair time of redundant channels, which errs on the "
                    + "safe side."
            );
        }

        if (votes.Exists(vote => vote.Voting.Diagnostic))
        {
            assumptions.Add(
                "In 1oo2D the comparison and switch-over work with the comparison_efficiency, by default the 98% of "
                    + "IEC 61508-6. That is optimistic unless the device's safety manual supports it."
            );
        }

        if (
            items.Exists(item =>
                !item.TestsRevealWearOut && item.Device.Device.Parts.Any(part => part.WearOut is not null)
            )
        )
        {
            assumptions.Add(
                "Wear-out failures stay hidden until renewal, which errs on the safe side; see tests_reveal_wear_out."
            );
        }

        if (
            function.Demand == DemandMode.High
            && model.Terms.Any(term =>
                term.Cause is FailureKind.TestIndependent or FailureKind.CausedByDemand or FailureKind.Bypass
            )
        )
        {
            assumptions.Add(
                "P_TIF, ψ and bypass have no failure rate, so the PFH leaves them out. Multiply their PFD by the "
                    + "demand rate and add it."
            );
        }

        if (votes.Exists(vote => vote.Voting.Needed > 1))
        {
            assumptions.Add(
                "For spurious trips, a safe undetected failure that does not trip the plant alone waits for the same "
                    + "tests as the dangerous ones. The trip rate is lower if a discrepancy alarm shows it sooner."
            );
        }

        if (Array.Exists(model.Events, failure => Array.Exists(failure.Terms, term => term.DetectionDelay > 0)))
        {
            assumptions.Add(
                "Diagnostics that run more often than daily add half their interval to the repair time. That is "
                    + "slightly optimistic for redundant channels whose diagnostics run together."
            );
        }

        if (result.Uncertainty is not null)
        {
            assumptions.Add(
                "In the uncertainty, a stated rate is the median of a lognormal, drawn once for all uses of the "
                    + "device, and each expert is equally likely to be right. Coverage, β and wear-out are not varied, "
                    + "so the spread is too narrow."
            );
        }

        return assumptions;
    }

    /// <summary>What the devices leave unsaid.</summary>
    public static List<string> OfDevices(List<AppliedDevice> devices)
    {
        const int mostNamed = 8;
        var assumptions = new List<string>();
        void Note(string missing, string consequence, Predicate<AppliedDevice> lacks)
        {
            var names = devices.FindAll(lacks).Select(device => device.Name).Distinct().ToList();
            if (names.Count > 0)
            {
                assumptions.Add($"No {missing} is stated for {Words.FirstFew(names, mostNamed)}, so {consequence}.");
            }
        }

        Note("type", "type B is taken, which is the stricter", device => device.Device.Type is null);
        Note("systematic capability", "that cap on the SIL is not checked; it could be lower", device =>
            device.Device.Parts.Any(part => part is { SystematicCapability: null, HasPriorUse: false })
        );
        Note("safe failure rate", "the spurious trip rate is too low", device =>
            (device.Rates.Sd + device.Rates.Su).PerHour == 0
        );
        return assumptions;
    }
}
