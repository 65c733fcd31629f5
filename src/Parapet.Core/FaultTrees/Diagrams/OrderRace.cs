using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Builds a module's diagram under several variable orders at once, in rounds of doubling work. Work is counted in
/// steps and not in time, so the winner is the same on any number of cores.
/// </summary>
internal sealed class OrderRace(Module module, Budget budget) : IDisposable
{
    // Most modules are done within this many steps in the order that they were written in, with no race and no thread.
    private const long Trial = 4000;
    private const long FirstRound = 1 << 14;
    private const long LastRound = 1L << 50;
    private const long EqualUntil = 1 << 16;

    // Reordering is slow and often loses, so it joins only when no static order has finished by now.
    private const long ReorderFrom = 1 << 25;
    private const int MostReorderedVariables = 10_000;

    // The first is the order that wins most often. How far the others have got is only a weak guide, so it ranks them
    // but not the first.
    private readonly List<Contender> running = [];

    // Those that gave up their memory to others. Each gets a run alone if all the rest fail.
    private readonly List<Contender> waiting = [];
    private readonly List<Contender> all = [];

    private Circuit Circuit => module.Circuit;

    public static ModuleDiagram Run(Module module, Budget budget) => DeepStack.Run(module.Circuit.Count, () =>
        {
            using var race = new OrderRace(module, budget);
            return race.FindWinner().Construction.Extract(module);
        });

    public void Dispose() => all.ForEach(contender => contender.Dispose());

    // Half a round for the best challenger, and a quarter of that for each next one: all of them together cost less
    // than the favourite.
    private static long Share(long round, int rank) =>
        Math.Max(Math.Min(round, EqualUntil), round >> Math.Max(0, (2 * rank) - 1));

    private Contender FindWinner()
    {
        budget.Check();
        var written = Enter(0, () => new Construction(Circuit, VariableOrders.AsWritten(Circuit), budget));
        if (written.Advance(Trial + Circuit.Count))
        {
            return written;
        }

        for (var rank = 0; rank < VariableOrders.Count; rank++)
        {
            var kind = rank;
            Enter(rank, () => new Construction(Circuit, VariableOrders.Make(kind, Circuit), budget));
        }

        for (var round = FirstRound; ; round = Math.Min(2 * round, LastRound))
        {
            if (round == ReorderFrom && Circuit.Variables <= MostReorderedVariables)
            {
                Enter(1, () => new Construction(Circuit, VariableOrders.Make(0, Circuit), budget) { Reorders = true });
            }

            if (RunRound(round) is { } winner)
            {
                all.FindAll(contender => contender != winner).ForEach(contender => contender.Forget());
                return winner;
            }

            budget.Check();
            Regroup();
            if (round > 16 * EqualUntil)
            {
                budget.Progress?.Invoke($"building the diagram, {(budget.Memory - budget.Available) >> 20} MB so far");
            }
        }
    }

    private Contender Enter(int rank, Func<Construction> start)
    {
        all.Add(new Contender(start));
        running.Insert(rank, all[^1]);
        return all[^1];
    }

    private Contender? RunRound(long round)
    {
        var taken = -1;
        DeepStack.RunTogether(Math.Min(budget.Threads, running.Count), Circuit.Count, () =>
        {
            for (var rank = TakeNext(); rank < running.Count; rank = TakeNext())
            {
                // Those ahead of a finisher run their round out, since on one core they would have gone first.
                if (running[rank].Advance(Share(round, rank)))
                {
                    running.GetRange(rank + 1, running.Count - rank - 1).ForEach(contender => contender.Stop());
                }
            }
        });
        return running.Find(contender => contender.IsFinished);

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
        foreach (var index in Numbers.SortedBy(left.Count, i => i == 0 ? -2 : -left[i].Construction.Progress))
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
