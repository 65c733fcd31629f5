using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>A hazard's tree in one operating mode, with its data.</summary>
/// <param name="Share">The mode's share of the time.</param>
/// <param name="Tree">At loop detail; null if the hazard has no cause in this mode.</param>
/// <param name="Breakdown">The events that carry its figures.</param>
internal sealed record TreeWithData(double Share, TreeNode? Tree, Breakdown Breakdown);

/// <summary>
/// A top event on its decision diagrams, one for each operating mode, ready to be quantified many times. Its frequency
/// is the sum, over the initiators, of each one's frequency times the mean probability that the enablers let it
/// through. Immutable and thread-safe.
/// </summary>
internal sealed class CompiledHazard
{
    // Initiators get probabilities that add up to this in order to read off the derivatives of the frequency.
    private const double SmallStep = 1e-8;
    private const int PointsAtOnce = 64;

    private readonly IReadOnlyList<HazardEvent> events;
    private readonly IReadOnlyDictionary<int, int> twins;
    private readonly List<ModeDiagram> modes = [];

    public CompiledHazard(IReadOnlyList<TreeWithData> trees, AnalysisContext context)
    {
        var logic = new HazardLogic();
        var tops = trees.Select(logic.Add).ToList();
        events = logic.Events;
        twins = logic.Twins;
        var matters = new bool[events.Count];
        for (var at = 0; at < tops.Count; at++)
        {
            var diagram = DecisionDiagram.Compile(logic.Builder.Build(tops[at]), context.NewBudget());
            modes.Add(new ModeDiagram(trees[at].Share, diagram));
            matters = [.. matters.Zip(diagram.FindEventsThatMatter(), (before, here) => before || here)];
        }

        Grid = new TestCycle(logic.Curves);
        Matters = [.. events.Where((_, index) => matters[index])];
    }

    public IReadOnlyList<HazardEvent> Events => events;

    /// <summary>The events that stand in a minimal cut set.</summary>
    public IReadOnlyList<HazardEvent> Matters { get; }

    public TestCycle Grid { get; }

    /// <summary>Per hour. Events without data count for nothing.</summary>
    public double Frequency(WhatIf? whatIf = null)
    {
        whatIf ??= WhatIf.Nothing;
        return Initiated(FrequenciesUnder(whatIf), CurvesUnder(whatIf)).Sum();
    }

    /// <summary>For each of <see cref="Events"/>, the frequency that would go if it never happened.</summary>
    public double[] Contributions()
    {
        var frequencies = FrequenciesUnder(WhatIf.Nothing);
        var curves = CurvesUnder(WhatIf.Nothing);
        var shares = Initiated(frequencies, curves);
        var total = frequencies.Sum();
        var without = MeanImportances(curves, curves);
        var stepped = new double[]?[curves.Length];
        for (var at = 0; at < curves.Length; at++)
        {
            var step = twins.ContainsKey(at) || total == 0 ? 0 : SmallStep * frequencies[at] / total;
            stepped[at] = Raise(curves[at], step);
        }

        AddEnablers(MeanImportances(stepped, curves), total / SmallStep);
        foreach (var (initiator, twin) in twins.Where(pair => frequencies[pair.Key] > 0))
        {
            var with = MeanImportances(Given(curves, initiator, twin), curves);
            with[twin] = without[twin];
            AddEnablers(with, frequencies[initiator]);
        }

        return shares;

        void AddEnablers(double[] with, double factor)
        {
            for (var index = 0; index < shares.Length; index++)
            {
                shares[index] += Math.Max(0, with[index] - without[index]) * factor;
            }
        }
    }

    /// <summary>Whether some minimal cut set holds two of these events.</summary>
    public bool HasSetWithTwoOf(IReadOnlyCollection<HazardEvent> some, AnalysisContext context) =>
        some.Count > 1 && Searches(context).Any(search => search.WithTwoOf(some.Contains, _ => true).Count > 0);

    /// <summary>
    /// The events that lack the figure which their part in a cut set needs. If there are any, the frequency is a lower
    /// bound. A cut set has no frequency if two of its events have no probability, or if none has a frequency.
    /// </summary>
    public List<HazardEvent> FindUnquantified(AnalysisContext context)
    {
        static bool Lasts(HazardEvent each) => each is { Unavailability: not null, IsInItems: false };
        static bool OnlyHappens(HazardEvent each) => each is { Frequency: not null, Unavailability: null };
        static bool OnlyLasts(HazardEvent each) => each.Frequency is null && Lasts(each);
        static bool CannotEnable(HazardEvent each) => OnlyHappens(each) && each.Roles.Has(EventRoles.Enables);
        static bool CannotInitiate(HazardEvent each) => OnlyLasts(each) && each.Roles.Has(EventRoles.Joins);
        var lacking = Matters.Where(each => each is { Frequency: null, Unavailability: null }).ToList();
        if (Matters.Any(each => CannotEnable(each) || CannotInitiate(each)))
        {
            foreach (var search in Searches(context))
            {
                lacking.AddRange(search.WithTwoOf(OnlyHappens, Lasts).Where(CannotEnable));
                lacking.AddRange(search.WithOnly(OnlyLasts).Where(CannotInitiate));
            }
        }

        return [.. lacking.Distinct().OrderBy(each => each.Name, StringComparer.Ordinal)];
    }

    private IEnumerable<SetsByKind> Searches(AnalysisContext context) =>
        modes.Select(mode => new SetsByKind(mode.Diagram, events, context));

    private double[] FrequenciesUnder(WhatIf whatIf) =>
        [.. events.Select(each => each.Roles.Has(EventRoles.Initiates) ? whatIf.FrequencyOf(each) : 0)];

    private double[]?[] CurvesUnder(WhatIf whatIf)
    {
        var curves = new double[]?[events.Count];
        for (var at = 0; at < curves.Length; at++)
        {
            var own = events[at].Unavailability;
            if (events[at].Roles.Has(EventRoles.Enables) && whatIf.UnavailabilityOf(events[at]) is { } curve)
            {
                curves[at] = own is null || curve == own ? Grid.Of(curve) : Grid.Of(curve, own);
            }
        }

        return curves;
    }

    // The frequency with which each initiator brings the top event about.
    private double[] Initiated(double[] frequencies, double[]?[] curves)
    {
        var passages = MeanImportances(curves, null);
        foreach (var (initiator, twin) in twins.Where(pair => frequencies[pair.Key] > 0))
        {
            passages[initiator] = MeanImportances(Given(curves, twin), null)[initiator];
        }

        return [.. passages.Zip(frequencies, (passage, frequency) => passage * frequency)];
    }

    private double[]?[] Given(double[]?[] curves, params int[] certain) =>
        [.. curves.Select((curve, index) => certain.Contains(index) ? Raise(null, 1) : curve)];

    private double[]? Raise(double[]? curve, double by) =>
        by == 0 ? curve : Array.ConvertAll(curve ?? new double[Grid.Count], value => Math.Min(1, value + by));

    // The mean over time, and over the modes, of each event's Birnbaum importance, times its factor if there are any.
    private double[] MeanImportances(double[]?[] curves, double[]?[]? factors)
    {
        var means = new double[events.Count];
        var weights = Grid.Weights;
        for (var first = 0; first < Grid.Count; first += PointsAtOnce)
        {
            var points = Math.Min(PointsAtOnce, Grid.Count - first);
            var batch = new double[events.Count * points];
            for (var index = 0; index < events.Count; index++)
            {
                curves[index]?.AsSpan(first, points).CopyTo(batch.AsSpan(index * points));
            }

            foreach (var (share, diagram) in modes)
            {
                var birnbaum = new double[batch.Length];
                diagram.Birnbaum(batch, new double[points], birnbaum);
                for (var at = 0; at < birnbaum.Length; at++)
                {
                    var index = at / points;
                    var point = first + (at % points);
                    var factor = factors is null ? 1 : factors[index]?[point] ?? 0;
                    means[index] += share * weights[point] * birnbaum[at] * factor;
                }
            }
        }

        return means;
    }

    private sealed record ModeDiagram(double Share, DecisionDiagram Diagram);
}
