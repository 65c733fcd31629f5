using System.Numerics;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Exact;

/// <summary>Means over the horizon.</summary>
internal static class Averages
{
    /// <summary>What the verdict rests on: PFDavg in low demand, and PFH in high demand.</summary>
    public static double Measure(FailureModel model, DemandMode demand, QuadratureRule rule) =>
        demand == DemandMode.Low ? Unavailability(model, rule) : Frequencies(model, rule).Failing;

    public static double Unavailability(FailureModel model, QuadratureRule rule) =>
        Math.Min(1, new Samples(model, rule).AlongHorizon().Sum(batch => batch.Mean(batch.Top)));

    /// <summary>
    /// How often the top event comes about, and how often a detected failure trips the plant in its place.
    /// </summary>
    public static (double Failing, double Tripping) Frequencies(FailureModel model, QuadratureRule rule)
    {
        var byTerm = new TermSums(model);
        foreach (var batch in new Samples(model, rule).AlongHorizon())
        {
            AddFrequencies(model, batch, byTerm);
        }

        return (byTerm.Sum(term => !term.AlwaysTrips), byTerm.Sum(term => term.Trips));
    }

    /// <summary>Each term adds its rate times the probability that its event is critical.</summary>
    public static void AddFrequencies(FailureModel model, Samples batch, TermSums sums)
    {
        var critical = batch.Criticalities();
        for (var e = 0; e < model.Events.Count; e++)
        {
            var row = batch.Row(critical, e);
            var mean = batch.Mean(row);
            var terms = model.Events[e].Terms;
            for (var i = 0; i < terms.Length; i++)
            {
                sums.Add(
                    e,
                    i,
                    terms[i].Wear is null ? mean * batch.Hazards.RateOf(terms[i]) : MeanOfWear(batch, terms[i], row)
                );
            }
        }
    }

    private static double MeanOfWear(Samples batch, Term term, ReadOnlySpan<Vector<double>> critical)
    {
        var (values, nodes) = (critical.ToArray(), batch.Nodes);
        for (var block = 0; block < batch.Blocks; block++)
        {
            batch.MoveTo(block);
            var (start, length) = (batch.Hazards.Start, batch.Hazards.Length);
            for (var node = 0; node < nodes.Length; node++)
            {
                values[(block * nodes.Length) + node] *= batch.Hazards.WearRate(term, start + (nodes[node] * length));
            }
        }

        return batch.Mean(values);
    }
}

/// <summary>A running sum for each term of each event.</summary>
internal sealed class TermSums(FailureModel model)
{
    private readonly double[][] sums = [.. model.Events.Select(failure => new double[failure.Terms.Length])];

    public double this[int failure, int term] => sums[failure][term];

    public void Add(int failure, int term, double value) => sums[failure][term] += value;

    public double Sum(Func<Term, bool> counts) => Sum(term => counts(term) ? 1 : 0);

    public double Sum(Func<Term, double> weight) =>
        model.Events.Select((failure, e) => failure.Terms.Select((term, i) => weight(term) * sums[e][i]).Sum()).Sum();
}
