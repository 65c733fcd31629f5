using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil;

/// <summary>Evaluates a function at sets of rates from a seeded Latin hypercube.</summary>
internal sealed class RateSampler
{
    private const int UsualSamples = 1000;
    private const int LeastSamples = 50;
    private const double MostWork = 2e8;
    private const long Seed = 61508;

    // An error factor is the ratio of the 95th percentile to the median.
    private static readonly double Z95 = Normal.InvCDF(0, 1, 0.95);

    private readonly CompiledFunction compiled;
    private readonly List<Part> rated;
    private readonly int count;
    private readonly List<string> uncertain = [];

    // The factor on a device's rates in each sample.
    private readonly Dictionary<string, double[]> factors = [];

    // A number from 0 to 1 in each sample, which picks one of a panel of experts.
    private readonly Dictionary<string, double[]> experts = [];

    private RateSampler(CompiledFunction compiled, List<Part> parts)
    {
        this.compiled = compiled;
        count = (int)
            Math.Clamp(MostWork / Math.Max(1, FunctionLimits.Work(compiled.Model)), LeastSamples, UsualSamples);
        var stream = 0;
        foreach (var together in parts.FindAll(HasErrorFactor).GroupBy(DrawnAs))
        {
            var errorFactor = together.Max(part => part.ErrorFactor ?? 1);
            factors[together.Key] = Array.ConvertAll(Strata(stream++), u =>
                Math.Pow(errorFactor, Normal.InvCDF(0, 1, u) / Z95)
            );
            uncertain.AddRange(together.Select(part => part.Name));
        }

        // Sheets with the same columns have the same experts, and an expert who rates one device high tends to rate the
        // next so.
        rated = [.. parts.FindAll(HasOpinions).DistinctBy(part => part.Name)];
        foreach (var part in rated)
        {
            if (!experts.ContainsKey(Panel(part)))
            {
                experts[Panel(part)] = Strata(stream++);
            }

            uncertain.Add(part.Name);
        }
    }

    /// <summary>Null if no device states an error factor or has several opinions.</summary>
    public static RateUncertainty? Run(CompiledFunction compiled, AnalysisContext context)
    {
        var function = compiled.Function;
        List<Part> parts = [.. function.Items.SelectMany(item => item.Device.Device.Parts)];
        if (!parts.Exists(part => HasErrorFactor(part) || HasOpinions(part)))
        {
            return null;
        }

        var sampler = new RateSampler(compiled, parts);
        var values = sampler.SortedValues(context);
        double Percentile(double tau) => SortedArrayStatistics.QuantileCustom(values, tau, QuantileDefinition.Hazen);
        double? meeting = function.Target is { } target
            ? values.Count(value => target.Allows(value, function.Demand))
            : null;
        return new RateUncertainty(
            function.Demand == DemandMode.Low ? "pfd_avg" : "pfh",
            values.Average(),
            Percentile(0.05),
            Percentile(0.5),
            Percentile(0.7),
            Percentile(0.9),
            Percentile(0.95),
            meeting / values.Length,
            values.Length,
            [.. sampler.uncertain.Distinct()],
            [.. parts.ConvertAll(part => part.Name).Except(sampler.uncertain)]
        );
    }

    private static bool HasErrorFactor(Part part) => part.ErrorFactor > 1;

    private static bool HasOpinions(Part part) => part is { Opinions.Count: > 1, ChosenOpinion: null };

    // The parts of an assembly that states the error factor err together. Drawn apart, their errors would partly
    // cancel.
    private static string DrawnAs(Part part) => part.ErrorFactorFrom ?? part.Name;

    private static string Panel(Part part) => string.Join('\n', part.Opinions);

    // Samples with the same experts share one model.
    private double[] SortedValues(AnalysisContext context)
    {
        string ExpertsOf(int sample) => string.Join('\n', rated.ConvertAll(part => ExpertFor(part, sample)));
        var demand = compiled.Function.Demand;
        var values = new List<double>();
        foreach (var group in Enumerable.Range(0, count).GroupBy(ExpertsOf))
        {
            context.ThrowIfCancelled();
            int[] samples = [.. group];
            var model = rated.Count == 0 ? compiled.Model : ModelOf(samples[0], context);
            values.AddRange(
                factors.Count == 0
                    ? Enumerable.Repeat(Averages.Measure(model, demand, Quadrature.Fine(model)), samples.Length)
                    : new ScaledAverages(model, FactorsOf).Measures(samples, demand, context)
            );
        }

        values.Sort();
        return [.. values];
    }

    private string? ExpertFor(Part part, int sample) =>
        HasOpinions(part) ? part.Opinions[(int)(experts[Panel(part)][sample] * part.Opinions.Count)] : null;

    private FailureModel ModelOf(int sample, AnalysisContext context)
    {
        Item AsRated(Item item) => item with { Device = item.Device.InOpinions(part => ExpertFor(part, sample)) };
        return FailureModel.Of(compiled.Function.WithItems(AsRated), context);
    }

    // A common cause among diverse devices has the geometric mean of their rates, and so of their factors.
    private double[]? FactorsOf(FailureTerm term)
    {
        var drawn = new List<double[]>();
        foreach (var origin in term.Origins)
        {
            if (factors.TryGetValue(DrawnAs(origin.Part), out var ofDevice))
            {
                drawn.Add(ofDevice);
            }
        }

        if (drawn.Count == 0 || term.Cause == FailureKind.WearOut)
        {
            return null;
        }

        if (drawn.Count == term.Origins.Length && drawn.TrueForAll(other => other == drawn[0]))
        {
            return drawn[0];
        }

        var means = new double[count];
        for (var sample = 0; sample < count; sample++)
        {
            means[sample] = Math.Exp(drawn.Sum(ofDevice => Math.Log(ofDevice[sample])) / term.Origins.Length);
        }

        return means;
    }

    // A Latin hypercube's column: the middle of each of the equal strata, in an order that depends on the stream alone.
    private double[] Strata(int stream)
    {
        var strata = new double[count];
        for (var i = 0; i < count; i++)
        {
            strata[i] = (i + 0.5) / count;
        }

        var random = new SeededRandom(Seed, stream);
        for (var i = count - 1; i > 0; i--)
        {
            var other = random.Below(i + 1);
            (strata[i], strata[other]) = (strata[other], strata[i]);
        }

        return strata;
    }
}
