using System.Text;
using System.Text.RegularExpressions;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;

namespace Parapet.Benchmarks.Plants;

/// <summary>
/// Times synthesis, the chains and a diagnosis on gas plants of several stages. Each stage has a separator, a cooler, a
/// scrubber whose liquid goes back, a compressor with a recycle, and a pump. They share a flare header, a cooling-water
/// header, power and air, and in every third stage the gas is cooled by the oil.
/// </summary>
internal sealed class HeaderBenchmark : IBenchmark
{
    private const int SharedUnits = 5;
    private const int UnitsPerStage = 7;

    private const string Data = """
          boundary: [O0 flow high, O0 flow none, CW0 flow none]
          failures:
            control stuck: {rate: 0.02 /y, tested_every: 1 y}
            control failed-high: {frequency: 0.05 /y}
            control failed-low: {frequency: 0.05 /y}
            trip fail-danger: {rate: 2000 FIT, tested_every: 2 y}
            trip fail-safe: {frequency: 0.1 /y}
            relief fail-danger: {rate: 500 FIT, tested_every: 4 y}
            machine stopped: {frequency: 0.3 /y}
            line blocked: {frequency: 0.001 /y}
            utility lost: {frequency: 0.1 /y}
          hazards: {overpressure: {event: V2 pressure high}}
        """;

    public string Name => "plant-headers";

    public string Description => "Synthesis, chains and diagnosis on gas plants with headers and recycles.";

    public void Run(Bench bench)
    {
        List<IReadOnlyList<string>> rows = [];
        foreach (var stages in new[] { 4, 14 })
        {
            var study = bench.Write("gas-plant.yaml", Plant(stages));
            string[][] commands =
            [
                ["synth", study, "--json"],
                ["chains", study, "--json"],
                ["diagnose", study, "--json", "--observed", "V2 pressure high", "--normal", "V1 level"],
            ];
            foreach (var command in commands)
            {
                var run = bench.Time(command);

                // Only the start of the output is kept, so it cannot be parsed as a whole.
                var cutSets = Regex.Match(run.Output, "(?s)overpressure.*?cut_set_count\": ([^,]+)").Groups[1].Value;
                double[] figures = [run.Seconds, run.CpuSeconds, run.Megabytes];
                rows.Add([
                    $"{SharedUnits + (UnitsPerStage * stages)}",
                    command[0],
                    cutSets,
                    .. figures.Select(each => Words.Number(each)),
                ]);
            }
        }

        Bench.Table(["Units", "Command", "Cut sets", "Time (s)", "CPU (s)", "Memory (MB)"], rows);
    }

    private static string Plant(int stages)
    {
        var text = new StringBuilder("plant:\n  utilities: [air, power]\n");
        void Section(string name, string shared, Func<int, string> ofStage)
        {
            var entries = Enumerable
                .Range(1, stages)
                .Select(ofStage)
                .Prepend(shared)
                .SelectMany(block => block.Split('\n'));
            text.Append("  ").Append(name).Append(":\n");
            text.AppendJoin("", entries.Where(entry => entry.Length > 0).Select(entry => $"    {entry}\n"));
        }

        Section(
            "units",
            "FH: {type: mixer}\nFKO: {type: separator}\nCWP: {type: pump, needs: [power]}\nCWS: {type: splitter}\n"
                + "CWR: {type: mixer}",
            k => UnitsOf(k, stages)
        );
        Section(
            "lines",
            "FL1: {from: FH.outlet, to: FKO.feed}\nFL2: {from: FKO.tops}\nFL3: {from: FKO.bottoms}\n"
                + "CW0: {to: CWP.inlet}\nCW1: {from: CWP.outlet, to: CWS.inlet}\nCW2: {from: CWR.outlet}\n"
                + "O0: {to: V1.feed, items: [XF1]}",
            k => LinesOf(k, stages)
        );
        Section("items", "", ItemsOf);
        Section("loops", "", LoopsOf);
        return text.Append(Data).ToString();
    }

    private static string UnitsOf(int k, int stages) =>
        $$"""
            V{{k}}: {type: separator, pressure: {{5 * (stages - k + 2)}} barg}
            M{{k}}: {type: mixer}
            E{{k}}: {type: heat-exchanger}
            D{{k}}: {type: separator}
            K{{k}}: {type: compressor, needs: [power]}
            S{{k}}: {type: splitter}
            P{{k}}: {type: pump, needs: [power]}
            """;

    private static string LinesOf(int k, int stages)
    {
        var onward = k < stages ? $"to: V{k + 1}.feed, items: [LV{k}, XL{k}, XF{k + 1}]" : $"items: [LV{k}, XL{k}]";
        var byOil = $$"""
            W{{k}}: {from: P{{k}}.outlet, to: E{{k}}.cold-in}
            O{{k}}: {from: E{{k}}.cold-out, {{onward}}}
            """;
        var byWater = $$"""
            W{{k}}: {from: CWS.outlet, to: E{{k}}.cold-in, items: [TV{{k}}]}
            WR{{k}}: {from: E{{k}}.cold-out, to: CWR.inlet}
            O{{k}}: {from: P{{k}}.outlet, {{onward}}}
            """;
        return $$"""
            G{{k}}: {from: V{{k}}.tops, to: M{{k}}.inlet, items: [PV{{k}}, XG{{k}}]}
            GA{{k}}: {from: M{{k}}.outlet, to: E{{k}}.hot-in}
            GB{{k}}: {from: E{{k}}.hot-out, to: D{{k}}.feed, phase: both}
            GC{{k}}: {from: D{{k}}.tops, to: K{{k}}.inlet}
            GD{{k}}: {from: K{{k}}.outlet, to: S{{k}}.inlet}
            GR{{k}}: {from: S{{k}}.outlet, to: M{{k}}.inlet, items: [RO{{k}}]}
            GE{{k}}: {from: S{{k}}.outlet, items: [NR{{k}}]}
            C{{k}}: {from: D{{k}}.bottoms, to: V{{k}}.feed, items: [LD{{k}}]}
            B{{k}}: {from: V{{k}}.bottoms, to: P{{k}}.inlet}
            RV{{k}}L: {from: V{{k}}.vent, to: FH.inlet, items: [PSV{{k}}]}
            RD{{k}}L: {from: D{{k}}.vent, to: FH.inlet, items: [PSD{{k}}]}
            {{(IsCooledByOil(k) ? byOil : byWater)}}
            """;
    }

    private static bool IsCooledByOil(int stage) => stage % 3 == 0;

    private static string ItemsOf(int k)
    {
        static string Valve(string tag, string type) => $"{tag}: {{type: {type}-valve, needs: [air], fails: closed}}";
        return $$"""
            {{Valve($"PV{k}", "control")}}
            {{Valve($"LV{k}", "control")}}
            {{Valve($"LD{k}", "control")}}
            {{Valve($"XF{k}", "trip")}}
            {{Valve($"XG{k}", "trip")}}
            {{Valve($"XL{k}", "trip")}}
            {{(IsCooledByOil(k) ? "" : Valve($"TV{k}", "control"))}}
            RO{{k}}: {type: orifice}
            NR{{k}}: {type: check-valve}
            PSV{{k}}: {type: relief-valve}
            PSD{{k}}: {type: relief-valve}
            """;
    }

    private static string LoopsOf(int k)
    {
        var cooling = $"TC{k}: {{type: control, holds: GB{k} temperature, sensor: TT{k}, valve: TV{k}}}";
        return $$"""
            LC{{k}}: {type: control, holds: V{{k}} level, sensor: LT{{k}}, valve: LV{{k}}}
            LL{{k}}: {type: trip, against: V{{k}} level low, sensor: LSL{{k}}, closes: XL{{k}}}
            LH{{k}}: {type: trip, against: V{{k}} level high, sensor: LSH{{k}}, closes: XF{{k}}}
            PC{{k}}: {type: control, holds: V{{k}} pressure, sensor: PT{{k}}, valve: PV{{k}}}
            PH{{k}}: {type: trip, against: V{{k}} pressure high, sensor: PSH{{k}}, closes: XF{{k}}}
            RV{{k}}: {type: relief, against: V{{k}} pressure high, valve: PSV{{k}}}
            LCD{{k}}: {type: control, holds: D{{k}} level, sensor: LTD{{k}}, valve: LD{{k}}}
            LHD{{k}}: {type: trip, against: D{{k}} level high, sensor: LSD{{k}}, closes: XG{{k}}}
            PHD{{k}}: {type: trip, against: D{{k}} pressure high, sensor: PHS{{k}}, closes: XG{{k}}}
            RD{{k}}: {type: relief, against: D{{k}} pressure high, valve: PSD{{k}}}
            {{(IsCooledByOil(k) ? "" : cooling)}}
            """;
    }
}
