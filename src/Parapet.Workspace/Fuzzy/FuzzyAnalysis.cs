using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Fis;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;

namespace Parapet.Workspace.Fuzzy;

/// <summary>Loads or calibrates a fuzzy system, and evaluates it on a table of inputs if there is one.</summary>
internal sealed class FuzzyAnalysis(InputFile? inputs, Notes notes, AnalysisContext context, Depth depth)
{
    public const long DefaultSeed = Calibration.DefaultSeed;

    public FuzzyResult BuiltIn() => Revealing(RevealingSystems.BuiltIn, []);

    public FuzzyResult FromFile(InputFile file)
    {
        var system = FisReader.Read(file);
        var rows = inputs is null ? [] : FuzzyInputs.Read(inputs, system, isRevealing: false, notes);
        return new FuzzyResult(system, IsRevealing: false, Files([file]))
        {
            Inputs = rows,
            Outputs = FuzzyOutputs.Of(system, rows, notes, context),
        };
    }

    /// <summary>Fits the built-in system anew to the worksheets of a study.</summary>
    public FuzzyResult Calibrated(StudyFiles study, Place studyPlace, long seed)
    {
        var all = StudyReader.Read(study, notes).Devices;
        var devices = all.Where(device => Calibration.SamplesOf(device).Any()).ToList();
        if (devices.Count == 0)
        {
            throw new InputException(
                studyPlace,
                "no test reveals any du failure here, so there is nothing to fit; add a test"
            );
        }

        var fuzzy = new FuzzyFmeda(Calibration.Run(devices.SelectMany(Calibration.SamplesOf), context, seed));
        var fits = new List<TestFit>();
        foreach (var device in devices)
        {
            var refitted = device with { Parts = [.. device.Parts.Select(part => part with { Fuzzy = fuzzy })] };
            foreach (var (name, test) in DeviceAnalysis.Run(refitted, context).Tests)
            {
                fits.Add(new TestFit(device.Name, name, FitQuality.Of(test.Opinions.Values.DefaultIfEmpty(test))));
            }
        }

        return Revealing(fuzzy, [.. study.Opened.Values]) with
        {
            Fit = new CalibrationFit(fits, Calibration.Gap(fuzzy)),
        };
    }

    private FuzzyResult Revealing(FuzzyFmeda fuzzy, List<InputFile> read)
    {
        var rows = inputs is null ? [] : FuzzyInputs.Read(inputs, fuzzy.System, isRevealing: true, notes);
        return new FuzzyResult(fuzzy.System, IsRevealing: true, Files(read))
        {
            Inputs = rows,
            Outputs = FuzzyOutputs.Of(fuzzy, rows, notes, context),
            Paper = depth == Depth.Report ? PaperFigures.Of(fuzzy, context) : null,
        };
    }

    private List<InputFile> Files(List<InputFile> read)
    {
        List<InputFile> files = inputs is null ? read : [.. read, inputs];
        files.ForEach(file => TextDecoding.NoteGuess(file, notes));
        return files;
    }
}
