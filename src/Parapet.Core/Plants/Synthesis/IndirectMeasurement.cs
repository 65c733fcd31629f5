using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Which chains an indirect loop sees, through the variable that it measures (Harris's Table 7.2).</summary>
/// <param name="network">The plant.</param>
/// <param name="against">The way that the protected variable deviates.</param>
internal sealed class IndirectMeasurement(EventNetwork network, Word against)
{
    private Flowsheet Flowsheet => network.Flowsheet;

    /// <summary>A loop with no orders of its own sees the same flow in any line that it passes through.</summary>
    public bool Sees(LoopOperator loop, PlantEvent step, int? order)
    {
        if (step.Deviation is not { } deviation)
        {
            return false;
        }

        var prompt = loop.PromptFor(against);
        var (initiating, saturating) = (network.Scheme.InitiatingOrder(loop, prompt), loop.Loop.Saturating);
        if (initiating > 0 || saturating is not null)
        {
            return deviation.IsCaseOf(prompt) && order >= initiating && !(order >= saturating);
        }

        var isSameFlow =
            deviation.IsFlow
            && Flowsheet.Line(deviation.Tag) is { } here
            && Flowsheet.Line(prompt.Tag) is { } there
            && Flowsheet.ShareOneFlow(here, there);
        return (isSameFlow ? (deviation.Of with { Tag = prompt.Tag }).Is(deviation.Word) : deviation).IsCaseOf(prompt);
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
        return Flowsheet
            .InSeries(metered, upstream)
            .Any(line =>
                line != metered && (line.Tag == leak.Tag || (upstream ? line.To : line.From)?.Unit.Tag == leak.Tag)
            );
    }
}
