using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>
/// Layers that vary with time or share items, on one decision diagram whose top event is that all of them fail. The
/// probability is found at each time and then averaged, so layers that are tested together are weak together.
/// </summary>
/// <remarks>
/// The first events are the functions' own, in which a shared tag stands once. After them each layer has one event for
/// the rest of it: its stated figure, or what keeps a control system's credit to a factor of 10.
/// </remarks>
internal sealed class LayerDiagram
{
    private static readonly Unavailability Never = new Unavailability.Steady(0);
    private static readonly Unavailability Always = new Unavailability.Steady(1);

    private readonly IReadOnlyList<Layer> layers;
    private readonly IReadOnlyList<JointEvent> parts;
    private readonly Unavailability[] curves;
    private readonly HashSet<int>[] partsOfLayer;
    private readonly DecisionDiagram diagram;
    private readonly TestCycle grid;

    /// <param name="layers">No two have the same function. One with no figure counts as failed.</param>
    /// <param name="compile">Gives a function ready to be evaluated.</param>
    /// <param name="context">The run. It is not kept.</param>
    public LayerDiagram(
        IReadOnlyList<Layer> layers,
        Func<SafetyFunction, CompiledFunction> compile,
        AnalysisContext context
    )
    {
        this.layers = layers;
        List<CompiledFunction> functions =
        [
            .. layers.Select(layer => layer.Function).OfType<SafetyFunction>().Select(compile),
        ];
        var joint = JointFunctions.Of(functions, FunctionTagsNamedByOthers(layers), context);
        parts = joint.Events;
        curves = new Unavailability[parts.Count + layers.Count];
        partsOfLayer = new HashSet<int>[layers.Count];

        var builder = new FaultTreeBuilder();
        var operands = new Operand[curves.Length];
        for (var index = 0; index < operands.Length; index++)
        {
            operands[index] = builder.Event($"e{index}");
        }

        for (var part = 0; part < parts.Count; part++)
        {
            curves[part] = new Unavailability.OfFunction(parts[part].Curve);
        }

        var layerGates = new List<Operand>();
        var nextFunction = 0;
        for (var index = 0; index < layers.Count; index++)
        {
            var layer = layers[index];
            var used = partsOfLayer[index] = [];
            Operand Use(int part)
            {
                used.Add(part);
                return operands[part];
            }

            var function = layer.Function is null ? null : functions[nextFunction];
            var borrowed = BorrowedParts(layer, function is null ? null : joint.Gates[nextFunction], joint.Gates);
            List<Operand> failures = [operands[RestOf(index)], .. borrowed.Select(Use)];
            if (function is not null)
            {
                failures.Add(joint.AddGate(nextFunction++, builder, Use));
            }

            curves[RestOf(index)] = RestOfLayer(layer, function);
            layerGates.Add(builder.Or(failures));
        }

        diagram = DecisionDiagram.Compile(builder.Build(builder.And(layerGates)), context.NewBudget());
        grid = new TestCycle(curves);
    }

    /// <summary>Whether some tests come too often to follow, so that those failures are taken at their peak.</summary>
    public bool HasUnresolvedTests => grid.HasUnresolved;

    /// <param name="atPeak">Whether to take every failure at its highest, in place of the mean over time.</param>
    public LayerGroupResult Solve(bool atPeak)
    {
        var basis = atPeak
            ? Array.ConvertAll(curves, Unavailability (curve) => new Unavailability.Steady(curve.Peak))
            : curves;
        var effects = new List<LayerEffect>();
        for (var index = 0; index < layers.Count; index++)
        {
            Unavailability[] absent = [.. basis];
            absent[RestOf(index)] = Always;

            Unavailability[] perfect = [.. basis];
            perfect[RestOf(index)] = Never;
            var sharedTags = new List<string>();
            foreach (var part in partsOfLayer[index].Order())
            {
                if (IsShared(part))
                {
                    sharedTags.AddRange(parts[part].Tags);
                }
                else
                {
                    perfect[part] = Never;
                }
            }

            effects.Add(new(layers[index].Name, MeanOf(perfect), MeanOf(absent), [.. sharedTags.Distinct()]));
        }

        return new LayerGroupResult(MeanOf(basis), effects);
    }

    /// <summary>The probability that all the layers fail, while some things are out of service.</summary>
    public double AllFail(LayerOutage outage)
    {
        Unavailability[] changed = [.. curves];
        for (var part = 0; part < parts.Count; part++)
        {
            var gone = outage.OutOfService.Among(parts[part].Curve.ChannelNames.Intersect(FunctionTags()));
            if (!parts[part].IsCommonCause && outage.OutOfService.Overlaps(parts[part].Tags))
            {
                changed[part] = Always;
            }
            else if (gone.Count > 0)
            {
                changed[part] = new Unavailability.OfFunction(parts[part].Curve.Without(gone));
            }

            changed[part] = outage.During(changed[part], UsersOf(part));
        }

        for (var index = 0; index < layers.Count; index++)
        {
            var rest = RestOf(index);
            changed[rest] = outage.Disables(layers[index]) ? Always : outage.During(curves[rest], [layers[index]]);
        }

        return MeanOf(changed);
    }

    private static HashSet<string> FunctionTagsNamedByOthers(IReadOnlyList<Layer> layers)
    {
        var named = new HashSet<string>();
        foreach (var layer in layers)
        {
            var ofOthers = new TagSet(
                layers.Where(other => other.Name != layer.Name).SelectMany(other => other.AllTags)
            );
            named.UnionWith(ofOthers.Among(layer.FunctionTags));
        }

        return named;
    }

    private static Unavailability RestOfLayer(Layer layer, CompiledFunction? function)
    {
        var least = layer.IsControlSystem ? Layer.LeastControlSystemPfd : 0;
        if (function is null)
        {
            var stated = layer.OwnCurve() ?? Always;
            return stated.Mean < least ? new Unavailability.Steady(least) : stated;
        }

        // With this beside it, the function fails just as often as the least PFD says.
        var pfd = function.Performance.PfdAvg;
        return pfd < least ? new Unavailability.Steady((least - pfd) / (1 - pfd)) : Never;
    }

    private int RestOf(int layer) => parts.Count + layer;

    private IEnumerable<string> FunctionTags() => layers.SelectMany(layer => layer.FunctionTags);

    // What fails, in the other layers' functions, the items that this layer needs: each item's own failure, and the
    // common causes on it. Where its own function has the same event, that function's logic decides.
    private SortedSet<int> BorrowedParts(Layer layer, VoteGate? ownFunction, IReadOnlyList<VoteGate> functions)
    {
        var needed = new TagSet(layer.AllTags);
        var own = ownFunction?.AllEvents() ?? [];
        var borrowed = new SortedSet<int>();
        var open = new Stack<VoteGate>(functions);
        while (open.TryPop(out var gate))
        {
            if (
                gate.Inputs.Count == 0
                && gate.Events.Any(part => !own.Contains(part) && needed.Overlaps(parts[part].Tags))
            )
            {
                borrowed.UnionWith(gate.Events);
            }

            foreach (var input in gate.Inputs)
            {
                open.Push(input);
            }
        }

        return borrowed;
    }

    private List<Layer> UsersOf(int part) => [.. layers.Where((_, index) => partsOfLayer[index].Contains(part))];

    private bool IsShared(int part) => UsersOf(part).Count > 1;

    private double MeanOf(Unavailability[] events)
    {
        // With at most one curve that varies, the top event is linear in it, and its mean is enough.
        if (events.Count(curve => curve.Period > 0) <= 1)
        {
            return diagram.Probability(Array.ConvertAll(events, curve => curve.Mean));
        }

        var batch = new double[events.Length * grid.Count];
        for (var index = 0; index < events.Length; index++)
        {
            var values =
                events[index] == curves[index] ? grid.Of(curves[index]) : grid.Of(events[index], curves[index]);
            values.CopyTo(batch, index * grid.Count);
        }

        var top = new double[grid.Count];
        diagram.Probabilities(batch, top);
        return grid.Mean(top);
    }
}
