using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>
/// Refuses a unit type whose equations name what it does not have. Such a cause would otherwise drop out unseen.
/// </summary>
internal static class UnitTypeChecks
{
    public static void Run(Node node, UnitType type)
    {
        if (type.Ports.Count == 0)
        {
            node.Refuse("a unit type needs 'ports', and an item type needs 'modes'");
        }

        static bool IsReserved(Node port) =>
            EventWords.IsVariable(port.Key) || EventWords.AsPhase(port.Key) is not null;
        foreach (var port in node.EntriesOf("ports").Where(IsReserved))
        {
            port.RefuseKey(
                $"{Words.Quote(port.Key)} is a word of the equations; call the port something else, such as "
                    + $"'{port.Key}-in'"
            );
        }

        foreach (var mode in node.ItemsOf("on_request").Where(mode => !type.Failures.ContainsKey(mode.Text)))
        {
            mode.Refuse(Objection(type, new ModeTerm(mode.Text)) ?? "");
        }

        foreach (var passage in node.ItemsOf("passages"))
        {
            CheckPort(passage.Get("from"), type, isInlet: true);
            CheckPort(passage.Get("to"), type, isInlet: false);
        }

        foreach (var written in node.IsSound ? node.ItemsOf("equations") : [])
        {
            var equation = Equation.Parse(written.Text);
            var objections = equation
                .Terms.Select(term => Objection(type, term))
                .Append(EffectObjection(type, equation.Effect))
                .Append(
                    equation.Condition is { Side: var side }
                    && type.SideNamed(side) is null
                    && type.PortNamed(side) is null
                        ? NoSide(type, side)
                        : null
                );
            if (objections.OfType<string>().FirstOrDefault() is { } objection)
            {
                written.Refuse(objection);
            }
        }
    }

    private static string NoSide(UnitType type, string side) =>
        $"this type has no side {Words.Quote(side)}; {Spelling.Hint(side, type.Passages.Select(each => each.Side))}";

    private static void CheckPort(Node name, UnitType type, bool isInlet)
    {
        var fitting = type.Ports.Where(port => port.IsInlet == isInlet).Select(port => port.Name).ToList();
        if (!fitting.Contains(name.Text))
        {
            name.Refuse(
                $"{Words.Quote(name.Text)} is not an {(isInlet ? "inlet" : "outlet")} of this type; "
                    + $"{Spelling.Hint(name.Text, fitting)}"
            );
        }
    }

    private static string? Objection(UnitType type, Term term) =>
        term switch
        {
            ModeTerm { Mode: var mode } when !type.Failures.ContainsKey(mode) =>
                $"{Words.Quote(mode)} is not one of this type's 'failures'; {Spelling.Hint(mode, type.Failures.Keys)}",
            ModeTerm { Leak.Side: var side } when type.SideNamed(side) is null => NoSide(type, side),
            DeviationTerm { Port: { } port } when type.PortNamed(port) is null =>
                $"this type has no port {Words.Quote(port)}; "
                    + $"{Spelling.Hint(port, type.Ports.Select(each => each.Name))}",
            DeviationTerm { Port: null, Variable: var variable } when !type.Has(variable) =>
                $"no equation gives the causes of this type's {variable.Text()}; add one with '{variable.Text()}' on "
                    + "its left",
            _ => null,
        };

    private static string? EffectObjection(UnitType type, DeviationTerm effect) =>
        effect is { Port: { } port, Variable: Variable.Temperature or Variable.Composition }
        && type.PortNamed(port)?.IsInlet == true
            ? $"{effect.Variable.Text()} travels with the flow, so a unit cannot set it at the inlet "
                + $"{Words.Quote(port)}"
            : null;
}
