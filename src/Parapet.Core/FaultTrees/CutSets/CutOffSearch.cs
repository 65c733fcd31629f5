using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>The most probable minimal cut sets. No set that is left out is more probable than any of these.</summary>
/// <param name="Sets">In falling order.</param>
/// <param name="CutOff">The search looked at every set down to this probability.</param>
internal sealed record FoundCutSets(IReadOnlyList<CutSet> Sets, double CutOff);

/// <summary>
/// Finds the most probable minimal cut sets of a tree whose whole diagram does not fit. It builds the diagram only for
/// the states whose events' probabilities multiply to a cut-off or more. A subset of such a state is one too, so a set
/// that is minimal among them is minimal in the whole tree. The cut-off falls until enough sets are found.
/// </summary>
internal sealed class CutOffSearch
{
    private const long QuickRound = 1 << 18;
    private const long MostSteps = 1 << 25;
    private const int BitsPerRound = 3;
    private const int MostBits = 300;

    private readonly IReadOnlyList<Module> modules;
    private readonly double[] events;
    private readonly Budget budget;

    // By module: all of its cut sets if its diagram is small, or else the order in which to build a part of it.
    private readonly ModuleDiagram?[] whole;
    private readonly int[]?[] orders;
    private long stepsLeft = MostSteps;

    private CutOffSearch(IReadOnlyList<Module> modules, double[] events, Budget budget)
    {
        this.modules = modules;
        this.events = events;
        this.budget = budget;
        whole = new ModuleDiagram?[modules.Count];
        orders = new int[modules.Count][];
    }

    /// <summary>As many as were asked for, or as the budget allows.</summary>
    public static FoundCutSets Find(
        IReadOnlyList<Module> modules,
        double[] events,
        int count,
        Truncation truncation,
        Budget budget,
        long quickRound = QuickRound
    )
    {
        var search = new CutOffSearch(modules, events, budget);
        var found = new FoundCutSets([], 1);
        try
        {
            search.Prepare(quickRound);
            for (var bits = BitsPerRound; bits <= MostBits; bits += BitsPerRound)
            {
                if (search.FindFamily(bits) is not { } family)
                {
                    break;
                }

                var cutOff = Math.Max(Math.ScaleB(1, -bits), truncation.CutOff);
                found = new FoundCutSets(
                    family.MostProbable(count, events, truncation with { CutOff = cutOff }, budget),
                    cutOff
                );
                budget.Progress?.Invoke($"searching for cut sets, down to {Words.Number(cutOff)}");
                if (found.Sets.Count >= count || cutOff == truncation.CutOff)
                {
                    break;
                }
            }
        }
        catch (LimitException)
        {
            // The last round that was finished stands.
        }

        return found;
    }

    // True for the states whose costs add up to no more than the limit. A cost is −log2 of a probability, rounded down.
    private static Edge WithinCost(Bdd bdd, int[] costs, int limit)
    {
        var byCostLeft = new Edge[limit + 1];
        byCostLeft.AsSpan().Fill(Edge.True);
        for (var level = costs.Length - 1; level >= 0; level--)
        {
            for (var left = limit; left >= 0; left--)
            {
                var ifOccurs = left >= costs[level] ? byCostLeft[left - costs[level]] : Edge.False;
                byCostLeft[left] = bdd.Decide(level, byCostLeft[left], ifOccurs);
            }
        }

        return byCostLeft[limit];
    }

    private void Prepare(long quickRound)
    {
        for (var index = 0; index < modules.Count; index++)
        {
            var circuit = modules[index].Circuit;
            using var race = new OrderRace(modules[index], budget);
            if (quickRound > 0 && race.RunUntil(quickRound) is { } diagram)
            {
                whole[index] = Minimisation.Run(diagram, budget);
            }
            else
            {
                orders[index] = DeepStack.Run(circuit.Count, () => VariableOrders.Make(0, circuit));
            }
        }
    }

    // Holds every minimal cut set whose probability is 2^−bits or more. Null if the steps have run out.
    private CutSetFamily? FindFamily(int bits)
    {
        var families = new List<ModuleDiagram>();
        for (var index = 0; index < modules.Count; index++)
        {
            var module = modules[index];
            var family = orders[index] is { } order
                ? DeepStack.Run(module.Circuit.Count, () => FindPart(module, order, families, bits))
                : whole[index];
            if (family is null)
            {
                return null;
            }

            families.Add(family);
        }

        return new CutSetFamily(events.Length, families);
    }

    private ModuleDiagram? FindPart(Module module, int[] order, List<ModuleDiagram> earlier, int bits)
    {
        // A module costs what its most probable set does.
        var graph = new SetGraph(events.Length, earlier);
        var best = graph.BestProbabilities(events);
        var sources = Numbers.Map(order, variable => module.Sources[variable]);
        var costs = Numbers.Map(sources, source =>
            (int)Math.Min(bits + 1, -Math.Log2(Math.Max(0, best[graph.ItemOf(source)])))
        );

        var schedule = new Schedule(module.Circuit, order);
        using var bdd = new Bdd(budget, 2 * schedule.Count);
        bdd.Limit(stepsLeft);
        var root = Build(bdd, schedule, order, WithinCost(bdd, costs, bits));
        stepsLeft -= bdd.Work;
        return root == Edge.Unfinished
            ? null
            : Minimisation.Run(new ModuleDiagram(bdd.Extract(ref root), root, sources, IsCoherent: false), budget);
    }

    // Each step's value is right within the wanted states, and constant outside them.
    private static Edge Build(Bdd bdd, Schedule schedule, int[] order, Edge wanted)
    {
        var values = new Edge[schedule.Count];
        for (var level = 0; level < order.Length; level++)
        {
            var variable = bdd.And(bdd.Variable(level), wanted);
            values[Circuit.Variable(order[level]).Node] = variable;
            if (variable == Edge.Unfinished)
            {
                return variable;
            }
        }

        for (var step = order.Length + 1; step < schedule.Count; step++)
        {
            values[step] = bdd.And(ValueOf(schedule.First(step)), ValueOf(schedule.Second(step)));
            if (values[step] == Edge.Unfinished)
            {
                return Edge.Unfinished;
            }
        }

        return bdd.And(ValueOf(schedule.Root), wanted);

        Edge ValueOf(Literal literal) => values[literal.Node].ComplementedIf(literal.IsNegated);
    }
}
