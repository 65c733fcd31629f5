using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.FaultTrees;

namespace Parapet.Cli.Commands;

/// <summary><c>parapet fta</c>: fault trees and event trees in the Open-PSA format.</summary>
internal sealed class FtaCommand : Command
{
    private readonly Argument<string[]> files = new("FILE.xml")
    {
        Description = "The files of one model.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> top = new("--top")
    {
        HelpName = "GATE",
        Description = "Analyse this gate, not every top event. Repeatable.",
    };
    private readonly Option<bool> ignoreCcf = new("--ignore-ccf")
    {
        Description = "Take the members of common-cause groups to be independent.",
    };
    private readonly TreeFiles trees = new();
    private readonly Terminal terminal;
    private readonly FtaOptions analysis;
    private readonly OutputOptions output;

    public FtaCommand(Terminal terminal)
        : base("fta", "Analyse Open-PSA fault trees and event trees: exact probability, cut sets and importance.")
    {
        this.terminal = terminal;
        Add(files);
        analysis = new FtaOptions(this);
        Array.ForEach<Option>([top, ignoreCcf, trees.Option], Add);
        output = new OutputOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        FtaWarmUp.Start(analysis.SkipsCutSets(parsed), output.WantsJson(parsed));
        var paths = parsed.GetRequiredValue(files);
        if (Array.Exists(paths, path => path.StartsWith("--", StringComparison.Ordinal)))
        {
            throw Misuse.Explain(parsed);
        }

        var (asked, notes) = (analysis.Read(parsed), new Notes());
        var sources = new ModelFiles(
            paths
                .SelectMany(ShellPaths.Expand)
                .DistinctBy(path => path.Length > 0 ? Path.GetFullPath(path) : path)
                .Select(path => InputFile.Read(path))
        );
        var (tops, independent) = (parsed.GetValue(top) ?? [], parsed.GetValue(ignoreCcf));
        var model = new OpenPsaReader(sources, notes) { Tops = tops, IgnoreCommonCause = independent }.Read();

        var writesReport = output.WantsReport(parsed);
        var options = asked with
        {
            Importance = asked.Importance || writesReport,
            Cancellation = terminal.Context.Cancellation,
            Progress = terminal.Progress,
        };
        var result = ModelAnalysis.Run(model, options, notes, terminal.Context);
        trees.Write(
            parsed,
            sources.Inputs.Select(input => input.Name),
            notes,
            () => OpenPsaWriter.Write(model),
            result.Trees.Select(tree => (tree.Tree.Name, FaultTreeReport.Drawing(tree, TreeDrawing.MostPages)))
        );

        int? listed =
            !analysis.NamesCutSets(parsed) ? null
            : writesReport ? Math.Min(asked.CutSets, FaultTreeReport.MostInDocument)
            : asked.CutSets;
        var outcome = new Outcome(model.Name, notes, FaultTreeReport.Of(result, listed, asked.Importance))
        {
            Inputs = sources.Inputs,
        };
        return output.Deliver(outcome, parsed, terminal);
    }
}
