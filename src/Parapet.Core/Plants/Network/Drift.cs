using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>Finds the vessels whose inventory cannot be steady with the valves as they stand.</summary>
internal static class Drift
{
    /// <summary>Where the vessel goes with nothing failed; null if it can be at rest.</summary>
    public static Deviation? Of(ProcessUnit unit, Flowsheet flowsheet)
    {
        if (!unit.Type.IsVessel)
        {
            return null;
        }

        var inflows = flowsheet.LinesOfContents(unit, inlets: true).FindAll(flowsheet.Flows);
        var outlets = flowsheet.LinesOfContents(unit, inlets: false);
        var outflows = outlets.FindAll(flowsheet.Flows);
        bool CarriesLiquid(ProcessLine line) => flowsheet.PhasesOf(line).Contains(Phase.Liquid);
        var level = new ProcessVariable(unit.Tag, Variable.Level);

        // A vaporiser is drawn with no outlet for liquid at all.
        var boilsOff = outflows.Count > 0 && !outlets.Exists(CarriesLiquid) && Boils(unit.Type);
        if (inflows.Exists(CarriesLiquid) && !outflows.Exists(CarriesLiquid) && !boilsOff)
        {
            return level.Is(Word.High);
        }

        if (inflows.Count > 0 && outflows.Count == 0 && unit.Type.Has(Variable.Pressure) && outlets.Count > 0)
        {
            return new ProcessVariable(unit.Tag, Variable.Pressure).Is(Word.High);
        }

        return inflows.Count == 0 && outflows.Exists(CarriesLiquid) ? level.Is(Word.Low) : null;
    }

    private static bool Boils(UnitType type) =>
        type.EquationsOf(null, Variable.Level)
            .Where(equation => equation is { Effect.Word: Word.Low, Condition: null })
            .SelectMany(equation => equation.Terms)
            .Any(term => term is DeviationTerm { Port: null, Variable: Variable.Temperature, Word: Word.High });
}
