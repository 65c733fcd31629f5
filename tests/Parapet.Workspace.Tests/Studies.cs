using System.Text;
using System.Text.Json;
using Parapet.Core.Execution;
using Parapet.Core.Studies;
using Parapet.Formats.Json;
using Parapet.Formats.Studies;
using Parapet.Workspace.Analyses;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace.Tests;

/// <summary>Short ways to open, edit and compare studies.</summary>
internal static class Studies
{
    public static OpenStudy Example(string name) => OpenStudy.FromDisk(Repository.PathOf($"examples/{name}"));

    public static OpenStudy InFiles(params string[] texts) =>
        OpenStudy.Of(
            StudyFiles.InMemory(
                "study",
                texts.Index().ToDictionary(text => $"{text.Index}.yaml", text => Encoding.UTF8.GetBytes(text.Item))
            )
        );

    public static string Text(this OpenStudy study, int file = 0) =>
        Encoding.UTF8.GetString(study.YamlFiles[file].Bytes);

    public static OpenStudy Set(this OpenStudy study, string path, string yaml) =>
        study.Apply(new SetValue(study.PathOf(path), yaml));

    public static OpenStudy Add(this OpenStudy study, string path, string yaml) =>
        study.Apply(new AddItem(study.PathOf(path), yaml));

    public static OpenStudy Remove(this OpenStudy study, string path) =>
        study.Apply(new RemoveValue(study.PathOf(path)));

    public static OpenStudy Rename(this OpenStudy study, string path, string name) =>
        study.Apply(new Rename(study.PathOf(path), name));

    /// <summary>The same files, read with no cache.</summary>
    public static OpenStudy Fresh(this OpenStudy study, OpenStudy original)
    {
        var bytes = original
            .Inputs.Concat(study.Inputs)
            .GroupBy(input => input.Key)
            .ToDictionary(same => same.Key, same => same.Last().Value.Bytes);
        return OpenStudy.ForOneRun(StudyFiles.InMemory("study", bytes));
    }

    /// <summary>Every result, warning and assumption, with the line of each warning.</summary>
    public static string Json(this AnalysisRun<StudyAssessment> run)
    {
        var all = run.Result;
        var warnings = run.Notes.Warnings.Select(warning => new
        {
            Warning = warning,
            warning.Place.Line,
            warning.Place.Column,
        });
        object[] parts =
        [
            all.Devices.Devices,
            all.Functions.Results,
            all.Plant?.Results,
            all.Lopa,
            all.Ranking,
            all.Permits.Results,
            warnings,
            run.Notes.Assumptions,
        ];
        return JsonSerializer.Serialize(parts, ResultJson.Options);
    }

    public static string Json(this OpenStudy study) => study.Assess(AnalysisContext.Default).Json();
}
