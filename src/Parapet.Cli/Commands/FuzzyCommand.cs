using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Devices;
using Parapet.Formats.Fis;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Fuzzy;
using Parapet.Workspace.Fuzzy;

namespace Parapet.Cli.Commands;

internal sealed class FuzzyCommand : Command
{
    private readonly Argument<string?> file = new("system")
    {
        Description =
            "A MATLAB .fis file. Default: the built-in system, from a rate in FIT and a probability to a revealed rate "
            + "in FIT.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly TextOption inputs = new(
        "--inputs",
        "CSV",
        "A table with a column for each input. Its header is optional."
    );
    private readonly TextOption export = new("--export", "FILE.fis", "Write the system as a MATLAB .fis file.");
    private readonly TextOption calibrate = new(
        "--calibrate",
        "STUDY|SHEET",
        "Fit the built-in system anew to these worksheets."
    );
    private readonly TextOption seed = new(
        "--seed",
        "N",
        $"The calibration's seed (default {FuzzyAnalysis.DefaultSeed})."
    );
    private readonly ImportTableOptions table = new();
    private readonly Terminal terminal;

    public FuzzyCommand(Terminal terminal)
        : base("fuzzy", "Evaluate, export or calibrate a fuzzy inference system.")
    {
        this.terminal = terminal;
        Add(file);
        Array.ForEach<Option>([inputs, table.Encoding, export, calibrate, seed], Add);
        var output = new OutputOptions(this);
        SetAction(parsed => output.Deliver(Run(parsed, output.DepthWanted(parsed)), parsed, terminal));
    }

    private Outcome Run(ParseResult parsed, Depth depth)
    {
        var notes = new Notes();
        var rows = parsed.GetValue(inputs) is { } path ? table.Open(path, parsed) : null;
        var result = Analyse(parsed, new FuzzyAnalysis(rows, notes, terminal.Context, depth));
        var exportPath = parsed.GetValue(export);
        if (exportPath is not null)
        {
            OutputFile.WriteText(exportPath, result.Files.Select(input => input.Name), FisWriter.Write(result.System));
        }

        return new Outcome($"Fuzzy system {result.System.Name}".TrimEnd(), notes, FuzzyReport.Of(result, exportPath))
        {
            Inputs = result.Files,
        };
    }

    private FuzzyResult Analyse(ParseResult parsed, FuzzyAnalysis analysis)
    {
        var system = parsed.GetValue(file);
        if (parsed.GetValue(calibrate) is not { } study)
        {
            return system is null ? analysis.BuiltIn() : analysis.FromFile(InputFile.Read(system));
        }

        if (system is not null)
        {
            throw new InputException(
                "--calibrate fits the built-in system only; leave out the .fis file, and name the result with --export"
            );
        }

        var chosenSeed = parsed.Seed(seed, FuzzyAnalysis.DefaultSeed);
        return analysis.Calibrated(BareWorksheet.Locate(study), new Place(study), chosenSeed);
    }
}
