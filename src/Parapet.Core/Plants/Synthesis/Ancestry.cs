using Parapet.Core.Findings;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Harris's register of the events above (section 8.2.6), which bars repeats and contradictions. It also remembers each branch with the
/// events that it asked about, and gives it again wherever the same ones of those are barred, whatever else stands above.
/// </summary>
internal sealed class Ancestry
{
    /// <summary>The most events from the top to a leaf.</summary>
    public const int MostDepth = 10_000;

    private const long MostBytes = 400L << 20;
    private const int BytesPerMemory = 300;

    private readonly Dictionary<Deviation, int> numbers = [];
    private readonly Dictionary<PlantEvent, int[]> bars = [];
    private readonly List<int> timesBarred = [];
    private readonly Bits barred = new();
    private readonly Dictionary<object, List<Memory>> memories = [];
    private Bits asked = new();
    private long bytes;
    private int depth;

    public static LimitException TooLarge(string size) => new(
        $"the synthesised tree needs {size}; mark the chains that do not matter as invalid under 'orders', or study the plant in sections");

    /// <summary>Whether the event neither repeats nor contradicts one above it.</summary>
    public bool Allows(PlantEvent plantEvent)
    {
        if (Bars(plantEvent) is not [var own, ..])
        {
            return true;
        }

        asked.Add(own);
        return !barred.Has(own);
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

        if (!memories.TryGetValue(key, out var known))
        {
            memories[key] = known = [];
        }

        var memory = known.FindLast(Fits);
        if (memory is null)
        {
            known.Add(memory = Develop(plantEvent, develop));
        }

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
        if (++depth > MostDepth)
        {
            throw TooLarge($"a branch of over {Words.Count(MostDepth, "event")}");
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
        return bytes <= MostBytes ? new Memory(inner, [.. inner.Shared(barred)], branch) : throw TooLarge($"over {MostBytes >> 20} MB");
    }

    private bool Fits(Memory memory) => Array.TrueForAll(memory.Barred, barred.Has) && memory.Asked.CountShared(barred) == memory.Barred.Length;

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
    private int[] Bars(PlantEvent plantEvent)
    {
        if (!bars.TryGetValue(plantEvent, out var found))
        {
            bars[plantEvent] = found = plantEvent is { Deviation: { } own, IsWayToLow: false }
                ?
                [
                    NumberOf(own),
                    .. from phase in own.IsFlow ? Vocabulary.BothPhases : [own.Of.Phase]
                       from word in own.Word.Contraries()
                       select NumberOf((own.Of with { Phase = phase }).Is(word)),
                ]
                : [];
        }

        return found;
    }

    private int NumberOf(Deviation deviation)
    {
        if (numbers.TryAdd(deviation, numbers.Count))
        {
            timesBarred.Add(0);
        }

        return numbers[deviation];
    }

    private sealed record Memory(Bits Asked, int[] Barred, object? Branch);
}
