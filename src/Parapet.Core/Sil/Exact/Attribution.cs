using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Shares the PFD out among the terms so that the shares add up to it. An event gets q·∂P/∂q, averaged along the path
/// on which all the events grow together from 0 (Aumann and Shapley's value). So the failures of a cut set share its
/// probability equally.
/// </summary>
internal sealed class Attribution(FailureModel model)
{
    private const int MostSteps = 8;

    private readonly QuadratureRule path = QuadratureRule.Gauss(Math.Min((model.Order / 2) + 1, MostSteps));

    public TermSums Pfd { get; } = new(model);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Samples batch)
    {
        var size = batch.Events.Length;
        var memory = ArrayPool<Vector<double>>.Shared.Rent((2 * size) + (2 * batch.RowLength));
        var shares = memory.AsSpan(0, size);
        var scratch = memory.AsSpan(size, size + (2 * batch.RowLength));
        ShareAmongEvents(batch, shares, scratch);
        for (var e = 0; e < model.Events.Length; e++)
        {
            ShareAmongTerms(batch, e, batch.Row(shares, e), scratch);
        }

        ArrayPool<Vector<double>>.Shared.Return(memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Ratio(Vector<double> part, Vector<double> whole) =>
        Vector.ConditionalSelect(Vector.GreaterThan(whole, Vector<double>.Zero), part / whole, Vector<double>.Zero);

    private static double OfWear(Samples batch, FailureTerm term, ReadOnlySpan<Vector<double>> weights)
    {
        var sum = Vector<double>.Zero;
        for (var k = 0; k < weights.Length; k++)
        {
            sum += weights[k] * batch.Hazards.Worn(term, k / batch.Nodes.Length, batch.Nodes[k % batch.Nodes.Length]);
        }

        return Vector.Sum(sum);
    }

    // Within an event each term has its share of the hazard, which is a straight line in all but wear-out. So a piece
    // needs two weights: one for the line's level at its start, and one for its slope.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareAmongTerms(Samples batch, int failure, Span<Vector<double>> weights, Span<Vector<double>> scratch)
    {
        var hazards = batch.Row(batch.EventHazards, failure);
        var lengths = batch.Hazards.Lengths;
        var nodes = batch.Nodes;
        var ofLevel = scratch[..lengths.Length];
        var ofSlope = Vector<double>.Zero;
        for (var block = 0; block < lengths.Length; block++)
        {
            var shareOfHorizon = lengths[block] / model.Horizon;
            var level = Vector<double>.Zero;
            for (var node = 0; node < nodes.Length; node++)
            {
                var k = (block * nodes.Length) + node;
                weights[k] = Ratio(weights[k], hazards[k]) * shareOfHorizon * batch.Weights[node];
                level += weights[k];
                ofSlope += weights[k] * nodes[node] * lengths[block];
            }

            ofLevel[block] = level;
        }

        var terms = model.Events[failure].Terms;
        for (var i = 0; i < terms.Length; i++)
        {
            if (terms[i].Wear is not null)
            {
                Pfd.Add(failure, i, OfWear(batch, terms[i], weights));
                continue;
            }

            var atStart = batch.Hazards.NewSum(0);
            batch.Hazards.AddAtStart(terms[i], atStart);
            var sum = ofSlope * terms[i].Slope;
            for (var block = 0; block < atStart.Length; block++)
            {
                sum += ofLevel[block] * atStart[block];
            }

            Pfd.Add(failure, i, Vector.Sum(sum));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareAmongEvents(Samples batch, Span<Vector<double>> shares, Span<Vector<double>> scratch)
    {
        var events = batch.Events;
        var row = batch.RowLength;
        var scaled = scratch[..events.Length];
        var birnbaum = batch.SpareTable;
        shares.Clear();
        for (var step = 0; step < path.Nodes.Length; step++)
        {
            var node = path.Nodes[step];
            var weight = path.Weights[step];
            for (var i = 0; i < events.Length; i++)
            {
                scaled[i] = node * events[i];
            }

            model.Diagram.Birnbaum(scaled, scratch.Slice(events.Length, row), birnbaum);
            for (var i = 0; i < events.Length; i++)
            {
                shares[i] += weight * events[i] * birnbaum[i];
            }
        }

        // The path's rule is exact only for the leading terms, so the shares are scaled to the exact total.
        var top = batch.Top;
        for (var k = 0; k < row; k++)
        {
            var sum = Vector<double>.Zero;
            for (var i = k; i < shares.Length; i += row)
            {
                sum += shares[i];
            }

            var scale = Ratio(top[k], sum);
            for (var i = k; i < shares.Length; i += row)
            {
                shares[i] *= scale;
            }
        }
    }
}
