using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Formats.Json;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;
using Parapet.Reports.Deliverables;
using Parapet.Reports.Documents;
using Parapet.Reports.Rendering;
using Parapet.Reports.Studies;
using Parapet.Workspace;
using Parapet.Workspace.Analyses;

namespace Parapet.Cli.Commands;

internal sealed class DocumentsCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> study = new("study") { Description = "A YAML file, or a folder of them." };
    private readonly Argument<string[]> kinds = new("document")
    {
        Description = $"{Words.List(NodeValues.NamesOf<DocumentKind>(), "or")}. Default: all that the study can give.",
    };
    private readonly TextOption folder = new("--out", "DIR", "The folder to write them in. Default: documents.");
    private readonly TextOption formats = new("--format", "html,xlsx,docx", "The forms to write. Default: all three.");
    private readonly SetOption set = new();
    private readonly Option<bool> json = new("--json") { Description = "Print the files and the warnings as JSON." };
    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit with code 1 if a target or limit is not shown to be met.",
    };

    public DocumentsCommand(Terminal terminal)
        : base(
            "documents",
            "Write the documents to be signed: HAZOP, LOPA, requirements, cause and effect, verification and test plan."
        )
    {
        this.terminal = terminal;
        Array.ForEach<Argument>([study, kinds], Add);
        Array.ForEach<Option>([folder, formats, set, json, strict], Add);
        SetAction(Run);
    }

    private enum DocumentForm
    {
        Html,
        Xlsx,
        Docx,
    }

    private static string NameOf<T>(T choice)
        where T : struct, Enum => NodeValues.NamesOf<T>()[Array.IndexOf(Enum.GetValues<T>(), choice)];

    private static List<T> Choices<T>(IEnumerable<string> names)
        where T : struct, Enum
    {
        try
        {
            var indices = names.Select(name => NodeValues.IndexOfChoice(name, NodeValues.NamesOf<T>()));
            return [.. indices.Distinct().Select(index => Enum.GetValues<T>()[index])];
        }
        catch (FormatException error)
        {
            throw new InputException($"parapet documents: {error.Message}");
        }
    }

    private static Action<Deliverable, Stream> WriterOf(DocumentForm form) =>
        form switch
        {
            DocumentForm.Html => HtmlReport.Write,
            DocumentForm.Xlsx => WorkbookReport.Write,
            _ => WordReport.Write,
        };

    private static List<DocumentKind> Possible(List<DocumentKind> named, DocumentSet documents)
    {
        foreach (var kind in named)
        {
            if (documents.Lacks(kind) is { } lacking)
            {
                throw new InputException($"the document {NameOf(kind)} needs {lacking}, and the study has none");
            }
        }

        var possible =
            named.Count > 0 ? named : [.. Enum.GetValues<DocumentKind>().Where(kind => documents.Lacks(kind) is null)];
        return possible.Count > 0
            ? possible
            : throw new InputException("the study has no scenarios, functions or plant, so it gives no document");
    }

    private int Run(ParseResult parsed)
    {
        var named = Choices<DocumentKind>(parsed.GetValue(kinds) ?? []);
        var forms = Choices<DocumentForm>(
            (parsed.GetValue(formats) ?? "html,xlsx,docx").Split(',', StringSplitOptions.TrimEntries)
        );
        var opened = OpenStudy.ForOneRun(StudyFiles.OnDisk(parsed.GetRequiredValue(study)), set.Read(parsed));
        var run = opened.Analyse(terminal.Context, Depth.Report, analysis => analysis.ForDocuments());
        var documents = new DocumentSet(run);
        var written = new OrderedDictionary<DocumentKind, List<string>>();
        foreach (var kind in Possible(named, documents))
        {
            written[kind] = Write(
                documents.Make(kind),
                Path.Combine(parsed.GetValue(folder) ?? "documents", NameOf(kind)),
                forms,
                run
            );
        }

        terminal.ClearProgress();
        List<Headline> headlines = [.. StudyReport.Everything(run.Result.Results).SelectMany(area => area.Headlines)];
        if (parsed.GetValue(json))
        {
            var files = written.ToDictionary(each => NameOf(each.Key), each => each.Value);
            new ResultDocument([new ResultSection("documents", files)], run.Notes).Write(terminal.Output);
        }
        else
        {
            Show(written, documents, new Report(run.StudyName, [], headlines, run.Notes));
        }

        return parsed.GetValue(strict) && headlines.Exists(line => line.Missed) ? ExitCode.Missed : ExitCode.Done;
    }

    private List<string> Write(
        Deliverable document,
        string stem,
        List<DocumentForm> forms,
        AnalysisRun<DocumentContent> run
    )
    {
        var paths = new List<string>();
        foreach (var form in forms)
        {
            var path = $"{stem}.{NameOf(form)}";
            terminal.Context.ThrowIfCancelled();
            terminal.Progress($"writing {path}");
            OutputFile.Write(path, run.Inputs.Select(input => input.Name), stream => WriterOf(form)(document, stream));
            paths.Add(path);
        }

        return paths;
    }

    private void Show(OrderedDictionary<DocumentKind, List<string>> written, DocumentSet documents, Report report)
    {
        var rows = new List<Cell[]>();
        foreach (var kind in Enum.GetValues<DocumentKind>())
        {
            if (written.TryGetValue(kind, out var paths))
            {
                rows.Add([DocumentSet.TitleOf(kind), Cell.List(paths)]);
            }
            else if (documents.Lacks(kind) is { } lacking)
            {
                rows.Add([DocumentSet.TitleOf(kind), $"not written: it needs {lacking}"]);
            }
        }

        terminal.Show(screen =>
        {
            screen.Write(new Table(report.Title, ["Document", "Files"], rows));
            if (report.Verdict is { } verdict)
            {
                screen.Write(verdict);
            }
        });
    }
}
