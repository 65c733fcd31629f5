using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Exact;

/// <summary>A stretch of time with no test or renewal inside it, in hours.</summary>
internal readonly record struct Piece(double Start, double End)
{
    public double Length => End - Start;
}

/// <summary>Cuts time into pieces on which the unavailability is smooth.</summary>
internal static class Timeline
{
    private const int MostCycles = 20;

    // A piece over which the hazards grow by no more than this is close to a polynomial of low degree.
    private const double GentleHazard = 0.25;
    private const double Growth = 1.5;
    private const double MostWearPieces = 2000;

    /// <summary>
    /// The life of the function. If nothing is renewed, or a device that is never renewed has a longer test interval
    /// than that, it is the time after which the whole plan repeats.
    /// </summary>
    public static double Horizon(IReadOnlyList<Failure> events, IReadOnlyList<Clock> clocks, double? life)
    {
        bool Outlasts(Term term) =>
            term is { IsHidden: true, Renewal: null } && term.Tests.All(test => clocks[test].Period > life);
        if (life is { } hours && !events.SelectMany(failure => failure.Terms).Any(Outlasts))
        {
            return hours;
        }

        var longest = clocks.Select(clock => clock.Period).DefaultIfEmpty(Duration.HoursPerYear).Max();
        bool Repeats(int cycles) =>
            clocks.Select(clock => cycles * longest / clock.Period).All(n => Math.Abs(n - Math.Round(n)) < 1e-6);
        return longest * Enumerable.Range(1, MostCycles).FirstOrDefault(Repeats, MostCycles);
    }

    /// <summary>How many tests and renewals there are within the horizon, counting those that coincide apart.</summary>
    public static double Ticks(FailureModel model) => model.Clocks.Sum(clock => model.Horizon / clock.Period);

    /// <summary>The teeth of the sawtooth: from each test or renewal to the next.</summary>
    public static IEnumerable<Piece> Teeth(FailureModel model, double until)
    {
        // Most tests fall on the most frequent one, and cut nothing more.
        var busiest = model.Clocks.DefaultIfEmpty().MinBy(clock => clock.Period);
        Clock[] clocks = [.. model.Clocks.Where(clock => !clock.FallsOn(busiest))];
        var next = new double[clocks.Length];
        for (var start = 0.0; start < until;)
        {
            var end = until;
            for (var i = 0; i < clocks.Length; i++)
            {
                next[i] = clocks[i].HasCome(next[i], start) ? clocks[i].LastTick(start) + clocks[i].Period : next[i];
                end = next[i] < end ? next[i] : end;
            }

            end = end > until * (1 - 1e-12) ? until : end;
            yield return new Piece(start, end);
            start = end;
        }
    }

    /// <summary>
    /// The teeth, cut again where the curve bends: just after a test if rates are high, and throughout under wear-out.
    /// </summary>
    public static IEnumerable<Piece> Pieces(FailureModel model, double until)
    {
        var (rate, widest) = (0.0, double.PositiveInfinity);
        var worn = new List<Clock>();
        foreach (var term in model.Terms)
        {
            rate += term.IsHidden ? term.Size : 0;
            if (term is { Wear: { } wear, Renewal: { } renewal })
            {
                widest = Math.Min(
                    widest,
                    Math.Max(wear.Scale.Hours / (4 * Math.Max(1, wear.Shape)), until / MostWearPieces)
                );
                worn.Add(model.Clocks[renewal]);
            }
        }

        var gentle = Math.Clamp(GentleHazard / rate, Math.Min(widest, until * 1e-12), widest);
        foreach (var tooth in Teeth(model, until))
        {
            // A Weibull hazard is not smooth at age 0.
            var width = IsNew(worn, tooth.Start) ? Math.Min(gentle, tooth.Length) * 1e-4 : gentle;
            for (var start = tooth.Start; start < tooth.End; width = Math.Min(width * Growth, widest))
            {
                var end = Math.Min(start + width, tooth.End);
                yield return new Piece(start, end);
                start = end;
            }
        }
    }

    private static bool IsNew(List<Clock> renewals, double hours) =>
        renewals.Count > 0 && renewals.Exists(clock => hours - clock.LastTick(hours) < 1e-9 * clock.Period);
}
