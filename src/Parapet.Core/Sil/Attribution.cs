namespace Parapet.Core.Sil;

/// <summary>
/// Shares the PFD out among the terms so that the shares add up to it. An event gets q·∂P/∂q, averaged along the path on which
/// all the events grow together from 0 (Aumann and Shapley's value). So the failures of a cut set share its probability equally.
/// </summary>
internal sealed class Attribution(FailureModel model)
{
    private const int MostSteps = 8;

    private readonly Quadrature path = Quadrature.Gauss(Math.Min((model.Order / 2) + 1, MostSteps));
    private double[] scaled = [], birnbaum = [], shares = [];

    public TermSums Pfd { get; } = new(model);

    public void Add(Samples batch)
    {
        ShareAmongEvents(batch);
        var (count, nodes) = (batch.Count, batch.Rule.Nodes.Length);
        var hazards = batch.EventHazards;
        for (var p = 0; p < batch.Pieces.Length; p++)
        {
            var piece = batch.Pieces[p];
            batch.Hazards.MoveTo(piece);
            for (var e = 0; e < model.Events.Count; e++)
            {
                // Within an event each term has its share of the hazard.
                var at = (e * count) + (p * nodes);
                var (level, ramp) = (0.0, 0.0);
                for (var node = 0; node < nodes; node++)
                {
                    var weight = hazards[at + node] > 0 ? batch.Rule.Weights[node] * piece.Length / model.Horizon / hazards[at + node] : 0;
                    shares[at + node] *= weight;
                    (level, ramp) = (level + shares[at + node], ramp + (shares[at + node] * batch.Rule.Nodes[node] * piece.Length));
                }

                var terms = model.Events[e].Terms;
                for (var i = 0; i < terms.Count; i++)
                {
                    Pfd.Add(e, i, Hazards.IsCurved(terms[i])
                        ? Curved(batch, terms[i], p, shares.AsSpan(at, nodes))
                        : (level * batch.Hazards.Of(terms[i], piece.Start)) + (terms[i].IsHidden ? ramp * terms[i].Size : 0));
                }
            }
        }
    }

    private static double Curved(Samples batch, Term term, int piece, ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        for (var node = 0; node < weights.Length; node++)
        {
            sum += weights[node] * batch.Hazards.Of(term, batch.TimeOf(piece, node));
        }

        return sum;
    }

    private void ShareAmongEvents(Samples batch)
    {
        var events = batch.Events;
        var (count, size) = (batch.Count, events.Length);
        if (shares.Length < size)
        {
            (scaled, birnbaum, shares) = (new double[size], new double[size], new double[size]);
        }

        Array.Clear(shares);
        Span<double> total = stackalloc double[count];
        foreach (var (step, weight) in path.Nodes.Zip(path.Weights))
        {
            for (var i = 0; i < size; i++)
            {
                scaled[i] = step * events[i];
            }

            model.Diagram.Birnbaum(scaled.AsSpan(0, size), total, birnbaum.AsSpan(0, size));
            for (var i = 0; i < size; i++)
            {
                shares[i] += weight * events[i] * birnbaum[i];
            }
        }

        // The path's rule is exact only for the leading terms, so the shares are scaled to the exact total.
        for (var k = 0; k < count; k++)
        {
            var sum = 0.0;
            for (var i = k; i < size; i += count)
            {
                sum += shares[i];
            }

            var scale = sum > 0 ? batch.Top[k] / sum : 0;
            for (var i = k; i < size; i += count)
            {
                shares[i] *= scale;
            }
        }
    }
}
