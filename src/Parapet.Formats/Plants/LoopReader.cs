using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>Reads a plant's loops, and checks that each has what its kind needs.</summary>
internal sealed class LoopReader(
    Flowsheet flowsheet,
    FlowsheetReader supplies,
    Tags tags,
    Catalogue<SafetyFunction> functions,
    SiteClock clock
)
{
    private static readonly string[] ControlKeys = ["holds", "sets", "ratio_to", "ratio_sensor"];

    public IReadOnlyList<Loop> Read(IReadOnlyList<Node> entries)
    {
        // A relief valve and its loop are one thing, so they may have one tag.
        foreach (
            var entry in entries.Where(each =>
                KindOf(each) != LoopKind.Relief || !each.ItemsOf("valve").Any(valve => valve.Text == each.Key)
            )
        )
        {
            tags.Define(entry, "a loop");
        }

        var controls = entries.Where(entry => KindOf(entry) == LoopKind.Control).ToDictionary(entry => entry.Key);
        foreach (var entry in entries)
        {
            CheckKeys(entry, KindOf(entry));
            CheckCascade(entry, controls);
        }

        return [.. entries.Where(entry => entry.IsSound).Select(ReadLoop)];
    }

    private static LoopKind KindOf(Node loop) => loop.Get("type").AsChoice<LoopKind>();

    private static void CheckKeys(Node loop, LoopKind kind)
    {
        string[] foreign = kind switch
        {
            LoopKind.Control => ["against", "closes", "opens", "stops", "starts", "solenoid", "operator", "function"],
            LoopKind.Alarm => [.. ControlKeys, "valve"],
            LoopKind.Trip => [.. ControlKeys, "valve", "operator"],
            _ =>
            [
                .. ControlKeys,
                "closes",
                "stops",
                "starts",
                "sensor",
                "voting",
                "controller",
                "solenoid",
                "operator",
                "measures",
            ],
        };
        Misplaced.Refuse(
            loop,
            $"this is {(kind == LoopKind.Alarm ? "an" : "a")} {loop.Get("type").Text} loop",
            foreign
        );
        Misplaced.Refuse(
            loop,
            "this loop has no 'measures'",
            loop["measures"] is null ? ["initiating", "saturating"] : []
        );
        Misplaced.Refuse(loop, "this loop has no 'ratio_to'", loop["ratio_to"] is null ? ["ratio_sensor"] : []);
        Misplaced.Refuse(loop, "this loop sets another", loop["sets"] is null ? [] : ["valve"]);
        bool Lacks(params string[] keys) => keys.All(key => loop.ItemsOf(key).Count == 0);
        var missing = kind switch
        {
            LoopKind.Control when Lacks("holds") => "say what it holds, as in 'holds: C1 level'",
            LoopKind.Control when Lacks("valve", "sets") =>
                "give it a 'valve', or in a cascade the loop that it 'sets'",
            not LoopKind.Control when Lacks("against") => "say what it prevents, as in 'against: C2 pressure high'",
            LoopKind.Trip when Lacks("closes", "opens", "stops", "starts") =>
                "say what it does, with 'closes', 'opens', 'stops' or 'starts'",
            _ => null,
        };
        if (missing is not null)
        {
            loop.Refuse(missing);
        }

        var sensors = loop.ItemsOf("sensor").DistinctBy(sensor => sensor.Text).Count();
        if (loop["voting"] is { } voting ? Voting.Parse(voting.Text).Channels != sensors : sensors > 1)
        {
            loop.Refuse(
                $"it has {Words.Count(sensors, "sensor")}; 'voting' must count just those, as in "
                    + $"1oo{Math.Max(sensors, 1)}"
            );
        }

        if (loop["voting"] is { } vote && Voting.Parse(vote.Text).Diagnostic)
        {
            vote.Refuse("a loop's vote has no diagnostics; write 1oo2 here, and 1oo2D in the loop's 'function'");
        }

        if (loop["saturating"]?.AsInteger() <= (loop["initiating"]?.AsInteger() ?? 0))
        {
            loop.Get("saturating").Refuse("it must be above the initiating order, or the loop would never protect");
        }
    }

    private static void CheckCascade(Node loop, Dictionary<string, Node> controls)
    {
        if (loop["sets"] is not { IsSound: true } slave)
        {
            return;
        }

        if (!controls.TryGetValue(slave.Text, out var first))
        {
            slave.Refuse(
                $"there is no control loop {Words.Quote(slave.Text)}; {Spelling.Hint(slave.Text, controls.Keys)}"
            );
            return;
        }

        HashSet<Node> passed = [loop];
        for (var next = first; next is not null; next = controls.GetValueOrDefault(next["sets"]?.Text ?? ""))
        {
            if (!passed.Add(next))
            {
                slave.Refuse("these loops set one another in a circle; the last one of a cascade must have a 'valve'");
                return;
            }
        }
    }

    private Loop ReadLoop(Node loop)
    {
        var kind = KindOf(loop);
        var against = ReadDeviation(loop["against"]);
        var measured = kind == LoopKind.Control ? null : ReadDeviation(loop["measures"]);
        var variable = against?.Of
            ?? ReadVariable(loop["holds"])
            ?? throw new InvalidOperationException("The keys were checked.");
        List<string> Instruments(string key, string what) =>
            [.. loop.ItemsOf(key).Select(name => tags.Share(name, what)).Distinct()];
        var votes = loop["voting"] is { } voting ? Voting.Parse(voting.Text).Needed : 1;
        var throttled = kind == LoopKind.Control ? loop.ItemsOf("valve") : [];
        var lifted = kind == LoopKind.Relief ? loop.ItemsOf("valve") : [];
        var feedforward = kind == LoopKind.Control ? ReadVariable(loop["measures"]) : null;
        return new Loop(loop.Key, kind, variable, against?.Word, loop.KeyPlace)
        {
            Description = loop["description"]?.Text,
            Orders = [.. loop.ItemsOf("order").Select(order => order.AsInteger())],
            Sensors = Instruments("sensor", "a sensor"),
            Votes = votes,
            Controller = Instruments("controller", "a controller").FirstOrDefault(),
            Solenoids = Instruments("solenoid", "a solenoid"),
            Operator = Instruments("operator", "an operator").FirstOrDefault(),
            Valves = Valves(throttled, Throttle),
            Closes = Valves(loop.ItemsOf("closes"), _ => null),
            Opens = Valves([.. loop.ItemsOf("opens"), .. lifted], valve => Open(valve, loop)),
            Stops = [.. loop.ItemsOf("stops").Where(CanStop).Select(machine => machine.Text).Distinct()],
            Starts =
            [
                .. loop.ItemsOf("starts")
                    .Where(name => CanStart(name, loop))
                    .Select(machine => machine.Text)
                    .Distinct(),
            ],
            Action = loop["action"]?.AsChoice<ValveAction>(),
            Sets = loop["sets"]?.Text,
            RatioTo = ReadVariable(loop["ratio_to"], Variable.Flow),
            RatioSensor = Instruments("ratio_sensor", "a sensor").FirstOrDefault(),
            Measures = feedforward ?? measured?.Of,
            MeasuredWord = measured?.Word,
            Initiating = loop["initiating"]?.AsInteger(),
            Saturating = loop["saturating"]?.AsInteger(),
            DefeatedBy = [.. loop.ItemsOf("defeated_by").Select(name => EventName.Parse(name.Text))],
            Needs = supplies.NeedsOf(loop),
            Function = loop["function"] is { } function ? functions.Find(function) : null,
            LastTested = loop["last_tested"]?.AsTime(clock),
        };
    }

    private static string? Throttle(LineItem valve) =>
        valve.Type.Throttles
            ? null
            : $"{valve.Tag} is a {valve.Type.Name}, which cannot stand part open; make it a control-valve";

    private static string? Open(LineItem valve, Node loop)
    {
        if (loop.ItemsOf("closes").Any(closed => closed.Text == valve.Tag))
        {
            return $"a loop cannot both open and close {valve.Tag}";
        }

        return valve.IsClosed || valve.Type.Throttles
            ? null
            : $"{valve.Tag} is open already; give it 'normally: closed'";
    }

    private List<string> Valves(IReadOnlyList<Node> names, Func<LineItem, string?> objectionTo)
    {
        foreach (var name in names)
        {
            var objection = flowsheet.Item(name.Text) switch
            {
                null => $"there is no valve {Words.Quote(name.Text)} in a line; "
                    + Spelling.Hint(name.Text, flowsheet.Lines.SelectMany(line => line.Items).Select(item => item.Tag)),
                { Type.CanMove: false } item => $"{item.Tag} is a {item.Type.Name}, which a loop cannot move",
                var valve => objectionTo(valve),
            };
            if (objection is not null)
            {
                name.Refuse(objection);
            }
        }

        return [.. names.Select(name => name.Text).Distinct()];
    }

    private bool CanStart(Node name, Node loop)
    {
        if (CanStop(name) && flowsheet.Unit(name.Text)?.IsStopped != true)
        {
            name.Refuse($"{name.Text} is running already; give it 'normally: stopped'");
        }
        else if (loop.ItemsOf("stops").Any(stopped => stopped.Text == name.Text))
        {
            name.Refuse($"a loop cannot both start and stop {name.Text}");
        }

        return name.IsSound;
    }

    private bool CanStop(Node name)
    {
        bool IsMachine(ProcessUnit? unit) =>
            unit is { Type.Passages: [var only] }
            && unit.Type.Ports.Count == 2
            && unit.Type.Failures.ContainsKey(Modes.Stopped)
            && flowsheet.LinesAt(unit, only.Outlet).Any();
        if (!IsMachine(flowsheet.Unit(name.Text)))
        {
            var machines = flowsheet.Units.Where(IsMachine).Select(unit => unit.Tag);
            name.Refuse(
                $"there is no pump or compressor {Words.Quote(name.Text)}; {Spelling.Hint(name.Text, machines)}"
            );
        }

        return name.IsSound;
    }

    private Deviation? ReadDeviation(Node? node)
    {
        var deviation = node?.As(EventName.ParseDeviation);
        if (deviation is not null && flowsheet.Objection(deviation) is { } objection)
        {
            node?.Refuse(objection);
        }

        return deviation;
    }

    private ProcessVariable? ReadVariable(Node? node, Variable? only = null)
    {
        var variable = node?.As(EventName.ParseVariable);
        var objection = variable switch
        {
            null => null,
            _ when only is { } wanted && variable.Variable != wanted => $"name a {wanted.Text()}",
            _ => flowsheet.Objection(variable.Is(Word.High)),
        };
        if (objection is not null)
        {
            node?.Refuse(objection);
        }

        return variable;
    }
}
