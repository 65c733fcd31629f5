using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>A feed beside those that a trip shuts off, or an outlet beside those that it shuts in.</summary>
/// <param name="Line">The line, whose flow the trip does nothing to.</param>
/// <param name="IsFeed">Whether it leads to the trip's variable, not away from it.</param>
/// <param name="IsFlowing">Whether it normally flows, and so goes on flowing after the trip.</param>
internal sealed record SideLine(ProcessLine Line, bool IsFeed, bool IsFlowing)
{
    /// <summary>
    /// Those of a trip or an alarm. Only a level, a pressure or a flow adds up its lines: shutting off one reactant is
    /// enough to end a reaction. A recycle that only returns a vessel's own contents is none.
    /// </summary>
    public static IEnumerable<SideLine> Of(LoopOperator loop, Flowsheet flowsheet)
    {
        var variable = loop.Loop.Variable;
        var shut = loop.Actuators.Where(actuator => !actuator.Opens).Select(actuator => actuator.Line).ToHashSet();
        if (loop.Loop.IsControl || shut.Count == 0 || variable.Variable is Variable.Temperature or Variable.Composition)
        {
            return [];
        }

        return
        [
            .. Beside(shut, variable, flowsheet, upstream: true),
            .. Beside(shut, variable, flowsheet, upstream: false),
        ];
    }

    private static IEnumerable<SideLine> Beside(
        HashSet<ProcessLine> shut,
        ProcessVariable variable,
        Flowsheet flowsheet,
        bool upstream
    )
    {
        bool IsEnd(ProcessLine line) =>
            flowsheet.Next(line, upstream).Count == 0 && line.EndAt(upstream)?.Unit.Tag != variable.Tag;
        foreach (var mouths in Mouths(variable, flowsheet, upstream))
        {
            var reached = flowsheet.Reach(mouths, upstream, line => !shut.Contains(line));
            var flowing = flowsheet.Reach(mouths, upstream, line => line.IsOpen && !shut.Contains(line)).ToHashSet();
            var stopped = reached.Where(shut.Contains).SelectMany(flowsheet.PhasesOf).ToHashSet();

            // Any feed can raise a pressure, but a liquid outlet does not let the gas out.
            bool Counts(Phase phase) =>
                variable switch
                {
                    { Variable: Variable.Level or Variable.Interface } => phase == Phase.Liquid,
                    { Phase: Phase.Any } => upstream || stopped.Contains(phase),
                    _ => phase == variable.Phase,
                };
            foreach (var line in reached.Where(line => stopped.Count > 0 && flowsheet.PhasesOf(line).Any(Counts)))
            {
                var beyond = flowsheet.Reach([line], upstream, _ => true);
                if (!beyond.Exists(shut.Contains) && beyond.Exists(IsEnd))
                {
                    yield return new SideLine(line, upstream, flowsheet.Flows(line) && flowing.Contains(line));
                }
            }
        }
    }

    // The lines whose flows add up at the variable: those of one port, or all that lead into or out of a vessel's
    // contents.
    private static List<IReadOnlyList<ProcessLine>> Mouths(ProcessVariable variable, Flowsheet flowsheet, bool upstream)
    {
        if (flowsheet.Unit(variable.Tag) is not { } unit)
        {
            return flowsheet.Line(variable.Tag) is { } line ? [new[] { line }] : [];
        }

        List<IReadOnlyList<ProcessLine>> mouths = unit.Type.IsVessel ? [flowsheet.LinesOfContents(unit, upstream)] : [];
        foreach (var port in unit.Type.Ports)
        {
            if (port.IsInlet == upstream && (!unit.Type.IsVessel || unit.Type.PassesAt(port.Name)))
            {
                mouths.Add(flowsheet.LinesAt(unit, port.Name));
            }
        }

        return mouths;
    }
}
