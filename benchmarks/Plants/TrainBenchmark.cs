using System.Text.Json.Nodes;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;

namespace Parapet.Benchmarks.Plants;

/// <summary>
/// Times <c>parapet synth --json</c> on let-down trains. The top event is overpressure of the last vessel, which all
/// can cause.
/// </summary>
internal sealed class TrainBenchmark : IBenchmark
{
    private const string Data = """
          failures:
            sensor stuck: {rate: 500 FIT, tested_every: 1 y}
            sensor failed-high: {rate: 500 FIT, tested_every: 1 y}
            sensor failed-low: {rate: 500 FIT, tested_every: 1 y}
            control-valve stuck: {probability: 1%}
            control-valve fail-open: {frequency: 0.02 /y}
            control-valve fail-closed: {frequency: 0.02 /y}
            trip-valve stuck: {rate: 900 FIT, tested_every: 2 y}
            relief fail-danger: {rate: 200 FIT, tested_every: 4 y}
            line blocked: {frequency: 0.001 /y}
        """;

    public string Name => "plants";

    public string Description => "Fault tree synthesis for trains of 25 to 200 vessels with four loops each.";

    public void Run(Bench bench)
    {
        (int Vessels, string Type, bool HasData)[] trains =
        [
            (25, "separator", false),
            (50, "separator", false),
            (100, "separator", false),
            (200, "separator", false),
            (100, "separator", true),
            (100, "flash-vessel", false),
            (100, "flash-vessel", true),
        ];
        Bench.Table(
            ["Vessels", "Loops", "Failure data", "Tree events", "Cut sets", "Time (s)", "CPU (s)", "Memory (MB)"],
            trains.Select(train =>
            {
                var run = bench.Time(
                    "synth",
                    bench.Write("train.yaml", Train(train.Vessels, train.Type, train.HasData)),
                    "--json"
                );
                var hazard = JsonNode.Parse(run.Output)?["hazards"]?["overpressure"];
                return (IReadOnlyList<string>)
                    [
                        $"{train.Vessels} {train.Type}",
                        $"{4 * train.Vessels}",
                        train.HasData ? "yes" : "no",
                        $"{hazard?["tree_events"]}",
                        $"{hazard?["cut_set_count"]}",
                        .. new[] { run.Seconds, run.CpuSeconds, run.Megabytes }.Select(figure => Words.Number(figure)),
                    ];
            })
        );
    }

    private static string Train(int count, string type, bool hasData)
    {
        IEnumerable<string> Each(Func<int, string[]> entries) =>
            Enumerable.Range(1, count).SelectMany(entries).Select(entry => $"    {entry}");
        IEnumerable<string> lines =
        [
            "plant:",
            "  components: {oil: {volatility: low}, methane: {volatility: high}}",
            "  units:",
            .. Each(k => [$"V{k}: {{type: {type}, pressure: {count - k + 2} barg}}"]),
            "  lines:",
            "    B0: {to: V1.feed}",
            .. Each(k =>
                [
                    $"B{k}: {{from: V{k}.bottoms{(k < count ? $", to: V{k + 1}.feed" : "")}, items: [LV{k}, XV{k}]}}",
                    $"G{k}: {{from: V{k}.tops, items: [PV{k}]}}",
                ]
            ),
            "  items:",
            .. Each(k =>
                [$"LV{k}: {{type: control-valve}}", $"PV{k}: {{type: control-valve}}", $"XV{k}: {{type: trip-valve}}"]
            ),
            "  loops:",
            .. Each(k =>
                [
                    $"LC{k}: {{type: control, holds: V{k} level, sensor: LT{k}, controller: LIC{k}, valve: LV{k}}}",
                    $"PC{k}: {{type: control, holds: V{k} pressure, sensor: PT{k}, controller: PIC{k}, valve: PV{k}}}",
                    $"LL{k}: {{type: trip, against: V{k} level low, sensor: LS{k}, closes: XV{k}}}",
                    $"RV{k}: {{type: relief, against: V{k} pressure high}}",
                ]
            ),
            "  boundary: [B0 flow high, B0 flow low, B0 temperature high]",
            $"  hazards: {{overpressure: {{event: V{count} pressure high}}}}",
            hasData ? Data : "",
        ];
        return string.Join('\n', lines);
    }
}
