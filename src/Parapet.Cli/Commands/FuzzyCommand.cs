using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Devices;
using Parapet.Formats.Fis;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Fuzzy;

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
        $"The calibration's seed (default {Calibration.DefaultSeed})."
    );
    private readonly Terminal terminal;

    public FuzzyCommand(Terminal terminal)
        : base("fuzzy", "Evaluate, export or calibrate a fuzzy inference system.")
    {
        this.terminal = terminal;
        Add(file);
        Array.ForEach<Option>([inputs, export, calibrate, seed], Add);
        var output = new OutputOptions(this);
        SetAction(parsed => output.Deliver(Run(parsed), parsed, terminal));
    }

    private Outcome Run(ParseResult parsed)
    {
        var (notes, read) = (new Notes(), new List<InputFile>());
        var report = Load(parsed, notes, read);
        if (parsed.GetValue(inputs) is { } table)
        {
            read.Add(InputFile.Read(table));
            var rows = FuzzyInputs.Read(read[^1], report.System, report.Revealing is not null, notes);
            var outputs = report.Revealing is { } fuzzy
                ? FuzzyOutputs.Of(fuzzy, rows, notes)
                : FuzzyOutputs.Of(report.System, rows, notes);
            report = report with { Inputs = rows, Outputs = outputs };
        }

        if (parsed.GetValue(export) is { } path)
        {
            OutputFile.WriteText(path, read.Select(input => input.Name), FisWriter.Write(report.System));
            report = report with { ExportedTo = path };
        }

        read.ForEach(input => TextDecoding.NoteGuess(input, notes));
        return new Outcome($"Fuzzy system {report.System.Name}".TrimEnd(), notes, report.ToResult()) { Inputs = read };
    }

    private FuzzyReport Load(ParseResult parsed, Notes notes, List<InputFile> read)
    {
        switch (parsed.GetValue(file), parsed.GetValue(calibrate))
        {
            case (not null, not null):
                throw new InputException(
                    "--calibrate fits the built-in system only; leave out the .fis file, and name the result with "
                        + "--export"
                );
            case ({ } path, _):
                read.Add(InputFile.Read(path));
                return new FuzzyReport(FisReader.Read(read[0]), null, [], []);
            case (_, { } study):
                var files = BareWorksheet.Locate(study);
                var devices = StudyReader
                    .Read(files, notes)
                    .Devices.Where(device => Calibration.SamplesOf(device).Any())
                    .ToList();
                read.AddRange(files.Opened.Values);
                return devices.Count > 0
                    ? Calibrated(devices, parsed.Seed(seed, Calibration.DefaultSeed))
                    : throw new InputException(
                        new Place(study),
                        "no test reveals any du failure here, so there is nothing to fit; add a test"
                    );
            default:
                return new FuzzyReport(RevealingSystems.BuiltIn.System, RevealingSystems.BuiltIn, [], []);
        }
    }

    private FuzzyReport Calibrated(List<Device> devices, long chosenSeed)
    {
        terminal.Progress("Calibrating, which takes up to a minute");
        var fuzzy = new FuzzyFmeda(Calibration.Run(devices.SelectMany(Calibration.SamplesOf), chosenSeed));
        return new FuzzyReport(fuzzy.System, fuzzy, [], [])
        {
            FittedTo = devices.ConvertAll(device =>
                DeviceResult.Of(device with { Parts = [.. device.Parts.Select(part => part with { Fuzzy = fuzzy })] })
            ),
        };
    }
}
