using Parapet.Core.Findings;

namespace Parapet.Core.Sil;

/// <summary>Warnings about a model that may flatter the function in ways other than its mission time.</summary>
internal static class ModelWarnings
{
    private const double OftenFailed = 0.05;

    public static IEnumerable<Warning> Of(FunctionResult result)
    {
        var function = result.Function;
        var votes = function.Subsystems.SelectMany(subsystem => subsystem.Votes).ToList();
        var perfect = votes.Where(vote => vote.Voting.IsRedundant && vote.CommonCause is { Beta.Value: 0 }).Select(vote => vote.Name).Distinct().ToList();
        if (perfect.Count > 0)
        {
            yield return new("no-common-cause", function.Name, $"β is 0 for {Words.List(perfect)}. No real channels are that independent, "
                + "and common cause is usually most of a redundant subsystem's PFD.");
        }

        var twice = function.Items.SelectMany((item, index) => item.Tags.Select(tag => (Tag: tag, Item: item.SharedAs ?? (object)index)))
            .Distinct().CountBy(use => use.Tag).Where(uses => uses.Value > 1).Select(uses => uses.Key).ToList();
        if (twice.Count > 0)
        {
            yield return new("tag-not-shared", function.Name, $"{Words.List(twice)} stands in more than one channel, and those are taken to "
                + "fail independently. If it is one physical thing, give each use the same 'item'.");
        }

        var harmless = function.Items.Where(item => (item.Device.Rates.Du + item.Device.Rates.Dd).PerHour == 0).Select(item => item.Device.Name).Distinct().ToList();
        if (harmless.Count > 0)
        {
            yield return new("no-dangerous-failures", function.Name, $"There is no dangerous failure rate for {Words.List(harmless)}, so it adds "
                + "nothing to the result. If the rate is only unknown, the result is optimistic.");
        }

        if (function.Demand == DemandMode.High && result.PfdAvg > OftenFailed && result.PfdAvg < 1)
        {
            yield return new("pfh-saturated", function.Name, $"The function is failed {Words.Percent(result.PfdAvg)} of the time and cannot fail "
                + $"again then, which lowers its PFH. While it works, it fails at {Words.Scientific(result.Pfh / (1 - result.PfdAvg))} /h.");
        }

        if (result.Contributions.Any(part => part.Cause == Cause.Bypass) && result.PfdMax > 1 - 1e-9)
        {
            yield return new("bypass-defeats-function", function.Name, "While a test is in bypass the function cannot act at all. Channels that "
                + "are not staggered are taken to be bypassed together. Protect the plant by other means for that time.");
        }
    }
}
