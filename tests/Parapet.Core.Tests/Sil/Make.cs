using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Tests.Sil;

/// <summary>
/// Small functions. Rates are per hour and times in hours; repair takes no time unless a test says so.
/// </summary>
internal static class Make
{
    public const double Year = 8760;

    public static AnalysisContext Context => AnalysisContext.Default;

    public static FunctionResult Verify(SafetyFunction function) => FunctionVerifier.Verify(function, Context);

    public static CompiledFunction Compile(SafetyFunction function) => CompiledFunction.Of(function, Context);

    public static FailureModel ModelOf(SafetyFunction function) => FailureModel.Of(function, Context);

    public static Duration Hours(double hours) => Duration.FromHours(hours);

    public static AppliedDevice Device(
        double du,
        double dd = 0,
        double su = 0,
        double? life = 20 * Year,
        string name = "device",
        Func<Part, Part> change = null
    )
    {
        var plain = Fmeda.DataSheet.Device(
            name,
            (Category.Du, Rate.FromPerHour(du)),
            (Category.Dd, Rate.FromPerHour(dd)),
            (Category.Su, Rate.FromPerHour(su))
        );
        var part = plain.Parts[0] with
        {
            Type = DeviceType.A,
            HasPriorUse = true,
            UsefulLife = life is { } hours ? Hours(hours) : null,
        };
        return AppliedDevice.Of(plain with { Parts = [change?.Invoke(part) ?? part] });
    }

    public static PlannedTest Test(double coverage, double every, string name = null) =>
        new(name, Fraction.From(coverage), Hours(every));

    public static Item Item(AppliedDevice device, params PlannedTest[] tests) =>
        new("", device)
        {
            Tests = tests,
            Mttr = default,
            Mrt = default,
        };

    public static Subsystem Vote(string voting, Item item, double beta = 0, double? betaD = null, string name = "s") =>
        Subsystem.Of(name, Voting.Parse(voting), item) with
        {
            CommonCause = new(Fraction.From(beta), Fraction.From(betaD ?? beta)),
        };

    public static Subsystem Diverse(string voting, double beta, params Channel[] channels) =>
        new("s", Voting.Parse(voting), channels) { CommonCause = new(Fraction.From(beta), Fraction.From(beta)) };

    public static SafetyFunction Function(params Subsystem[] subsystems) =>
        new(
            "f",
            [
                .. subsystems.Select(
                    (subsystem, i) => subsystem with { Name = subsystems.Length == 1 ? subsystem.Name : $"s{i}" }
                ),
            ]
        );

    public static SafetyFunction Single(Item item) => Function(Vote("1oo1", item));

    public static Performance Solved(SafetyFunction function) => Compile(function).Performance;

    public static double Pfd(params Subsystem[] subsystems) => Solved(Function(subsystems)).PfdAvg;

    public static IEnumerable<string> Codes(SafetyFunction function) =>
        Verify(function).Warnings.Select(warning => warning.Code);

    /// <summary>The mean of 1 − e^(−λt) from 0 to T.</summary>
    public static double MeanFailed(double rate, double interval) =>
        1 - (Probability.FromHazard(rate * interval) / (rate * interval));

    public static T Pick<T>(this SeededRandom random, params T[] choices) => choices[random.Below(choices.Length)];

    public static double Between(this SeededRandom random, double low, double high) =>
        low * Math.Pow(high / low, random.Uniform());

    public static Item RandomItem(SeededRandom random) =>
        Item(
            Device(
                random.Between(1e-8, 2e-5),
                random.Pick(0, 3e-6),
                life: Year * random.Pick(4, 7.5, 10),
                name: $"d{random.Below(1000)}"
            ),
            [
                .. Enumerable
                    .Range(0, random.Below(3))
                    .Select(_ => Test(random.Pick(0.3, 0.7, 0.95, 1), Year * random.Pick(1.0 / 12, 0.25, 0.7, 1, 3))),
            ]
        ) with
        {
            Mttr = Hours(24),
            Mrt = Hours(random.Pick(0, 24)),
        };

    public static Subsystem RandomVote(SeededRandom random)
    {
        var voting = Voting.Parse(random.Pick("1oo1", "1oo2", "2oo2", "2oo3", "1oo3", "2oo4"));
        var beta = random.Pick(0, 0.02, 0.1);
        var vote =
            random.Below(3) > 0
                ? Vote(voting.ToString(), RandomItem(random), beta)
                : Diverse(
                    voting.ToString(),
                    beta,
                    [.. Enumerable.Range(0, voting.Channels).Select(_ => RandomItem(random))]
                );
        return vote with { Stagger = random.Below(3) == 0 };
    }
}
