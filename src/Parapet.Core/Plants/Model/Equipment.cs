using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model;

internal enum Volatility
{
    Low,
    High,
}

/// <summary>A substance in the process. With no volatility it is taken to be both volatile and heavy.</summary>
internal sealed record Component(string Name, Volatility? Volatility);

/// <summary>The middle of a unit's symbol in a drawing, in pixels to the right and down.</summary>
internal sealed record DrawingPosition(double X, double Y);

/// <summary>A major unit: a vessel, a pump, an exchanger, a tee.</summary>
internal sealed record ProcessUnit(string Tag, UnitType Type, Place Place)
{
    public string? Description { get; init; }

    /// <summary>The pressure as written.</summary>
    public Pressure? Pressure { get; init; }

    /// <summary>The pressure of each side, where the study gives it.</summary>
    public IReadOnlyDictionary<string, Pressure> SidePressures { get; init; } = new Dictionary<string, Pressure>();

    /// <summary>Whether it is a machine that stands by.</summary>
    public bool IsStopped { get; init; }

    public string? Area { get; init; }

    public DrawingPosition? Position { get; init; }

    public Volume? Volume { get; init; }

    public Pressure? DesignPressure { get; init; }

    public Temperature? DesignTemperature { get; init; }

    /// <summary>The utilities without which it stops.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];
}

/// <summary>Where a line meets a unit.</summary>
internal sealed record LineEnd(ProcessUnit Unit, Port Port);

internal enum FailPosition
{
    Open,
    Closed,
    InPlace,
}

/// <summary>A valve or another minor item in a line.</summary>
internal sealed record LineItem(string Tag, ItemType Type, bool IsClosed)
{
    public string? Description { get; init; }

    /// <summary>Where it goes when one of <see cref="Needs"/> is lost.</summary>
    public FailPosition? Fails { get; init; }

    public IReadOnlyList<string> Needs { get; init; } = [];
}

/// <summary>
/// One of the parallel ways along a stretch of a line. It has the tag of the line itself, or of a bypass.
/// </summary>
internal sealed record Run(string Tag, IReadOnlyList<LineItem> Items)
{
    public bool IsOpen => Items.All(item => !item.IsClosed);
}

/// <summary>A stretch of a line: its own run first, then any bypasses around it.</summary>
internal sealed record Stretch(IReadOnlyList<Run> Runs)
{
    public bool IsOpen => Runs.Any(run => run.IsOpen);
}

/// <summary>
/// Pipework between two units, or between a unit and the plant boundary, with its bypasses. Compared by reference.
/// </summary>
internal sealed class ProcessLine(string tag, LineEnd? from, LineEnd? to, IReadOnlyList<Stretch> stretches)
{
    public string Tag => tag;

    public LineEnd? From => from;

    public LineEnd? To => to;

    /// <summary>In the order of flow.</summary>
    public IReadOnlyList<Stretch> Stretches => stretches;

    public string? Description { get; init; }

    /// <summary>The phases that the study gives it; empty if they follow from its ends.</summary>
    public IReadOnlyList<Phase> GivenPhases { get; init; } = [];

    /// <summary>The components that the study says it brings; empty if it does not say.</summary>
    public IReadOnlyList<string> GivenComponents { get; init; } = [];

    public Pressure? Pressure { get; init; }

    public Temperature? Temperature { get; init; }

    /// <summary>Whether its own valves let a flow through.</summary>
    public bool IsOpen { get; } = stretches.All(stretch => stretch.IsOpen);

    /// <summary>Whether it is open, and does not leave a machine that stands by.</summary>
    public bool Passes => IsOpen && from?.Unit.IsStopped != true;

    public bool CrossesBoundary => from is null || to is null;

    public IEnumerable<LineItem> Items => stretches.SelectMany(stretch => stretch.Runs).SelectMany(run => run.Items);

    public LineEnd? EndAt(bool upstream) => upstream ? from : to;

    /// <summary>The same line with its units and its items changed.</summary>
    public ProcessLine With(Func<ProcessUnit, ProcessUnit> unitOf, Func<LineItem, LineItem> itemOf)
    {
        LineEnd? Moved(LineEnd? end) => end is null ? null : end with { Unit = unitOf(end.Unit) };
        Run Changed(Run run) => run with { Items = [.. run.Items.Select(itemOf)] };
        List<Stretch> changed = [.. stretches.Select(stretch => new Stretch([.. stretch.Runs.Select(Changed)]))];
        return new ProcessLine(tag, Moved(from), Moved(to), changed)
        {
            Description = Description,
            GivenPhases = GivenPhases,
            GivenComponents = GivenComponents,
            Pressure = Pressure,
            Temperature = Temperature,
        };
    }
}
