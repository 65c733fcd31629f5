using System.Numerics;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees;

/// <summary>
/// A fault tree compiled for exact evaluation: one binary decision diagram for each independent module. Immutable and
/// thread-safe. Probabilities are given by event index. A batch is laid out event by event: event e at point k is at
/// <c>e * points + k</c>.
/// </summary>
internal sealed class DecisionDiagram
{
    private readonly Sweep<double, OneLane> single;

    public DecisionDiagram(int eventCount, IReadOnlyList<ModuleDiagram> modules)
    {
        EventCount = eventCount;
        Modules = modules;
        single = new Sweep<double, OneLane>(eventCount, modules);
        foreach (var module in modules)
        {
            NodeCount += module.Nodes.Length - 1;
            IsCoherent &= module.IsCoherent;
        }
    }

    public int EventCount { get; }

    public int NodeCount { get; }

    /// <summary>Whether no event is negated.</summary>
    public bool IsCoherent { get; } = true;

    /// <summary>Each after those that it uses; the top is last.</summary>
    public IReadOnlyList<ModuleDiagram> Modules { get; }

    /// <exception cref="Findings.LimitException">The diagram does not fit the budget.</exception>
    public static DecisionDiagram Compile(FaultTree tree, Budget budget) =>
        Compile(tree.Events.Count, Preprocessing.Split(tree, budget), budget);

    /// <summary>The same for a tree that has been preprocessed.</summary>
    public static DecisionDiagram Compile(int eventCount, IReadOnlyList<Module> modules, Budget budget) =>
        TryCompile(eventCount, modules, OrderRace.LastRound, budget) ?? throw budget.OutOfMemory();

    /// <summary>Null if the diagram of a module takes more than so many steps.</summary>
    public static DecisionDiagram? TryCompile(int eventCount, IReadOnlyList<Module> modules, long steps, Budget budget)
    {
        var diagrams = new List<ModuleDiagram>(modules.Count);
        foreach (var module in modules)
        {
            using var race = new OrderRace(module, budget);
            if (race.RunUntil(steps) is not { } diagram)
            {
                return null;
            }

            diagrams.Add(diagram);
        }

        return new DecisionDiagram(eventCount, diagrams);
    }

    /// <summary>For each event, whether the top depends on it.</summary>
    public bool[] FindEventsThatMatter()
    {
        var matters = new bool[EventCount + Modules.Count];
        matters[^1] = true;
        for (var index = Modules.Count - 1; index >= 0; index--)
        {
            var module = Modules[index];
            for (var node = 1; matters[EventCount + index] && node < module.Nodes.Length; node++)
            {
                matters[module.Sources[module.Nodes[node].Variable]] = true;
            }
        }

        return matters[..EventCount];
    }

    /// <summary>The exact probability of the top event.</summary>
    public double Probability(ReadOnlySpan<double> events) => Birnbaum(events, []);

    /// <summary>
    /// Fills in each event's Birnbaum importance, ∂P/∂p, and returns the probability of the top event.
    /// </summary>
    public double Birnbaum(ReadOnlySpan<double> events, Span<double> birnbaum)
    {
        var top = 0.0;
        single.Run(events, new Span<double>(ref top), birnbaum);
        return top;
    }

    /// <summary>
    /// The probability at as many points as <paramref name="top"/> is long. It runs on the calling thread.
    /// </summary>
    public void Probabilities(ReadOnlySpan<double> events, Span<double> top) => Birnbaum(events, top, []);

    /// <summary>
    /// The probability and every Birnbaum importance at many points. The importances are laid out like the events.
    /// </summary>
    public void Birnbaum(ReadOnlySpan<double> events, Span<double> top, Span<double> birnbaum) =>
        new Sweep<Vector<double>, VectorLanes>(EventCount, Modules).Run(events, top, birnbaum);

    /// <summary>The probability of each module, from which that of the top given any event can be found.</summary>
    public ModularEvaluation Evaluate(double[] events, Budget budget) =>
        new([.. Modules.Select(module => new DiagramEvaluator(module))], events, budget);

    /// <summary>The minimal cut sets. Negated events are dropped from them.</summary>
    public CutSetFamily MinimalCutSets(Budget budget) => CutSetFamily.Of(EventCount, Modules, budget);
}
