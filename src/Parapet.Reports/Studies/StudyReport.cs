using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Reports.Devices;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;
using Parapet.Reports.Permits;
using Parapet.Reports.Plants;
using Parapet.Workspace.Analyses;

namespace Parapet.Reports.Studies;

/// <summary>From a study's files to an outcome.</summary>
internal static class StudyReport
{
    public static Outcome Of(
        StudyFiles files,
        IReadOnlyList<Setting> settings,
        AnalysisContext context,
        Depth depth,
        Func<StudyAnalysis, IReadOnlyList<AreaResult>> analyse
    )
    {
        var notes = new Notes();
        var study = StudyReader.Read(files, notes, settings);
        return new Outcome(study.Name, notes, analyse(new StudyAnalysis(study, notes, context, depth)))
        {
            Inputs = [.. files.Opened.Values],
            Settings = [.. settings.Select(setting => setting.ToString())],
        };
    }

    /// <summary>
    /// Every area, from tonight's permits down to the devices. One that the study lacks keeps its JSON key, and has no
    /// chapter.
    /// </summary>
    public static IReadOnlyList<AreaResult> Everything(StudyAnalysis analysis)
    {
        var (study, notes, _, _) = analysis;
        var all = analysis.Everything();
        var devices = DeviceReport.Of(all.Devices);
        AreaResult[] verdicts =
        [
            Unless(all.Permits.Results.Count == 0, PermitReport.Of(all.Permits)),
            all.Plant is null
                ? new AreaResult("hazards", new Dictionary<string, string>(), [], null)
                : PlantReport.Of(all.Plant),
            LopaReport.Of(all.Lopa),
            Unless(study.Functions.Count == 0, FunctionReport.Of(all.Functions)),
            RankingReport.Of(all.Ranking),
        ];
        var judges = verdicts.Any(area => area.Chapter is not null);
        if (devices.Chapter is { } chapter)
        {
            devices = devices with { Chapter = () => chapter() with { IsBackground = judges } };
        }

        if (!judges && study.Devices.Count == 0)
        {
            notes.Warn(
                "nothing-assessed",
                study.Name,
                "The study has no device, function, plant or open permit, so nothing was assessed."
            );
        }

        return [.. verdicts, Unless(study.Devices.Count == 0, devices)];
    }

    private static AreaResult Unless(bool isEmpty, AreaResult area) => isEmpty ? area with { Chapter = null } : area;
}
