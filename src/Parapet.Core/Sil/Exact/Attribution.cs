using System.Numerics;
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
    private Vector<double>[] scaled = [];
    private Vector<double>[] birnbaum = [];
    private Vector<double>[] shares = [];
    private Vector<double>[] top = [];

    public TermSums Pfd { get; } = new(model);

    public void Add(Samples batch)
    {
        ShareAmongEvents(batch);
        var nodes = batch.Nodes.Length;
        for (var block = 0; block < batch.Blocks; block++)
        {
            batch.MoveTo(block);
            for (var e = 0; e < model.Events.Length; e++)
            {
                var at = (e * batch.RowLength) + (block * nodes);
                ShareAmongTerms(batch, e, shares.AsSpan(at, nodes), batch.EventHazards.Slice(at, nodes));
            }
        }
    }

    private static Vector<double> Ratio(Vector<double> part, Vector<double> whole) =>
        Vector.ConditionalSelect(Vector.GreaterThan(whole, Vector<double>.Zero), part / whole, Vector<double>.Zero);

    // Within an event each term has its share of the hazard, which is a straight line in all but wear-out.
    private void ShareAmongTerms(Samples batch, int failure, Span<Vector<double>> weights, Span<Vector<double>> hazards)
    {
        var start = batch.Hazards.Start;
        var length = batch.Hazards.Length;
        var level = Vector<double>.Zero;
        var ramp = Vector<double>.Zero;
        for (var node = 0; node < weights.Length; node++)
        {
            weights[node] = Ratio(weights[node], hazards[node]) * length * (batch.Weights[node] / model.Horizon);
            level += weights[node];
            ramp += weights[node] * batch.Nodes[node] * length;
        }

        var terms = model.Events[failure].Terms;
        for (var i = 0; i < terms.Length; i++)
        {
            var term = terms[i];
            var sum = Vector<double>.Zero;
            if (term.Wear is null)
            {
                sum = (level * batch.Hazards.AtStart(term)) + (ramp * term.Slope);
            }
            else
            {
                for (var node = 0; node < weights.Length; node++)
                {
                    sum += weights[node] * batch.Hazards.Worn(term, start + (batch.Nodes[node] * length));
                }
            }

            Pfd.Add(failure, i, Vector.Sum(sum));
        }
    }

    private void ShareAmongEvents(Samples batch)
    {
        var events = batch.Events;
        var row = batch.RowLength;
        var size = events.Length;
        if (shares.Length < size)
        {
            scaled = new Vector<double>[size];
            birnbaum = new Vector<double>[size];
            shares = new Vector<double>[size];
            top = new Vector<double>[row];
        }

        Array.Clear(shares);
        for (var step = 0; step < path.Nodes.Length; step++)
        {
            var node = path.Nodes[step];
            var weight = path.Weights[step];
            for (var i = 0; i < size; i++)
            {
                scaled[i] = node * events[i];
            }

            model.Diagram.Birnbaum(
                Samples.Flat(scaled.AsSpan(0, size)),
                Samples.Flat(top.AsSpan(0, row)),
                Samples.Flat(birnbaum.AsSpan(0, size))
            );
            for (var i = 0; i < size; i++)
            {
                shares[i] += weight * events[i] * birnbaum[i];
            }
        }

        // The path's rule is exact only for the leading terms, so the shares are scaled to the exact total.
        for (var k = 0; k < row; k++)
        {
            var sum = Vector<double>.Zero;
            for (var i = k; i < size; i += row)
            {
                sum += shares[i];
            }

            var scale = Ratio(batch.Top[k], sum);
            for (var i = k; i < size; i += row)
            {
                shares[i] *= scale;
            }
        }
    }
}
