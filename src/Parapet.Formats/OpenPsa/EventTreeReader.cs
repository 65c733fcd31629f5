using System.Collections.Immutable;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Walks every path of the event trees, and gathers the formulas and factors that each collects on the way to its
/// sequence.
/// </summary>
internal sealed class EventTreeReader(
    ModelIndex index,
    FormulaReader formulas,
    ExpressionReader expressions,
    Notes notes
)
{
    public const int MostSteps = 1_000_000;

    private static readonly string[] Parts =
    [
        "define-functional-event",
        "define-sequence",
        "define-branch",
        "initial-state",
    ];
    private static readonly string[] Instructions =
    [
        "collect-formula",
        "collect-expression",
        "set-house-event",
        "if",
        "block",
        "rule",
        "event-tree",
    ];

    private readonly List<(string Sequence, Path Path)> ends = [];
    private readonly Dictionary<string, HouseStates> houseStates = [];
    private readonly Dictionary<Element, Dictionary<(string Tag, string Name), Element>> parts = [];
    private readonly HashSet<Element> inProgress = [];
    private readonly HashSet<Element> reached = [];
    private ILookup<string?, string?>? statesOfForks;
    private int steps;

    /// <summary>Returns a function that makes the sequences from the finished model's events and gates.</summary>
    public Func<FaultTree, IEnumerable<Sequence>> Read()
    {
        foreach (var initiator in index.Initiators.All)
        {
            var element = initiator.Element;
            element.Expect(0, 0, "elements");
            if (element["event-tree"] is not { } name)
            {
                notes.Warn(
                    "no-event-tree",
                    initiator.Id,
                    "This initiating event names no event tree, so it has no sequences."
                );
                continue;
            }

            var tree = index.EventTrees.Find(name)
                ?? throw element.Refuse(
                    $"the event tree {Words.Quote(name)} is not defined; {index.EventTrees.Hint(name)}"
                );
            Start(
                tree.Element,
                element,
                new Path(initiator.Id, [], [], ImmutableDictionary<string, string>.Empty, formulas.AsDefined)
            );
        }

        WarnOfUnused();

        // Paths with the same factors are joined by OR, which is exact even where they overlap.
        var builder = formulas.Builder;
        var terms = ends.GroupBy(
                end => (end.Path.Initiator, end.Sequence, end.Path.Factors),
                end => builder.And(end.Path.Formulas.Reverse())
            )
            .Select(paths => (paths.Key, Top: builder.Or(paths, paths.Key.Sequence)))
            .ToList();
        return model =>
            terms
                .GroupBy(term => (term.Key.Initiator, term.Key.Sequence))
                .Select(sequence => new Sequence(
                    sequence.Key.Initiator,
                    sequence.Key.Sequence,
                    [
                        .. sequence.Select(term => new SequenceTerm(
                            model with
                            {
                                Top = term.Top,
                            },
                            [.. term.Key.Factors.Reverse()]
                        )),
                    ]
                ));
    }

    private void WarnOfUnused()
    {
        foreach (var tree in index.EventTrees.All)
        {
            if (!parts.ContainsKey(tree.Element))
            {
                notes.Warn(
                    "no-initiator",
                    tree.Id,
                    "No initiating event leads to this event tree, so it is not analysed."
                );
            }
            else if (
                tree.Element.Children.Where(part => part.Tag == "define-sequence" && !reached.Contains(part)).ToList()
                is [_, ..] idle
            )
            {
                var names = Words.FirstFew(idle.Select(sequence => Words.Quote(sequence.Name)));
                notes.Warn(
                    "unused-sequences",
                    tree.Id,
                    $"No path ends in {names}. If one should, another sequence has its share."
                );
            }
        }
    }

    private void Start(Element tree, Element reference, Path path)
    {
        if (!parts.TryGetValue(tree, out var own))
        {
            parts[tree] = own = [];
            foreach (var part in tree.Children)
            {
                var name = Parts.Contains(part.Tag)
                    ? part["name"] ?? ""
                    : throw part.Unexpected("in an event tree", Parts);
                if (!own.TryAdd((part.Tag, name), part))
                {
                    throw part.Refuse($"this <{part.Tag}> is already defined in the event tree; rename or remove one");
                }
            }
        }

        var initial = own.GetValueOrDefault(("initial-state", ""))
            ?? throw tree.Refuse("an event tree needs an <initial-state>");
        Within(initial, reference, () => Follow(initial, tree, path));
    }

    // A branch is some instructions, then a fork or an end state.
    private void Follow(Element branch, Element tree, Path path)
    {
        var children = branch.Expect(1, int.MaxValue, "fork, sequence or branch");
        path = Run(children.SkipLast(1), path);
        if (path.Link is { } link)
        {
            throw link.Refuse("a link to another event tree belongs in a sequence's definition; move it there");
        }

        var end = children[^1];
        Count(end);
        switch (end.Tag)
        {
            case "fork":
                Fork(end, tree, path);
                break;
            case "branch":
                var named = Find(tree, "define-branch", end.Name, end);
                Within(named, end, () => Follow(named, tree, path));
                break;
            case "sequence":
                var sequence = Find(tree, "define-sequence", end.Name, end);
                reached.Add(sequence);
                path = Run(sequence.Children, path);
                if (path.Link is { } next)
                {
                    Start(index.EventTrees.Find(next, "").Element, next, path with { Link = null });
                }
                else
                {
                    ends.Add((end.Name, path));
                }

                break;
            default:
                throw end.Unexpected("at the end of a branch", ["fork", "sequence", "branch"]);
        }
    }

    private void Fork(Element fork, Element tree, Path path)
    {
        var function = Find(tree, "define-functional-event", fork.Required("functional-event"), fork).Name;
        var states = new HashSet<string>();
        foreach (var way in fork.Expect(1, int.MaxValue, "path"))
        {
            var state = way.Tag == "path" ? way.Required("state") : throw way.Unexpected("in <fork>", ["path"]);
            Follow(
                states.Add(state)
                    ? way
                    : throw way.Refuse($"the fork already has a path for {Words.Quote(state)}; give each state once"),
                tree,
                path with
                {
                    States = path.States.SetItem(function, state),
                }
            );
        }
    }

    private Path Run(IEnumerable<Element> instructions, Path path) => instructions.Aggregate(path, Run);

    private Path Run(Path path, Element instruction)
    {
        Count(instruction);
        switch (instruction.Tag)
        {
            case "collect-formula":
                return path with
                {
                    Formulas = path.Formulas.Push(formulas.Read(instruction.Only("formula"), "", path.Houses)),
                };
            case "collect-expression":
                return path with { Factors = path.Factors.Push(Expression(instruction.Only("expression"), path)) };
            case "set-house-event":
                return path with { Houses = Set(instruction, path.Houses) };
            case "block":
                return Run(instruction.Children, path);
            case "if":
                var children = instruction.Expect(2, 3, "elements (a condition, then one or two instructions)");
                var condition = ExpressionProgram.ConstantValue(Expression(children[0], path), "a condition");
                return double.IsNaN(condition)
                    ? throw children[0].Refuse("this condition has no defined value")
                    : Run(children.Skip(condition != 0 ? 1 : 2).Take(1), path);
            case "rule":
                var rule = index.Rules.Find(instruction, "").Element;
                Within(rule, instruction, () => path = Run(rule.Children, path));
                return path;
            case "event-tree":
                return path.Link is null
                    ? path with
                    {
                        Link = instruction,
                    }
                    : throw instruction.Refuse("a sequence can link to one event tree only");
            default:
                throw instruction.Unexpected("as an instruction", Instructions);
        }
    }

    private Expression Expression(Element element, Path path) => expressions.Read(element, "", test =>
        {
            if (test.Tag == "test-initiating-event")
            {
                return index.Initiators.Find(test, "").Id == path.Initiator;
            }

            // A misspelt name or state would only ever be false.
            statesOfForks ??= index
                .EventTrees.All.SelectMany(tree => tree.Element.Descendants())
                .Where(each => each.Tag == "fork")
                .SelectMany(fork => fork.Children, (fork, way) => new[] { fork["functional-event"], way["state"] })
                .ToLookup(pair => pair[0], pair => pair[1]);
            var state = test.Required("state");
            var states = statesOfForks[test.Name].OfType<string>().Distinct();
            return states.Contains(state)
                ? path.States.GetValueOrDefault(test.Name) == state
                : throw test.Refuse(
                    states.Any()
                        ? $"no fork of {Words.Quote(test.Name)} has the state {Words.Quote(state)}; "
                            + $"{Spelling.Hint(state, states)}"
                        : $"no event tree forks on {Words.Quote(test.Name)}; test a functional event that has a fork"
                );
        });

    private HouseStates Set(Element instruction, HouseStates before)
    {
        var house = index.Events.Find(instruction, "");
        if (house.Kind != "house-event" || instruction["direction"] is not (null or "forward"))
        {
            throw instruction.Refuse("only a house event can be set, and only in the direction \"forward\"");
        }

        var changed = new Dictionary<string, bool>(before.Changed)
        {
            [house.Id] = instruction.Only("constant").Truth(),
        };
        var key = string.Join('\0', changed.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal));
        return houseStates.TryGetValue(key, out var states) ? states : houseStates[key] = new HouseStates(changed);
    }

    // Sequences may be shared: one that this tree does not define is sought in the others.
    private Element Find(Element tree, string tag, string name, Element reference) =>
        parts[tree].GetValueOrDefault((tag, name))
        ?? index
            .EventTrees.All.SelectMany(other => other.Element.Children)
            .FirstOrDefault(part => tag == "define-sequence" && part.Tag == tag && part["name"] == name)
        ?? throw reference.Refuse(
            $"the event tree has no <{tag}> for {Words.Quote(name)}; "
                + Spelling.Hint(name, parts[tree].Keys.Where(key => key.Tag == tag).Select(key => key.Name))
        );

    private void Within(Element part, Element reference, Action walk)
    {
        if (!inProgress.Add(part))
        {
            throw reference.Refuse(
                $"there is a cycle: the {reference.Tag} {Words.Quote(reference.Name)} leads back to itself; remove "
                    + "this reference"
            );
        }

        walk();
        inProgress.Remove(part);
    }

    private void Count(Element element)
    {
        if (++steps > MostSteps)
        {
            throw new LimitException(
                element.Place,
                $"walking the event trees takes over the limit of {Words.Count(MostSteps, "step")}"
            );
        }
    }

    /// <summary>What has been collected and set since the initiating event.</summary>
    private sealed record Path(
        string Initiator,
        ImmutableStack<Operand> Formulas,
        ImmutableStack<Expression> Factors,
        ImmutableDictionary<string, string> States,
        HouseStates Houses,
        Element? Link = null
    );
}
