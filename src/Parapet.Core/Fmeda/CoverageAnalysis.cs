using Parapet.Core.Execution;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>PTC = Σ λ · revealability · test reliability / Σ λ, over a device's du rows.</summary>
internal static class CoverageAnalysis
{
    private const int MostRounds = 100;

    public static Coverage Of(Device device, string test, AnalysisContext context)
    {
        var revealed = new List<Rate>();
        var fuzzy = new List<Rate>();
        var total = 0.0;
        var isExact = true;
        foreach (var (part, mode) in device.DuRows)
        {
            context.ThrowIfCancelled();
            var share = part.Test(test)?.Reveals(mode) ?? default;
            revealed.Add(mode.Rate * share.Low);
            fuzzy.Add(mode.Rate * part.FuzzyCoverage(mode.Rate, share.Low));
            total += mode.Rate.PerHour;
            isExact &= share.IsExact && mode.LeastRate == mode.Rate;
        }

        if (total == 0)
        {
            return new Coverage(null, null, null, revealed, fuzzy);
        }

        if (isExact)
        {
            double ShareOf(List<Rate> rates) => rates.Sum(rate => rate.PerHour) / total;
            return new Coverage(ShareOf(revealed), ShareOf(fuzzy), null, revealed, fuzzy);
        }

        var range = RangeOf(device, test, context);
        return new Coverage(null, range.Low, [range.Low, range.High], revealed, fuzzy);
    }

    // The least and the most that the words and ranges allow. The most is the least of the negated shares.
    private static Interval RangeOf(Device device, string test, AnalysisContext context)
    {
        var lows = new List<WeightedValue>();
        var negatedHighs = new List<WeightedValue>();
        foreach (var (part, mode) in device.DuRows)
        {
            context.ThrowIfCancelled();
            var stated = part.Test(test)?.Reveals(mode) ?? default;
            var leastRate = mode.LeastRate.PerHour > 0 ? mode.LeastRate : mode.Rate;

            // The stated ends count too, so that the system's own error never narrows the range or lifts it into a
            // band.
            double[] shares =
            [
                stated.Low,
                stated.High,
                part.FuzzyCoverage(leastRate, stated.Low),
                part.FuzzyCoverage(leastRate, stated.High),
                part.FuzzyCoverage(mode.Rate, stated.Low),
                part.FuzzyCoverage(mode.Rate, stated.High),
            ];
            var rate = new Interval(mode.LeastRate.PerHour, mode.Rate.PerHour);
            lows.Add(new WeightedValue(rate, shares.Min()));
            negatedHighs.Add(new WeightedValue(rate, -shares.Max()));
        }

        return new Interval(LeastMean(lows), -LeastMean(negatedHighs));
    }

    // Dinkelbach's iteration: a weighted mean is least when each value below it has its greatest weight, and each other
    // its least.
    private static double LeastMean(List<WeightedValue> rows)
    {
        var mean = MeanFavouring(double.PositiveInfinity, rows);
        for (var round = 0; round < MostRounds; round++)
        {
            var next = MeanFavouring(mean, rows);
            if (!(next < mean))
            {
                break;
            }

            mean = next;
        }

        return mean;
    }

    private static double MeanFavouring(double upTo, List<WeightedValue> rows)
    {
        var sum = 0.0;
        var weights = 0.0;
        foreach (var row in rows)
        {
            var weight = row.Value <= upTo ? row.Weight.High : row.Weight.Low;
            sum += weight * row.Value;
            weights += weight;
        }

        return sum / weights;
    }

    private readonly record struct WeightedValue(Interval Weight, double Value);
}
