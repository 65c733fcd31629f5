using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Changes under which a hazard is quantified again. Tags are those of loops or of items.</summary>
internal sealed record WhatIf
{
    public static WhatIf Nothing { get; } = new();

    /// <summary>These cannot act. A channel of a linked function is taken out of its vote.</summary>
    public IReadOnlyCollection<string> OutOfService { get; init; } = [];

    /// <summary>These never fail. An item that a perfect loop shares with another loop still does.</summary>
    public IReadOnlyCollection<string> Perfect { get; init; } = [];

    /// <summary>
    /// A stretch of time. Loops with a last test then have their unavailability in it; others keep their long-run
    /// curve.
    /// </summary>
    public (DateTimeOffset From, Duration Length)? Window { get; init; }

    /// <summary>An unavailability for any enabler, ahead of all the above; null leaves it.</summary>
    public Func<HazardEvent, double?>? Unavailability { get; init; }

    /// <summary>A frequency per hour for any initiator, ahead of all the above; null leaves it.</summary>
    public Func<HazardEvent, double?>? Frequency { get; init; }

    public double FrequencyOf(HazardEvent initiator) =>
        Frequency?.Invoke(initiator) ?? (IsPerfect(initiator) ? 0 : initiator.Frequency ?? 0);

    /// <summary>Null if it has no data.</summary>
    public Unavailability? UnavailabilityOf(HazardEvent enabler)
    {
        if (Unavailability?.Invoke(enabler) is { } given)
        {
            return new Unavailability.Steady(given);
        }

        var curve = Degraded(enabler) ?? (IsPerfect(enabler) ? new Unavailability.Steady(0) : enabler.Unavailability);
        if (
            curve is null
            || Window is not var (from, length)
            || !enabler.Loops.Any(loop => loop.LastTested is not null)
        )
        {
            return curve;
        }

        // A shared item is as old as the oldest test of its loops. Before a test that is dated later, it is at its
        // peak.
        var tested = enabler.Loops.Min(loop => loop.LastTested) ?? from;
        return new Unavailability.Steady(
            tested > from ? curve.Peak : curve.During(length, Duration.FromHours((from - tested).TotalHours))
        );
    }

    private bool IsPerfect(HazardEvent basic) =>
        Perfect.Count > 0
        && (
            Perfect.Contains(basic.Fault.Tag)
            || (basic.Loops.Count > 0 && basic.Loops.All(loop => Perfect.Contains(loop.Tag)))
        );

    private Unavailability? Degraded(HazardEvent enabler)
    {
        if (enabler.Roles != EventRoles.Disables || OutOfService.Count == 0)
        {
            return null;
        }

        var isWhole = enabler.Fault.IsFailureToAct;
        if (
            OutOfService.Contains(enabler.Fault.Tag)
            || (isWhole && enabler.Loops.Any(loop => OutOfService.Contains(loop.Tag)))
        )
        {
            return new Unavailability.Steady(1);
        }

        var items =
            isWhole && !enabler.IsInItems
                ? enabler.Loops.SelectMany(loop => loop.Items).Intersect(OutOfService).ToList()
                : [];
        if (items.Count == 0)
        {
            return null;
        }

        return
            enabler.Unavailability is Unavailability.OfFunction { Function: var function }
            && function.ChannelNames.IsSupersetOf(items)
            ? new Unavailability.OfFunction(function.Without(items))
            : new Unavailability.Steady(1);
    }
}
