using Parapet.Core.Execution;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>
/// Finds the probability that all of a cause's layers fail. Many causes have the same layers, so within one study each
/// set is solved once. Thread-safe.
/// </summary>
internal sealed class LayerSolver(AnalysisContext context)
{
    private const int MostDiagramsKept = 200;

    private readonly Cache<string, CompiledFunction> functions = new();
    private readonly Cache<string, LayerGroupResult> results = new();
    private readonly Cache<string, LayerDiagram> diagrams = new(MostDiagramsKept);

    /// <summary>The layer's PFDavg as it stands alone, before any limit on its credit; null if it has none.</summary>
    public double? StatedPfd(Layer layer) =>
        layer.Function is { } function ? Compile(function).Performance.PfdAvg : layer.OwnCurve()?.Mean;

    /// <summary>The same, with a control system's credit held to a factor of 10.</summary>
    public double? CreditedPfd(Layer layer)
    {
        var pfd = StatedPfd(layer);
        return layer.IsControlSystem && pfd < Layer.LeastControlSystemPfd ? Layer.LeastControlSystemPfd : pfd;
    }

    /// <param name="layers">Those that earn credit. One with no figure counts as failed.</param>
    /// <param name="atPeak">Whether to take each at its highest unavailability.</param>
    public LayerGroupResult Solve(IReadOnlyList<Layer> layers, bool atPeak)
    {
        var groups = new List<LayerGroupResult>();
        var linked = Linked(layers);
        foreach (var layer in layers)
        {
            if (!linked.Contains(layer))
            {
                groups.Add(LayerGroupResult.OfOne(layer.Name, CreditedPfd(layer) ?? 1));
            }
        }

        if (linked is [var only] && !atPeak)
        {
            groups.Add(LayerGroupResult.OfOne(only.Name, CreditedPfd(only) ?? 1));
        }
        else if (linked.Count > 0)
        {
            var key = $"{atPeak}\n{KeyOf(linked)}";
            groups.Add(results.GetOrAdd(key, _ => SolveLinked(linked, atPeak), context.Cancellation));
        }

        return LayerGroupResult.Together(groups);
    }

    /// <summary>The probability that all the layers fail during an outage.</summary>
    public double AllFail(IReadOnlyList<Layer> layers, LayerOutage outage)
    {
        var probability = 1.0;
        var linked = Linked(layers);
        foreach (var layer in layers)
        {
            if (!linked.Contains(layer) && !outage.Disables(layer))
            {
                probability *= CreditedPfd(layer) ?? 1;
            }
        }

        if (linked.Count > 0)
        {
            var diagram = diagrams.GetOrAdd(KeyOf(linked), _ => new(linked, Compile, context), context.Cancellation);
            probability *= diagram.AllFail(outage);
        }

        return probability;
    }

    private static string KeyOf(List<Layer> layers) => string.Join('\n', layers.Select(layer => layer.Name));

    // A constant that shares nothing is an independent factor, and needs no place in the diagram.
    private static List<Layer> Linked(IReadOnlyList<Layer> layers)
    {
        var inFunctions = new TagSet(layers.SelectMany(layer => layer.FunctionTags));
        var linked = new List<Layer>();
        foreach (var layer in layers)
        {
            var varies = layer.Function is not null || layer.Tested is not null;
            if (varies || inFunctions.Overlaps(layer.AllTags))
            {
                linked.Add(layer);
            }
        }

        linked.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
        return linked;
    }

    private LayerGroupResult SolveLinked(List<Layer> layers, bool atPeak) =>
        context.Remember("layers", [layers, atPeak], () =>
        {
            var diagram = new LayerDiagram(layers, Compile, context);
            return diagram.Solve(atPeak) with { HasUnresolvedTests = diagram.HasUnresolvedTests };
        });

    private CompiledFunction Compile(SafetyFunction function) =>
        functions.GetOrAdd(function.Name, _ => CompiledFunction.Of(function, context), context.Cancellation);
}
