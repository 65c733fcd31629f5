using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>A layer that a cause names and that earns nothing against it.</summary>
internal sealed record UncreditedLayer(string Layer, string Reason);

/// <summary>Which of a cause's layers earn credit: those that are independent of it, and quick enough.</summary>
/// <param name="Credited">In the order written.</param>
/// <param name="NotCredited">The others, each with the reason.</param>
internal sealed record LayerCredit(IReadOnlyList<Layer> Credited, IReadOnlyList<UncreditedLayer> NotCredited)
{
    /// <param name="cause">The cause.</param>
    /// <param name="scenario">Its scenario.</param>
    /// <param name="pfdOf">A layer's PFDavg alone; null if it has no figure.</param>
    public static LayerCredit Of(InitiatingCause cause, HazardScenario scenario, Func<Layer, double?> pfdOf)
    {
        var causeTags = new TagSet(cause.Tags);
        var reasons = new Dictionary<string, string>();
        var accepted = new List<Layer>();

        // Of two layers that cannot be told apart, the better one is kept. A trip that is yet to be designed comes
        // first, so that its requirement takes no credit for a layer that it will share an item with.
        double Rank(Layer layer) => pfdOf(layer) ?? (layer.Type == LayerType.Trip ? 0 : 1);
        foreach (var layer in cause.Layers.OrderBy(Rank))
        {
            var reason = SharesWithCause(layer, causeTags, scenario)
                ?? IsTooSlow(layer, scenario)
                ?? SharesWithLayer(layer, accepted);
            if (reason is null)
            {
                accepted.Add(layer);
            }
            else
            {
                reasons[layer.Name] = reason;
            }
        }

        var credited = new List<Layer>();
        var refused = new List<UncreditedLayer>();
        foreach (var layer in cause.Layers)
        {
            if (reasons.TryGetValue(layer.Name, out var reason))
            {
                refused.Add(new UncreditedLayer(layer.Name, reason));
            }
            else
            {
                credited.Add(layer);
            }
        }

        return new LayerCredit(credited, refused);
    }

    private static string? SharesWithCause(Layer layer, TagSet causeTags, HazardScenario scenario)
    {
        var shared = causeTags.Among([.. layer.AllTags, .. layer.DefeatedBy]);
        if (shared.Count == 0)
        {
            return null;
        }

        var source = scenario.Hazard is null ? "the cause" : "the hazard's own tree";
        return $"it shares {Words.FirstFew(shared)} with {source}";
    }

    private static string? IsTooSlow(Layer layer, HazardScenario scenario)
    {
        Duration?[] responses = [layer.ResponseTime, layer.Function?.LeastResponseTime];
        Duration?[] allowances = [scenario.ProcessSafetyTime, layer.Function?.Requirements.ProcessSafetyTime];
        var response = responses.Max(time => time?.Hours);
        var allowed = allowances.Min(time => time?.Hours);
        if (response is null || allowed is null || SilBands.IsBelow(response.Value, allowed.Value))
        {
            return null;
        }

        return $"its response time of {ShortTimes.Text(response.Value)} is not inside the process safety time of "
            + ShortTimes.Text(allowed.Value);
    }

    // Where a function gives the shared item's own failure rate, the diagram counts it once. Otherwise that item may
    // be all that makes both layers fail, and the two are worth no more than the better one.
    private static string? SharesWithLayer(Layer layer, List<Layer> accepted)
    {
        foreach (var other in accepted)
        {
            if (layer.Function is { } function && function.Name == other.Function?.Name)
            {
                return $"it is the same function as {other.Name}";
            }

            var withRates = new TagSet([.. layer.FunctionTags, .. other.FunctionTags]);
            var shared = new TagSet([.. other.Tags, .. other.Names]).Among([.. layer.Tags, .. layer.Names]);
            shared.RemoveAll(withRates.Contains);
            if (shared.Count > 0)
            {
                return $"it shares {Words.FirstFew(shared)} with the layer {other.Name}";
            }
        }

        return null;
    }
}
