using System.Globalization;
using System.Text;

namespace Parapet.Benchmarks.Scenarios;

/// <summary>
/// Writes the LOPA of a large site. Each process unit has ten functions on one logic solver, of which some share a
/// valve; an alarm on each trip's first transmitter or on its own; and scenarios with one to four causes.
/// </summary>
internal sealed class RefineryStudy(int scenarios, int functions)
{
    private const int FunctionsInUnit = 10;

    private const string Start = """
        name: Refinery
        devices:
          transmitter:
            {type: B, systematic_capability: 3, useful_life: 20 y,
             rates: {su: 90 FIT, dd: 280 FIT, du: 35 FIT}}
          solver:
            {type: B, systematic_capability: 3, useful_life: 20 y,
             rates: {sd: 1500 FIT, dd: 1500 FIT, du: 10 FIT}}
          valve:
            {type: A, systematic_capability: 3, useful_life: 20 y,
             rates: {su: 1600 FIT, du: 900 FIT}}
        severities:
          C3: {tolerable: 1e-3 /y}
          C4: {tolerable: 1e-4 /y}
          C5: {tolerable: 1e-5 /y}

        """;

    private readonly StringBuilder text = new(Start);
    private readonly Random random = new(1);

    public string ToYaml()
    {
        Line($"functions:");
        for (var function = 0; function < functions; function++)
        {
            WriteFunction(function);
        }

        Line($"layers:");
        Line($"  bund: {{type: passive, pfd: 0.01}}");
        for (var function = 0; function < functions; function++)
        {
            var sensor = function % 4 == 0 ? "PT" : "PI";
            Line($"  SIF-{function}: {{type: trip}}");
            Line($"  PAH-{function}: {{type: alarm, pfd: 0.1, tags: [{sensor}-{function}A]}}");
            Line($"  PSV-{function}: {{type: relief, pfd: 0.01}}");
        }

        Line($"scenarios:");
        for (var scenario = 0; scenario < scenarios; scenario++)
        {
            WriteScenario(scenario);
        }

        return text.ToString();
    }

    private void Line(FormattableString line) => text.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    private void WriteFunction(int number)
    {
        var unit = number / FunctionsInUnit;
        var years = 1 + (unit % 3);
        var sensors =
            number % 2 == 0
                ? $"voting: 2oo3, beta: 5%, tags: [PT-{number}A, PT-{number}B, PT-{number}C]"
                : $"tags: [PT-{number}A]";
        var valve = number % 5 == 1 ? number - 1 : number;
        var valves =
            valve % 3 == 0 ? $"voting: 1oo2, beta: 10%, tags: [XV-{valve}A, XV-{valve}B]" : $"tags: [XV-{valve}A]";
        var stroke = valve % 4 == 0 ? ", {coverage: 50%, every: 3 months}" : "";
        Line($"  SIF-{number}:");
        Line($"    subsystems:");
        Line($"      sensors: {{device: transmitter, {sensors}, tests: [{{coverage: 90%, every: {years} y}}]}}");
        Line($"      logic: {{device: solver, tags: [SIS-{unit}], tests: [{{coverage: 99%, every: 5 y}}]}}");
        Line($"      valves: {{device: valve, {valves}, tests: [{{coverage: 90%, every: {years} y}}{stroke}]}}");
    }

    private void WriteScenario(int number)
    {
        var trip = number % functions;
        var neighbour = Math.Min(
            functions - 1,
            (trip / FunctionsInUnit * FunctionsInUnit) + random.Next(FunctionsInUnit)
        );
        Line($"  S{number}:");
        Line($"    node: V-{trip}");
        Line($"    deviation: pressure high");
        Line($"    consequence: Vessel {trip} ruptures, with a release and a fire");
        Line($"    severity: C{random.Next(3, 6)}");
        Line($"    modifiers: {{ignition: {random.Next(1, 6) * 10}%, occupancy: {random.Next(1, 4) * 10}%}}");
        Line($"    causes:");
        for (var cause = random.Next(1, 5); cause > 0; cause--)
        {
            List<string> layers = [$"SIF-{trip}"];
            AddSometimes(layers, $"PAH-{trip}", 0.5);
            AddSometimes(layers, $"PSV-{trip}", 0.6);
            AddSometimes(layers, "bund", 0.1);
            AddSometimes(layers, $"SIF-{neighbour}", neighbour == trip ? 0 : 0.15);
            var tag = random.Next(10) == 0 ? $"PI-{trip}A" : $"PV-{trip}-{cause}";
            Line($"      c{cause}: {{frequency: 0.1 /y, tags: [{tag}], layers: [{string.Join(", ", layers)}]}}");
        }
    }

    private void AddSometimes(List<string> layers, string layer, double chance)
    {
        if (random.NextDouble() < chance)
        {
            layers.Add(layer);
        }
    }
}
