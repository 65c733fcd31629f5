using Parapet.Core.Execution;
using Parapet.Core.Fmeda;

namespace Parapet.Core.Sil;

/// <summary>
/// A device in one application, where its failures are safe or dangerous.
/// A worksheet can be long and serve many functions, so what is worked out from its rows is kept here.
/// </summary>
internal sealed class AppliedDevice
{
    // A mean of full coverages may round to just under 1, which must not leave a sliver that is never detected.
    private const double Rounding = 1e-12;

    private readonly Cache<PlanKey, List<Share>> shares = new();
    private readonly Cache<string, AppliedDevice> opinions = new();

    private AppliedDevice(Device device, Classification classification)
    {
        Device = device;
        Classification = classification;
        MissedDiagnostics = DeviceWarnings.MissedDiagnostics(device);
        ImplausibleRate = DeviceWarnings.ImplausibleRate(device);
        WearsOut = device.Parts.Any(part => part.WearOut is not null);
        AssumesDetection = device is { SolverDetects: null, NeedsTrip: true };
    }

    public Device Device { get; }

    [field: Derived]
    public Classification Classification { get; }

    /// <summary>The message if the solver may miss its diagnostics; null otherwise.</summary>
    public string? MissedDiagnostics { get; }

    /// <summary>The message if its rates are unlikely; null otherwise.</summary>
    public string? ImplausibleRate { get; }

    public bool WearsOut { get; }

    /// <summary>Whether it fails out of range, and nothing says that the logic solver detects that.</summary>
    public bool AssumesDetection { get; }

    public string Name => Device.Name;

    public ClassifiedRates Rates => Classification.Rates;

    /// <summary>Null if the device needs a trip direction and has none.</summary>
    public static AppliedDevice? Of(Device device, Direction? trip = null, SolverDetection? solverDetects = null)
    {
        var applied = device with { Trip = trip ?? device.Trip, SolverDetects = solverDetects ?? device.SolverDetects };
        return applied.Classify() is { } classification ? new(applied, classification) : null;
    }

    /// <summary>
    /// The device with each part as the chosen expert rates it, or as it is where the choice is null.
    /// </summary>
    public AppliedDevice InOpinions(Func<Part, string?> choose) =>
        opinions.GetOrAdd(string.Join('\n', Device.Parts.Select(choose)), _ =>
            Of(
                Device with
                {
                    Parts = [.. Device.Parts.Select(part => choose(part) is { } name ? part.InOpinion(name) : part)],
                }
            )!
        );

    /// <summary>The share of the du rate that a test reveals; 1 if there is nothing to reveal.</summary>
    public double Coverage(PlannedTest test, bool fuzzy)
    {
        if (test.Coverage is { } stated)
        {
            return stated.Value;
        }

        var revealed = Shares([test], fuzzy).Sum(share => share.Tests.Length > 0 ? share.Rate : 0);
        return Rates.Du.PerHour > 0 ? Math.Min(1, revealed / Rates.Du.PerHour) : 1;
    }

    /// <summary>The du rate, split by which of the tests reveal it.</summary>
    public List<Share> Shares(IReadOnlyList<PlannedTest> tests, bool fuzzy) =>
        shares.GetOrAdd(new PlanKey(Classification, tests, fuzzy), static plan =>
            [.. plan.Classification.Parts.SelectMany(part => Split(part, plan.Tests, plan.IsFuzzy))]
        );

    // Coverages nest row by row: what lies between two levels of coverage is revealed by every test at the upper level
    // or above.
    private static IEnumerable<Share> Split(ClassifiedPart classified, IReadOnlyList<PlannedTest> tests, bool fuzzy)
    {
        var part = classified.Part;
        var byTests = new SortedDictionary<int, Dictionary<string, double>>();
        var coverage = new double[tests.Count];
        foreach (var mode in classified.Undetected.Where(mode => mode.Rate.PerHour > 0))
        {
            for (var i = 0; i < tests.Count; i++)
            {
                var level = tests[i].Coverage?.Value
                    ?? (fuzzy ? part.FuzzyCoverage(mode, tests[i].Name!) : part.Coverage(mode, tests[i].Name!));
                coverage[i] = level > 1 - Rounding ? 1 : level;
            }

            for (var below = 0.0; below < 1;)
            {
                var (revealing, above) = LevelAbove(coverage, below);
                byTests.TryAdd(revealing, []);
                var modes = byTests[revealing];
                modes[mode.Name] = modes.GetValueOrDefault(mode.Name) + (mode.Rate.PerHour * (above - below));
                below = above;
            }
        }

        return byTests.Select(entry => new Share(
            part,
            [.. Enumerable.Range(0, tests.Count).Where(i => ((entry.Key >> i) & 1) == 1)],
            entry.Value.Values.Sum(),
            entry.Value
        ));
    }

    private static CoverageLevel LevelAbove(double[] coverage, double below)
    {
        var revealing = 0;
        var level = 1.0;
        for (var i = 0; i < coverage.Length; i++)
        {
            if (coverage[i] > below)
            {
                revealing |= 1 << i;
                level = Math.Min(level, coverage[i]);
            }
        }

        return new CoverageLevel(revealing, level);
    }

    // Two plans of one device have the same shares if their tests reveal the same, whatever their intervals.
    private readonly record struct PlanKey(
        Classification Classification,
        IReadOnlyList<PlannedTest> Tests,
        bool IsFuzzy
    )
    {
        public bool Equals(PlanKey other)
        {
            var isEqual = IsFuzzy == other.IsFuzzy && Tests.Count == other.Tests.Count;
            for (var i = 0; isEqual && !ReferenceEquals(Tests, other.Tests) && i < Tests.Count; i++)
            {
                isEqual =
                    Tests[i].Coverage?.Value == other.Tests[i].Coverage?.Value && Tests[i].Name == other.Tests[i].Name;
            }

            return isEqual;
        }

        public override int GetHashCode()
        {
            var hash = Tests.Count;
            for (var i = 0; i < Tests.Count; i++)
            {
                hash = (31 * hash) + (Tests[i].Coverage?.Value.GetHashCode() ?? 0);
            }

            return hash;
        }
    }

    // The next level of coverage, with a bit for each test that reaches it.
    private readonly record struct CoverageLevel(int Revealing, double Level);
}
