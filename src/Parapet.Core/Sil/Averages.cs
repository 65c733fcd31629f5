namespace Parapet.Core.Sil;

/// <summary>Means over the horizon.</summary>
internal static class Averages
{
    /// <summary>What the verdict rests on: PFDavg in low demand, and PFH in high demand.</summary>
    public static double Measure(FailureModel model, DemandMode demand, Quadrature rule) =>
        demand == DemandMode.Low ? Unavailability(model, rule) : Frequencies(model, rule).Failing;

    public static double Unavailability(FailureModel model, Quadrature rule) =>
        Math.Min(1, new Samples(model, rule).AlongHorizon().Sum(batch => batch.Mean(batch.Top)));

    /// <summary>How often the top event comes about, and how often a detected failure trips the plant in its place.</summary>
    public static (double Failing, double Tripping) Frequencies(FailureModel model, Quadrature rule)
    {
        var byTerm = new TermSums(model);
        foreach (var batch in new Samples(model, rule).AlongHorizon())
        {
            AddFrequencies(model, batch, byTerm);
        }

        return (byTerm.Sum(term => !term.Trips), byTerm.Sum(term => term.Trips));
    }

    /// <summary>Each term adds its rate times the probability that its event is critical.</summary>
    public static void AddFrequencies(FailureModel model, Samples batch, TermSums sums)
    {
        var critical = batch.Criticalities();
        for (var e = 0; e < model.Events.Count; e++)
        {
            var row = critical.Slice(e * batch.Count, batch.Count);
            var mean = batch.Mean(row);
            var terms = model.Events[e].Terms;
            for (var i = 0; i < terms.Count; i++)
            {
                sums.Add(e, i, Hazards.IsCurved(terms[i]) ? MeanOfCurved(batch, terms[i], row) : mean * batch.Hazards.RateOf(terms[i], 0));
            }
        }
    }

    private static double MeanOfCurved(Samples batch, Term term, ReadOnlySpan<double> critical)
    {
        Span<double> values = stackalloc double[batch.Count];
        var nodes = batch.Rule.Nodes.Length;
        for (var p = 0; p < batch.Pieces.Length; p++)
        {
            batch.Hazards.MoveTo(batch.Pieces[p]);
            for (var node = 0; node < nodes; node++)
            {
                values[(p * nodes) + node] = critical[(p * nodes) + node] * batch.Hazards.RateOf(term, batch.TimeOf(p, node));
            }
        }

        return batch.Mean(values);
    }
}

/// <summary>A running sum for each term of each event.</summary>
internal sealed class TermSums(FailureModel model)
{
    private readonly double[][] sums = [.. model.Events.Select(failure => new double[failure.Terms.Count])];

    public double this[int failure, int term] => sums[failure][term];

    public void Add(int failure, int term, double value) => sums[failure][term] += value;

    public double Sum(Func<Term, bool> counts) =>
        model.Events.Select((failure, e) => failure.Terms.Select((term, i) => counts(term) ? sums[e][i] : 0).Sum()).Sum();
}
