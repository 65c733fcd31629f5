using Parapet.Core.Plants.Model;

namespace Parapet.Core.Scenarios.Hazop;

/// <summary>Applies each guide word to each variable of each unit and line.</summary>
internal static class NodeDeviations
{
    public static List<Deviation> Of(Flowsheet flowsheet)
    {
        var deviations = new List<Deviation>();
        var nodes = flowsheet.Units.Select(unit => unit.Tag).Concat(flowsheet.Lines.Select(line => line.Tag));
        foreach (var node in nodes)
        {
            foreach (var variable in VariablesOf(node, flowsheet))
            {
                foreach (var word in EventWords.WordsOf(variable.Variable))
                {
                    var phases = flowsheet.ByPhase(variable.Is(word));
                    deviations.AddRange(phases.Where(deviation => flowsheet.Objection(deviation) is null));
                }
            }
        }

        return deviations;
    }

    /// <summary>Whether the two cannot hold at once, as a high level and a low one cannot.</summary>
    public static bool AreContrary(Deviation first, Deviation second) =>
        first.Of == second.Of && first.Word.Contraries().Contains(second.Word);

    private static IEnumerable<ProcessVariable> VariablesOf(string node, Flowsheet flowsheet)
    {
        var unit = flowsheet.Unit(node);
        foreach (var variable in Enum.GetValues<Variable>())
        {
            if (unit?.Type.Has(variable) == false)
            {
                continue;
            }

            if (variable != Variable.Composition)
            {
                yield return new ProcessVariable(node, variable);
                continue;
            }

            foreach (var component in flowsheet.Components)
            {
                yield return new ProcessVariable(node, variable, Component: component.Name);
            }
        }
    }
}
