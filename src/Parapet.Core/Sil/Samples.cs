using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>
/// Walks along pieces of time in batches, with the probability of every event and of the function's failure at each sample.
/// A batch is laid out as the decision diagram takes it: event e at sample k is at <c>e * Count + k</c>. Not thread-safe.
/// </summary>
internal sealed class Samples
{
    private const int BatchSize = 128;

    private readonly FailureModel model;
    private readonly Row[] rows;
    private readonly Piece[] pieces;
    private readonly double[] hazard, probability, top;
    private double[]? birnbaum;
    private int pieceCount;

    public Samples(FailureModel model, Quadrature rule)
    {
        (this.model, Rule, Hazards) = (model, rule, new Hazards(model));
        rows = [.. model.Events.Select((failure, index) => RowOf(failure, index))];
        pieces = new Piece[Math.Max(1, BatchSize / rule.Nodes.Length)];
        top = new double[pieces.Length * rule.Nodes.Length];
        (hazard, probability) = (new double[rows.Length * top.Length], new double[rows.Length * top.Length]);
    }

    public Quadrature Rule { get; }

    public Hazards Hazards { get; }

    /// <summary>The number of samples in this batch.</summary>
    public int Count => pieceCount * Rule.Nodes.Length;

    public ReadOnlySpan<Piece> Pieces => pieces.AsSpan(0, pieceCount);

    public ReadOnlySpan<double> EventHazards => hazard.AsSpan(0, rows.Length * Count);

    public ReadOnlySpan<double> Events => probability.AsSpan(0, rows.Length * Count);

    /// <summary>The probability that the function is failed.</summary>
    public ReadOnlySpan<double> Top => top.AsSpan(0, Count);

    /// <summary>Visits the batches in order. Each is valid until the next.</summary>
    public IEnumerable<Samples> Along(IEnumerable<Piece> all)
    {
        pieceCount = 0;
        foreach (var piece in all)
        {
            pieces[pieceCount++] = piece;
            if (pieceCount == pieces.Length)
            {
                yield return Evaluate();
                pieceCount = 0;
            }
        }

        if (pieceCount > 0)
        {
            yield return Evaluate();
        }
    }

    public IEnumerable<Samples> AlongHorizon() => Along(Timeline.Pieces(model, model.Horizon));

    public double TimeOf(int piece, int node) => pieces[piece].Start + (pieces[piece].Length * Rule.Nodes[node]);

    /// <summary>This batch's part of the mean of some quantity over the horizon.</summary>
    public double Mean(ReadOnlySpan<double> values)
    {
        var (sum, weights) = (0.0, Rule.Weights);
        for (var p = 0; p < pieceCount; p++)
        {
            for (var node = 0; node < weights.Length; node++)
            {
                sum += pieces[p].Length * weights[node] * values[(p * weights.Length) + node];
            }
        }

        return sum / model.Horizon;
    }

    /// <summary>For each event, the probability that it has not occurred and that it would fail the function: (1 − q)·Birnbaum.</summary>
    public ReadOnlySpan<double> Criticalities()
    {
        var critical = (birnbaum ??= new double[probability.Length]).AsSpan(0, rows.Length * Count);
        model.Diagram.Birnbaum(Events, top.AsSpan(0, Count), critical);
        for (var i = 0; i < critical.Length; i++)
        {
            critical[i] *= 1 - probability[i];
        }

        return critical;
    }

    private Row RowOf(Failure failure, int index)
    {
        var (steady, slope) = (0.0, 0.0);
        List<Term> stepped = [], curved = [];
        foreach (var term in failure.Terms)
        {
            slope += term.IsHidden ? term.Size : 0;
            if (Hazards.IsSteady(term))
            {
                steady += Hazards.Of(term, 0);
            }
            else
            {
                (Hazards.IsCurved(term) ? curved : stepped).Add(term);
            }
        }

        var isTwin = index > 0 && Term.AreAlike(failure.Terms, model.Events[index - 1].Terms);
        return new Row(steady, slope, [.. stepped], [.. curved], isTwin);
    }

    private Samples Evaluate()
    {
        var count = Count;
        for (var p = 0; p < pieceCount; p++)
        {
            Hazards.MoveTo(pieces[p]);
            for (var e = 0; e < rows.Length; e++)
            {
                if (!rows[e].IsTwin)
                {
                    Fill(rows[e], p, (e * count) + (p * Rule.Nodes.Length));
                }
            }
        }

        for (var e = 0; e < rows.Length; e++)
        {
            if (rows[e].IsTwin)
            {
                Array.Copy(hazard, (e - 1) * count, hazard, e * count, count);
                Array.Copy(probability, (e - 1) * count, probability, e * count, count);
            }
        }

        model.Diagram.Probabilities(Events, top.AsSpan(0, count));
        return this;
    }

    private void Fill(Row row, int p, int at)
    {
        var (piece, nodes, atStart) = (pieces[p], Rule.Nodes, row.Steady);
        foreach (var term in row.Stepped)
        {
            atStart += Hazards.Of(term, piece.Start);
        }

        for (var node = 0; node < nodes.Length; node++)
        {
            var elapsed = piece.Length * nodes[node];
            var sum = atStart + (row.Slope * elapsed);
            foreach (var term in row.Curved)
            {
                sum += Hazards.Of(term, piece.Start + elapsed);
            }

            (hazard[at + node], probability[at + node]) = (sum, Probability.FromHazard(sum));
        }
    }

    // One event's terms, by how often they must be worked out: once, once a piece, or at every sample. A twin copies the row before it.
    private sealed record Row(double Steady, double Slope, Term[] Stepped, Term[] Curved, bool IsTwin);
}
