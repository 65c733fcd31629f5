using Parapet.Core.Studies;
using Parapet.Reports.Devices;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;
using Parapet.Reports.Permits;
using Parapet.Reports.Plants;
using Parapet.Reports.Scenarios;
using Parapet.Workspace.Analyses;

namespace Parapet.Reports.Studies;

/// <summary>The results of a study, in each form that they are shown in.</summary>
internal static class StudyReport
{
    public static Outcome Of(AnalysisRun<StudyAssessment> run) => Of(run, Everything(run.Result));

    public static Outcome Of(AnalysisRun<IReadOnlyList<AreaResult>> run) => Of(run, run.Result);

    /// <summary>
    /// Every area, from tonight's permits down to the devices. One that the study lacks keeps its JSON key, and has no
    /// chapter.
    /// </summary>
    public static IReadOnlyList<AreaResult> Everything(StudyAssessment all)
    {
        var devices = DeviceReport.Of(all.Devices);
        AreaResult[] verdicts =
        [
            Unless(all.Permits.Results.Count == 0, PermitReport.Of(all.Permits)),
            all.Plant is null
                ? new AreaResult("hazards", new Dictionary<string, string>(), [], null)
                : PlantReport.Of(all.Plant),
            Unless(all.Scenarios.Results.Count == 0, ScenarioReport.Of(all.Scenarios, all.Requirements)),
            LopaReport.Of(all.Lopa, all.Requirements),
            ScenarioReport.OfSums(all.Requirements),
            Unless(all.Functions.Results.Count == 0, FunctionReport.Of(all.Functions)),
            RankingReport.Of(all.Ranking),
        ];
        var judges = verdicts.Any(area => area.Chapter is not null);
        if (devices.Chapter is { } chapter)
        {
            devices = devices with { Chapter = () => chapter() with { IsBackground = judges } };
        }

        return [.. verdicts, Unless(all.Devices.Devices.Count == 0, devices)];
    }

    private static Outcome Of<T>(AnalysisRun<T> run, IReadOnlyList<AreaResult> areas) =>
        new(run.StudyName, run.Notes, areas)
        {
            Inputs = run.Inputs,
            Settings = [.. run.Settings.Select(setting => setting.ToString())],
        };

    private static AreaResult Unless(bool isEmpty, AreaResult area) => isEmpty ? area with { Chapter = null } : area;
}
