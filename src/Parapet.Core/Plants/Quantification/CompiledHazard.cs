using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// A top event on its decision diagram, ready to be quantified many times. Its frequency is the sum, over the
/// initiators, of each one's frequency times the mean probability that the enablers let it through. Immutable and
/// thread-safe.
/// </summary>
internal sealed class CompiledHazard
{
    // Initiators get probabilities that add up to this in order to read off the derivatives of the frequency.
    private const double Trace = 1e-8;
    private const int PointsAtOnce = 64;

    private readonly List<HazardEvent> events = [];
    private readonly Dictionary<int, int> twins = [];
    private readonly DecisionDiagram diagram;

    public CompiledHazard(TreeExpander trees, TreeNode? top, Breakdown breakdown, AnalysisContext context)
    {
        var builder = new FaultTreeBuilder();
        var expanded = trees.Expand(top, breakdown.BranchOf);
        var root = expanded is null ? builder.House(false) : Add(builder, expanded, breakdown);
        diagram = DecisionDiagram.Compile(builder.Build(root), context.NewBudget());
        Grid = new TestCycle(
            events.Select(each => breakdown.FiguresOf(each.Fault)?.Unavailability).OfType<Unavailability>()
        );
        var matters = diagram.EventsThatMatter();
        Matters = [.. events.Where((_, index) => matters[index])];
        var lacking = Matters
            .Where(each => each is { Frequency: null, Unavailability: null })
            .Concat(InIncompleteSets(context));
        Unquantified = [.. lacking.Distinct().OrderBy(each => each.Name, StringComparer.Ordinal)];
    }

    public IReadOnlyList<HazardEvent> Events => events;

    /// <summary>The events that stand in a minimal cut set.</summary>
    public IReadOnlyList<HazardEvent> Matters { get; }

    /// <summary>
    /// Those that lack the figure which their part in a cut set needs. If there are any, the frequency is a lower
    /// bound.
    /// </summary>
    public IReadOnlyList<HazardEvent> Unquantified { get; }

    public TestCycle Grid { get; }

    /// <summary>Per hour. Events without data count for nothing.</summary>
    public double Frequency(WhatIf? whatIf = null)
    {
        var (frequencies, curves) = Under(whatIf ?? WhatIf.Nothing);
        return Initiated(frequencies, curves).Sum();
    }

    /// <summary>For each of <see cref="Events"/>, the frequency that would go if it never happened.</summary>
    public double[] Contributions(WhatIf? whatIf = null)
    {
        var (frequencies, curves) = Under(whatIf ?? WhatIf.Nothing);
        var (shares, total) = (Initiated(frequencies, curves), frequencies.Sum());
        var without = Weighted(curves, curves);
        double[]?[] traced =
        [
            .. curves.Select(
                (curve, at) =>
                    twins.ContainsKey(at) || total == 0 ? curve : Raise(curve, Trace * frequencies[at] / total)
            ),
        ];
        AddEnablers(Weighted(traced, curves), total / Trace);
        foreach (var (initiator, twin) in twins.Where(pair => frequencies[pair.Key] > 0))
        {
            var weighted = Weighted(Given(curves, initiator, twin), curves);
            weighted[twin] = without[twin];
            AddEnablers(weighted, frequencies[initiator]);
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
        some.Count > 1 && new CutSetSearch(diagram, events, context).WithTwoOf(some.Contains, _ => true).Count > 0;

    private (double[] Frequencies, double[]?[] Curves) Under(WhatIf whatIf) =>
        (
            [.. events.Select(each => each.Roles.Has(EventRoles.Initiates) ? whatIf.FrequencyOf(each) : 0)],
            [
                .. events.Select(each =>
                    each.Roles.Has(EventRoles.Enables) && whatIf.UnavailabilityOf(each) is { } curve
                        ? curve == each.Unavailability || each.Unavailability is null
                            ? Grid.Of(curve)
                            : Grid.Of(curve, each.Unavailability)
                        : null
                ),
            ]
        );

    // The frequency with which each initiator brings the top event about.
    private double[] Initiated(double[] frequencies, double[]?[] curves)
    {
        var passages = Weighted(curves, null);
        foreach (var (initiator, twin) in twins.Where(pair => frequencies[pair.Key] > 0))
        {
            passages[initiator] = Weighted(Given(curves, twin), null)[initiator];
        }

        return [.. passages.Zip(frequencies, (passage, frequency) => passage * frequency)];
    }

    private double[]?[] Given(double[]?[] curves, params int[] certain) =>
        [.. curves.Select((curve, index) => certain.Contains(index) ? Raise(null, 1) : curve)];

    private double[]? Raise(double[]? curve, double by) =>
        by == 0 ? curve : [.. (curve ?? new double[Grid.Count]).Select(value => Math.Min(1, value + by))];

    // The mean over time of each event's Birnbaum importance, times its factor if there are factors.
    private double[] Weighted(double[]?[] curves, double[]?[]? factors)
    {
        var means = new double[events.Count];
        for (var first = 0; first < Grid.Count; first += PointsAtOnce)
        {
            var points = Math.Min(PointsAtOnce, Grid.Count - first);
            var (batch, birnbaum) = (new double[events.Count * points], new double[events.Count * points]);
            for (var index = 0; index < events.Count; index++)
            {
                curves[index]?.AsSpan(first, points).CopyTo(batch.AsSpan(index * points));
            }

            diagram.Birnbaum(batch, new double[points], birnbaum);
            for (var at = 0; at < birnbaum.Length; at++)
            {
                var (index, point) = (at / points, first + (at % points));
                means[index] +=
                    Grid.Weights[point] * birnbaum[at] * (factors is null ? 1 : factors[index]?[point] ?? 0);
            }
        }

        return means;
    }

    // A failure that starts chains and also has a probability becomes two events, so that its presence does not
    // discount other initiators.
    private Operand Add(FaultTreeBuilder builder, TreeNode top, Breakdown breakdown)
    {
        var roles = RoleFinder.OfNodes(top);
        return top.Fold<(Operand Initiating, Operand Enabling)>(
            (node, inputs) =>
            {
                if (node.Fault is not { } fault)
                {
                    var initiating = inputs.Select(
                        (input, at) => node.Type == NodeType.Guard && at == 0 ? input.Enabling : input.Initiating
                    );
                    var enabling = inputs.Select(input => input.Enabling);
                    return (
                        roles[node].Has(EventRoles.Initiates) ? TreeExport.AddGate(builder, node, initiating) : default,
                        roles[node].Has(EventRoles.Disables) ? TreeExport.AddGate(builder, node, enabling) : default
                    );
                }

                var figures = breakdown.FiguresOf(fault);
                if (roles[node] != (EventRoles.Starts | EventRoles.Disables) || figures?.Unavailability is null)
                {
                    var only = Event(fault, roles[node], figures);
                    return (only, only);
                }

                twins[events.Count] = events.Count + 1;
                return (Event(fault, EventRoles.Starts, figures), Event(fault, EventRoles.Disables, figures));
            }
        ).Initiating;

        Operand Event(Fault fault, EventRoles role, Figures? figures)
        {
            var frequency = role.Has(EventRoles.Initiates) ? figures?.Frequency : null;
            var unavailability = role.Has(EventRoles.Enables) ? figures?.Unavailability : null;
            events.Add(
                new HazardEvent(
                    fault,
                    role,
                    frequency,
                    unavailability,
                    breakdown.LoopsOf(fault),
                    figures?.Source ?? default
                )
                {
                    IsNominal = figures?.IsNominal == true,
                }
            );
            return builder.Event(fault.Name);
        }
    }

    // A cut set has no frequency if two of its events have no probability, or if none has a frequency.
    private IEnumerable<HazardEvent> InIncompleteSets(AnalysisContext context)
    {
        static bool OnlyHappens(HazardEvent each) => each is { Frequency: not null, Unavailability: null };
        static bool OnlyLasts(HazardEvent each) =>
            each is { Frequency: null, Unavailability: not null, IsInItems: false };
        static bool CannotEnable(HazardEvent each) => OnlyHappens(each) && each.Roles.Has(EventRoles.Enables);
        static bool CannotInitiate(HazardEvent each) => OnlyLasts(each) && each.Roles.Has(EventRoles.Joins);
        if (!Matters.Any(each => CannotEnable(each) || CannotInitiate(each)))
        {
            return [];
        }

        static bool Lasts(HazardEvent each) => each is { Unavailability: not null, IsInItems: false };
        var search = new CutSetSearch(diagram, events, context);
        return
        [
            .. search.WithTwoOf(OnlyHappens, Lasts).Where(CannotEnable),
            .. search.WithOnly(OnlyLasts).Where(CannotInitiate),
        ];
    }
}
