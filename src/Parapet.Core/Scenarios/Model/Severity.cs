using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Scenarios.Model;

/// <summary>A class of consequence, with how often the site tolerates one scenario of it.</summary>
internal sealed record Severity(string Name)
{
    public Place Place { get; init; }

    public string? Description { get; init; }

    public Rate? Tolerable { get; init; }

    public Rate? TolerableDuringWork { get; init; }
}
