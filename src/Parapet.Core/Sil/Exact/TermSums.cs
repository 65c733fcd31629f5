namespace Parapet.Core.Sil.Exact;

/// <summary>A running sum for each term of each event.</summary>
internal sealed class TermSums(FailureModel model)
{
    private readonly double[][] sums = Array.ConvertAll(model.Events, failure => new double[failure.Terms.Length]);

    /// <summary>Of frequencies: how often the top event comes about.</summary>
    public double Failing => Weighted(term => term.AlwaysTrips ? 0 : 1);

    /// <summary>Of frequencies: how often a detected failure trips the plant in its place.</summary>
    public double Tripping => Weighted(term => term.Trips ? 1 : 0);

    public double this[int failure, int term] => sums[failure][term];

    public void Add(int failure, int term, double value) => sums[failure][term] += value;

    public double Weighted(Func<FailureTerm, double> weight)
    {
        var total = 0.0;
        for (var e = 0; e < sums.Length; e++)
        {
            var ofEvent = 0.0;
            for (var i = 0; i < sums[e].Length; i++)
            {
                ofEvent += weight(model.Events[e].Terms[i]) * sums[e][i];
            }

            total += ofEvent;
        }

        return total;
    }
}
