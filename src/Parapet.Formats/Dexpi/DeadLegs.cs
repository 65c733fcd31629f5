using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Takes out the branches that carry no flow: those that end in a blind, and the tappings of instruments.
/// </summary>
internal static class DeadLegs
{
    /// <summary>Returns, for each item taken out, the item that its branch left the process at.</summary>
    public static Dictionary<DrawingItem, DrawingItem> Prune(PipeGraph graph, Signals signals, Drawing drawing)
    {
        var roots = new Dictionary<DrawingItem, DrawingItem>();
        var tips = new Queue<DrawingItem>(graph.Vertices.Where(item => item.IsBlind() || IsTapping(item, signals)));
        while (tips.TryDequeue(out var tip))
        {
            if (graph.At(tip) is not [var pipe] || tip.Unit() is not null)
            {
                continue;
            }

            var steps = graph.Follow(tip, pipe);
            List<DrawingItem> leg = [tip, .. steps.SkipLast(1).Select(step => step.Item)];
            if (
                !tip.IsBlind()
                && leg.Exists(item =>
                    signals.IsActuated(item) || item.ItemType() is ItemTypes.ReliefValve or ItemTypes.CheckValve
                )
            )
            {
                continue;
            }

            var root = steps[^1].Item;
            steps.ForEach(step => graph.Remove(step.Pipe));
            leg.ForEach(item => roots[item] = root);
            Report(leg, root, leg.Exists(signals.IsMeasuredAt), drawing);

            // A manifold whose branches were all dead is dead itself.
            tips.Enqueue(root);
        }

        return roots;
    }

    // An element that the flow runs through may be the last thing on a sheet, without being a dead end.
    private static bool IsTapping(DrawingItem item, Signals signals) =>
        signals.IsMeasuredAt(item)
        && !item.IsPageConnector()
        && item.ItemType() is null or ItemTypes.Valve
        && !item.Is("inline flow");

    private static void Report(List<DrawingItem> leg, DrawingItem root, bool measured, Drawing drawing)
    {
        var parts = leg.Where(item => !item.IsInstrument()).ToList();
        var valves = parts.Where(item => item.ItemType() is not null).Select(item => item.Name).ToList();
        drawing.Account([.. parts, root]);
        if (measured && parts.TrueForAll(item => item.IsPipework()))
        {
            return;
        }

        var what = measured ? "An instrument tapping" : "A blinded branch";
        var with = valves.Count > 0 ? $", with {Words.List(valves)}" : "";
        var risk =
            measured && valves.Count > 0
                ? " A closed valve there would blind the instrument: count that in the sensor's failure data."
                : "";
        drawing.Notes.Warn(
            DrawingWarning.NotMapped,
            leg[0].Name,
            $"{what} on {(root.Unit() ?? root).Name} is left out{with} ({leg[0].Origin}).{risk}"
        );
    }
}
