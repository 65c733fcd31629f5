namespace Parapet.Core.Sil.Exact;

/// <summary>How long the probability of failure on demand spends in each SIL band.</summary>
internal sealed class BandTimes(double horizon)
{
    private const int Refinements = 4;

    // The time below the edge of each SIL; all of it for SIL 0.
    private readonly double[] below = [horizon, 0, 0, 0, 0];

    /// <summary>The share of the time, from no SIL to SIL 4.</summary>
    public double[] Shares()
    {
        var shares = new double[below.Length];
        for (var sil = 0; sil <= SilBands.Highest; sil++)
        {
            var inBetterBands = sil < SilBands.Highest ? below[sil + 1] : 0;
            var share = (below[sil] - inBetterBands) / horizon;
            shares[sil] = share < 1e-12 ? 0 : Math.Min(share, 1);
        }

        return shares;
    }

    /// <summary>Takes samples that include both ends of each piece. Within a piece the curve only rises.</summary>
    public void Add(Samples batch)
    {
        var nodes = batch.Nodes;
        Span<double> values = stackalloc double[nodes.Length];
        for (var p = 0; p < batch.Pieces.Length; p++)
        {
            batch.CopyTop(p, values);
            var length = batch.Pieces[p].Length;
            for (var sil = 1; sil <= SilBands.Highest; sil++)
            {
                below[sil] += length * ShareBelow(nodes, values, SilBands.Edge(sil));
            }
        }
    }

    private static double ShareBelow(double[] nodes, ReadOnlySpan<double> values, double edge)
    {
        if (!SilBands.IsBelow(values[0], edge))
        {
            return 0;
        }

        return values[^1] <= edge ? 1 : Crossing(nodes, values, edge);
    }

    // False position on the polynomial through the samples.
    private static double Crossing(double[] nodes, ReadOnlySpan<double> values, double edge)
    {
        var above = 1;
        while (values[above] <= edge)
        {
            above++;
        }

        var low = nodes[above - 1];
        var high = nodes[above];
        var atLow = values[above - 1];
        var atHigh = values[above];
        var x = low;
        for (var step = 0; step <= Refinements; step++)
        {
            x = low + ((high - low) * (edge - atLow) / (atHigh - atLow));
            var value = Interpolate(nodes, values, x);
            if (value <= edge)
            {
                low = x;
                atLow = value;
            }
            else
            {
                high = x;
                atHigh = value;
            }
        }

        return x;
    }

    // Neville's scheme.
    private static double Interpolate(double[] nodes, ReadOnlySpan<double> values, double x)
    {
        Span<double> row = stackalloc double[nodes.Length];
        values.CopyTo(row);
        for (var width = 1; width < nodes.Length; width++)
        {
            for (var i = 0; i + width < nodes.Length; i++)
            {
                row[i] =
                    (((x - nodes[i + width]) * row[i]) - ((x - nodes[i]) * row[i + 1])) / (nodes[i] - nodes[i + width]);
            }
        }

        return row[0];
    }
}
