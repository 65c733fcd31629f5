using System.Numerics;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>Means over the horizon.</summary>
internal static class Averages
{
    /// <summary>What the verdict rests on: PFDavg in low demand, and PFH in high demand.</summary>
    public static double Measure(FailureModel model, DemandMode demand, QuadratureRule rule) =>
        demand == DemandMode.Low ? Unavailability(model, rule) : Frequencies(model, rule).Failing;

    public static double Unavailability(FailureModel model, QuadratureRule rule)
    {
        var mean = 0.0;
        foreach (var batch in new Samples(model, rule).AlongHorizon())
        {
            mean += batch.Mean(batch.Top);
        }

        return Math.Min(1, mean);
    }

    /// <summary>How often each term brings the top event about.</summary>
    public static TermSums Frequencies(FailureModel model, QuadratureRule rule)
    {
        var byTerm = new TermSums(model);
        foreach (var batch in new Samples(model, rule).AlongHorizon())
        {
            AddFrequencies(model, batch, byTerm);
        }

        return byTerm;
    }

    /// <summary>Each term adds its rate times the probability that its event is critical.</summary>
    public static void AddFrequencies(FailureModel model, Samples batch, TermSums sums)
    {
        var critical = batch.Criticalities();
        for (var e = 0; e < model.Events.Length; e++)
        {
            var row = batch.Row(critical, e);
            var mean = batch.Mean(row);
            var terms = model.Events[e].Terms;
            for (var i = 0; i < terms.Length; i++)
            {
                var term = terms[i];
                sums.Add(e, i, term.Wear is null ? mean * batch.Hazards.RateOf(term) : MeanOfWear(batch, term, row));
            }
        }
    }

    private static double MeanOfWear(Samples batch, FailureTerm term, ReadOnlySpan<Vector<double>> critical)
    {
        var values = critical.ToArray();
        var nodes = batch.Nodes;
        for (var block = 0; block < batch.Blocks; block++)
        {
            for (var node = 0; node < nodes.Length; node++)
            {
                values[(block * nodes.Length) + node] *= batch.Hazards.WearRate(term, block, nodes[node]);
            }
        }

        return batch.Mean(values);
    }
}
