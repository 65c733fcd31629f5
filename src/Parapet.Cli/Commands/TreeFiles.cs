using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Reports.Drawing;
using Parapet.Reports.FaultTrees;

namespace Parapet.Cli.Commands;

/// <summary>The option <c>--out</c> of the commands that have fault trees to write.</summary>
internal sealed class TreeFiles
{
    public FileOption Option { get; } =
        new("--out", "Write the trees as one flat Open-PSA model, or draw them. Repeatable.", ".xml", ".svg");

    public void Write(
        ParseResult parsed,
        IEnumerable<string> inputs,
        Notes notes,
        Func<string> model,
        IEnumerable<(string Name, TreeDrawing)> drawings
    )
    {
        foreach (var path in Option.Paths(parsed))
        {
            OutputFile.WriteText(path, inputs, FileOption.EndsIn(path, ".svg") ? Draw([.. drawings], notes) : model());
        }
    }

    private static string Draw(List<(string Name, TreeDrawing Drawing)> trees, Notes notes)
    {
        foreach (var (name, _) in trees.Where(tree => !tree.Drawing.IsComplete))
        {
            notes.Warn(
                "drawing-cut-short",
                name,
                $"The drawing stops at {TreeDrawing.MostPages} pages. Draw a part of it with --top."
            );
        }

        return trees.Count > 0
            ? Svg.ToFile(TreeDrawing.Stack(trees.ConvertAll(tree => tree.Drawing)))
            : throw new InputException(new Place("--out"), "there is no fault tree to draw");
    }
}
