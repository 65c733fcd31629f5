using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>A device that is not made of other devices, as it stands in an assembly or alone.</summary>
/// <param name="Name">The name of the device that describes it.</param>
/// <param name="Modes">Its failure modes, with the count and any diagnostics of the assembly already applied.</param>
internal sealed record Part(string Name, IReadOnlyList<FailureMode> Modes)
{
    public Place Place { get; init; }

    /// <summary>How many there are in series. The rates include it; <see cref="WearOut"/> does not.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Null if nobody stated it; take that as type B.</summary>
    public DeviceType? Type { get; init; }

    /// <summary>The highest SIL that its design process supports, from 1 to 4.</summary>
    public int? SystematicCapability { get; init; }

    /// <summary>Whether the user holds evidence of prior use, in place of a systematic capability.</summary>
    public bool HasPriorUse { get; init; }

    public Duration? UsefulLife { get; init; }

    /// <summary>How long a detected failure can wait for the diagnostics' next run; null if they never stop.</summary>
    public Duration? DiagnosticInterval { get; init; }

    /// <summary>Whether some of its detected rate comes from a diagnostic coverage in the study.</summary>
    public bool StatesDiagnosticCoverage { get; init; }

    /// <summary>Its modes where it is energised to trip, if the study gives them.</summary>
    public IReadOnlyList<FailureMode>? EnergisedModes { get; init; }

    /// <summary>Null unless it is known only by its PFD.</summary>
    public StatedPfd? StatedPfd { get; init; }

    /// <summary>The PFD of all of its copies, if that is all that is known and no rate follows from it.</summary>
    public double? ConstantPfd => StatedPfd is { TestInterval: null } stated ? Math.Min(1, Count * stated.Pfd) : null;

    /// <summary>
    /// A dangerous undetected hazard of each one, on top of the constant rates, that only renewal resets.
    /// </summary>
    public Lifetime.Weibull? WearOut { get; init; }

    /// <summary>The ratio of the rates' 95th percentile to their median, for a lognormal uncertainty.</summary>
    public double? ErrorFactor { get; init; }

    /// <summary>
    /// The device that states the error factor. The parts that have it from one assembly err together.
    /// </summary>
    public string? ErrorFactorFrom { get; init; }

    /// <summary>The names of the experts' rate columns; empty if there is only one rate.</summary>
    public IReadOnlyList<string> Opinions { get; init; } = [];

    /// <summary>The opinion that the rates are taken from; null for the mean.</summary>
    public string? ChosenOpinion { get; init; }

    public IReadOnlyList<ProofTest> Tests { get; init; } = [];

    /// <summary>The system behind fuzzy coverage. Every part that is read from a study has one.</summary>
    public FuzzyFmeda? Fuzzy { get; init; }

    /// <summary>
    /// The share of a mode that a test reveals: 0 if this part lacks the test, and the lower end of a range.
    /// </summary>
    public double Coverage(FailureMode mode, string test) => Test(test)?.Reveals(mode).Low ?? 0;

    /// <summary>The same share by fuzzy inference.</summary>
    public double FuzzyCoverage(FailureMode mode, string test) => FuzzyCoverage(mode.Rate, Coverage(mode, test));

    public double FuzzyCoverage(Rate rate, double probability) =>
        (Fuzzy ?? throw new InvalidOperationException($"{Name} has no fuzzy system.")).Coverage(rate, probability);

    public ProofTest? Test(string name) => Tests.FirstOrDefault(test => test.Name == name);

    /// <summary>This part as one expert rates it. A part that the expert did not rate stays as it is.</summary>
    public Part InOpinion(string opinion)
    {
        var index = Opinions.ToList().IndexOf(opinion);
        return index < 0
            ? this
            : this with
            {
                ChosenOpinion = opinion,
                Modes = [.. Modes.Select(mode => Rated(mode, mode.Opinions[index]))],
            };

        static FailureMode Rated(FailureMode mode, Interval rate) =>
            mode with
            {
                Rate = Rate.FromPerHour(rate.High),
                LeastRate = Rate.FromPerHour(rate.Low),
            };
    }

    /// <summary>
    /// This part where it must be energised to trip. Unless it has rates for that, its safe failures, which are mostly
    /// a loss of power, count as dangerous.
    /// </summary>
    public Part WhenEnergised()
    {
        static FailureMode AsDangerous(FailureMode mode) =>
            mode.Category switch
            {
                Category.Su => mode with { Category = Category.Du },
                Category.Sd => mode with { Category = Category.Dd },
                _ => mode,
            };
        return EnergisedModes is { } stated
            ? this with
            {
                Modes = stated,
                Opinions = [],
            }
            : this with
            {
                Modes = [.. Modes.Select(AsDangerous)],
            };
    }

    /// <summary>
    /// Several of this part in series, with a share of the undetected failures moved to the diagnosed ones.
    /// </summary>
    public Part Fitted(int count, double diagnosticCoverage)
    {
        return count == 1 && diagnosticCoverage == 0
            ? this
            : this with
            {
                Count = Count * count,
                Modes = [.. Modes.SelectMany(Split)],
                EnergisedModes = EnergisedModes?.SelectMany(Split).ToList(),
                StatesDiagnosticCoverage = StatesDiagnosticCoverage || diagnosticCoverage > 0,
            };

        IEnumerable<FailureMode> Split(FailureMode mode) =>
            mode.Category != Category.Du || diagnosticCoverage == 0
                ? [mode.Times(count)]
                :
                [
                    mode.Times(count * (1 - diagnosticCoverage)),
                    mode.Times(count * diagnosticCoverage) with
                    {
                        Category = Category.Diagnosed,
                    },
                ];
    }
}

/// <summary>What a certificate says of a device whose failure rates are not known.</summary>
/// <param name="Pfd">Its PFDavg.</param>
/// <param name="TestInterval">The interval of the full test that the PFD is for; null if it is not known.</param>
/// <param name="HardwareCapability">The SIL that its architecture allows alone; null if it is not known.</param>
internal sealed record StatedPfd(double Pfd, Duration? TestInterval, int? HardwareCapability);
