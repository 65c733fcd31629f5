using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Physics;

/// <summary>Tells the flows that only give a vessel back what it gave, and so add nothing to its balance.</summary>
internal static class OwnContents
{
    /// <summary>Whether all that comes by this line has come from the vessel itself, as reflux has.</summary>
    public static bool ComeBy(ProcessLine line, string vessel, Flowsheet flowsheet)
    {
        HashSet<ProcessLine> seen = [line];
        var open = new Queue<ProcessLine>(seen);
        while (open.TryDequeue(out var each))
        {
            var before = flowsheet.Next(each, upstream: true);
            if (before.Count == 0 && each.From?.Unit.Tag != vessel)
            {
                before = each.From is { } source ? flowsheet.LinesOfContents(source.Unit, inlets: true) : [];
                if (!before.Exists(flowsheet.Flows))
                {
                    return false;
                }
            }

            foreach (var earlier in before.Where(earlier => flowsheet.Flows(earlier) && seen.Add(earlier)))
            {
                open.Enqueue(earlier);
            }
        }

        return true;
    }

    /// <summary>Whether a backflow can only come from vessels that nothing but this one feeds.</summary>
    public static bool ComeBack(Deviation step, string vessel, Flowsheet flowsheet)
    {
        if (step is not { IsFlow: true, Word: Word.Reverse } || flowsheet.Line(step.Tag) is not { } line)
        {
            return false;
        }

        bool IsFedByVessel(ProcessLine end) =>
            end.To is { Unit: var next }
            && next.Tag != vessel
            && flowsheet
                .LinesOfContents(next, inlets: true)
                .FindAll(flowsheet.Flows)
                .TrueForAll(inlet => ComeBy(inlet, vessel, flowsheet));

        // What has been pumped or compressed comes back at a higher pressure than it left.
        var way = flowsheet.Reach([line], upstream: false, _ => true);
        return !way.Exists(each => each.To?.Unit.Type.IsMachine == true)
            && flowsheet.Nearest(line, upstream: false, _ => false).TrueForAll(IsFedByVessel);
    }
}
