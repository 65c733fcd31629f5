using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;

namespace Parapet.Core.Tests.Scenarios;

/// <summary>A study with one device of 1000 FIT, and closed forms for its items when they are tested yearly.</summary>
internal sealed record Lopa(StudyAssessment All, Notes Notes)
{
    public const double Year = 8760;
    public const double Exposure = 1e-6 * Year;

    private const string Devices = "devices: {item: {type: A, rates: {du: 1000 FIT, su: 3000 FIT}}}\n";

    /// <summary>The mean over a year of q(t) = 1 − e^(−λt).</summary>
    public static double MeanQ { get; } = 1 - ((1 - Math.Exp(-Exposure)) / Exposure);

    /// <summary>The mean of q(t)².</summary>
    public static double MeanQSquared { get; } = Mean(q => q * q);

    public ScenarioResult Scenario => All.Scenarios.Results.Values.First();

    public double PerYear => Scenario.Frequency.Value * Year;

    public IEnumerable<string> Codes => Notes.Warnings.Select(warning => warning.Code);

    public static Lopa Of(string yaml, params string[] settings) => Of(AnalysisContext.Default, yaml, settings);

    public static Lopa Of(AnalysisContext context, string yaml, params string[] settings)
    {
        var notes = new Notes();
        var study = StudyReader.Read(StudyFiles.FromText(Devices + yaml), notes, [.. settings.Select(Setting.Parse)]);
        return new Lopa(StudyAssessment.Of(study, notes, context, Depth.Results), notes);
    }

    /// <summary>A function of single items in series.</summary>
    public static string Function(params string[] tags)
    {
        var items = tags.Select(tag => $"{tag}: {{device: item, tags: [{tag}], {Yearly}}}");
        return $"{{subsystems: {{{string.Join(", ", items)}}}}}";
    }

    public static string Yearly => "mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]";

    /// <summary>The mean over a year of a function of q(t), by Simpson's rule.</summary>
    public static double Mean(Func<double, double> ofQ)
    {
        const int steps = 40;
        var sum = 0.0;
        for (var step = 0; step <= steps; step++)
        {
            var weight = step is 0 or steps ? 1 : 2 + (2 * (step % 2));
            sum += weight * ofQ(1 - Math.Exp(-Exposure * step / steps));
        }

        return sum / (3 * steps);
    }

    public TripRequirement Needs(string scenario, string trip) => All.Requirements.ByScenario[scenario][trip];

    public IEnumerable<string> NotCredited(string cause) =>
        Scenario.Causes[cause].NotCredited.Select(each => each.Layer);
}
