using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Where a walk through the network has come. Two kinds of chain are left out, because they are long feedbacks and
/// there are exponentially many of them: those that go from vessel A through B to C and then back through B to A, and
/// those that set out on a recycle again after coming back to one of its vessels.
/// </summary>
/// <param name="Previous">The vessel before the last.</param>
/// <param name="Last">The last vessel.</param>
/// <param name="IsInside">Whether the last event was inside a vessel of a recycle.</param>
/// <param name="HasLapped">Whether it has come back to such a vessel, and not yet left the recycle.</param>
internal readonly record struct Trail(string? Previous, string? Last, bool IsInside, bool HasLapped)
{
    public bool Bars(PlantEvent next) => HasLapped && next is { Vessel: null, IsOnRecycle: true };

    public bool EntersRecycleVessel(PlantEvent next) => !IsInside && next is { Vessel: not null, IsOnRecycle: true };

    /// <summary>The step from one vessel to another that this event would make.</summary>
    public (string From, string To)? TurnTo(PlantEvent next) =>
        Last is not null && next.Vessel is { } vessel && vessel != Last ? (Last, vessel) : null;

    /// <summary>The step that may no longer be made once this event is reached.</summary>
    public (string From, string To)? WayBack(PlantEvent next) =>
        TurnTo(next) is var (last, vessel) && Previous is not null && Previous != vessel ? (last, Previous) : null;

    public Trail Through(PlantEvent next, bool isSecondVisit)
    {
        var moved =
            next.Vessel is null || next.Vessel == Last ? this : this with { Previous = Last, Last = next.Vessel };
        var hasLapped = isSecondVisit || (HasLapped && next.IsOnRecycle);
        return moved with { IsInside = next is { Vessel: not null, IsOnRecycle: true }, HasLapped = hasLapped };
    }
}
