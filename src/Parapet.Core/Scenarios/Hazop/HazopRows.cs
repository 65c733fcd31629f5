using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Scenarios.Hazop;

/// <summary>Reads the rows of a HAZOP off the plant's event network (Harris, section 11.3).</summary>
internal sealed class HazopRows(Plant plant, AnalysisContext context)
{
    private readonly EventNetwork network = EventNetwork.Of(plant);
    private readonly Dictionary<Deviation, List<Deviation>> following = [];
    private readonly Dictionary<Deviation, List<Hazard>> hazards = [];

    public List<HazopRow> All()
    {
        var deviations = NodeDeviations.Of(plant.Flowsheet);
        foreach (var deviation in deviations)
        {
            context.ThrowIfCancelled();
            NoteWhatItFollows(deviation);
        }

        foreach (var hazard in plant.Hazards)
        {
            foreach (var top in hazard.Events.Select(named => named.Deviation).OfType<Deviation>())
            {
                NoteWhatLeadsTo(hazard, top);
            }
        }

        var rows = new List<HazopRow>();
        foreach (var deviation in deviations)
        {
            context.ThrowIfCancelled();
            context.Report($"HAZOP of {deviation.Tag}");
            rows.Add(RowOf(deviation));
        }

        return rows;
    }

    private static void Add<T>(Dictionary<Deviation, List<T>> lists, Deviation key, T item)
    {
        lists.TryAdd(key, []);
        if (!lists[key].Contains(item))
        {
            lists[key].Add(item);
        }
    }

    private static bool ActsOn(Loop loop, Deviation deviation) =>
        loop.Prevents.Any(deviation.IsCaseOf)
        || (loop is { Measures: { } measured, MeasuredWord: { } word } && deviation.IsCaseOf(measured.Is(word)));

    private static string Describe(Loop loop) =>
        loop.Kind switch
        {
            LoopKind.Control => $"{loop.Tag} controls {loop.Variable}",
            LoopKind.Alarm => $"{loop.Tag}, an alarm against {loop.Duty}",
            LoopKind.Trip => $"{loop.Tag}, a trip against {loop.Duty}",
            _ => $"{loop.Tag}, relief against {loop.Duty}",
        };

    private void NoteWhatItFollows(Deviation effect)
    {
        foreach (var cause in CauseSearch.Preceding(network.Of(effect)))
        {
            if (cause.Deviation is { } earlier && earlier != effect && !NodeDeviations.AreContrary(effect, earlier))
            {
                Add(following, earlier, effect);
            }
        }
    }

    // Every deviation with a path to the hazard that does not contradict itself, however many loops stand on it.
    private void NoteWhatLeadsTo(Hazard hazard, Deviation top)
    {
        var seen = network.Each(top).ToHashSet();
        var open = new Queue<PathToHazard>(seen.Select(start => new PathToHazard(start, null)));
        while (open.TryDequeue(out var path))
        {
            context.ThrowIfCancelled();
            if (path.Event.Deviation is { } deviation)
            {
                Add(hazards, deviation, hazard);
            }

            foreach (var cause in CauseSearch.Preceding(path.Event))
            {
                if (!seen.Contains(cause) && !path.Contradicts(cause))
                {
                    seen.Add(cause);
                    open.Enqueue(new PathToHazard(cause, path));
                }
            }
        }
    }

    private HazopRow RowOf(Deviation deviation)
    {
        var causes = CauseSearch.Causes(network, deviation);
        var next = Following(deviation);
        var reached = hazards.GetValueOrDefault(deviation, []).Union(hazards.GetValueOrDefault(deviation.Mild, []));
        return new HazopRow(
            deviation,
            causes,
            next.ConvertAll(effect => new HazopEntry(effect.ToString(), effect.Describe(), effect.Tag)),
            [.. reached.Select(hazard => new HazopEntry(hazard.Name, hazard.EventText, hazard.Event.Tag))],
            Safeguards(deviation, next, causes)
        );
    }

    // A level that goes on rising does what a full vessel does; and no flow is also a low flow.
    private List<Deviation> Following(Deviation deviation)
    {
        var next = new List<Deviation>(following.GetValueOrDefault(deviation, []));
        var alike = next.FindAll(effect => effect.Mild == deviation);
        alike.Add(deviation.Mild);
        foreach (var other in alike)
        {
            next.AddRange(following.GetValueOrDefault(other, []));
        }

        return [.. next.Distinct().Where(effect => effect != deviation && effect != deviation.Mild)];
    }

    private List<HazopEntry> Safeguards(Deviation deviation, List<Deviation> next, List<HazopEntry> causes)
    {
        var direct = new List<HazopEntry>();
        var later = new List<HazopEntry>();
        foreach (var loop in plant.Loops)
        {
            var isDirect = ActsOn(loop, deviation);
            if (!isDirect && !next.Exists(effect => ActsOn(loop, effect)))
            {
                continue;
            }

            var isCause = causes.Exists(cause => cause.Tag == loop.Tag || loop.Items.Contains(cause.Tag));
            var text = Describe(loop) + (isCause ? " (not against its own failure)" : "");
            (isDirect ? direct : later).Add(new HazopEntry(loop.Tag, text, loop.Tag));
        }

        return [.. direct, .. later];
    }

    private sealed record PathToHazard(PlantEvent Event, PathToHazard? Onward)
    {
        public bool Contradicts(PlantEvent cause)
        {
            for (var step = this; step is not null; step = step.Onward)
            {
                if (
                    step.Event.Deviation is { } later
                    && cause.Deviation is { } earlier
                    && NodeDeviations.AreContrary(later, earlier)
                )
                {
                    return true;
                }
            }

            return false;
        }
    }
}
