using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil;

/// <summary>
/// The spread of PFDavg, or in high demand of PFH, that follows from error factors and from the experts' opinions.
/// </summary>
/// <param name="Measure">The JSON key of the quantity: pfd_avg or pfh.</param>
/// <param name="Mean">Of the samples.</param>
/// <param name="P05">The 5th percentile.</param>
/// <param name="P50">The median.</param>
/// <param name="P70">The 70th percentile.</param>
/// <param name="P90">The 90th percentile.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="ProbabilityOfMeetingTarget">
/// That the quantity is within the target's limit; null without a target.
/// </param>
/// <param name="Samples">How many sets of rates were evaluated.</param>
/// <param name="Uncertain">The devices whose rates were varied.</param>
/// <param name="Fixed">Those that state no uncertainty, and so make the spread too narrow.</param>
internal sealed record Uncertainty(
    string Measure,
    double Mean,
    double P05,
    double P50,
    double P70,
    double P90,
    double P95,
    double? ProbabilityOfMeetingTarget,
    int Samples,
    IReadOnlyList<string> Uncertain,
    IReadOnlyList<string> Fixed
)
{
    private const int UsualSamples = 1000;
    private const int LeastSamples = 50;
    private const double MostWork = 2e8;
    private const long Seed = 61508;

    // An error factor is the ratio of the 95th percentile to the median.
    private static readonly double Z95 = Normal.InvCDF(0, 1, 0.95);

    /// <summary>Null if no device states an error factor or has several opinions.</summary>
    public static Uncertainty? Of(CompiledFunction compiled)
    {
        var function = compiled.Function;
        var parts = function.Items.SelectMany(item => item.Device.Device.Parts).ToList();
        var factors = parts.Where(part => part.ErrorFactor > 1).GroupBy(DrawnAs).ToList();
        var rated = parts.Where(HasOpinions).DistinctBy(part => part.Name).ToList();
        if (factors.Count + rated.Count == 0)
        {
            return null;
        }

        var count = (int)
            Math.Clamp(MostWork / Math.Max(1, FunctionLimits.Work(compiled.Model)), LeastSamples, UsualSamples);
        var stream = 0;
        var draws = factors.ToDictionary(
            same => same.Key,
            same =>
                Array.ConvertAll(Strata(count, stream++), u =>
                    Math.Pow(same.Max(part => part.ErrorFactor ?? 1), Normal.InvCDF(0, 1, u) / Z95)
                )
        );

        // Sheets with the same columns have the same experts, and an expert who rates one device high tends to rate the
        // next so.
        var experts = rated.Select(Panel).Distinct().ToDictionary(panel => panel, _ => Strata(count, stream++));
        string? Choice(Part part, int sample) =>
            HasOpinions(part) ? part.Opinions[(int)(experts[Panel(part)][sample] * part.Opinions.Count)] : null;
        FailureModel ModelOf(int sample) =>
            rated.Count == 0 ? compiled.Model : InOpinions(function, part => Choice(part, sample));
        var values = Enumerable
            .Range(0, count)
            .GroupBy(sample => string.Join('\n', rated.Select(part => Choice(part, sample))))
            .SelectMany(same => Evaluate(ModelOf(same.First()), [.. same], draws, function.Demand))
            .Order()
            .ToArray();
        var uncertain = factors
            .SelectMany(same => same)
            .Select(part => part.Name)
            .Union(rated.Select(part => part.Name))
            .ToList();
        double Percentile(double tau) => SortedArrayStatistics.QuantileCustom(values, tau, QuantileDefinition.Hazen);
        return new(
            function.Demand == DemandMode.Low ? "pfd_avg" : "pfh",
            values.Average(),
            Percentile(0.05),
            Percentile(0.5),
            Percentile(0.7),
            Percentile(0.9),
            Percentile(0.95),
            function.Target is { } target
                ? (double)values.Count(value => target.Allows(value, function.Demand)) / count
                : null,
            count,
            uncertain,
            [.. parts.Select(part => part.Name).Except(uncertain)]
        );
    }

    private static bool HasOpinions(Part part) => part is { Opinions.Count: > 1, ChosenOpinion: null };

    // The parts of an assembly that states the error factor err together. Drawn apart, their errors would partly
    // cancel.
    private static string DrawnAs(Part part) => part.ErrorFactorFrom ?? part.Name;

    private static string Panel(Part part) => string.Join('\n', part.Opinions);

    private static FailureModel InOpinions(SafetyFunction function, Func<Part, string?> choose) =>
        FailureModel.Of(function.WithItems(item => item with { Device = item.Device.InOpinions(choose) }));

    private static IEnumerable<double> Evaluate(
        FailureModel model,
        int[] samples,
        Dictionary<string, double[]> draws,
        DemandMode demand
    ) =>
        draws.Count == 0
            ? Enumerable.Repeat(Averages.Measure(model, demand, Quadrature.Fine(model)), samples.Length)
            : new ScaledAverages(model, term => Factors(term, draws)).Measures(samples, demand);

    // A common cause among diverse devices has the geometric mean of their rates, and so of their factors.
    private static double[]? Factors(Term term, Dictionary<string, double[]> draws)
    {
        var drawn = term
            .Origins.Select(origin => draws.GetValueOrDefault(DrawnAs(origin.Part)))
            .OfType<double[]>()
            .ToList();
        if (drawn.Count == 0 || term.Cause == Cause.WearOut)
        {
            return null;
        }

        return drawn.Count(factors => factors == drawn[0]) == term.Origins.Length
            ? drawn[0]
            :
            [
                .. drawn[0]
                    .Select(
                        (_, sample) => Math.Exp(drawn.Sum(factors => Math.Log(factors[sample])) / term.Origins.Length)
                    ),
            ];
    }

    // A Latin hypercube's column: the middle of each of the equal strata, in an order that depends on the stream alone.
    private static double[] Strata(int count, int stream)
    {
        var random = new SeededRandom(Seed, stream);
        var strata = Enumerable.Range(0, count).Select(i => (i + 0.5) / count).ToArray();
        for (var i = count - 1; i > 0; i--)
        {
            var other = random.Below(i + 1);
            (strata[i], strata[other]) = (strata[other], strata[i]);
        }

        return strata;
    }
}
