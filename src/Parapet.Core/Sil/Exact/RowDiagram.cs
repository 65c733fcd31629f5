using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// A gate's decision diagram, laid out to be evaluated node by node over rows of many times. A function's diagram is
/// small and has no negation, and then this is several times as fast as walking it for each time. Thread-safe.
/// </summary>
/// <remarks>The rows are the events', then one of zeros and one of ones, then one for each decision.</remarks>
internal sealed class RowDiagram
{
    private const int ConstantRows = 2;

    private readonly int eventCount;
    private readonly RowDecision[] decisions;
    private readonly int top;

    public RowDiagram(DecisionDiagram diagram)
    {
        eventCount = diagram.EventCount;
        NodeCount = diagram.NodeCount;
        var listed = new List<RowDecision>();
        var moduleRows = new List<int>();
        foreach (var module in diagram.Modules)
        {
            moduleRows.Add(List(module.Root, module, moduleRows, [], listed));
        }

        decisions = [.. listed];
        top = moduleRows[^1];
    }

    public int NodeCount { get; }

    private int Zeros => eventCount;

    private int Ones => eventCount + 1;

    /// <summary>The probability of the gate at each time. The events' rows lie end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Probabilities(ReadOnlySpan<Vector<double>> events, Span<Vector<double>> result)
    {
        var nodes = ArrayPool<Vector<double>>.Shared.Rent((ConstantRows + decisions.Length) * result.Length);
        FillNodes(events, nodes, result);
        ArrayPool<Vector<double>>.Shared.Return(nodes);
    }

    /// <summary>Also each event's Birnbaum importance ∂P/∂q, laid out like the events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Birnbaum(
        ReadOnlySpan<Vector<double>> events,
        Span<Vector<double>> result,
        Span<Vector<double>> birnbaum
    )
    {
        var length = result.Length;
        var size = (ConstantRows + decisions.Length) * length;
        var memory = ArrayPool<Vector<double>>.Shared.Rent((2 * size) + events.Length);
        var nodes = memory.AsSpan(0, size);
        FillNodes(events, nodes, result);

        // The chain rule, from the top down: each row's slope is the derivative of the gate by that row.
        var slopes = memory.AsSpan(size, size + events.Length);
        slopes.Clear();
        slopes.Slice(top * length, length).Fill(Vector<double>.One);
        for (var i = decisions.Length - 1; i >= 0; i--)
        {
            var (variable, low, high) = decisions[i];
            var slope = slopes.Slice((eventCount + ConstantRows + i) * length, length);
            var q = Row(variable, events, nodes, length);
            var ifWorking = Row(low, events, nodes, length);
            var ifFailed = Row(high, events, nodes, length);
            var byVariable = slopes.Slice(variable * length, length);
            var byLow = slopes.Slice(low * length, length);
            var byHigh = slopes.Slice(high * length, length);
            for (var k = 0; k < length; k++)
            {
                byVariable[k] += slope[k] * Vector.MaxNative(ifFailed[k] - ifWorking[k], Vector<double>.Zero);
                byHigh[k] += slope[k] * q[k];
                byLow[k] += slope[k] * (Vector<double>.One - q[k]);
            }
        }

        slopes[..events.Length].CopyTo(birnbaum);
        ArrayPool<Vector<double>>.Shared.Return(memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Vector<double>> Row(
        int row,
        ReadOnlySpan<Vector<double>> events,
        ReadOnlySpan<Vector<double>> nodes,
        int length
    ) => row < eventCount ? events.Slice(row * length, length) : nodes.Slice((row - eventCount) * length, length);

    // Shannon's expansion: P = P(low) + q·(P(high) − P(low)).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillNodes(ReadOnlySpan<Vector<double>> events, Span<Vector<double>> nodes, Span<Vector<double>> result)
    {
        var length = result.Length;
        for (var k = 0; k < length; k++)
        {
            nodes[k] = Vector<double>.Zero;
            nodes[length + k] = Vector<double>.One;
        }

        for (var i = 0; i < decisions.Length; i++)
        {
            var q = Row(decisions[i].Variable, events, nodes, length);
            var ifWorking = Row(decisions[i].Low, events, nodes, length);
            var ifFailed = Row(decisions[i].High, events, nodes, length);
            var node = nodes.Slice((ConstantRows + i) * length, length);
            for (var k = 0; k < length; k++)
            {
                node[k] = ifWorking[k] + (q[k] * (ifFailed[k] - ifWorking[k]));
            }
        }

        Row(top, events, nodes, length).CopyTo(result);
    }

    // Lists the decisions under an edge, each after those that it needs, and gives the edge's row.
    private int List(
        Edge edge,
        ModuleDiagram module,
        List<int> moduleRows,
        Dictionary<int, int> rows,
        List<RowDecision> listed
    )
    {
        if (edge.IsConstant)
        {
            return edge == Edge.True ? Ones : Zeros;
        }

        if (rows.TryGetValue(edge.Index, out var known))
        {
            return known;
        }

        var node = module.Nodes[edge.Node];
        var source = module.Sources[node.Variable];
        var variable = source < eventCount ? source : moduleRows[source - eventCount];
        var low = List(node.Low.Under(edge), module, moduleRows, rows, listed);
        var high = List(node.High.Under(edge), module, moduleRows, rows, listed);
        if (low == Zeros && high == Ones)
        {
            return variable;
        }

        rows[edge.Index] = eventCount + ConstantRows + listed.Count;
        listed.Add(new RowDecision(variable, low, high));
        return rows[edge.Index];
    }

    private readonly record struct RowDecision(int Variable, int Low, int High);
}
