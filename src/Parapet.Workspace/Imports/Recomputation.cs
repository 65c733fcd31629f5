using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Sil;
using Parapet.Core.Studies;
using Parapet.Formats.Drafts;
using Parapet.Workspace.Analyses;

namespace Parapet.Workspace.Imports;

/// <summary>A result of a sheet's own, beside ours. Frequencies are per hour.</summary>
/// <param name="Cell">Where the sheet gives it.</param>
/// <param name="Subject">The device, function or scenario.</param>
/// <param name="Measure">What it is.</param>
/// <param name="Sheet">The sheet's value.</param>
/// <param name="Ours">Null if the study lacks the data for it. Infinite if no risk reduction is enough.</param>
/// <param name="Agrees">Whether they are equal, but for the sheet's rounding.</param>
internal sealed record RecomputedResult(
    string Cell,
    string Subject,
    StatedMeasure Measure,
    double Sheet,
    double? Ours,
    bool Agrees
);

/// <summary>Works out again what a sheet has worked out, and warns where the two differ.</summary>
internal sealed class Recomputation(StudyAnalysis analysis, Notes notes)
{
    // Sheets round the figures that they go on to multiply.
    private const double Tolerance = 0.02;

    // A sheet's PFD comes from the simplified equations, which differ from the exact result by a few percent.
    private const double PfdTolerance = 0.05;

    private HashSet<StatedResult> ofOneCause = [];

    private DeviceAssessment Devices => field ??= analysis.Devices();

    private FunctionAssessment Functions => field ??= analysis.Functions();

    private ScenarioAssessment Scenarios => field ??= analysis.Scenarios();

    private ScenarioRequirements Requirements => field ??= ScenarioRequirements.Of(Scenarios, Functions, new Notes());

    /// <summary>
    /// The sheet's results beside those of the first study that can be read, of the draft in several settings.
    /// </summary>
    public static IReadOnlyList<RecomputedResult> Of(
        Draft draft,
        IEnumerable<OpenStudy> studies,
        AnalysisContext context
    )
    {
        if (draft.Stated.Count == 0)
        {
            return [];
        }

        if (studies.FirstOrDefault(study => study.Diagnostics.Problems.Count == 0) is { } sound)
        {
            return sound
                .Analyse(context, Depth.Results, analysis =>
                    new Recomputation(analysis, draft.Notes).Compare(draft.Stated)
                )
                .Result;
        }

        draft.Notes.Warn(
            "not-recomputed",
            "the sheet's results",
            "They could not be checked, since the study is refused. Mend it, or import its devices first, and import "
                + "this sheet again."
        );
        return [];
    }

    public static string NameOf(StatedMeasure measure) =>
        measure switch
        {
            StatedMeasure.Sff => "SFF",
            StatedMeasure.DiagnosticCoverage => "diagnostic coverage",
            StatedMeasure.PfdAvg => "PFDavg",
            StatedMeasure.AchievedRrf => "RRF",
            StatedMeasure.AchievedSil => "achieved SIL",
            StatedMeasure.UnmitigatedFrequency => "unmitigated frequency",
            StatedMeasure.MitigatedFrequency => "mitigated frequency",
            StatedMeasure.RequiredRrf => "required RRF",
            StatedMeasure.RequiredPfd => "required PFD",
            _ => "required SIL",
        };

    public static string Show(StatedMeasure measure, double value) =>
        measure switch
        {
            _ when double.IsInfinity(value) => "more than any trip can give",
            StatedMeasure.Sff or StatedMeasure.DiagnosticCoverage => Words.Percent(value),
            StatedMeasure.PfdAvg or StatedMeasure.RequiredPfd => Words.Scientific(value),
            StatedMeasure.UnmitigatedFrequency or StatedMeasure.MitigatedFrequency =>
                $"{Words.Scientific(value * Duration.HoursPerYear)} /y",
            _ => Words.Number(value),
        };

    private static bool IsRequirement(StatedResult stated) =>
        stated.Measure is StatedMeasure.RequiredRrf or StatedMeasure.RequiredPfd or StatedMeasure.RequiredSil;

    private static bool HigherIsSafer(StatedMeasure measure) =>
        measure
            is StatedMeasure.Sff
                or StatedMeasure.DiagnosticCoverage
                or StatedMeasure.AchievedRrf
                or StatedMeasure.AchievedSil
                or StatedMeasure.RequiredPfd;

    private static bool Agree(StatedResult stated, double ours)
    {
        var allowed = stated.Measure switch
        {
            StatedMeasure.AchievedSil or StatedMeasure.RequiredSil => 0,
            StatedMeasure.Sff or StatedMeasure.DiagnosticCoverage => 0.001,
            StatedMeasure.PfdAvg or StatedMeasure.AchievedRrf => PfdTolerance * stated.Value,
            _ => Tolerance * stated.Value,
        };
        var bothNeedNothing = stated.Measure switch
        {
            StatedMeasure.RequiredRrf => stated.Value <= 1 && ours <= 1,
            StatedMeasure.RequiredPfd => stated.Value >= 1 && ours >= 1,
            _ => false,
        };

        // A figure of one digit may be rounded, but never by enough to hide a third of it.
        return bothNeedNothing
            || Math.Abs(stated.Value - ours) <= Math.Max(allowed, Math.Min(stated.Rounding, 0.25 * stated.Value));
    }

    // A trip faces all the causes of its scenario, so of the rows' requirements only the strictest is set against ours.
    private static IEnumerable<StatedResult> Strictest(IEnumerable<StatedResult> requirements) =>
        requirements
            .GroupBy(stated => (stated.Subject, stated.Measure))
            .Select(same =>
                same.OrderBy(stated => stated.Measure == StatedMeasure.RequiredPfd ? stated.Value : -stated.Value)
                    .First()
            );

    private List<RecomputedResult> Compare(IReadOnlyList<StatedResult> all)
    {
        var compared = Strictest(all.Where(IsRequirement)).ToHashSet();
        var results = new List<RecomputedResult>();

        // A column in which the causes of a scenario have different figures does not hold their sum.
        var columns = all.Where(stated => stated.Part is not null)
            .GroupBy(stated => (stated.Subject, stated.Place.Column));
        ofOneCause =
        [
            .. columns
                .Where(column => column.DistinctBy(stated => stated.Value).Count() > 1)
                .SelectMany(column => column),
        ];
        foreach (var stated in all.Where(stated => !IsRequirement(stated) || compared.Contains(stated)))
        {
            // A sheet seldom says whether a figure is a cause's or the sum, or includes its trip. The nearest is shown.
            var readings = Readings(stated).OfType<double>().ToList();
            double? ours =
                readings.Count == 0 ? null : readings.MinBy(value => Math.Abs(Math.Log(value / stated.Value)));
            var agrees = readings.Exists(value => Agree(stated, value));
            results.Add(new RecomputedResult(stated.Cell, stated.Subject, stated.Measure, stated.Value, ours, agrees));
            if (!agrees)
            {
                Warn(stated, ours);
            }
        }

        return results;
    }

    private void Warn(StatedResult stated, double? ours)
    {
        var sheet = $"Cell {stated.Cell} gives the {NameOf(stated.Measure)} as {Show(stated.Measure, stated.Value)}";
        if (ours is not { } value)
        {
            notes.Warn(
                "not-recomputed",
                stated.Subject,
                $"{sheet}, but the study lacks the data to check it.",
                stated.Place
            );
            return;
        }

        var flatters = stated.Value > value == HigherIsSafer(stated.Measure);
        var direction = flatters ? "The sheet is optimistic." : "The sheet is the more cautious.";
        notes.Warn(
            "result-differs",
            stated.Subject,
            $"{sheet}, and Parapet finds {Show(stated.Measure, value)}. {direction}{Reason(stated)}",
            stated.Place
        );
    }

    private string Reason(StatedResult stated)
    {
        if (stated.Measure < StatedMeasure.MitigatedFrequency)
        {
            return "";
        }

        var causes = Scenarios.Results[stated.Subject].Causes;
        var refused = causes
            .Where(cause => IsRequirement(stated) || (stated.Part ?? cause.Key) == cause.Key)
            .SelectMany(cause => cause.Value.NotCredited);
        var reasons = refused.Select(layer => $" No credit for {layer.Layer}: {layer.Reason.TrimEnd('.')}.").Distinct();
        var sum = IsRequirement(stated) && causes.Count > 1 ? $" Ours is for its {causes.Count} causes together." : "";
        return string.Concat(reasons) + sum;
    }

    private IEnumerable<double?> Readings(StatedResult stated)
    {
        switch (stated.Measure)
        {
            case StatedMeasure.Sff:
                return [Devices.Devices[stated.Subject].Sff];
            case StatedMeasure.DiagnosticCoverage:
                return [Devices.Devices[stated.Subject].Dc];
            case StatedMeasure.PfdAvg when stated.Part is { } subsystem:
                return [Functions.Results[stated.Subject].Subsystems[subsystem].PfdAvg];
            case StatedMeasure.PfdAvg:
                return [Functions.Results[stated.Subject].PfdAvg];
            case StatedMeasure.AchievedRrf:
                return [1 / Functions.Results[stated.Subject].PfdAvg];
            case StatedMeasure.AchievedSil:
                return [Functions.Results[stated.Subject].Sil.Achieved];
            case StatedMeasure.RequiredRrf:
                return RequiredPfds(stated.Subject).Select(pfd => 1 / pfd);
            case StatedMeasure.RequiredPfd:
                return RequiredPfds(stated.Subject);
            case StatedMeasure.RequiredSil:
                return RequiredPfds(stated.Subject).Select(SilFor);
            default:
                return Frequencies(stated);
        }
    }

    private static double? SilFor(double? pfd) =>
        pfd switch
        {
            null => null,
            0 => double.PositiveInfinity,
            _ => SilBands.Of(pfd.Value),
        };

    // With no trip in the scenario, the gap is what a new one would have to close.
    private IEnumerable<double?> RequiredPfds(string scenario)
    {
        var result = Scenarios.Results[scenario];
        var ofTrips = Requirements
            .ByScenario.GetValueOrDefault(scenario)
            ?.Values.Select(trip => (double?)trip.RequiredPfd)
            .ToList()
            ?? [];
        var gap = result.Tolerable?.PerHour / result.Frequency;
        var hasOnlyKnownTrips = result.Causes.Values.All(cause =>
            cause.CreditedLayers.All(layer => layer.Function is null)
            && cause.Credited.All(layer => layer.Pfd is not null)
        );
        return ofTrips.Count == 0 || (hasOnlyKnownTrips && gap < 1) ? [.. ofTrips, gap] : ofTrips;
    }

    private IEnumerable<double?> Frequencies(StatedResult stated)
    {
        var result = Scenarios.Results[stated.Subject];
        var own = stated.Part is null ? null : result.Causes.GetValueOrDefault(stated.Part);
        if (result.Frequency is null)
        {
            yield break;
        }

        foreach (var way in WaysToFrequency(stated))
        {
            yield return own is null ? null : way(own);
            yield return ofOneCause.Contains(stated) ? null : result.Causes.Values.Sum(way);
        }
    }

    private List<Func<CauseResult, double?>> WaysToFrequency(StatedResult stated)
    {
        if (stated.Measure == StatedMeasure.UnmitigatedFrequency)
        {
            return [cause => cause.Unmitigated, BeforeModifiers];
        }

        List<Func<CauseResult, double?>> ways = [cause => cause.Frequency];
        List<string> trips = [.. Requirements.ByScenario.GetValueOrDefault(stated.Subject)?.Keys ?? []];
        ways.Add(cause => Without(trips, cause));
        trips.ForEach(trip => ways.Add(cause => Without([trip], cause)));
        return ways;
    }

    private static double? BeforeModifiers(CauseResult cause)
    {
        var frequency = cause.Cause.Frequency?.PerHour;
        foreach (var condition in cause.Cause.Enabling)
        {
            frequency *= condition.Value;
        }

        return frequency;
    }

    private static double? Without(List<string> trips, CauseResult cause)
    {
        var frequency = cause.Unmitigated;
        foreach (var layer in cause.Credited)
        {
            frequency *= trips.Contains(layer.Layer) ? 1 : layer.Pfd ?? 1;
        }

        return frequency;
    }
}
