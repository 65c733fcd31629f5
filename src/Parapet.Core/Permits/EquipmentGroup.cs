using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>Where a group's members must stand, seen from the area that it is used for.</summary>
internal enum GroupReach
{
    /// <summary>In the area, or in one inside it.</summary>
    Inside,

    /// <summary>Also in an area around it.</summary>
    Around,
    Site,
}

/// <summary>Equipment picked by kind, area and voting group. An item must match each list that is not empty.</summary>
internal sealed record EquipmentGroup(string Name)
{
    public Place Place { get; init; }

    public IReadOnlyList<string> Kinds { get; init; } = [];

    public IReadOnlyList<string> Areas { get; init; } = [];

    public IReadOnlyList<string> VotingGroups { get; init; } = [];

    public GroupReach Reach { get; init; }
}

/// <summary>What the instances of a barrier or a minimum are made for.</summary>
internal enum RepeatKind
{
    /// <summary>Each area that it lists.</summary>
    Area,

    /// <summary>Each area within those that has none inside it.</summary>
    InnermostArea,

    /// <summary>Each voting group among the members of a group.</summary>
    VotingGroup,
}

/// <summary>Makes a barrier or a minimum a template.</summary>
/// <param name="Kind">What it is repeated for.</param>
/// <param name="Group">For voting groups, the kind or group of equipment that they are found among.</param>
/// <param name="Place">Where it is written.</param>
internal sealed record Repetition(RepeatKind Kind, string? Group, Place Place);
