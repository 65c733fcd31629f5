using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Harris's register of the events above (section 8.2.6), which bars repeats and contradictions. It also remembers each
/// branch with the events that it asked about, and gives it again wherever the same ones of those are barred, whatever
/// else stands above.
/// </summary>
/// <param name="limits">Stops the walk.</param>
/// <param name="budget">
/// If it is given, the chains that <see cref="Trail"/> leaves out are followed too, until so many branches have been
/// developed.
/// </param>
internal sealed class Ancestry(Budget limits, int? budget)
{
    /// <summary>The most events from the top to a leaf.</summary>
    public const int MostDepth = 10_000;

    // Stands among the events that a branch asked about if a long feedback was cut in it. It is never barred.
    private const int Cut = 0;
    private const long MostBytes = 400L << 20;
    private const int BytesPerMemory = 1000;
    private const long MostComparisons = 100_000_000;

    private readonly Dictionary<object, int> numbers = new() { [new object()] = Cut };
    private readonly Dictionary<PlantEvent, int[]> bars = [];
    private readonly List<int> timesBarred = [0];
    private readonly Bits barred = new();
    private readonly Dictionary<(object Key, Trail Trail), List<Memory>> memories = [];
    private Bits asked = new();
    private Trail trail;
    private long bytes;
    private long comparisons;
    private int depth;
    private int developed;

    public static LimitException TooLarge(string size) =>
        new(
            $"the synthesised tree needs {size}; mark the chains that do not matter as invalid under 'orders', or "
                + "study the plant in sections"
        );

    /// <summary>Runs a walk from the top, and tells whether it cut a long feedback.</summary>
    public (T Result, bool IsCut) Walk<T>(Func<T> walk)
    {
        asked = new Bits();
        return (walk(), asked.Has(Cut));
    }

    /// <summary>Whether the event neither repeats nor contradicts one above it.</summary>
    public bool Allows(PlantEvent plantEvent)
    {
        if (Bars(plantEvent) is not [var own, ..])
        {
            return true;
        }

        if (!IsFree(own))
        {
            return false;
        }

        if (trail.Bars(plantEvent) || (trail.TurnTo(plantEvent) is { } turn && !IsFree(NumberOf(turn))))
        {
            asked.Add(Cut);
            return false;
        }

        return true;
    }

    /// <summary>Develops an event with itself among those above; null if it is barred.</summary>
    /// <param name="plantEvent">The event.</param>
    /// <param name="key">Everything that the branch depends on, apart from the events above.</param>
    /// <param name="develop">Makes the branch.</param>
    public T? Visit<T>(PlantEvent plantEvent, object key, Func<T?> develop)
        where T : class
    {
        if (!Allows(plantEvent))
        {
            return null;
        }

        var before = trail;
        var (next, passed) = budget is not null || plantEvent.Deviation is null ? (trail, []) : Advance(plantEvent);
        if (!memories.TryGetValue((key, next), out var known))
        {
            memories[(key, next)] = known = [];
        }

        trail = next;
        Count(passed, 1);
        var memory = known.FindLast(Fits);
        if (memory is null)
        {
            known.Add(memory = Develop(plantEvent, develop));
        }

        Count(passed, -1);
        trail = before;
        asked.AddAll(memory.Asked);
        return (T?)memory.Branch;
    }

    /// <summary>Develops one input of an AND gate, barring what contradicts the others.</summary>
    public T Beside<T>(IEnumerable<PlantEvent> others, Func<T> develop)
    {
        int[] contraries = [.. others.SelectMany(other => Bars(other).Skip(1))];
        Count(contraries, 1);
        var branch = develop();
        Count(contraries, -1);
        return branch;
    }

    private Memory Develop<T>(PlantEvent plantEvent, Func<T?> develop)
    {
        limits.Check();
        if (++depth > MostDepth)
        {
            throw TooLarge($"a branch of over {Words.Count(MostDepth, "event")}");
        }

        if (++developed > budget)
        {
            throw TooLarge($"over {Words.Count(budget.Value, "branch", "branches")}");
        }

        var (outer, own) = (asked, Bars(plantEvent));
        var inner = asked = new Bits();
        Count(own, 1);
        var branch = develop();
        Count(own, -1);
        (asked, depth) = (outer, depth - 1);

        // What the event bars itself is barred wherever it stands.
        Array.ForEach(own, inner.Remove);
        bytes += inner.Bytes + BytesPerMemory;
        return bytes <= MostBytes
            ? new Memory(inner, [.. inner.Shared(barred)], branch)
            : throw TooLarge($"over {MostBytes >> 20} MB");
    }

    // The trail with this event on it, and the turn and the vessel that it puts behind it.
    private (Trail Next, int[] Passed) Advance(PlantEvent plantEvent)
    {
        int[] vessel = trail.EntersRecycleVessel(plantEvent) ? [NumberOf(plantEvent.Tag)] : [];
        var next = trail.Through(plantEvent, isSecondVisit: vessel is [var number] && !IsFree(number));
        return (next, trail.WayBack(plantEvent) is { } turn ? [.. vessel, NumberOf(turn)] : vessel);
    }

    private bool IsFree(int number)
    {
        asked.Add(number);
        return !barred.Has(number);
    }

    private bool Fits(Memory memory)
    {
        if (++comparisons > MostComparisons)
        {
            throw TooLarge($"over {Words.Count(MostComparisons, "step")}");
        }

        foreach (var number in memory.Barred)
        {
            if (!barred.Has(number))
            {
                return false;
            }
        }

        return memory.Asked.CountShared(barred) == memory.Barred.Length;
    }

    private void Count(int[] events, int step)
    {
        foreach (var number in events)
        {
            if ((timesBarred[number] += step) > 0)
            {
                barred.Add(number);
            }
            else
            {
                barred.Remove(number);
            }
        }
    }

    // The event itself, then its contraries. Opposite flows in one line contradict each other across phases.
    // Harris gives "some" no contrary, but one phase cannot break through a line and flow back along it at once.
    private int[] Bars(PlantEvent plantEvent)
    {
        if (!bars.TryGetValue(plantEvent, out var found))
        {
            bars[plantEvent] = found = plantEvent is { Deviation: { } own, IsWayToLow: false }
                ?
                [
                    NumberOf(own),
                    .. from phase in own.IsFlow ? EventWords.BothPhases : [own.Of.Phase]
                    from word in own.Word.Contraries()
                    select NumberOf((own.Of with { Phase = phase }).Is(word)),
                    .. own is { IsFlow: true, Word: Word.Some or Word.Reverse }
                        ? [NumberOf(own.Of.Is(own.Word == Word.Some ? Word.Reverse : Word.Some))]
                        : Array.Empty<int>(),
                ]
                : [];
        }

        return found;
    }

    private int NumberOf(object barrable)
    {
        if (numbers.TryAdd(barrable, numbers.Count))
        {
            timesBarred.Add(0);
        }

        return numbers[barrable];
    }

    private sealed record Memory(Bits Asked, int[] Barred, object? Branch);
}
