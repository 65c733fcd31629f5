using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Contraction;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Builds a module's diagram under several variable orders at once, in rounds of doubling work. Work is counted in
/// steps and not in time, so the winner is the same on any number of cores.
/// </summary>
internal sealed class OrderRace(Module module, Budget budget) : IDisposable
{
    public const long LastRound = 1L << 50;

    // Most modules are done within this many steps in the order that they were written in, with no race and no thread.
    private const long Trial = 4000;
    private const long FirstRound = 1 << 14;

    // Every contender gets some work, so that its progress can be compared. Less than the least is not worth its order.
    private const long LeastShare = 1 << 12;
    private const long MostEqualShare = 1 << 16;

    // Finding a tree decomposition costs about this many steps for each node of the circuit. Its order mostly wins
    // soon if it wins at all, so it leads for a few rounds only, and that of an annealed one for a few more.
    private const long DecompositionSteps = 40;
    private const int RoundsBeforeAnnealing = 5;
    private const int RoundsLedByDecomposition = 7;

    // Reordering is slow and often loses, so it joins only when no static order has finished by now.
    private const long ReorderFrom = 1 << 25;
    private const int MostReorderedVariables = 10_000;

    private const long ReportFrom = 1 << 21;

    // The first is the order that wins most often. How far the others have got is only a weak guide, so it ranks them
    // but not the first.
    private readonly List<Contender> running = [];

    // Those that gave up their memory to others. Each gets a run alone if all the rest fail.
    private readonly List<Contender> waiting = [];
    private readonly List<Contender> all = [];

    private Contender? usualLeader;
    private Contender? leader;
    private long decomposedAt;
    private long round = FirstRound;

    /// <summary>
    /// The plan from which three of the orders come. It is made a few rounds in, unless the module is huge.
    /// </summary>
    public ContractionPlanner? Planner { get; private set; }

    /// <summary>The round by whose end <see cref="Planner"/> has been made.</summary>
    public long PlanningRound => Math.Max(FirstRound, 2 * DecompositionSteps * Circuit.Count);

    private Circuit Circuit => module.Circuit;

    public static ModuleDiagram Run(Module module, Budget budget)
    {
        using var race = new OrderRace(module, budget);
        return race.RunUntil(LastRound) ?? throw budget.OutOfMemory();
    }

    /// <summary>Null if no order finishes within so many steps. The race can then be taken up again.</summary>
    public ModuleDiagram? RunUntil(long lastRound) =>
        DeepStack.Run(Circuit.Count, () => FindWinner(lastRound)?.Construction.Extract(module));

    public void Dispose()
    {
        all.ForEach(contender => contender.Dispose());
        all.Clear();
    }

    // Half a round for the best challenger, and a quarter of that for each next one: all of them together cost less
    // than the leader.
    private long ShareOf(int rank) =>
        Math.Max(Math.Min(round / 16, MostEqualShare), round >> Math.Max(0, (2 * rank) - 1));

    private Contender? FindWinner(long lastRound)
    {
        budget.Check();
        if (all.Count == 0)
        {
            var written = Enter(0, () => VariableOrders.AsWritten(Circuit));
            if (written.Advance(Trial + Circuit.Count))
            {
                return written;
            }

            for (var rank = 0; rank < VariableOrders.Count; rank++)
            {
                var kind = rank;
                Enter(rank, () => VariableOrders.Make(kind, Circuit));
            }

            leader = usualLeader = running[0];
        }

        for (; round <= lastRound; round *= 2)
        {
            AdmitLateContenders();
            if (RunRound() is { } winner)
            {
                all.FindAll(contender => contender != winner).ForEach(contender => contender.Forget());
                return winner;
            }

            budget.Check();
            Regroup();
            if (round >= ReportFrom)
            {
                budget.Progress?.Invoke($"building the diagram, {(budget.Memory - budget.Available) >> 20} MB so far");
            }
        }

        return null;
    }

    private void AdmitLateContenders()
    {
        if (decomposedAt == 0 && round >= DecompositionSteps * Circuit.Count)
        {
            decomposedAt = round;
            Planner = ContractionPlanner.For(Circuit, budget);
            if (Planner is { } planner)
            {
                leader = Enter(0, () => planner.OrderVariables(largerFirst: true));
                Enter(2, () => planner.OrderVariables(largerFirst: false));
            }
        }

        // The leader that is named here leads from the next round on.
        if (round == decomposedAt << (RoundsBeforeAnnealing - 1) && Planner is { } annealer)
        {
            leader = Enter(1, () => annealer.OrderVariablesAnnealed(budget));
        }

        if (round == decomposedAt << (RoundsLedByDecomposition - 1))
        {
            leader = usualLeader;
        }

        if (round == ReorderFrom && Circuit.Variables <= MostReorderedVariables)
        {
            Enter(1, () => VariableOrders.Make(0, Circuit), reorders: true);
        }
    }

    private Contender Enter(int rank, Func<int[]> order, bool reorders = false)
    {
        var contender = new Contender(() => new Construction(Circuit, order(), budget) { Reorders = reorders });
        all.Add(contender);
        running.Insert(Math.Min(rank, running.Count), contender);
        return contender;
    }

    private Contender? RunRound()
    {
        var taken = -1;
        if (budget.Threads == 1)
        {
            RunContenders();
        }
        else
        {
            DeepStack.RunTogether(Math.Min(budget.Threads, running.Count), Circuit.Count, RunContenders);
        }

        return running.Find(contender => contender.IsFinished);

        void RunContenders()
        {
            for (var rank = TakeNext(); rank < running.Count; rank = TakeNext())
            {
                // Those ahead of a finisher run their round out, since on one core they would have gone first.
                if (ShareOf(rank) >= LeastShare && running[rank].Advance(ShareOf(rank)))
                {
                    running.GetRange(rank + 1, running.Count - rank - 1).ForEach(contender => contender.Stop());
                }
            }
        }

        int TakeNext() => Interlocked.Increment(ref taken);
    }

    private void Regroup()
    {
        if (running.Count > 1)
        {
            waiting.AddRange(running.FindAll(contender => contender.HasFailed));
        }

        var left = running.FindAll(contender => !contender.HasFailed);
        running.Clear();
        foreach (
            var index in Numbers.SortedBy(left.Count, i => left[i] == leader ? double.MinValue : -left[i].Progress)
        )
        {
            running.Add(left[index]);
        }

        // The tables are about to double.
        while (running.Count > 1 && budget.Available < budget.Memory / 2)
        {
            running[^1].Forget();
            waiting.Add(running[^1]);
            running.RemoveAt(running.Count - 1);
        }

        if (running.Count == 0)
        {
            running.Add(waiting.Count > 0 ? waiting[^1] : throw budget.OutOfMemory());
            waiting.RemoveAt(waiting.Count - 1);
        }
    }
}
