using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Evaluates the diagrams from the leaves up, and their derivatives from the top down, for as many points at once as T
/// has lanes. Every value is kept as the pair P, 1 − P, each a sum of products, so a complement edge costs no digits:
/// an edge indexes its own half.
/// </summary>
internal readonly unsafe struct Sweep<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const int MostBytesOnStack = 32 * 1024;

    private readonly int eventCount;
    private readonly int nodeCount;
    private readonly IReadOnlyList<ModuleDiagram> modules;

    public Sweep(int eventCount, IReadOnlyList<ModuleDiagram> modules)
    {
        this.eventCount = eventCount;
        this.modules = modules;
        for (var m = 0; m < modules.Count; m++)
        {
            nodeCount += modules[m].Nodes.Length;
        }
    }

    private static int Width => sizeof(T) / sizeof(double);

    private int SourceCount => eventCount + modules.Count;

    /// <summary>Derivatives are left out if <paramref name="birnbaum"/> is empty.</summary>
    [SkipLocalsInit]
    public void Run(ReadOnlySpan<double> events, Span<double> top, Span<double> birnbaum)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(events.Length, eventCount * top.Length);
        var bytes = (birnbaum.IsEmpty ? 2L : 3L) * (SourceCount + nodeCount) * sizeof(T);
        var small = stackalloc byte[bytes <= MostBytesOnStack ? (int)bytes : 0];
        var large = bytes <= MostBytesOnStack ? null : NativeMemory.AlignedAlloc((nuint)bytes, 64);
        try
        {
            for (var first = 0; first < top.Length; first += Width)
            {
                RunLanes((T*)(large is null ? small : large), first, events, top, birnbaum);
            }
        }
        finally
        {
            NativeMemory.AlignedFree(large);
        }
    }

    private static T Load(ReadOnlySpan<double> row)
    {
        if (row.Length >= Width)
        {
            return MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(row));
        }

        T padded = default;
        row.CopyTo(new Span<double>(&padded, Width));
        return padded;
    }

    private static void Up(ModuleDiagram module, T* sources, T* values)
    {
        var nodes = module.Nodes;
        var levels = module.Sources;
        values[Edge.False.Index] = TLanes.All(0);
        values[Edge.True.Index] = TLanes.All(1);
        for (var index = 1; index < nodes.Length; index++)
        {
            var (level, low, high) = nodes[index];
            var variable = sources + (2 * levels[level]);
            var p = variable[0];
            var q = variable[1];
            values[2 * index] = TLanes.Add(
                TLanes.Multiply(p, values[high.Index]),
                TLanes.Multiply(q, values[low.Index])
            );
            values[(2 * index) + 1] = TLanes.Add(
                TLanes.Multiply(p, values[(!high).Index]),
                TLanes.Multiply(q, values[(!low).Index])
            );
        }
    }

    // slopes[i] is the derivative of the top's probability by that of node i, and sourceSlopes the same for events and
    // modules.
    private static void Down(ModuleDiagram module, T* sources, T* values, T* sourceSlopes, T* slopes)
    {
        var nodes = module.Nodes;
        var levels = module.Sources;
        for (var index = nodes.Length - 1; index > 0; index--)
        {
            var (level, low, high) = nodes[index];
            var source = levels[level];
            var slope = slopes[index];
            Pass(slopes, high, TLanes.Multiply(slope, sources[2 * source]));
            Pass(slopes, low, TLanes.Multiply(slope, sources[(2 * source) + 1]));

            // P(high) − P(low), from whichever halves are the smaller.
            var rise = TLanes.IfLess(
                values[low.Index],
                values[(!high).Index],
                TLanes.Subtract(values[high.Index], values[low.Index]),
                TLanes.Subtract(values[(!low).Index], values[(!high).Index])
            );
            sourceSlopes[source] = TLanes.Add(sourceSlopes[source], TLanes.Multiply(slope, rise));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass(T* slopes, Edge edge, T slope) =>
        slopes[edge.Node] = !edge.IsComplemented
            ? TLanes.Add(slopes[edge.Node], slope)
            : TLanes.Subtract(slopes[edge.Node], slope);

    private void RunLanes(T* sources, int first, ReadOnlySpan<double> events, Span<double> top, Span<double> birnbaum)
    {
        var points = top.Length;
        var lanes = Math.Min(Width, top.Length - first);
        for (var e = 0; e < eventCount; e++)
        {
            sources[2 * e] = Load(events.Slice((e * points) + first, lanes));
            sources[(2 * e) + 1] = TLanes.Subtract(TLanes.All(1), sources[2 * e]);
        }

        var values = sources + (2 * SourceCount);
        for (var m = 0; m < modules.Count; m++)
        {
            var module = modules[m];
            Up(module, sources, values);
            sources[2 * (eventCount + m)] = values[module.Root.Index];
            sources[(2 * (eventCount + m)) + 1] = values[(!module.Root).Index];
            values += 2 * module.Nodes.Length;
        }

        new Span<double>(sources + (2 * (SourceCount - 1)), lanes).CopyTo(top[first..]);
        if (birnbaum.IsEmpty)
        {
            return;
        }

        var sourceSlopes = values;
        var slopes = sourceSlopes + SourceCount;
        new Span<T>(sourceSlopes, SourceCount).Clear();
        sourceSlopes[SourceCount - 1] = TLanes.All(1);
        for (var m = modules.Count - 1; m >= 0; m--)
        {
            var module = modules[m];
            values -= 2 * module.Nodes.Length;
            new Span<T>(slopes, module.Nodes.Length).Clear();
            Pass(slopes, module.Root, sourceSlopes[eventCount + m]);
            Down(module, sources, values, sourceSlopes, slopes);
        }

        for (var e = 0; e < eventCount; e++)
        {
            new Span<double>(sourceSlopes + e, lanes).CopyTo(birnbaum[((e * points) + first)..]);
        }
    }
}
