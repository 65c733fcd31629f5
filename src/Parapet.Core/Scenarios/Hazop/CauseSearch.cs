using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Scenarios.Hazop;

/// <summary>
/// Follows one deviation backwards through its own node and, for a unit, through its lines. It stops at failures and at
/// the deviations of other nodes, which have rows of their own.
/// </summary>
internal sealed class CauseSearch
{
    private readonly Flowsheet flowsheet;
    private readonly Deviation top;
    private readonly OrderedDictionary<string, HazopEntry> found = [];
    private readonly HashSet<string> failures = [];
    private readonly HashSet<PlantEvent> followed = [];
    private readonly List<Deviation> chain = [];

    private CauseSearch(Flowsheet flowsheet, Deviation top)
    {
        this.flowsheet = flowsheet;
        this.top = top;
    }

    /// <summary>The failures first, then the deviations.</summary>
    public static List<HazopEntry> Causes(EventNetwork network, Deviation deviation)
    {
        var search = new CauseSearch(network.Flowsheet, deviation);
        search.Follow(network.Of(deviation));
        return [.. search.found.Values.OrderBy(entry => !search.failures.Contains(entry.Name))];
    }

    /// <summary>The deviations that cause an event in one step.</summary>
    public static IEnumerable<PlantEvent> Preceding(PlantEvent effect)
    {
        var seen = new HashSet<PlantEvent> { effect };
        var open = new Stack<PlantEvent>([effect]);
        while (open.TryPop(out var next))
        {
            foreach (var term in next.Terms.ToArray().Where(seen.Add))
            {
                if (term.IsGroup || term.IsWayToLow)
                {
                    open.Push(term);
                }
                else if (term.Deviation is not null)
                {
                    yield return term;
                }
            }
        }
    }

    private void Follow(PlantEvent effect)
    {
        if (!followed.Add(effect))
        {
            return;
        }

        var depth = chain.Count;
        if (effect.Deviation is { } deviation)
        {
            chain.Add(deviation);
        }

        foreach (var cause in effect.Causes.Where(IsConsistent))
        {
            foreach (var term in cause.Terms)
            {
                Add(term, cause);
            }
        }

        chain.RemoveRange(depth, chain.Count - depth);
    }

    private bool IsConsistent(EventCause cause) =>
        cause.Terms.All(term =>
            term.Deviation is not { } deviation
            || (deviation != top && !chain.Exists(later => NodeDeviations.AreContrary(later, deviation)))
        );

    private void Add(PlantEvent term, EventCause cause)
    {
        if (term.IsGroup || term.IsWayToLow)
        {
            Follow(term);
            return;
        }

        var entry = new HazopEntry(term.Name, term.Text + Conditions(term, cause), term.Tag);
        if (term.Fault is not null)
        {
            // What arrives from outside has the name of the deviation that it is, and takes its place.
            if (failures.Add(term.Name) || cause.Terms.Count == 1)
            {
                found[term.Name] = entry;
            }
        }
        else if (IsWithinNode(term.Tag))
        {
            found.TryAdd(term.Name, entry with { IsIntermediate = true });
            Follow(term);
        }
        else
        {
            found.TryAdd(term.Name, entry);
        }
    }

    private static string Conditions(PlantEvent term, EventCause cause)
    {
        var others = cause.Terms.Where(other => other != term).Select(other => other.Text).ToList();
        return others.Count == 0 ? "" : $" (together with: {Words.List(others)})";
    }

    private bool IsWithinNode(string tag) =>
        tag == top.Tag
        || (flowsheet.Line(tag) is { } line && (line.From?.Unit.Tag == top.Tag || line.To?.Unit.Tag == top.Tag));
}
