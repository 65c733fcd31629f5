using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil;

/// <summary>Finds which basic events of several functions are one physical thing.</summary>
internal sealed class JointFunctionsBuilder(
    IReadOnlyList<CompiledFunction> functions,
    IReadOnlySet<string> otherTags,
    AnalysisContext context
)
{
    private static readonly VoteGate NeverFails = new([], 0, []);

    // Each event with all that are one with it. Those that are one share the list.
    private readonly OrderedDictionary<EventOfFunction, List<EventOfFunction>> same = [];
    private readonly Dictionary<EventOfFunction, int> positions = [];
    private readonly List<JointEvent> events = [];

    public JointFunctions Build()
    {
        var shared = SharedTags();
        var split = new List<bool[]>();
        for (var f = 0; f < functions.Count; f++)
        {
            split.Add(SplitSubsystems(f, shared));
        }

        foreach (var tag in shared)
        {
            JoinItems(tag);
        }

        JoinVotes();
        foreach (var group in same.Values.Distinct())
        {
            group.ForEach(member => positions[member] = events.Count);
            AddEvent(group);
        }

        var gates = new List<VoteGate>();
        for (var f = 0; f < functions.Count; f++)
        {
            gates.Add(GateOf(f, split[f]));
        }

        return new JointFunctions(events, gates);
    }

    private FailureEvent EventOf(EventOfFunction failure) => functions[failure.Function].Model.Events[failure.Event];

    private SortedSet<string> SharedTags()
    {
        var seen = new HashSet<string>(otherTags, StringComparer.OrdinalIgnoreCase);
        var shared = new SortedSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var compiled in functions)
        {
            var tags = compiled.Function.Tags;
            shared.UnionWith(tags.Where(seen.Contains));
            seen.UnionWith(tags);
        }

        return shared;
    }

    // A subsystem is split into its events if it has a shared tag, or an item of another subsystem that is split.
    private bool[] SplitSubsystems(int function, SortedSet<string> shared)
    {
        var model = functions[function].Model;
        var split = new bool[model.Top.Inputs.Count];
        bool IsShared(int e) => shared.Overlaps(model.Events[e].Tags) || same.ContainsKey(new(function, e));
        var subsystem = 0;
        while (subsystem < split.Length)
        {
            var own = model.Top.Inputs[subsystem].AllEvents();
            if (split[subsystem] || !own.Any(IsShared))
            {
                subsystem++;
                continue;
            }

            split[subsystem] = true;
            foreach (var e in own)
            {
                same.TryAdd(new(function, e), [new(function, e)]);
            }

            subsystem = 0;
        }

        return split;
    }

    // A tag may stand on a chain or a vote. Where the functions describe it alike, its items are paired. Where they do
    // not, all of them are one event, which errs on the safe side.
    private void JoinItems(string tag)
    {
        var tagged = same.Keys.Where(failure => EventOf(failure).Tags.Contains(tag, StringComparer.OrdinalIgnoreCase));
        var uses = new List<List<EventOfFunction>>();
        foreach (var ofFunction in tagged.GroupBy(failure => failure.Function))
        {
            uses.Add([.. ofFunction.OrderBy(failure => EventOf(failure).Device, StringComparer.Ordinal)]);
        }

        var devices = uses.ConvertAll(use => use.ConvertAll(failure => EventOf(failure).Device));
        var areAlike = devices.TrueForAll(names => names.SequenceEqual(devices[0]));
        foreach (var use in uses)
        {
            for (var i = 0; i < use.Count; i++)
            {
                Join(uses[0][areAlike ? i : 0], use[i]);
            }
        }
    }

    // Common causes, and a vote's own failures, are one where the votes hold the same items.
    private void JoinVotes()
    {
        var ofVotes = same.Keys.Where(failure => EventOf(failure).Members.Count > 0).ToList();
        foreach (var failure in ofVotes)
        {
            foreach (var other in ofVotes.FindAll(other => other.Function < failure.Function))
            {
                var sameKind = EventOf(other).IsCommonCause == EventOf(failure).IsCommonCause;
                if (sameKind && MembersOf(other).SetEquals(MembersOf(failure)))
                {
                    Join(other, failure);
                }
            }
        }
    }

    private HashSet<List<EventOfFunction>> MembersOf(EventOfFunction vote) =>
        [.. EventOf(vote).Members.Select(item => same[vote with { Event = item }])];

    private void Join(EventOfFunction first, EventOfFunction second)
    {
        var kept = same[first];
        var joined = same[second];
        if (kept != joined)
        {
            kept.AddRange(joined);
            joined.ForEach(member => same[member] = kept);
        }
    }

    private void AddEvent(List<EventOfFunction> group)
    {
        var curves = new List<CompiledFunction>();
        foreach (var ofFunction in group.GroupBy(failure => failure.Function))
        {
            var compiled = functions[ofFunction.Key];
            var gates = new VoteGate[compiled.Function.Subsystems.Count];
            Array.Fill(gates, NeverFails);
            gates[EventOf(ofFunction.First()).Subsystem] = new([.. ofFunction.Select(failure => failure.Event)], 0, []);
            curves.Add(compiled.PartOf(gates, context));
        }

        var worst = curves.Count == 1 ? curves[0] : curves.MaxBy(curve => curve.Performance.PfdAvg)!;
        string[] tags = [.. group.SelectMany(failure => EventOf(failure).Tags).Distinct()];
        var names = curves.ConvertAll(curve => curve.Function.Name);
        events.Add(new JointEvent(Unique(NameOf(group[0])), tags, EventOf(group[0]).IsCommonCause, names, worst));
    }

    private string NameOf(EventOfFunction failure)
    {
        var basic = EventOf(failure);
        var function = functions[failure.Function].Function;
        var where = $"{function.Name} {function.Subsystems[basic.Subsystem].Name}";
        if (basic.Members.Count > 0)
        {
            return basic.IsCommonCause ? $"{where} common cause" : $"{where} as a whole";
        }

        return basic.Tags.Count > 0
            ? $"{Words.List(basic.Tags.Distinct())} ({basic.Device})"
            : $"{where} ({basic.Device})";
    }

    private string Unique(string name)
    {
        var unique = name;
        for (var number = 2; events.Exists(other => other.Name == unique); number++)
        {
            unique = $"{name} {number}";
        }

        return unique;
    }

    private VoteGate GateOf(int function, bool[] split)
    {
        var compiled = functions[function];
        var inputs = new List<VoteGate>();
        var rest = compiled.Model.Top.Inputs.ToArray();
        for (var subsystem = 0; subsystem < split.Length; subsystem++)
        {
            if (split[subsystem])
            {
                inputs.Add(Renumber(function, rest[subsystem]));
                rest[subsystem] = NeverFails;
            }
        }

        if (inputs.Count == split.Length)
        {
            return new VoteGate([], 1, inputs);
        }

        var name = compiled.Function.Name;
        events.Add(
            inputs.Count == 0
                ? new JointEvent(Unique(name), [], IsCommonCause: false, [name], compiled)
                : new JointEvent(
                    Unique($"the rest of {name}"),
                    [],
                    IsCommonCause: false,
                    [name],
                    compiled.PartOf(rest, context)
                )
        );
        return new VoteGate([events.Count - 1], 1, inputs);
    }

    private VoteGate Renumber(int function, VoteGate gate)
    {
        var own = new SortedSet<int>();
        foreach (var e in gate.Events)
        {
            own.Add(positions[new(function, e)]);
            own.UnionWith(AlsoFailing(new(function, e)));
        }

        return new VoteGate([.. own], gate.Enough, [.. gate.Inputs.Select(input => Renumber(function, input))]);
    }

    // A common cause that another function states on an item, or a P_TIF on that item alone, fails it here too.
    private IEnumerable<int> AlsoFailing(EventOfFunction item)
    {
        foreach (var (failure, position) in positions)
        {
            var basic = EventOf(failure);
            var failsItsItems = basic.IsCommonCause || basic.Members.Count == 1;
            if (failure.Function != item.Function && failsItsItems && MembersOf(failure).Contains(same[item]))
            {
                yield return position;
            }
        }
    }

    private readonly record struct EventOfFunction(int Function, int Event);
}
