using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Core.Plants;
using Parapet.Core.Plants.Analysis;
using Parapet.Core.Plants.Synthesis;
using Parapet.Formats.OpenPsa;
using Parapet.Formats.Yaml;
using Parapet.Reports.Drawing;
using Parapet.Reports.FaultTrees;
using Parapet.Reports.Plants;

namespace Parapet.Cli.Commands;

internal static class SynthCommand
{
    private const int CutSetsOnTerminal = 10;

    public static Command Create(Terminal terminal)
    {
        Option<string> top = new("--top") { Description = "Take this event in place of the study's hazards.", HelpName = "EVENT" };
        Option<string> detail =
            new("--detail") { Description = "Failures of whole loops (the default) or of their items.", HelpName = "loops|units" };
        Option<string> cutSets =
            new("--cut-sets") { Description = "List the N most frequent minimal cut sets (default 100).", HelpName = "N|all" };
        Option<string> output = new("--out") { Description = "Write the trees as Open-PSA, or draw them.", HelpName = "FILE.xml|FILE.svg" };
        Option<string> flowsheet = new("--flowsheet") { Description = "Draw the flowsheet.", HelpName = "FILE.svg" };
        return new StudyCommand("synth", "Synthesise a plant's fault trees: cut sets, frequencies and weak points.", terminal, run =>
        {
            T? Value<T>(Option<string> option, Func<string, T> parse) =>
                run.Arguments.GetValue(option) is { } text ? option.Parse(text, parse) : default;
            var (plant, most) = (run.Plant, Value<int?>(cutSets, text => ParseCount(text)));
            var (isDrawn, _) = (Value(output, path => IsSvg(path, ".xml", ".svg")), Value(flowsheet, path => IsSvg(path, ".svg")));
            var options = new SynthesisOptions(Value(detail, ParseDetail), Top: Value(top, EventName.Parse));
            var assessment = PlantAssessment.Run(plant, run.Notes, options with { CutSets = most ?? options.CutSets });
            if (run.Arguments.GetValue(output) is { } path)
            {
                OutputFile.WriteText(path, run.InputPaths, Export(assessment, isDrawn));
            }

            if (run.Arguments.GetValue(flowsheet) is { } sheet)
            {
                OutputFile.WriteText(sheet, run.InputPaths, Svg.ToFile(FlowsheetDrawing.Of(plant)));
            }

            return [PlantReport.Of(assessment, most ?? CutSetsOnTerminal)];
        }, top, detail, cutSets, output, flowsheet);
    }

    private static string Export(PlantAssessment assessment, bool isDrawn)
    {
        List<FaultTree> trees = [.. assessment.Results.Values.Select(result => result.Tree).OfType<FaultTree>()];
        return trees.Count == 0 ? throw new InputException(new Place("--out"), "there is no tree to write, because no hazard has a cause")
            : isDrawn ? Svg.ToFile(TreeDrawing.Stack([.. trees.Select(tree => new TreeDrawing(tree))]))
            : OpenPsaWriter.Write([.. assessment.NamedTrees]);
    }

    private static bool IsSvg(string path, params string[] endings) =>
        endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        ? path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
        : throw new FormatException($"{Words.Quote(path)} must end in {Words.List(endings, "or")}");

    private static Detail ParseDetail(string text) => (Detail)NodeValues.IndexOfChoice(text, NodeValues.NamesOf<Detail>());

    private static int ParseCount(string text) => text.Equals("all", StringComparison.OrdinalIgnoreCase) ? int.MaxValue
        : text.All(char.IsAsciiDigit) && text.Length > 0 ? NodeValues.ParseInteger(text)
        : throw new FormatException($"write a whole number or 'all', not {Words.Quote(text)}");
}
