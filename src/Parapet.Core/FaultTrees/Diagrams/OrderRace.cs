using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Builds a module's diagram under several variable orders at once, in rounds of growing work. The order that has got furthest is given
/// most of each round. Work is counted in steps and not in time, so the winner is the same on any number of cores.
/// </summary>
internal sealed class OrderRace(Module module, Budget budget) : IDisposable
{
    // Most modules are done within this many steps in the order that they were written in, with no race and no thread.
    private const long Trial = 4000;
    private const long FirstRound = 1 << 14;

    // Up to here all orders get the same. Later each gets a quarter of what the one ahead of it gets.
    private const long EqualUntil = 1 << 17;

    // Reordering is slow and often loses, so it joins only when no static order has finished by now.
    private const long ReorderFrom = 1 << 25;
    private const int MostReorderedVariables = 10_000;

    private readonly List<Runner> runners = [];

    private Circuit Circuit => module.Circuit;

    public static ModuleDiagram Run(Module module, Budget budget) => DeepStack.Run(module.Circuit.Count, () =>
    {
        using var race = new OrderRace(module, budget);
        return race.FindWinner().Extract(module);
    });

    public void Dispose() => runners.ForEach(runner => runner.Dispose());

    private Construction FindWinner()
    {
        budget.Check();
        var written = new Construction(Circuit, VariableOrders.AsWritten(Circuit), budget);
        runners.Add(new Runner(() => written));
        if (runners[0].Start().Advance(Trial + Circuit.Count))
        {
            return written;
        }

        for (var kind = VariableOrders.Count - 1; kind >= 0; kind--)
        {
            var chosen = kind;
            runners.Insert(0, new Runner(() => new Construction(Circuit, VariableOrders.Make(chosen, Circuit), budget)));
        }

        for (var round = FirstRound; ; round *= 2)
        {
            if (round == ReorderFrom && Circuit.Variables <= MostReorderedVariables)
            {
                var order = runners[0].Start().Order;
                runners.Insert(1, new Runner(() => new Construction(Circuit, order, budget) { Reorders = true }));
            }

            if (RunRound(round) is { } winner)
            {
                runners.FindAll(runner => runner != winner).ForEach(runner => runner.Dispose());
                return winner.Start();
            }

            Rank();
        }
    }

    private Runner? RunRound(long round)
    {
        var taken = -1;
        var workers = Math.Min(Environment.ProcessorCount, runners.Count);
        DeepStack.RunTogether(workers, Circuit.Count, () =>
        {
            for (int rank; (rank = Interlocked.Increment(ref taken)) < runners.Count;)
            {
                // Those ahead of a finisher run their round out, since on one core they would have gone first.
                if (runners[rank].Advance(Math.Max(Math.Min(round, EqualUntil), round >> (2 * rank))))
                {
                    runners.GetRange(rank + 1, runners.Count - rank - 1).ForEach(runner => runner.Stop());
                }
            }
        });
        return runners.Find(runner => runner.IsFinished);
    }

    private void Rank()
    {
        budget.Check();
        var failure = runners.Find(runner => runner.Failure is not null)?.Failure;
        Drop(runner => runner.Failure is not null);
        if (runners.Count == 0)
        {
            throw failure ?? budget.OutOfMemory();
        }

        var before = runners.ToArray();
        runners.Clear();
        foreach (var index in Numbers.SortedBy(before.Length, i => -before[i].Start().Progress + (1e-18 * before[i].Start().Work)))
        {
            runners.Add(before[index]);
        }

        // The leader's tables are about to double, so the rest give way to it.
        while (runners.Count > 1 && budget.Available < budget.Memory / 2)
        {
            var last = runners[^1];
            Drop(runner => runner == last);
        }

        if (runners[0].Start() is { Work: > 16 * EqualUntil } leader)
        {
            budget.Progress?.Invoke($"building the diagram, {Math.Floor(100 * leader.Progress)}% of the gates, {(budget.Memory - budget.Available) >> 20} MB");
        }
    }

    private void Drop(Predicate<Runner> isOut)
    {
        runners.FindAll(isOut).ForEach(runner => runner.Dispose());
        runners.RemoveAll(isOut);
    }

    /// <summary>One order in the race. Its order is worked out on the thread that first runs it.</summary>
    private sealed class Runner(Func<Construction> start) : IDisposable
    {
        private readonly CancellationTokenSource stop = new();
        private Construction? construction;

        public bool IsFinished { get; private set; }

        public LimitException? Failure { get; private set; }

        public Construction Start() => construction ??= start();

        public bool Advance(long workLimit)
        {
            try
            {
                return IsFinished = !stop.IsCancellationRequested && Start().Advance(workLimit, stop.Token);
            }
            catch (LimitException limit)
            {
                Failure = limit;
                construction?.Dispose();
                return false;
            }
        }

        public void Stop() => stop.Cancel();

        public void Dispose()
        {
            construction?.Dispose();
            stop.Dispose();
        }
    }
}
