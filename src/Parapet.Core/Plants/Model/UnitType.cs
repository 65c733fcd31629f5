using Parapet.Core.Execution;

namespace Parapet.Core.Plants.Model;

/// <summary>A connection of a unit.</summary>
/// <param name="Name">As lines name it, after the unit's tag and a dot.</param>
/// <param name="IsInlet">Whether lines lead to it.</param>
/// <param name="Phases">
/// What leaves an outlet, or what an inlet takes unless its line says otherwise. Empty: whatever passes through.
/// </param>
/// <param name="IsOptional">Whether it may be left without a line.</param>
/// <param name="TakesMany">Whether several lines may share it.</param>
internal sealed record Port(string Name, bool IsInlet, IReadOnlyList<Phase> Phases, bool IsOptional, bool TakesMany);

/// <summary>
/// A way through a unit that holds no inventory, so that what enters must leave. Its two ends are in series.
/// </summary>
internal sealed record Passage(string Inlet, string Outlet)
{
    /// <summary>The name of this side of its unit: "hot" for a passage from "hot-in".</summary>
    public string Side => Inlet.EndsWith("-in", StringComparison.Ordinal) ? Inlet[..^3] : Inlet;

    /// <summary>
    /// Harris's directly dependent equations (section 6.4), with those of splits and junctions (Tables 11.1 and 11.2).
    /// </summary>
    public IEnumerable<Equation> Equations()
    {
        var a = Inlet;
        var b = Outlet;
        string[] equations =
        [
            $"{b} phase flow none = all {a} phase flow none",
            $"{b} phase flow low = {a} phase flow low + other {b} phase flow high",
            $"{b} phase flow high = {a} phase flow high + other {b} phase flow low",
            $"{b} phase flow some = {a} phase flow some",
            $"{b} phase flow reverse = {a} phase flow reverse",
            $"{a} phase flow none = all {b} phase flow none",
            $"{a} phase flow low = {b} phase flow low + other {a} flow high",
            $"{a} phase flow high = {b} phase flow high + other {a} flow low",
            $"{a} phase flow reverse = {b} phase flow reverse + other {a} phase flow high",
            $"{a} pressure high = {b} flow low + {a} flow high",
            $"{a} pressure low = {b} flow high + {a} flow low",
            $"{b} pressure high = {a} pressure high + {b} flow low + {a} flow high",
            $"{b} pressure low = {a} pressure low + {b} flow high + {a} flow low",
            $"{b} temperature high = {a} temperature high + hot {a} flow high + cold {a} flow low",
            $"{b} temperature low = {a} temperature low + hot {a} flow low + cold {a} flow high",
            $"{b} phase composition each none = {a} phase composition each none",
            $"{b} phase composition each some = {a} phase composition each some",
            $"{b} phase composition each high = {a} phase composition each high + rich {a} flow high + lean {a} flow "
                + "low",
            $"{b} phase composition each low = {a} phase composition each low + rich {a} flow low + lean {a} flow high",
        ];
        return equations.Select(Equation.Parse);
    }
}

/// <summary>The model of a major unit, with everything that it inherits.</summary>
/// <param name="Lineage">Its name, then those of the types that it extends.</param>
/// <param name="Description">What it is.</param>
/// <param name="Ports">Its connections.</param>
/// <param name="Passages">Its ways through.</param>
/// <param name="Failures">Each failure mode, with the words that follow the tag in a sentence: "is in a fire".</param>
/// <param name="Equations">Its cause equations, without those of the passages.</param>
internal sealed record UnitType(
    IReadOnlyList<string> Lineage,
    string Description,
    IReadOnlyList<Port> Ports,
    IReadOnlyList<Passage> Passages,
    IReadOnlyDictionary<string, string> Failures,
    IReadOnlyList<Equation> Equations
)
{
    [Derived]
    private readonly Lazy<ILookup<PortVariable, Equation>> byEffect = new(() =>
        Passages
            .SelectMany(passage => passage.Equations())
            .Concat(Equations)
            .ToLookup(each => new PortVariable(each.Effect.Port, each.Effect.Variable))
    );

    /// <summary>The failure modes that a unit has only if the study gives data for them.</summary>
    public IReadOnlyList<string> OnRequest { get; init; } = [];

    public string Name => Lineage[0];

    /// <summary>Whether it holds an inventory of liquid.</summary>
    public bool IsVessel => Has(Variable.Level);

    /// <summary>Whether it drives one flow, and can be stopped and started.</summary>
    public bool IsMachine =>
        Passages.Count == 1 && Ports.Count == 2 && Failures.ContainsKey(Modes.Stopped) && !Is("air-cooler");

    public bool Is(string type) => Lineage.Contains(type);

    public Passage? SideNamed(string side) => Passages.FirstOrDefault(passage => passage.Side == side);

    /// <summary>Whether a port is an end of a passage, and so does not lead into the unit's contents.</summary>
    public bool PassesAt(string port) => Passages.Any(passage => passage.Inlet == port || passage.Outlet == port);

    public Port? PortNamed(string name) => Ports.FirstOrDefault(port => port.Name == name);

    /// <summary>The equations for a variable at a port, or inside the unit if the port is null.</summary>
    public IEnumerable<Equation> EquationsOf(string? port, Variable variable) =>
        byEffect.Value[new PortVariable(port, variable)];

    public bool Has(Variable variable) => EquationsOf(null, variable).Any();

    private readonly record struct PortVariable(string? Port, Variable Variable);
}
