namespace Parapet.Core.Scenarios.Analysis;

/// <summary>What one layer does for the probability that all the layers of its group fail.</summary>
/// <param name="Layer">Its name.</param>
/// <param name="IfPerfect">That probability if the layer's own parts never fail. Items that it shares still do.</param>
/// <param name="IfAbsent">That probability without the layer.</param>
/// <param name="SharedTags">The items that it shares with others of the group.</param>
internal sealed record LayerEffect(string Layer, double IfPerfect, double IfAbsent, IReadOnlyList<string> SharedTags);

/// <summary>Some layers of one cause that are independent of all its others.</summary>
/// <param name="AllFail">The mean probability that all of them fail.</param>
/// <param name="Effects">One for each layer.</param>
internal sealed record LayerGroupResult(double AllFail, IReadOnlyList<LayerEffect> Effects)
{
    public bool HasUnresolvedTests { get; init; }

    public static LayerGroupResult OfOne(string layer, double pfd) => new(pfd, [new LayerEffect(layer, 0, 1, [])]);

    /// <summary>Independent groups as one: their probabilities multiply.</summary>
    public static LayerGroupResult Together(IReadOnlyList<LayerGroupResult> groups)
    {
        var effects = new List<LayerEffect>();
        for (var index = 0; index < groups.Count; index++)
        {
            var others = ProductWithout(groups, index);
            foreach (var effect in groups[index].Effects)
            {
                effects.Add(effect with { IfPerfect = others * effect.IfPerfect, IfAbsent = others * effect.IfAbsent });
            }
        }

        return new LayerGroupResult(ProductWithout(groups, null), effects)
        {
            HasUnresolvedTests = groups.Any(group => group.HasUnresolvedTests),
        };
    }

    public LayerEffect? EffectOf(string layer) => Effects.FirstOrDefault(effect => effect.Layer == layer);

    private static double ProductWithout(IReadOnlyList<LayerGroupResult> groups, int? leftOut)
    {
        var product = 1.0;
        for (var index = 0; index < groups.Count; index++)
        {
            product *= index == leftOut ? 1 : groups[index].AllFail;
        }

        return product;
    }
}
