using System.Globalization;
using System.Text;
using Parapet.Core.Quantities;

namespace Parapet.Benchmarks.Permits;

/// <summary>
/// Writes a made-up site of process modules, each with 60 gas detectors, half of them on one power supply.
/// </summary>
internal static class Modules
{
    private const int Detectors = 60;
    private const int Zones = 2;
    private static readonly DateTime Morning = new(2027, 3, 1, 7, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// Of each module's permits, every second is hot work and the rest isolate something. Half are released.
    /// </summary>
    public static string Study(int modules, int permitsEach)
    {
        var random = new SeededRandom(5);
        var (equipment, barriers, permits) = (new StringBuilder(), new StringBuilder(), new StringBuilder());
        foreach (var module in Enumerable.Range(1, modules).Select(number => $"M{number}"))
        {
            equipment.Append(
                $"  {module}-UPS: {{failure_rate: 5e-6 /h, modes: {{lost: 100%}}, last_renewed: {Time(-2000)}}}\n"
            );
            foreach (var i in Enumerable.Range(0, Detectors))
            {
                var power = i % 2 == 0 ? $", fails_when: {{omission: {module}-UPS is lost}}" : "";
                equipment.Append(
                    $"  {module}-GD{i}: "
                        + $"{{failure_rate: 2e-5 /h, modes: {{late: 30%, omission: 70%}}{power}, last_renewed: "
                        + $"{Time(-1000 - random.Below(8000))}}}\n"
                );
            }

            barriers.Append(BarrierOf(module));
            foreach (var i in Enumerable.Range(0, permitsEach))
            {
                var (start, hours) = i == 0 ? (0, 12) : (random.Below(7), 2 + random.Below(5));
                var isolated = i == 1 ? "UPS" : $"GD{random.Below(Detectors)}";
                var work = i % 2 == 0 ? "hot work" : $"instrument work, isolates: [{module}-{isolated}]";
                permits.Append(
                    $"  {module}-WP{i}: "
                        + $"{{work: {work}, area: {module}, from: {Time(start)}, to: {Time(start + hours)}, "
                        + $"status: {(i % 4 is 1 or 2 ? "released" : "applied")}}}\n"
                );
            }
        }

        var areas = string.Concat(Enumerable.Range(1, modules).Select(number => $"  M{number}: []\n"));
        return $"areas:\n{areas}equipment:\n{equipment}barriers:\n{barriers}permits:\n{permits}";
    }

    /// <summary>Any two of 60 detectors that wear out must see a leak, and four of them are isolated in turn.</summary>
    public static string Vote() =>
        OneDeck(Detectors, "voting: 2ooN, in: {healthy: {on_time: 8%, late: 4%}, late: {late: 6%}}", "");

    /// <summary>
    /// A leak that is stopped and can recur, so that the exact solver must keep each detector's state.
    /// </summary>
    public static string RecurringLeak(int detectors) =>
        OneDeck(
            detectors,
            "in: {healthy: {on_time: 30%, late: 20%}, late: {late: 40%}}",
            ", recovery: {rate: 2 /h, when: leak is detected}"
        );

    private static string OneDeck(int detectors, string detection, string recovery)
    {
        var text = new StringBuilder("equipment:\n");
        text.Append($"  node: {{failure_rate: 5e-7 /h, last_renewed: {Time(-4000)}}}\n");
        for (var i = 0; i < detectors; i++)
        {
            text.Append($"  GD{i}: {{kind: detector, last_renewed: {Time(-9000 - (700 * i))}}}\n");
        }

        text.Append(
            $$$$"""
            equipment_kinds:
              detector:
                distribution: {weibull: {shape: 2.5, scale: 12 y}}
                modes: {late: 30%, omission: 70%}
                fails_when: {omission: node is failed}
            barriers:
              Gas:
                applies_to: {work: [hot work]}
                events: {leak: {rate: 2e-5 /h{{{{recovery}}}} }}
                detection: [{by: [detector], event: leak, {{{{detection}}}} }]
                metrics: {missed: {not_detected: leak, limit: 1e-3}}
            permits:
              WELD: {work: hot work, from: {{{{Time(0)}}}}, to: {{{{Time(12)}}}} }

            """
        );
        for (var i = 0; i < Math.Min(4, detectors); i++)
        {
            var times = $"from: {Time(2 * i)}, to: {Time((2 * i) + 3)}";
            text.Append($"  I{i}: {{work: instrument work, status: released, {times}, isolates: [GD{i}]}}\n");
        }

        return text.ToString();
    }

    // Every detector has a chance with every leak, so that slicing alone gains nothing.
    private static string BarrierOf(string module)
    {
        const string near = "{healthy: {on_time: 15%, late: 10%}, late: {late: 20%}}";
        const string far = "{healthy: {on_time: 1%, late: 4%}, late: {late: 4%}}";
        var events = new StringBuilder("    events:\n");
        var detection = new StringBuilder("    detection:\n");
        var metrics = new StringBuilder("    metrics:\n");
        for (var zone = 0; zone < Zones; zone++)
        {
            events.Append($"      leak-{zone}: {{rate: 2.5e-5 /h}}\n");
            detection.Append($"      - {{by: [{By(zone, isNear: true)}], event: leak-{zone}, in: {near}}}\n");
            detection.Append($"      - {{by: [{By(zone, isNear: false)}], event: leak-{zone}, in: {far}}}\n");
            metrics.Append($"      late-{zone}: {{not_detected_on_time: leak-{zone}, limit: 2e-5}}\n");
            metrics.Append($"      missed-{zone}: {{not_detected: leak-{zone}, limit: 1e-6}}\n");
        }

        var head = $"  Gas-{module}:\n    applies_to: {{work: [hot work], areas: [{module}]}}\n";
        return $"{head}{events}{detection}{metrics}";

        string By(int zone, bool isNear)
        {
            var numbers = Enumerable.Range(0, Detectors).Where(i => i * Zones / Detectors == zone == isNear);
            return string.Join(", ", numbers.Select(i => $"{module}-GD{i}"));
        }
    }

    private static string Time(int hours) =>
        Morning.AddHours(hours).ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
}
