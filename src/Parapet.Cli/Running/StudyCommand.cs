using System.CommandLine;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Studies;
using Parapet.Workspace;
using Parapet.Workspace.Analyses;
using Parapet.Workspace.Comparing;

namespace Parapet.Cli.Running;

/// <summary>One analysis of a study; a sweep makes several.</summary>
/// <param name="Analysis">The study with this run's settings, and the analyses of it.</param>
/// <param name="Arguments">The command line.</param>
/// <param name="InputPaths">The files that were read, which no output may replace.</param>
internal sealed record StudyRun(StudyAnalysis Analysis, ParseResult Arguments, IReadOnlyList<string> InputPaths)
{
    public Study Study => Analysis.Study;

    public Notes Notes => Analysis.Notes;

    public Plant Plant =>
        Study.Plant
        ?? throw new InputException("the study has no 'plant'; 'parapet new plant' writes one to start from");
}

/// <summary>A command that analyses a study, with <c>--set</c>, <c>--sweep</c> and the output options.</summary>
internal sealed class StudyCommand : Command
{
    private readonly Argument<string> study = new("study") { Description = "A YAML file, or a folder of them." };
    private readonly Terminal terminal;
    private readonly Func<StudyRun, IReadOnlyList<AreaResult>> analyse;
    private readonly List<FileOption> fileOptions;
    private readonly OutputOptions output;
    private readonly SetOption set = new();
    private readonly Option<string> sweep = new("--sweep")
    {
        Description = "Run once for each value of a key.",
        HelpName = "path.to.key=a,b,c",
    };

    /// <param name="name">The command's word.</param>
    /// <param name="description">What it does, for the help.</param>
    /// <param name="terminal">Where it writes.</param>
    /// <param name="analyse">The analysis.</param>
    /// <param name="own">Its own arguments and options.</param>
    public StudyCommand(
        string name,
        string description,
        Terminal terminal,
        Func<StudyRun, IReadOnlyList<AreaResult>> analyse,
        params Symbol[] own
    )
        : base(name, description)
    {
        Array.ForEach([study, .. own.OfType<Argument>()], Add);
        Array.ForEach([.. own.OfType<Option>(), set, sweep], Add);
        this.terminal = terminal;
        this.analyse = analyse;
        fileOptions = [.. own.OfType<FileOption>()];
        output = new OutputOptions(this);
        SetAction(parsed => output.Deliver(Run(parsed), parsed, terminal));
    }

    /// <summary>
    /// Finds the study's files from the argument. A command may take something else in place of a study.
    /// </summary>
    public Func<string, ParseResult, StudyFiles> Locate { get; init; } = (path, _) => StudyFiles.OnDisk(path);

    private Outcome Run(ParseResult parsed)
    {
        var settings = set.Read(parsed);
        var sweepValues = ReadSweep(parsed);
        var opened = OpenStudy.ForOneRun(Locate(parsed.GetRequiredValue(study), parsed), settings);
        if (sweepValues is null)
        {
            return StudyReport.Of(Analyse(opened, terminal.Context, parsed));
        }

        var runs = ValueSweep.Run(opened, sweepValues, terminal.Context, (each, context) =>
            Analyse(each, context, parsed)
        );
        return new SweepReport(runs).ToOutcome();
    }

    private IReadOnlyList<Setting>? ReadSweep(ParseResult parsed)
    {
        if (parsed.GetValue(sweep) is not { } values)
        {
            return null;
        }

        if (fileOptions.Find(option => option.Paths(parsed).Length > 0) is { } file)
        {
            throw new InputException(
                $"{file.Name} writes the result of one run, so it cannot go with --sweep; use --set"
            );
        }

        return Setting.ParseSweep(values);
    }

    private AnalysisRun<IReadOnlyList<AreaResult>> Analyse(
        OpenStudy opened,
        AnalysisContext context,
        ParseResult parsed
    )
    {
        List<string> inputPaths = [.. opened.Inputs.Values.Select(file => file.Name)];
        return opened.Analyse(context, output.DepthWanted(parsed), analysis =>
            analyse(new StudyRun(analysis, parsed, inputPaths))
        );
    }
}
