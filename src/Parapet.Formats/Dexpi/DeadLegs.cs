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
        var tips = new Queue<DrawingItem>(graph.Vertices.FindAll(item => item.IsBlind() || IsTapping(item, signals)));
        while (tips.TryDequeue(out var tip))
        {
            if (graph.At(tip) is not [var pipe] || tip.Unit() is not null)
            {
                continue;
            }

            var run = graph.Follow(tip, pipe);
            var leg = run.Items[..^1];
            if (!tip.IsBlind() && leg.Exists(item => CarriesFlow(item, signals)))
            {
                continue;
            }

            run.Pipes.ForEach(graph.Remove);
            var omission = leg.Exists(signals.IsMeasuredAt) ? Omission.TappingValve : Omission.BlindedValve;
            foreach (var item in leg)
            {
                roots[item] = run.End;
                if (item.ItemType() is ItemTypes.ReliefValve)
                {
                    drawing.LeaveOut(item, "its branch is blinded");
                }
                else if (item.ItemType() is not null)
                {
                    drawing.Omissions.Add(omission, item.Name);
                }
            }

            drawing.Account(run.Items.FindAll(item => !item.IsInstrument()));

            // A manifold whose branches were all dead is dead itself.
            tips.Enqueue(run.End);
        }

        return roots;
    }

    private static bool CarriesFlow(DrawingItem item, Signals signals) =>
        signals.IsActuated(item) || item.ItemType() is ItemTypes.ReliefValve or ItemTypes.CheckValve;

    // An element that the flow runs through may be the last thing on a sheet, without being a dead end.
    private static bool IsTapping(DrawingItem item, Signals signals) =>
        signals.IsMeasuredAt(item)
        && !item.IsPageConnector()
        && item.ItemType() is null or ItemTypes.Valve
        && !item.Is("inline flow");
}
