using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Plants.Synthesis;
using Parapet.Formats.OpenPsa;
using Parapet.Formats.Yaml;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Parapet.Reports.Plants;

namespace Parapet.Cli.Commands;

/// <summary><c>parapet synth</c>: the fault trees of a plant's hazards.</summary>
internal sealed class SynthCommand
{
    private const int CutSetsOnTerminal = 10;

    private readonly TextOption top = new("--top", "EVENT", "Take this event in place of the study's hazards.");
    private readonly TextOption detail = new(
        "--detail",
        "loops|units",
        "Failures of whole loops (the default) or of their items."
    );
    private readonly TextOption cutSets = new(
        "--cut-sets",
        "N|all",
        "List the N most frequent minimal cut sets (default 100)."
    );
    private readonly FileOption flowsheet = new("--flowsheet", "Draw the flowsheet.", ".svg");
    private readonly TreeFiles trees = new();

    public static Command Create(Terminal terminal)
    {
        var synth = new SynthCommand();
        return new StudyCommand(
            "synth",
            "Synthesise a plant's fault trees: cut sets, frequencies and weak points.",
            terminal,
            synth.Analyse,
            [synth.top, synth.detail, synth.cutSets, synth.trees.Option, synth.flowsheet]
        );
    }

    private static Detail ParseDetail(string text) =>
        (Detail)NodeValues.IndexOfChoice(text, NodeValues.NamesOf<Detail>());

    private static string Model(PlantAssessment assessment) =>
        assessment.NamedTrees.Any()
            ? OpenPsaWriter.Write([.. assessment.NamedTrees])
            : throw new InputException(new Place("--out"), "there is no tree to write, because no hazard has a cause");

    private IReadOnlyList<AreaResult> Analyse(StudyRun run)
    {
        var parsed = run.Arguments;
        var listed = parsed.CutSets(cutSets);
        var isDrawn = trees.Option.Paths(parsed).Any(path => path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase));
        var options = new SynthesisOptions(
            parsed.Value(detail, default, ParseDetail),
            Top: parsed.Value(top, null, EventName.Parse)
        )
        {
            TopPlace = new Place(top.Name),
            Depth = isDrawn ? Depth.Report : Depth.Results,
        };

        // A plant that is too large to solve is still drawn.
        foreach (var path in flowsheet.Paths(parsed))
        {
            OutputFile.WriteText(path, run.InputPaths, Svg.ToFile(FlowsheetDrawing.Of(run.Plant)));
        }

        var assessment = run.Analysis.Hazards(run.Plant, options with { CutSets = listed ?? options.CutSets });
        var drawings = assessment
            .Results.Values.Where(result => result.Tree is not null)
            .Select(result => (result.Tree!.Name, HazardDrawing.Of(result, result.Tree)));
        trees.Write(parsed, run.InputPaths, run.Notes, () => Model(assessment), drawings);
        return [PlantReport.Of(assessment, listed ?? CutSetsOnTerminal)];
    }
}
