using System.CommandLine;
using System.Runtime.InteropServices;
using Parapet.Cli.Running;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Parapet.Reports.FaultTrees;

namespace Parapet.Cli.Commands;

/// <summary><c>parapet fta</c>: fault trees and event trees in the Open-PSA format.</summary>
internal sealed class FtaCommand
{
    private readonly Command command =
        new("fta", "Analyse Open-PSA fault trees and event trees: exact probability, cut sets and importance.");
    private readonly Argument<string[]> files =
        new("FILE.xml") { Description = "The files of one model.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string[]> top =
        new("--top") { HelpName = "GATE", Description = "Analyse this gate, not every top event. Repeatable." };
    private readonly Option<bool> ignoreCcf =
        new("--ignore-ccf") { Description = "Take the members of common-cause groups to be independent." };
    private readonly Option<string[]> outFiles =
        new("--out") { HelpName = "FILE", Description = "Write the trees as .svg, or as one flat .xml. Repeatable." };
    private readonly Terminal terminal;
    private readonly FtaOptions analysis;
    private readonly OutputOptions output;

    private FtaCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(files);
        analysis = new FtaOptions(command);
        Array.ForEach<Option>([top, ignoreCcf, outFiles], command.Add);
        output = new OutputOptions(command);
        command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new FtaCommand(terminal).command;

    private static bool IsDrawing(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".SVG" => true,
        ".XML" => false,
        _ => throw new InputException($"--out {Words.Quote(path)}: end the name in .svg or .xml"),
    };

    private static string Draw(ModelResult result, Notes notes)
    {
        var drawings = result.Trees.Select(tree => FaultTreeReport.Drawing(tree, TreeDrawing.MostPages)).ToList();
        foreach (var (tree, _) in result.Trees.Zip(drawings).Where(pair => !pair.Second.IsComplete))
        {
            notes.Warn(
                "drawing-cut-short", tree.Tree.Name, $"The drawing stops at {TreeDrawing.MostPages} pages. Draw a lower gate with --top.");
        }

        return drawings.Count > 0
            ? Svg.ToFile(TreeDrawing.Stack(drawings))
            : throw new InputException("--out: the model has no fault tree to draw");
    }

    private int Run(ParseResult parsed)
    {
        FtaWarmUp.Start(analysis.SkipsCutSets(parsed), output.WantsJson(parsed));
        var paths = parsed.GetRequiredValue(files);
        if (Array.Exists(paths, path => path.StartsWith("--", StringComparison.Ordinal)))
        {
            throw Misuse.Explain(parsed);
        }

        var (asked, targets) = (analysis.Read(parsed), parsed.GetValue(outFiles) ?? []);
        var drawn = Array.ConvertAll(targets, IsDrawing);
        var notes = new Notes();
        var sources = new ModelFiles(
            paths.DistinctBy(path => path.Length > 0 ? Path.GetFullPath(path) : path).Select(path => InputFile.Read(path)));
        var (tops, independent) = (parsed.GetValue(top) ?? [], parsed.GetValue(ignoreCcf));
        var model = new OpenPsaReader(sources, notes) { Tops = tops, IgnoreCommonCause = independent }.Read();

        // The first Ctrl-C stops at the next check; a second ends the process at once.
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        var writesReport = output.WantsReport(parsed);
        var options = asked with { Importance = asked.Importance || writesReport, Cancellation = stop.Token, Progress = terminal.Progress };
        var result = ModelAnalysis.Run(model, options, notes);
        for (var i = 0; i < targets.Length; i++)
        {
            OutputFile.WriteText(
                targets[i], sources.Inputs.Select(input => input.Name), drawn[i] ? Draw(result, notes) : OpenPsaWriter.Write(model));
        }

        int? listed = !analysis.NamesCutSets(parsed)
            ? null
            : writesReport ? Math.Min(asked.CutSets, FaultTreeReport.MostInDocument) : asked.CutSets;
        var outcome = new Outcome(model.Name, notes, FaultTreeReport.Of(result, listed, asked.Importance)) { Inputs = sources.Inputs };
        return output.Deliver(outcome, parsed, terminal);
    }
}
