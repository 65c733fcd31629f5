using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using Parapet.Reports.Documents;
using Parapet.Reports.FaultTrees;
using Parapet.Workspace.FaultTrees;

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
    private readonly TextOption alignment = new(
        "--alignment",
        "NAME",
        "The alignment whose phases apply (default: the first)."
    );
    private readonly TextOption histogram = new(
        "--histogram",
        "weights|values",
        "What a histogram's bins hold: weights as in SCRAM (the default), or values as in the specification."
    );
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
        Array.ForEach<Option>([top, ignoreCcf, alignment, histogram, trees.Option], Add);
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

        var asked = analysis.Read(parsed);
        var context = terminal.Context with { Limits = analysis.ReadLimits(parsed) };
        var reading = new ReadingOptions
        {
            Tops = parsed.GetValue(top) ?? [],
            IgnoreCommonCause = parsed.GetValue(ignoreCcf),
            Alignment = parsed.GetValue(alignment),
            Histogram = parsed.GetValue(histogram) is { } bins ? histogram.Parse(bins, ParseHistogram) : null,
        };
        var notes = new Notes();
        var model = TreeModel.Open([.. paths.SelectMany(ShellPaths.Expand)], reading, notes);

        var writesReport = output.WantsReport(parsed);
        var options = asked with
        {
            Importance = asked.Importance || writesReport,
            ListedBesideStream = writesReport ? FaultTreeReport.MostInDocument : 0,
        };
        var result = Analyse(model, options, notes, context);
        trees.Write(
            parsed,
            model.Inputs.Select(input => input.Name),
            notes,
            model.ToFlatXml,
            result.Trees.Select(tree => (tree.Tree.Name, FaultTreeReport.Drawing(tree, TreeDrawing.MostPages)))
        );

        var mostListed = writesReport ? FaultTreeReport.MostInDocument : AnalysisOptions.AllCutSets;
        int? listed = asked.NamesCutSets ? Math.Min(asked.CutSets, mostListed) : null;
        var areas = FaultTreeReport.Of(result, listed, asked.Importance, context.Cancellation);
        return output.Deliver(new Outcome(model.Model.Name, notes, areas) { Inputs = model.Inputs }, parsed, terminal);
    }

    private static HistogramReading ParseHistogram(string text) =>
        text switch
        {
            "weights" => HistogramReading.Weights,
            "values" => HistogramReading.Values,
            _ => throw new FormatException($"write weights or values, not {Words.Quote(text)}"),
        };

    private static ModelResult Analyse(TreeModel model, AnalysisOptions options, Notes notes, AnalysisContext context)
    {
        try
        {
            return model.Analyse(options, notes, context);
        }
        catch (LimitException limit)
        {
            throw new LimitException(
                $"{limit.Message}\nSee --time-limit, --memory-limit, --mission-time, --cut-sets and --probability-only."
            );
        }
    }
}
