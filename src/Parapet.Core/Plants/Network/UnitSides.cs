using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// What is on each side of a wall inside a unit: the two streams of an exchanger, or a jacket and a vessel.
/// </summary>
internal sealed class UnitSides(Flowsheet flowsheet)
{
    /// <summary>Whether the lines of a side show that gas turns to liquid along it, or liquid to gas.</summary>
    public bool Shows(ProcessUnit unit, PhaseChange change)
    {
        if (change.State == PhaseState.IsGas)
        {
            return !Carries(flowsheet.LinesAt(unit, change.Side), Phase.Liquid);
        }

        if (unit.Type.SideNamed(change.Side) is not { } side)
        {
            return false;
        }

        var made = change.State == PhaseState.Condenses ? Phase.Liquid : Phase.Gas;
        return !Carries(flowsheet.LinesAt(unit, side.Inlet), made)
            && Carries(flowsheet.LinesAt(unit, side.Outlet), made);
    }

    /// <summary>
    /// Rule 7. A leak runs from the higher pressure to the lower, or both ways where one is not known. It brings only
    /// the phases and the components of the side that it comes from.
    /// </summary>
    public bool Leaks(ProcessUnit unit, LeakWay way, Deviation effect)
    {
        var named = unit.Type.SideNamed(way.Side);
        var other = unit.Type.Passages.FirstOrDefault(passage => passage != named);
        var source = way.IsOutwards ? named : other;
        var sink = way.IsOutwards ? other : named;
        if (PressureOf(unit, source) < PressureOf(unit, sink))
        {
            return false;
        }

        if (source is null)
        {
            return true;
        }

        var inlets = flowsheet.LinesAt(unit, source.Inlet);
        return effect switch
        {
            { Of.Component: { } component } => inlets.Any(line =>
                flowsheet.ComponentsOf(line)?.Contains(component) != false
            ),
            { IsFlow: true, Word: Word.Some } => Carries(
                [.. inlets, .. flowsheet.LinesAt(unit, source.Outlet)],
                effect.Of.Phase
            ),
            _ => true,
        };
    }

    private bool Carries(IReadOnlyList<ProcessLine> lines, Phase phase) =>
        lines.Any(line => flowsheet.PhasesOf(line).Contains(phase));

    // Of a side, or of the contents. Unless it is stated, it is the nearest that is known along its stream.
    private double? PressureOf(ProcessUnit unit, Passage? side)
    {
        if (side is null)
        {
            return unit.Pressure?.Bara;
        }

        return unit.SidePressures.GetValueOrDefault(side.Side)?.Bara
            ?? Along(flowsheet.LinesAt(unit, side.Inlet), upstream: true)
            ?? Along(flowsheet.LinesAt(unit, side.Outlet), upstream: false);
    }

    // A machine changes the pressure, and so does a valve that throttles. Nothing beyond them tells.
    private double? Along(IReadOnlyList<ProcessLine> lines, bool upstream)
    {
        foreach (
            var line in lines.Count == 1 ? flowsheet.InSeries(lines[0], upstream) : Enumerable.Empty<ProcessLine>()
        )
        {
            var unit = line.EndAt(upstream)?.Unit;
            if (line.Pressure is not null || line.Items.Any(item => item.Type.Throttles))
            {
                return line.Pressure?.Bara;
            }

            if (unit is { Type.IsMachine: true })
            {
                return upstream ? unit.Pressure?.Bara : null;
            }

            var isJacket = unit is { Type.IsVessel: true } && flowsheet.Next(line, upstream).Count > 0;
            if (unit is { Pressure: { } pressure, Type.Passages.Count: < 2 } && !isJacket)
            {
                return pressure.Bara;
            }
        }

        return null;
    }
}
