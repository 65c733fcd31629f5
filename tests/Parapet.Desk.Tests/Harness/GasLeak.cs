using Parapet.Desk.Permits;

namespace Parapet.Desk.Tests.Harness;

/// <summary>
/// The case of Montecchi et al., Table I, for a shift that starts at any time. The probabilities are from quadrature of
/// its closed form. A second barrier covers instrument work, and a minimum the isolation of B, so that each of two
/// permits can be within limits on its own.
/// </summary>
internal sealed record GasLeak(DateTimeOffset Start)
{
    public const double Missed = 1.670864e-08;
    public const double MissedWithBOutForSixHours = 3.403146e-06;
    public const double MissedWithBOutThroughout = 6.788150e-06;

    private string Ago(int hours) => $"{Start.AddHours(-hours):u}";

    public string Yaml =>
        $$$$"""
            name: Gas leakage in area X
            areas: {X: [X1, X2], Y: []}
            equipment:
              A: {area: X1, failure_rate: 9.14e-5 /h, modes: {late: 1%, omission: 99%}, last_renewed: {{{{Ago(8000)}}}}}
              B: {area: X1, failure_rate: 1.14e-6 /h, modes: {late: 40%, omission: 60%}, last_renewed: {{{{Ago(
                3600
            )}}}}}
              C: {area: X2, failure_rate: 2.85e-5 /h, modes: {late: 60%, omission: 40%}, last_renewed: {{{{Ago(
                6000
            )}}}}}
              crew: {area: X}
              spare: {area: Y}
            barriers:
              Gas:
                applies_to: {work: [hot work], areas: [X]}
                events: {leak-X1: {rate: 2.5e-5 /h}, leak-X2: {rate: 2.5e-5 /h}}
                detection:
                  - {by: [A, B], event: leak-X1, in: &near {healthy: {on_time: 90%, late: 10%}, late: {late: 100%}}}
                  - {by: [A, B], event: leak-X2, in: &far {healthy: {late: 100%}, late: {late: 100%}}}
                  - {by: [C], event: leak-X2, in: *near}
                  - {by: [C], event: leak-X1, in: *far}
                  - {by: [crew], event: leak-X1, in: {healthy: {late: 30%}}}
                  - {by: [crew], event: leak-X2, in: {healthy: {late: 30%}}}
                metrics:
                  late-X1: {not_detected_on_time: leak-X1, limit: 1e-4}
                  late-X2: {not_detected_on_time: leak-X2, limit: 1e-4}
                  missed-X1: {not_detected: leak-X1, limit: 1e-6}
                  missed-X2: {not_detected: leak-X2, limit: 1e-6}
              Electrical:
                applies_to: {work: [instrument work]}
                events: {shock: {rate: 1e-8 /h}}
                metrics: {shock: {occurs: shock, limit: 1e-6}}
            minimums:
              watch: {at_least: 1, of: [B, crew]}

            """;

    /// <summary>The same site with a conflict, a minimum, and a test of C that is overdue.</summary>
    public string WithRules =>
        Yaml.Replace("C: {", "C: {test_interval: 6 months, ", StringComparison.Ordinal)
        + """
              cover: {at_least: 1, of: [C, spare]}
            conflicts: {fumes: {between: [hot work, painting], reach: site, reason: Solvent could ignite}}
            """;

    public Application HotWork =>
        new("Weld a pipe support", Start, Start.AddHours(12)) { Work = ["hot work"], Area = "X" };

    /// <summary>Takes B out for the middle of the hot work.</summary>
    public Application Swap =>
        new("Replace a gas detector", Start.AddHours(4), Start.AddHours(10))
        {
            Work = ["instrument work"],
            Area = "X",
            Isolates = [new PlannedIsolation("B")],
        };

    /// <summary>Takes B out from before the hot work, so that ending it sooner is a remedy.</summary>
    public Application EarlySwap => Swap with { From = Start.AddHours(-1), To = Start.AddHours(5) };

    /// <summary>Work that no barrier covers, and that touches nothing.</summary>
    public Application Painting =>
        new("Paint a handrail", Start, Start.AddHours(8))
        {
            Level = 2,
            Work = ["painting"],
            Area = "Y",
        };

    /// <summary>The same site with an area Z of so many detectors.</summary>
    public string WithDetectors(int count)
    {
        var detectors = Enumerable.Range(1, count).Select(number => $"  GD-{number}: {{area: Z}}\n");
        return Yaml.Replace("Y: []", "Y: [], Z: []", StringComparison.Ordinal)
            .Replace("  spare:", string.Concat(detectors) + "  spare:", StringComparison.Ordinal);
    }
}
