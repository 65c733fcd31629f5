using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>A time in which some layers or items are isolated, or are known to be failed.</summary>
/// <param name="OutOfService">Names of layers, loops and functions, and tags of items.</param>
/// <param name="From">Its start; null for the long run.</param>
/// <param name="Length">How long it lasts.</param>
internal sealed record LayerOutage(TagSet OutOfService, DateTimeOffset? From = null, Duration Length = default)
{
    /// <summary>Whether the whole layer cannot act. An item of its function only takes one channel out.</summary>
    public bool Disables(Layer layer)
    {
        var channels = new TagSet(layer.FunctionTags);
        return OutOfService.Overlaps(layer.Names)
            || OutOfService.Overlaps(layer.DefeatedBy)
            || layer.Tags.Any(tag => OutOfService.Contains(tag) && !channels.Contains(tag));
    }

    /// <summary>
    /// A failure's probability in this time, from the oldest last test of its layers. With no date it keeps its curve.
    /// </summary>
    public Unavailability During(Unavailability curve, IEnumerable<Layer> layers)
    {
        if (From is not { } from || curve.Period == 0 || layers.Min(layer => layer.LastTested) is not { } tested)
        {
            return curve;
        }

        // Before a test that is dated later, it is at its peak.
        return new Unavailability.Steady(
            tested > from ? curve.Peak : curve.During(Length, Duration.FromHours((from - tested).TotalHours))
        );
    }
}
