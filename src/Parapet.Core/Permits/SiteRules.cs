using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>Areas that adjoin each other. One of them may lie above the rest.</summary>
internal sealed record Neighbourhood(
    IReadOnlyList<string> Areas,
    string? Above = null,
    [field: Derived] Place Place = default
);

/// <summary>How far apart two kinds of work must be. Each reach includes the area itself.</summary>
internal enum ConflictReach
{
    Area,
    Neighbours,

    /// <summary>The second kind must not be anywhere below the first.</summary>
    Below,
    Site,
}

/// <summary>Two kinds of work that must not overlap in time within a reach. Each side may name several kinds.</summary>
internal sealed record ConflictRule(
    string Name,
    IReadOnlyList<string> First,
    IReadOnlyList<string> Second,
    ConflictReach Reach
)
{
    public string? Reason { get; init; }

    [field: Derived]
    public Place Place { get; init; }
}

/// <summary>At least so many of some items are in service at every instant, whatever the work.</summary>
internal sealed record MinimumRule(string Name, int AtLeast, IReadOnlyList<string> Of)
{
    public string? Reason { get; init; }

    [field: Derived]
    public Place Place { get; init; }
}
