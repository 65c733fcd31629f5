using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Sil;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// A basic event of a compiled hazard. A failure that both starts chains and disables protection may be two of them.
/// </summary>
/// <param name="Fault">The failure.</param>
/// <param name="Roles">What it does in the tree.</param>
/// <param name="Frequency">Per hour, if it initiates and has one.</param>
/// <param name="Unavailability">If it enables and has one.</param>
/// <param name="Loops">The loops that it is a failure of, or of an item of.</param>
/// <param name="Source">Where its data were written.</param>
internal sealed record HazardEvent(
    Fault Fault,
    EventRoles Roles,
    double? Frequency,
    Unavailability? Unavailability,
    IReadOnlyList<Loop> Loops,
    Place Source
)
{
    public string Name => Fault.Name;

    /// <summary>The item, line or unit that fails; null for a whole loop.</summary>
    public string? Item => Fault.Loop is null ? Fault.Tag : null;

    /// <summary>The safety function that its figures come from, if any.</summary>
    public SafetyFunction? Function => Loop?.Function is { } function && Source == function.Place ? function : null;

    /// <summary>The loop, if it is the failure of a whole one.</summary>
    public Loop? Loop => Fault.Loop is null ? null : Loops.FirstOrDefault(loop => loop.Tag == Fault.Tag);

    /// <summary>Whether it only marks the place of a loop whose items carry the data.</summary>
    public bool IsInItems => ReferenceEquals(Unavailability, FailureFigures.InItems.Unavailability);
}
