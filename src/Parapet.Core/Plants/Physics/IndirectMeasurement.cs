using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Physics;

/// <summary>Rule 9. An indirect loop covers every chain through what it measures (Harris's Table 7.2).</summary>
/// <param name="network">The plant.</param>
/// <param name="against">The way that the protected variable deviates.</param>
internal sealed class IndirectMeasurement(EventNetwork network, Word against)
{
    /// <summary>How many ordered events may lie between a loop's variable and what it measures.</summary>
    public const int MostBetween = 4;

    private Flowsheet Flowsheet => network.Flowsheet;

    /// <summary>A loop sees the same flow in any line that it passes through.</summary>
    public bool Sees(LoopOperator loop, PlantEvent step, int? order)
    {
        if (loop.Loop.Measures is null || step.Deviation is not { } deviation)
        {
            return false;
        }

        var prompt = loop.PromptFor(against);
        var hasOwnOrders = loop.Loop.Initiating > 0 || loop.Loop.Saturating is not null;
        var initiating = network.Scheme.InitiatingOrder(loop, prompt);
        if (deviation.Tag == prompt.Tag && (initiating > 0 || hasOwnOrders))
        {
            return deviation.IsCaseOf(prompt) && order >= initiating && !(order >= loop.Loop.Saturating);
        }

        var isSameFlow =
            !hasOwnOrders
            && deviation.IsFlow
            && Flowsheet.Line(deviation.Tag) is { } here
            && Flowsheet.Line(prompt.Tag) is { } there
            && Flowsheet.ShareOneFlow(here, there);
        return (isSameFlow ? (deviation.Of with { Tag = prompt.Tag }).Is(deviation.Word) : deviation).IsCaseOf(prompt);
    }

    /// <summary>Whether some cause of an ordered event passes what the loop measures.</summary>
    public bool MaySeeBeyond(LoopOperator loop, PlantEvent ordered)
    {
        HashSet<PlantEvent> seen = [ordered];
        List<PlantEvent> starts = [ordered];
        for (var between = 0; between < MostBetween; between++)
        {
            var open = new Queue<PlantEvent>(starts);
            starts = [];
            while (open.TryDequeue(out var step))
            {
                foreach (var term in step.Terms.ToArray().Where(seen.Add))
                {
                    if (Enumerable.Range(0, (term.OrderSet?.Highest ?? 0) + 1).Any(order => Sees(loop, term, order)))
                    {
                        return true;
                    }

                    if (term.OrderSet is null)
                    {
                        open.Enqueue(term);
                    }
                    else
                    {
                        starts.Add(term);
                    }
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Whether a hole moves the measured flow the wrong way: a leak after a low-flow trip's meter makes it read high.
    /// </summary>
    public bool Misses(LoopOperator loop, Fault leak)
    {
        if (
            loop.Loop.Measures is null
            || loop.PromptFor(against) is not { IsFlow: true, Word: Word.Low or Word.High } prompt
            || Flowsheet.Line(prompt.Tag) is not { } metered
        )
        {
            return false;
        }

        var upstream = (prompt.Word == Word.High) == (leak.Mode == Modes.Leak);
        bool HasTheHole(ProcessLine line) => line.Tag == leak.Tag || line.EndAt(!upstream)?.Unit.Tag == leak.Tag;
        return Flowsheet.InSeries(metered, upstream).Any(line => line != metered && HasTheHole(line));
    }
}
