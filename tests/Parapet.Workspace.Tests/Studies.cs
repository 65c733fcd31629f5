using System.Text;
using System.Text.Json.Nodes;
using Parapet.Core.Execution;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Reports.Studies;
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
    public static OpenStudy Fresh(this OpenStudy study) => OpenStudy.ForOneRun(study.InMemory());

    public static StudyFiles InMemory(this OpenStudy study) =>
        StudyFiles.InMemory("study", study.Inputs.ToDictionary(input => input.Key, input => input.Value.Bytes));

    /// <summary>Every result, warning and assumption.</summary>
    public static JsonNode Json(this AnalysisRun<StudyAssessment> run)
    {
        using var stream = new MemoryStream();
        StudyReport.Of(run).ToJson().Write(stream);
        return JsonNode.Parse(stream.ToArray());
    }

    public static JsonNode Json(this OpenStudy study) => study.Assess(AnalysisContext.Default).Json();
}
