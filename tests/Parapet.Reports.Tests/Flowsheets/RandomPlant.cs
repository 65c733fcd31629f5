using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;
using Parapet.Workspace;

namespace Parapet.Reports.Tests.Flowsheets;

/// <summary>
/// A tangle of every type of unit and item, with recycles, bypasses and loops. It makes no sense as a process, so it is
/// built as a model and not read as a study.
/// </summary>
internal sealed class RandomPlant(int seed)
{
    private static readonly string[] UnitTypeNames =
    [
        "separator",
        "tank",
        "column",
        "stirred-reactor",
        "pump",
        "compressor",
        "heat-exchanger",
        "fired-heater",
        "tee",
        "mixer",
    ];

    private static readonly string[] ItemTypeNames =
    [
        "valve",
        "check-valve",
        "control-valve",
        "trip-valve",
        "relief-valve",
        "filter",
        "orifice",
        "fitting",
    ];

    private static readonly Lazy<Flowsheet> Samples = new(ReadSamples);

    private readonly SeededRandom random = new(seed);
    private int tags;

    /// <param name="size">How many units it has.</param>
    /// <param name="fixedPercent">How many of them have a position, which may be on top of another.</param>
    public Plant Build(int size, int fixedPercent)
    {
        var units = Enumerable.Range(0, size).Select(_ => Unit(size, random.Below(100) < fixedPercent)).ToList();
        var inlets = Ends(units, isInlet: true);
        var lines = new List<ProcessLine>();
        foreach (var outlet in Ends(units, isInlet: false))
        {
            var inlet = inlets.Count > 0 && random.Below(4) > 0 ? Any(inlets) : null;
            inlets.Remove(inlet);
            lines.Add(Line(outlet, inlet));
        }

        lines.AddRange(inlets.Select(inlet => Line(null, inlet)));
        var valves = lines
            .SelectMany(line => line.Items)
            .Where(item => item.Type.CanMove)
            .Select(item => item.Tag)
            .ToList();
        List<string> places = [.. units.Select(unit => unit.Tag), .. lines.Select(line => line.Tag)];
        var loops = Enumerable
            .Range(0, size + random.Below(size))
            .Select(_ => new Loop(
                Tag("PIC"),
                (LoopKind)random.Below(3),
                new ProcessVariable(Any(places), Variable.Pressure),
                Word.High,
                default
            )
            {
                Closes = valves.Count > 0 && random.Below(4) > 0 ? [Any(valves)] : [],
                Stops = random.Below(6) == 0 ? [Any(units).Tag] : [],
            });
        return new Plant(new Flowsheet(units, lines), [.. loops]);
    }

    // The types come from a study that has one of each.
    private static Flowsheet ReadSamples()
    {
        string[] ports =
        [
            "separator feed tops bottoms",
            "tank feed bottoms",
            "column feed tops bottoms",
            "stirred-reactor feed bottoms",
            "pump inlet outlet",
            "compressor inlet outlet",
            "heat-exchanger hot-in cold-in hot-out cold-out",
            "fired-heater inlet fuel outlet",
            "tee inlet outlet",
            "mixer inlet outlet",
        ];
        var units = UnitTypeNames.Select(type => $"u-{type}: {{type: {type}}}");
        var items = ItemTypeNames.Select(type => $"i-{type}: {{type: {type}}}");
        var tags = string.Join(", ", ItemTypeNames.Select(type => $"i-{type}"));
        List<string> lines = [$"L: {{to: u-tank.feed, items: [{tags}]}}"];
        foreach (var row in ports.Select(row => row.Split(' ')))
        {
            foreach (var port in row[1..])
            {
                var end = port is "feed" or "inlet" or "fuel" or "hot-in" or "cold-in" ? "to" : "from";
                lines.Add($"{row[0]}-{port}: {{{end}: u-{row[0]}.{port}}}");
            }
        }

        static string Map(IEnumerable<string> entries) => $"{{{string.Join(", ", entries)}}}";
        var yaml = $"plant: {{units: {Map(units)}, lines: {Map(lines)}, items: {Map(items)}}}";
        return OpenStudy.FromText(yaml).Study.Plant.Flowsheet;
    }

    private T Any<T>(IReadOnlyList<T> choices) => choices[random.Below(choices.Count)];

    private string Tag(string letters) =>
        $"{letters}{++tags}{Any(["", "", "", "", "-A", "-SUCTION", new string('W', 40)])}";

    private ProcessUnit Unit(int size, bool isFixed) =>
        new(Tag("U"), Any(Samples.Value.Units).Type, default(Place))
        {
            Position = isFixed ? new DrawingPosition(random.Below(150 * size) - 200, random.Below(700)) : null,
        };

    private List<LineEnd> Ends(List<ProcessUnit> units, bool isInlet) =>
        [
            .. from unit in units
            from port in unit.Type.Ports
            where port.IsInlet == isInlet && (!port.IsOptional || random.Below(3) == 0)
            from _ in Enumerable.Range(0, port.TakesMany ? Any([1, 1, 1, 1, 2, 4]) : 1)
            select new LineEnd(unit, port),
        ];

    private ProcessLine Line(LineEnd from, LineEnd to)
    {
        var tag = Tag("L");
        var stretches = Enumerable
            .Range(0, Any([0, 0, 1, 1, 2]))
            .Select(_ => new Stretch(random.Below(5) > 0 ? [Run(tag)] : [Run(tag), Run(Tag("B"))]));
        return new ProcessLine(tag, from, to, [.. stretches]);
    }

    private Run Run(string tag) => new(tag, [.. Enumerable.Range(0, Any([1, 1, 2])).Select(_ => Item())]);

    private LineItem Item() =>
        new(Tag("V"), Samples.Value.Item($"i-{Any(ItemTypeNames)}").Type, IsClosed: random.Below(6) == 0)
        {
            Fails = random.Below(3) == 0 ? FailPosition.Closed : null,
        };
}
