using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;
using Parapet.Workspace.Analyses;
using Parapet.Workspace.Diagnosing;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace;

/// <summary>
/// One version of a study: its files, what is wrong in them, and its results. It is immutable and thread-safe. An edit
/// gives a new version, and all versions share one cache, so only what an edit touches is solved again.
/// </summary>
internal sealed class OpenStudy
{
    private readonly StudyFiles files;
    private readonly UndoStep? history;
    private readonly Lazy<StudyReading> reading;

    private OpenStudy(StudyFiles files, IReadOnlyList<Setting> settings, ResultCache? cache, UndoStep? history)
    {
        this.files = files;
        this.history = history;
        Settings = settings;
        Cache = cache;
        reading = new(() => StudyReading.Of(files, settings));
    }

    /// <summary>Changes that hold for this version's results, and are not written to its files.</summary>
    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The results that its versions share. Null if it was opened for one run.</summary>
    public ResultCache? Cache { get; }

    /// <summary>
    /// Everything that is wrong or doubtful in the input, each with its place. Nothing is solved for it.
    /// </summary>
    public Diagnostics Diagnostics => reading.Value.Diagnostics;

    /// <summary>The model.</summary>
    /// <exception cref="InputException">Something in the study is wrong.</exception>
    /// <exception cref="LimitException">The study is over a stated limit.</exception>
    public Study Study => reading.Value.SoundStudy();

    /// <summary>Every file that the study was read from, by its path from the study's folder, with any edits.</summary>
    public IReadOnlyDictionary<string, InputFile> Inputs => reading.Value.Inputs;

    /// <summary>Its YAML files, with any edits. They are not yet on disk.</summary>
    public IReadOnlyList<InputFile> YamlFiles => files.OpenYaml();

    /// <summary>Its merged YAML, with the settings. Null if that cannot be read.</summary>
    public Node? Tree => reading.Value.Root;

    public bool CanUndo => history is not null;

    /// <summary>A YAML file, or a folder of them.</summary>
    public static OpenStudy FromDisk(string path) => Of(StudyFiles.OnDisk(path));

    public static OpenStudy FromText(string yaml) => Of(StudyFiles.FromText(yaml));

    /// <param name="files">The study.</param>
    /// <param name="cache">The cache of another study to share, such as an earlier version's.</param>
    public static OpenStudy Of(StudyFiles files, ResultCache? cache = null) =>
        new(files, [], cache ?? new ResultCache(), history: null);

    /// <summary>A study that will be assessed once, and so need not hash anything for a cache.</summary>
    public static OpenStudy ForOneRun(StudyFiles files, params IReadOnlyList<Setting> settings) =>
        new(files, settings, cache: null, history: null);

    /// <summary>The same files with more settings.</summary>
    public OpenStudy With(params IReadOnlyList<Setting> more) =>
        new(files.With([]), [.. Settings, .. more], Cache, history);

    /// <summary>Reads keys and list indices that are joined by dots, where a name may hold dots too.</summary>
    public StudyPath PathOf(string dotted)
    {
        if (!StudyPath.IsWellFormed(dotted))
        {
            throw new InputException($"{Words.Quote(dotted)} is not a path; write keys and indices joined by dots");
        }

        return StudyPath.Resolve(StudyTree.Read(files, [], new Problems()), Names.Canonical(dotted));
    }

    /// <summary>
    /// The version after these edits, which are undone as one. It may have errors: see its diagnostics.
    /// </summary>
    /// <exception cref="InputException">An edit cannot be made. Nothing has changed.</exception>
    public OpenStudy Apply(params IReadOnlyList<StudyEdit> edits)
    {
        var editor = new StudyEditor(files);
        foreach (var edit in edits)
        {
            editor.Make(edit);
        }

        return new OpenStudy(editor.Files, Settings, Cache, new UndoStep(editor.Made, history));
    }

    /// <summary>The version before the last edits, byte for byte.</summary>
    public OpenStudy Undo()
    {
        var last = history ?? throw new InvalidOperationException("No edit has been made.");
        return new OpenStudy(FileSplices.Undo(files, last.Splices), Settings, Cache, last.Earlier);
    }

    /// <summary>The warnings and assumptions of reading.</summary>
    /// <exception cref="InputException">Something in the study is wrong.</exception>
    public Notes Check() => Analyse(AnalysisContext.Default, Depth.Results, analysis => analysis.Study).Notes;

    /// <summary>Runs analyses on the study.</summary>
    /// <exception cref="InputException">Something in the study is wrong.</exception>
    public AnalysisRun<T> Analyse<T>(AnalysisContext context, Depth depth, Func<StudyAnalysis, T> analyse) =>
        Analyse(reading.Value, context, depth, analyse);

    /// <summary>Every area, from the devices up to tonight's permits.</summary>
    /// <exception cref="InputException">Something in the study is wrong.</exception>
    public AnalysisRun<StudyAssessment> Assess(AnalysisContext context, Depth depth = Depth.Results) =>
        Analyse(context, depth, analysis => analysis.Everything());

    /// <summary>
    /// The results that no error in the study could change, and the names of those that are withheld.
    /// </summary>
    public PartialAssessment AssessWhatIsSound(AnalysisContext context, Depth depth = Depth.Results)
    {
        var sound = reading.Value.IsSound ? new SoundPart(reading.Value, []) : SoundPart.Of(files, Settings);
        var run = sound.Reading is null
            ? null
            : Analyse(sound.Reading, context, depth, analysis => analysis.Everything());
        return new PartialAssessment(run, sound.Withheld, Diagnostics.Problems);
    }

    private AnalysisRun<T> Analyse<T>(
        StudyReading read,
        AnalysisContext context,
        Depth depth,
        Func<StudyAnalysis, T> analyse
    )
    {
        var study = read.SoundStudy();
        var notes = new Notes();
        notes.Add(read.Notes);
        var result = analyse(new StudyAnalysis(study, notes, context with { Cache = context.Cache ?? Cache }, depth));
        return new AnalysisRun<T>(study.Name, result, read.Places.Locate(notes))
        {
            Inputs = [.. read.Inputs.Values],
            Settings = Settings,
        };
    }

    /// <summary>The splices that led to a version. They take far less room than the earlier files would.</summary>
    private sealed record UndoStep(IReadOnlyList<FileSplices> Splices, UndoStep? Earlier);
}
