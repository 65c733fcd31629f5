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

    // Every detector has a chance with every leak, so that slicing alone gains nothing.
    private static string BarrierOf(string module)
    {
        var (events, detection, metrics) = (new List<string>(), new List<string>(), new List<string>());
        foreach (var zone in Enumerable.Range(0, Zones))
        {
            string By(bool near) =>
                string.Join(
                    ", ",
                    Enumerable
                        .Range(0, Detectors)
                        .Where(i => i * Zones / Detectors == zone == near)
                        .Select(i => $"{module}-GD{i}")
                );
            events.Add($"leak-{zone}: {{rate: 2.5e-5 /h}}");
            detection.Add(
                $"{{by: [{By(true)}], event: leak-{zone}, in: {{healthy: {{on_time: 15%, late: 10%}}, late: {{late: 20%}}}}}}"
            );
            detection.Add(
                $"{{by: [{By(false)}], event: leak-{zone}, in: {{healthy: {{on_time: 1%, late: 4%}}, late: {{late: 4%}}}}}}"
            );
            metrics.Add(
                $"late-{zone}: {{not_detected_on_time: leak-{zone}, limit: 2e-5}}, missed-{zone}: "
                    + $"{{not_detected: leak-{zone}, "
                    + "limit: 1e-6}"
            );
        }

        return $"  Gas-{module}:\n    applies_to: {{work: [hot work], areas: [{module}]}}\n    events: {{{string.Join(", ", events)}}}\n"
            + $"    detection: [{string.Join(", ", detection)}]\n    metrics: {{{string.Join(", ", metrics)}}}\n";
    }

    private static string Time(int hours) =>
        Morning.AddHours(hours).ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
}
