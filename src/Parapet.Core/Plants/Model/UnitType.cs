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
    /// <summary>
    /// Harris's directly dependent equations (section 6.4), with those of splits and junctions (Tables 11.1 and 11.2).
    /// </summary>
    public IEnumerable<Equation> Equations()
    {
        var (a, b) = (Inlet, Outlet);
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
            $"{b} temperature high = {a} temperature high",
            $"{b} temperature low = {a} temperature low",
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
    private readonly Lazy<ILookup<(string? Port, Variable Variable), Equation>> byEffect = new(() =>
        Passages
            .SelectMany(passage => passage.Equations())
            .Concat(Equations)
            .ToLookup(each => (each.Effect.Port, each.Effect.Variable))
    );

    public string Name => Lineage[0];

    public Port? PortNamed(string name) => Ports.FirstOrDefault(port => port.Name == name);

    /// <summary>The equations for a variable at a port, or inside the unit if the port is null.</summary>
    public IEnumerable<Equation> EquationsOf(string? port, Variable variable) => byEffect.Value[(port, variable)];

    public bool Has(Variable variable) => EquationsOf(null, variable).Any();
}
