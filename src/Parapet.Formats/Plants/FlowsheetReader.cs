using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>Reads a plant's units, lines and items, and checks how they are connected.</summary>
internal sealed class FlowsheetReader(Node plant, UnitLibrary library, Tags tags, IReadOnlyList<string>? areas)
{
    private readonly Catalogue<ProcessUnit> units = new("unit");
    private readonly Catalogue<LineItem> items = new("item");
    private readonly Dictionary<string, string> lineOfItem = [];
    private readonly Dictionary<string, IReadOnlyList<string>> utilities = [];

    /// <summary>Null if anything is wrong with it.</summary>
    public Flowsheet? Read()
    {
        List<Component> components =
        [
            .. plant
                .EntriesOf("components")
                .Where(Tags.IsOneWord)
                .Select(each => new Component(each.Key, each["volatility"]?.AsChoice<Volatility>())),
        ];
        ReadUtilities();
        foreach (var (section, kind) in new[] { ("units", "a unit"), ("lines", "a line"), ("items", "an item") })
        {
            plant.EntriesOf(section).ToList().ForEach(entry => tags.Define(entry, kind));
        }

        plant.EntriesOf("units").ToList().ForEach(unit => units.Add(unit.Key, ReadUnit(unit)));
        plant.EntriesOf("items").ToList().ForEach(item => items.Add(item.Key, ReadItem(item)));
        var runs = plant.EntriesOf("lines").ToDictionary(line => line, ReadRun);
        var bypasses = plant.EntriesOf("lines").Where(line => line["bypasses"] is not null).ToLookup(HostOf);
        List<ProcessLine> lines =
        [
            .. runs
                .Keys.Where(line => line["bypasses"] is null)
                .Select(line => ReadLine(line, runs, bypasses[line.Key], components)),
        ];
        foreach (
            var item in plant
                .EntriesOf("items")
                .Where(item => plant.Get("lines").IsSound && !lineOfItem.ContainsKey(item.Key))
        )
        {
            item.RefuseKey($"{item.Key} is in no line; add it to the 'items' of its line");
        }

        if (!plant.IsSound)
        {
            return null;
        }

        var flowsheet = new Flowsheet(units.All, lines)
        {
            Components = components,
            Utilities = utilities,
            OpenedInModes =
            [
                .. plant.EntriesOf("modes").SelectMany(mode => mode.ItemsOf("open")).Select(name => name.Text),
            ],
            Boundary = [.. plant.ItemsOf("boundary").Select(arrival => EventName.ParseDeviation(arrival.Text))],
        };
        CheckPorts(flowsheet);
        CheckBoundary(flowsheet);
        return flowsheet;
    }

    /// <summary>The utilities that an entry needs.</summary>
    public IReadOnlyList<string> NeedsOf(Node entry) => Known(entry.ItemsOf("needs"), [.. utilities.Keys], "utility");

    private static List<string> Known(IEnumerable<Node> names, IReadOnlyList<string> known, string noun)
    {
        foreach (var name in names.Where(name => !known.Contains(name.Text)))
        {
            name.Refuse($"there is no {noun} {Words.Quote(name.Text)}; {Spelling.Hint(name.Text, known)}");
        }

        return [.. names.Select(name => name.Text).Distinct()];
    }

    private void ReadUtilities()
    {
        foreach (var name in plant["utilities"] is { Kind: not NodeKind.Map } list ? list.Items : [])
        {
            utilities[tags.Share(name, "a utility")] = [];
        }

        foreach (var utility in plant.EntriesOf("utilities"))
        {
            tags.Define(utility, "a utility");
            utilities[utility.Key] = [];
        }

        plant.EntriesOf("utilities").ToList().ForEach(utility => utilities[utility.Key] = NeedsOf(utility));
    }

    private ProcessUnit? ReadUnit(Node unit)
    {
        var needs = NeedsOf(unit);
        if (areas is not null)
        {
            Known(unit.ItemsOf("area"), areas, "area");
        }

        if (library.Items.Has(unit.Get("type").Text))
        {
            unit.Get("type").Refuse($"a {unit.Get("type").Text} is an item in a line; move {unit.Key} to 'items'");
            return null;
        }

        if (library.Units.Find(unit.Get("type")) is not { } type)
        {
            return null;
        }

        if (needs.Count > 0 && !type.Failures.ContainsKey(Modes.Stopped))
        {
            unit.Get("needs")
                .Refuse($"a {type.Name} cannot stop, so it needs no utility; bring a process utility to it in a line");
        }

        Misplaced.Refuse(unit, $"a {type.Name} is not a machine", type.IsMachine ? [] : ["normally"]);
        var isStarted = plant.EntriesOf("loops").Any(loop => loop.ItemsOf("starts").Any(name => name.Text == unit.Key));
        return new ProcessUnit(unit.Key, type, unit.KeyPlace)
        {
            IsStopped = unit["normally"] is { } state
                ? state.AsChoice<MachineState>() == MachineState.Stopped
                : isStarted,
            SidePressures = ReadSidePressures(unit, type),
            Description = unit["description"]?.Text,
            Pressure = unit["pressure"]?.As(Pressure.Parse),
            DesignPressure = unit["design_pressure"]?.As(Pressure.Parse),
            DesignTemperature = unit["design_temperature"]?.As(Temperature.Parse),
            Volume = unit["volume"]?.As(Volume.Parse),
            Position = ReadPosition(unit["position"]),
            Area = unit["area"]?.Text,
            Needs = needs,
        };
    }

    private static Dictionary<string, Pressure> ReadSidePressures(Node unit, UnitType type)
    {
        var pressures = new Dictionary<string, Pressure>();
        foreach (var side in unit.EntriesOf("side_pressure"))
        {
            if (type.SideNamed(side.Key) is null)
            {
                var hint = Spelling.Hint(side.Key, type.Passages.Select(passage => passage.Side));
                side.RefuseKey($"a {type.Name} has no side {Words.Quote(side.Key)}; {hint}");
            }

            pressures[side.Key] = Pressure.Parse(side.Text);
        }

        return pressures;
    }

    private static DrawingPosition? ReadPosition(Node? position)
    {
        if (position?.Items is [var x, var y])
        {
            return new DrawingPosition(x.AsNumber(), y.AsNumber());
        }

        position?.Refuse("write two numbers, as in [120, 40]");
        return null;
    }

    private LineItem? ReadItem(Node item)
    {
        var needs = NeedsOf(item);
        if (library.Units.Has(item.Get("type").Text))
        {
            item.Get("type")
                .Refuse(
                    $"a {item.Get("type").Text} is a unit; move {item.Key} to 'units', with a line to it and a line "
                        + "from it"
                );
            return null;
        }

        if (library.Items.Find(item.Get("type")) is not { } type)
        {
            return null;
        }

        if (needs.Count > 0 && item["fails"] is null)
        {
            item.Refuse(
                $"say where {item.Key} goes when {Words.List(needs, "or")} is lost: add 'fails: open', 'closed' or "
                    + "'in-place'"
            );
        }

        var isClosed = item["normally"] is { } normally
            ? normally.AsChoice<ValvePosition>() == ValvePosition.Closed
            : type.IsClosed;
        return new LineItem(item.Key, type, isClosed)
        {
            Description = item["description"]?.Text,
            Needs = needs,
            Fails = item["fails"]?.AsChoice<FailPosition>(),
        };
    }

    private Run ReadRun(Node line)
    {
        List<LineItem> found = [];
        foreach (var name in line.ItemsOf("items"))
        {
            if (!lineOfItem.TryAdd(name.Text, line.Key))
            {
                name.Refuse($"{name.Text} is already in {lineOfItem[name.Text]}; an item stands in one place");
            }
            else if (items.Find(name) is { } item)
            {
                found.Add(item);
            }
        }

        return new Run(line.Key, found);
    }

    private string? HostOf(Node bypass)
    {
        Misplaced.Refuse(
            bypass,
            "a bypass is part of the line that it goes around",
            "from",
            "to",
            "phase",
            "components"
        );
        var around = bypass.Get("bypasses");
        var hosts = around
            .Items.Where(name => items.Find(name) is not null)
            .Select(name => lineOfItem.GetValueOrDefault(name.Text, "no line"));
        if (
            around.IsSound
            && hosts.Distinct().ToList() is var lines
            && (lines is not [var host] || plant.Get("lines")[host]?["bypasses"] is not null)
        )
        {
            var places = around.AsTexts().Zip(hosts, (item, line) => $"{item} is in {line}");
            around.Refuse(
                lines.Count == 0
                    ? "name the items that it goes around"
                    : $"a bypass goes around items of one main line, but {Words.List(places)}; for anything else use a "
                        + "splitter and a mixer"
            );
        }

        return around.IsSound ? hosts.First() : null;
    }

    private ProcessLine ReadLine(
        Node line,
        Dictionary<Node, Run> runs,
        IEnumerable<Node> bypasses,
        List<Component> components
    )
    {
        if (line["from"] is null && line["to"] is null)
        {
            line.Refuse("a line must join a unit; give it 'from', 'to' or both, or make it a bypass with 'bypasses'");
        }

        var stretches = line.IsSound
            ? Stretches(runs[line], bypasses.Select(bypass => (bypass.Get("bypasses"), runs[bypass])))
            : [];
        return new ProcessLine(
            line.Key,
            ReadEnd(line["from"], isInlet: false),
            ReadEnd(line["to"], isInlet: true),
            stretches
        )
        {
            Description = line["description"]?.Text,
            Pressure = line["pressure"]?.As(Pressure.Parse),
            Temperature = line["temperature"]?.As(Temperature.Parse),
            GivenPhases = PlantShape.PhasesOf(line["phase"]),
            GivenComponents = Known(
                line.ItemsOf("components"),
                [.. components.Select(component => component.Name)],
                "component"
            ),
        };
    }

    private static List<Stretch> Stretches(Run main, IEnumerable<(Node Around, Run Run)> bypasses)
    {
        var order = main.Items.Select(item => item.Tag).ToList();
        var spans = new Dictionary<(int First, int Count), List<Run>>();
        foreach (var (around, run) in bypasses)
        {
            var places = around.AsTexts().Distinct().Select(tag => order.IndexOf(tag)).ToList();
            var span = (First: places.Min(), places.Count);
            if (places.Max() - span.First >= span.Count)
            {
                var skipped = order[span.First..places.Max()].Except(around.AsTexts());
                around.Refuse(
                    $"a bypass goes around neighbouring items, but {Words.List(skipped)} stands between these in "
                        + $"{main.Tag}; add it"
                );
            }
            else if (
                spans.Keys.Any(other =>
                    other != span && other.First < span.First + span.Count && span.First < other.First + other.Count
                )
            )
            {
                around.Refuse("it overlaps another bypass in part; draw them with splitters and mixers");
            }
            else
            {
                spans[span] = [.. spans.GetValueOrDefault(span) ?? [], run];
            }
        }

        List<Stretch> stretches = [];
        for (var at = 0; at < order.Count;)
        {
            var (span, beside) = spans.FirstOrDefault(each => each.Key.First == at, new((at, 1), []));
            stretches.Add(new Stretch([main with { Items = [.. main.Items.Skip(at).Take(span.Count)] }, .. beside]));
            at += span.Count;
        }

        return stretches;
    }

    private LineEnd? ReadEnd(Node? end, bool isInlet)
    {
        if (end is null)
        {
            return null;
        }

        var dot = units.Has(end.Text) ? -1 : end.Text.LastIndexOf('.');
        if (units.Find(dot < 0 ? end.Text : end.Text[..dot], end) is not { } unit)
        {
            return null;
        }

        var name = dot < 0 ? "" : end.Text[(dot + 1)..];
        var way = isInlet ? "inlet" : "outlet";
        var fitting = unit.Type.Ports.Where(port => port.IsInlet == isInlet).ToList();
        var port = dot < 0 && fitting.Count == 1 ? fitting[0] : fitting.Find(each => each.Name == name);
        if (port is null)
        {
            var hint = Spelling.Hint(end.Text, fitting.Select(each => $"{unit.Tag}.{each.Name}"));
            end.Refuse(
                dot < 0
                    ? $"name the {way} of {unit.Tag}; {hint}"
                    : $"{unit.Tag} has no {way} {Words.Quote(name)}; {hint}"
            );
        }

        return port is null ? null : new LineEnd(unit, port);
    }

    private void CheckPorts(Flowsheet flowsheet)
    {
        foreach (var unit in flowsheet.Units)
        {
            var joined = unit
                .Type.Ports.Where(port => flowsheet.LinesAt(unit, port.Name).Any())
                .Select(port => port.Name)
                .ToList();
            var needed = unit
                .Type.Passages.SelectMany(each => new[] { (each.Inlet, each.Outlet), (each.Outlet, each.Inlet) })
                .Where(ends => joined.Contains(ends.Item1))
                .Select(ends => ends.Item2);
            foreach (var port in unit.Type.Ports)
            {
                var (name, lines) = (
                    $"{unit.Tag}.{port.Name}",
                    flowsheet.LinesAt(unit, port.Name).Select(line => line.Tag).ToList()
                );
                if (lines.Count == 0 && (!port.IsOptional || needed.Contains(port.Name)))
                {
                    plant
                        .Get("units")
                        .Get(unit.Tag)
                        .Refuse(
                            $"the port {name} is not connected; add a line with '{(port.IsInlet ? "to" : "from")}: "
                                + $"{name}'"
                        );
                }
                else if (lines.Count > 1 && !port.TakesMany)
                {
                    plant
                        .Get("lines")
                        .Get(lines[1])
                        .Refuse(
                            $"{name} takes one line, but has {Words.List(lines)}; join them with a "
                                + $"{(port.IsInlet ? "mixer" : "splitter")}"
                        );
                }
            }
        }
    }

    private void CheckBoundary(Flowsheet flowsheet)
    {
        foreach (var (written, arrival) in plant.ItemsOf("boundary").Zip(flowsheet.Boundary))
        {
            var line = flowsheet.Line(arrival.Tag);
            if (flowsheet.Objection(arrival) is { } objection)
            {
                written.Refuse(objection);
            }
            else if (line?.CrossesBoundary != true)
            {
                written.Refuse(
                    $"{arrival.Tag} does not cross the plant boundary; name a line that has only 'from' or only 'to'"
                );
            }
        }
    }
}
