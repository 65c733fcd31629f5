using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Quantification;

/// <summary>The figures of a plant's loop, for a layer of protection that names it.</summary>
internal static class LoopFigures
{
    /// <summary>That of its failure to act, from its name, its function or its type; null without data.</summary>
    public static Unavailability? UnavailabilityOf(Plant plant, string tag, AnalysisContext context)
    {
        var failure = new FaultCatalogue(plant)[tag, plant.LoopNamed(tag).FailureToActMode];
        return new FailureBook(plant, context).Of(failure)?.Unavailability;
    }
}
