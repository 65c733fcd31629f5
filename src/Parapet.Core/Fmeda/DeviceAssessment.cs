using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Fmeda;

/// <summary>The results of every device, with what their reader must be told.</summary>
internal sealed record DeviceAssessment(IReadOnlyDictionary<string, DeviceResult> Devices)
{
    /// <summary>The most that fuzzy coverage may differ from the crisp one without a warning.</summary>
    public const double FuzzyTolerance = 0.03;

    // No field device fails more often than about ten times a year, and no whole device less than once in 1e13 h.
    private const double HighestLikelyRate = 1e-3;
    private const double LowestLikelyRate = 1e-13;

    public IReadOnlyList<Headline> Headlines => [.. Devices.SelectMany(entry => HeadlinesOf(entry.Key, entry.Value))];

    public static DeviceAssessment Run(IReadOnlyList<Device> devices, Notes notes, AnalysisContext context)
    {
        var solved = InOrder.Map(devices, context, device =>
        {
            context.Report($"assessing the device {device.Name}");
            return context.Remember("device", [device], () => DeviceAnalysis.Run(device, context));
        });
        var results = new OrderedDictionary<string, DeviceResult>();
        foreach (var result in solved)
        {
            results[result.Device.Name] = result;
            NoteDefaults(result, notes);
            NoteDoubts(result, notes);
        }

        return new DeviceAssessment(results);
    }

    /// <summary>
    /// Says so if a device's du rate is the upper end of a range, or is zero only because none was given.
    /// </summary>
    public static void NoteRates(Device device, Notes notes)
    {
        var total = device.Modes.Sum(mode => mode.Rate.PerHour);
        if (total is > HighestLikelyRate or (> 0 and < LowestLikelyRate))
        {
            notes.Warn(
                "rate-implausible",
                device.Name,
                $"Its rates add up to {Words.Scientific(total)} per hour, which is unlikely; check the unit."
            );
        }

        foreach (
            var part in device.Parts.Where(part =>
                part is { WearOut: null, StatedPfd: null } && part.Modes.All(mode => mode.Category != Category.Du)
            )
        )
        {
            notes.Warn(
                "no-du-rate",
                part.Name,
                "It gives no dangerous undetected rate, which counts as zero; if that is meant, state du as 0."
            );
        }

        if (device.IsVague)
        {
            notes.Warn(
                "vague-estimates",
                device.Name,
                "Some figures are words or ranges, so its coverage is a range. "
                    + "Wherever one number is needed, a rate is taken at its upper end and a coverage at its lower end."
            );
        }
    }

    /// <summary>The sentence names no device, so a study states it once.</summary>
    public static void NoteSolverDetection(Device device, Notes notes)
    {
        if (device is { SolverDetects: null, NeedsTrip: true })
        {
            notes.Assume(
                "Unless solver_detects says otherwise, the logic solver detects signals both above and below the "
                    + "range. "
                    + "That is optimistic if it is not set up to."
            );
        }
    }

    private static IEnumerable<Headline> HeadlinesOf(string name, DeviceResult result) =>
        [
            result.Device.Parts is [{ ConstantPfd: { } pfd }]
                ? new("device", name, "PFD", pfd)
                : new("device", name, "λDU (FIT)", result.WorstDu.Fit),
            new("device", name, "SFF", result.Sff, HigherIsBetter: true),
            .. result.Tests.Select(test => new Headline(
                "device",
                name,
                $"coverage of {test.Key}",
                test.Value.Least,
                HigherIsBetter: true
            )),
        ];

    private static void NoteDefaults(DeviceResult result, Notes notes)
    {
        var device = result.Device;
        if (result.Classified is null)
        {
            notes.Assume(
                "Where a device fails high or low but states no trip direction, its SFF and DC are the lower of the "
                    + "two directions'."
            );
        }

        NoteSolverDetection(device, notes);
        if (device.Parts.Any(part => part.Opinions.Count > 0 && part.ChosenOpinion is null))
        {
            notes.Assume(
                $"{device.Name}: the rates are the mean of {Words.Count(device.Opinions.Count, "opinion")}; "
                    + "the highest du rate among them is "
                    + $"{Words.Number(result.Opinions.Values.Max(rates => rates.Du.Fit))} FIT."
            );
        }

        if (device.Parts.Any(part => part.Tests.Any(test => test is not ProofTest.Overall && test.Reliability == 1)))
        {
            notes.Assume(
                "A test with no stated reliability shows every failure that it can reveal. That is optimistic if it "
                    + "can be done wrongly."
            );
        }
    }

    private static void NoteDoubts(DeviceResult result, Notes notes)
    {
        var device = result.Device;
        void Warn(string code, string? message)
        {
            if (message is not null)
            {
                notes.Warn(code, device.Name, message, device.Place);
            }
        }

        NoteRates(device, notes);
        Warn(DeviceWarnings.Implausible, DeviceWarnings.ImplausibleRate(device));
        Warn(DeviceWarnings.ReadCautiously, DeviceWarnings.MissedDiagnostics(device));
        foreach (var (name, test) in result.Tests)
        {
            Warn(DeviceWarnings.MayOverlap, DeviceWarnings.Overlap(device, name));
            var gap = test
                .Opinions.Values.Append(test)
                .Select(coverage => coverage.FuzzyPtc - coverage.Ptc ?? 0)
                .MaxBy(Math.Abs);
            if (Math.Abs(gap) > FuzzyTolerance)
            {
                notes.Warn(
                    "fuzzy-coverage-strays",
                    result.Device.Name,
                    $"The fuzzy coverage of {name} is up to {Words.Number(100 * Math.Abs(gap), 2)} points "
                        + $"{(gap > 0 ? "above" : "below")} the crisp one; rely on the crisp one."
                );
            }
        }
    }
}
