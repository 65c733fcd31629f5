using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// What must happen to the valves and bypasses of a line for it to shut, to open or to let a flow back.
/// </summary>
internal sealed class LineValves(EventNetwork network, ValveMoves moves)
{
    private Flowsheet Flowsheet => network.Flowsheet;

    public IEnumerable<EventCause> Shut(ProcessLine line)
    {
        foreach (var stretch in line.Stretches)
        {
            var open = stretch.Runs.Where(run => run.IsOpen);
            foreach (
                var cause in AllOf([.. open.Select(run => new Need($"the way through {Names(run)} shuts", Shut(run)))])
            )
            {
                yield return cause;
            }
        }
    }

    /// <summary>Where two open runs share the flow, shutting one only lowers it.</summary>
    public List<EventCause> Restricted(ProcessLine line)
    {
        List<EventCause> causes = [];
        foreach (var stretch in line.Stretches)
        {
            var open = stretch.Runs.Where(run => run.IsOpen).ToList();
            foreach (var run in open)
            {
                causes.AddRange(run.Items.SelectMany(item => moves.Closing(item, fully: false)));
                causes.AddRange(open.Count > 1 ? Shut(run) : []);
            }
        }

        return causes;
    }

    public List<EventCause> Widened(ProcessLine line)
    {
        List<EventCause> causes = [];
        foreach (var run in line.Stretches.SelectMany(stretch => stretch.Runs))
        {
            var throttles = run.Items.Where(item => item.Type.Throttles);
            causes.AddRange(run.IsOpen ? throttles.SelectMany(moves.Opening) : Opened(run));
        }

        return causes;
    }

    /// <summary>Its own closed valves open, and the machine before it starts if that stands by.</summary>
    public IEnumerable<EventCause> Opened(ProcessLine line)
    {
        var needs = ValvesToOpen(line);
        if (line.From?.Unit is { IsStopped: true } machine)
        {
            needs.Add(new Need($"{machine.Tag} starts", moves.Starting(machine)));
        }

        return AllOf(needs);
    }

    /// <summary>
    /// Rule 4. A shut valve blocks the flow whatever is open in series with it. This is what must happen for a way to
    /// open on one side of a line; null if there is one already.
    /// </summary>
    public PlantEvent? WayOpening(ProcessLine line, bool upstream)
    {
        var reached = Flowsheet.Reach([line], upstream, each => each == line || each.Passes);
        bool IsEnd(ProcessLine each) => (each == line || each.Passes) && Flowsheet.Next(each, upstream).Count == 0;
        if (reached.Exists(IsEnd))
        {
            return null;
        }

        var shut = reached.Where(each => each != line && !each.Passes);
        return network.Group($"a way opens {(upstream ? "to" : "from")} {line.Tag}", () =>
            shut.SelectMany(each => Opened(each).Select(cause => Beside(cause, WayOpening(each, upstream))))
        );
    }

    /// <summary>What must happen before any flow can pass: a closed line must open.</summary>
    public List<PlantEvent> Gates(ProcessLine line) =>
        line.IsOpen ? [] : [Gather(new Need($"{line.Tag} opens", AllOf(ValvesToOpen(line))))];

    /// <summary>The same for a backflow, which check valves must let through too (equation 6.6).</summary>
    public List<PlantEvent> GatesBackwards(ProcessLine line)
    {
        var gates = Gates(line);
        foreach (var stretch in line.Stretches)
        {
            var isChecked = stretch.Runs.Any(run => run.Items.Any(IsOneWay));
            if (!isChecked || stretch.Runs.Any(run => run.IsOpen && !run.Items.Any(IsOneWay)))
            {
                continue;
            }

            var ways = stretch.Runs.SelectMany(run => WaysBack(line, run)).ToList();
            gates.Add(Gather(new Need($"the flow gets back past {Names(stretch.Runs[0])}", ways)));
        }

        return gates;
    }

    private static EventCause Beside(EventCause cause, PlantEvent? other) =>
        other is null ? cause : cause.Beside([other]);

    // A back pressure holds a relief valve shut. A disc that has burst is only a hole.
    private static bool IsOneWay(LineItem item) =>
        item.Type.ModesThat(ItemEffect.PassesBack).Any()
        || (item.Type.Lineage.Contains("relief-valve") && !item.Type.Lineage.Contains("bursting-disc"));

    private static string Names(Run run) =>
        run.Items.Count == 0 ? run.Tag : string.Join(", ", run.Items.Select(item => item.Tag));

    private IEnumerable<EventCause> WaysBack(ProcessLine line, Run run)
    {
        List<Need> needs = [];
        foreach (var item in run.Items)
        {
            if (IsOneWay(item))
            {
                needs.Add(new Need($"{item.Tag} passes", moves.Failures(item, ItemEffect.PassesBack)));
            }
            else if (item.IsClosed && line.IsOpen)
            {
                needs.Add(new Need($"{item.Tag} opens", moves.Opening(item)));
            }
        }

        return needs.Count > 0 ? AllOf(needs) : Opened(run);
    }

    private List<Need> ValvesToOpen(ProcessLine line)
    {
        Need Opening(Stretch stretch) =>
            new($"the way through {Names(stretch.Runs[0])} opens", stretch.Runs.SelectMany(Opened));
        return [.. line.Stretches.Where(stretch => !stretch.IsOpen).Select(Opening)];
    }

    private IEnumerable<EventCause> Shut(Run run) => run.Items.SelectMany(item => moves.Closing(item, fully: true));

    // Equation 6.7: every closed valve of a run must open.
    private IEnumerable<EventCause> Opened(Run run)
    {
        var closed = run.Items.Where(item => item.IsClosed);
        var causes = AllOf([.. closed.Select(item => new Need($"{item.Tag} opens", moves.Opening(item)))]);
        return causes.Select(cause => cause with { Opened = run });
    }

    private IEnumerable<EventCause> AllOf(List<Need> needs) =>
        needs switch
        {
            [] => [],
            [var only] => only.Causes,
            _ => [new EventCause(needs.ConvertAll(Gather))],
        };

    private PlantEvent Gather(Need need) =>
        need.Causes.ToList() is [{ Terms: [{ Fault: not null } only], Agent: null }]
            ? only
            : network.Group(need.Name, () => need.Causes);

    /// <summary>Something that must happen, and the ways in which it can.</summary>
    private sealed record Need(string Name, IEnumerable<EventCause> Causes);
}
