using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>A path that has reached its sequence.</summary>
internal sealed record FinishedPath(string Sequence, EventPath Path);

/// <summary>Walks every path of an event tree, and of those that it links to.</summary>
internal sealed class EventTreeWalker(ModelIndex index, InstructionRunner instructions)
{
    private static readonly string[] Parts =
    [
        "define-functional-event",
        "define-sequence",
        "define-branch",
        "initial-state",
    ];

    private readonly Dictionary<Element, Dictionary<PartName, Element>> parts = [];
    private readonly HashSet<Element> reached = [];
    private List<FinishedPath> ends = [];

    /// <param name="tree">The event tree.</param>
    /// <param name="reference">What names it.</param>
    /// <param name="start">What has been set before it.</param>
    public List<FinishedPath> Walk(Element tree, Element reference, EventPath start)
    {
        ends = [];
        Start(tree, reference, start);
        return ends;
    }

    public void WarnOfUnused(Notes notes)
    {
        foreach (var tree in index.EventTrees.All)
        {
            var place = tree.Element.Place;
            var idle = tree
                .Element.Children.Where(part => part.Tag == "define-sequence" && !reached.Contains(part))
                .ToList();
            if (!parts.ContainsKey(tree.Element))
            {
                notes.Warn(
                    "no-initiator",
                    tree.Id,
                    "No initiating event leads to this event tree, so it is not analysed.",
                    place
                );
            }
            else if (idle.Count > 0)
            {
                var names = Words.FirstFew(idle.Select(sequence => Words.Quote(sequence.Name)));
                notes.Warn(
                    "unused-sequences",
                    tree.Id,
                    $"No path ends in {names}. If one should, another sequence has its share.",
                    idle[0].Place
                );
            }
        }
    }

    private void Start(Element tree, Element reference, EventPath path)
    {
        if (!parts.TryGetValue(tree, out var own))
        {
            parts[tree] = own = [];
            foreach (var part in tree.Children)
            {
                if (!Parts.Contains(part.Tag))
                {
                    throw part.Unexpected("in an event tree", Parts);
                }

                if (!own.TryAdd(new PartName(part.Tag, part["name"] ?? ""), part))
                {
                    throw part.Refuse($"this <{part.Tag}> is already defined in the event tree; rename or remove one");
                }
            }
        }

        var initial = own.GetValueOrDefault(new PartName("initial-state", ""))
            ?? throw tree.Refuse("an event tree needs an <initial-state>");
        instructions.Within(initial, reference, () => Follow(initial, tree, path));
    }

    // A branch is some instructions, then a fork or an end state.
    private void Follow(Element branch, Element tree, EventPath path)
    {
        var children = branch.Expect(1, int.MaxValue, "fork, sequence or branch");
        path = instructions.Run(children.SkipLast(1), path);
        if (path.Link is { } link)
        {
            throw link.Refuse("a link to another event tree belongs in a sequence's definition; move it there");
        }

        var end = children[^1];
        instructions.Count(end);
        switch (end.Tag)
        {
            case "fork":
                Fork(end, tree, path);
                break;
            case "branch":
                var named = Find(tree, "define-branch", end.Name, end);
                instructions.Within(named, end, () => Follow(named, tree, path));
                break;
            case "sequence":
                EndIn(Find(tree, "define-sequence", end.Name, end), path);
                break;
            default:
                throw end.Unexpected("at the end of a branch", ["fork", "sequence", "branch"]);
        }
    }

    private void EndIn(Element sequence, EventPath path)
    {
        reached.Add(sequence);
        path = instructions.Run(sequence.Children, path);
        if (path.Link is { } next)
        {
            Start(index.EventTrees.Find(next, "").Element, next, path with { Link = null });
        }
        else
        {
            ends.Add(new FinishedPath(sequence.Name, path));
        }
    }

    private void Fork(Element fork, Element tree, EventPath path)
    {
        var function = Find(tree, "define-functional-event", fork.Required("functional-event"), fork).Name;
        var states = new HashSet<string>();
        foreach (var way in fork.Expect(1, int.MaxValue, "path"))
        {
            var state = way.Tag == "path" ? way.Required("state") : throw way.Unexpected("in <fork>", ["path"]);
            if (!states.Add(state))
            {
                throw way.Refuse($"the fork already has a path for {Words.Quote(state)}; give each state once");
            }

            var further = path.Data.State is { } before
                ? before with
                {
                    States = before.States.SetItem(function, state),
                }
                : null;
            var label = path.Label.Length == 0 ? $"{function} {state}" : $"{path.Label}, {function} {state}";
            Follow(way, tree, path with { Data = path.Data with { State = further }, Label = label });
        }
    }

    private Element Find(Element tree, string tag, string name, Element reference)
    {
        var found = parts[tree].GetValueOrDefault(new PartName(tag, name));
        if (found is null && tag == "define-sequence")
        {
            // Sequences may be shared: one that this tree does not define is sought in the others.
            var everyPart = index.EventTrees.All.SelectMany(other => other.Element.Children);
            found = everyPart.FirstOrDefault(part => part.Tag == tag && part["name"] == name);
        }

        if (found is null)
        {
            var names = parts[tree].Keys.Where(key => key.Tag == tag).Select(key => key.Name);
            throw reference.Refuse(
                $"the event tree has no <{tag}> for {Words.Quote(name)}; {Spelling.Hint(name, names)}"
            );
        }

        return found;
    }

    private sealed record PartName(string Tag, string Name);
}
