using System.Runtime.ExceptionServices;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Diagnosing;

/// <summary>What is wrong in a study's input, and what is doubtful.</summary>
internal sealed record Diagnostics(IReadOnlyList<Problem> Problems, IReadOnlyList<Warning> Warnings);

/// <summary>What came of reading a study once: its model, or else why there is none.</summary>
internal sealed class StudyReading
{
    private readonly Study? study;
    private readonly Exception? refusal;

    private StudyReading(StudyFiles files, Func<Problems, Node> readTree)
    {
        var notes = new Notes();
        var problems = new Problems();
        try
        {
            Root = readTree(problems);
            study = StudyReader.Read(Root, files, notes, problems);
        }
        catch (Exception error) when (error is InputException or LimitException)
        {
            refusal = error;
        }

        Inputs = new OrderedDictionary<string, InputFile>(files.Opened);
        Places = new SubjectPlaces(Root, Inputs.Values);
        Notes = Places.Locate(notes);
    }

    /// <summary>The merged YAML, in which what was refused is unsound. Null if the YAML itself is broken.</summary>
    public Node? Root { get; }

    public IReadOnlyDictionary<string, InputFile> Inputs { get; }

    public SubjectPlaces Places { get; }

    public Notes Notes { get; }

    public bool IsSound => study is not null;

    public Diagnostics Diagnostics => new(Problems, Notes.Warnings);

    private IReadOnlyList<Problem> Problems =>
        refusal switch
        {
            null => [],
            InputException wrong => wrong.Problems,
            _ => [new Problem(default, refusal.Message)],
        };

    public static StudyReading Of(StudyFiles files, IReadOnlyList<Setting> settings) =>
        new(files, problems => StudyTree.Read(files, settings, problems));

    /// <summary>Reads YAML that has been merged already.</summary>
    public static StudyReading Of(StudyFiles files, Node root) => new(files, problems => root.CopyFor(problems));

    /// <summary>The model, or else what the reader threw.</summary>
    public Study SoundStudy()
    {
        if (refusal is not null)
        {
            ExceptionDispatchInfo.Throw(refusal);
        }

        return study ?? throw new InvalidOperationException("A reading has a study or a refusal.");
    }
}
