using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Reads gates and events into one builder. A faulty definition leaves a problem and a stand-in, so that reading goes
/// on.
/// </summary>
internal sealed class FormulaReader(
    ModelIndex index,
    ExpressionReader expressions,
    bool ignoreCommonCause,
    Problems problems,
    Notes notes
)
{
    public const int MostGates = 2_000_000;

    private static readonly string[] References = ["gate", "basic-event", "house-event", "event", "constant"];

    private readonly Dictionary<Definition, Operand> basicEvents = [];
    private readonly HashSet<Definition> expandedGroups = [];
    private readonly HashSet<Definition> used = [];
    private readonly HashSet<Definition> usedInOwnTree = [];

    public FaultTreeBuilder Builder { get; } = new();

    /// <summary>The house events as the model defines them.</summary>
    public HouseStates AsDefined { get; } = new([]);

    /// <summary>
    /// Whether no gate of the same fault tree uses this one. It is known once every gate has been read.
    /// </summary>
    public bool IsTop(Definition gate) => !usedInOwnTree.Contains(gate);

    /// <summary>Whether any formula that has been read refers to it.</summary>
    public bool IsUsed(Definition definition) => used.Contains(definition);

    public Operand Resolve(Definition definition, Element reference, HouseStates states)
    {
        var known = definition.Kind == "basic-event" ? basicEvents : states.Gates;
        if (known.TryGetValue(definition, out var operand))
        {
            return operand;
        }

        index.Events.Enter(definition, reference);
        try
        {
            operand = Define(definition, states);
        }
        catch (InputException refusal) when (problems.Count < Problems.Most)
        {
            refusal.Problems.ToList().ForEach(problems.Add);
            operand = Builder.House(true);
        }

        index.Events.Leave();
        return known[definition] = operand;
    }

    /// <summary>A formula; if it is a gate's whole definition, that gate gives it its name.</summary>
    public Operand Read(Element formula, string scope, HouseStates states, Definition? owner = null)
    {
        var connective = Array.IndexOf(Vocabulary.Connectives, formula.Tag);
        if (connective < 0)
        {
            var leaf = Leaf(formula, scope, states);
            return owner is null ? leaf : Builder.Or([leaf], owner.Id, owner.Element.Label);
        }

        var children = (Connective)connective switch
        {
            Connective.Not => formula.Expect(1, 1, "input"),
            Connective.Imply => formula.Expect(2, 2, "inputs"),
            _ => formula.Expect(1, int.MaxValue, "input"),
        };
        var inputs = new Operand[children.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = Read(children[i], scope, states);
        }

        var gate = new Gate((Connective)connective, inputs, owner?.Id, owner?.Element.Label);
        var counts =
            gate.Connective is Connective.AtLeast or Connective.Cardinality or Connective.Xor or Connective.Iff;
        return Builder.Gates.Count < MostGates
            ? Builder.Add(counts ? Counting(gate, formula) : gate)
            : throw new LimitException(
                formula.Place,
                $"the model is over the limit of {Words.Count(MostGates, "gate")}"
            );
    }

    private static ReadOnlySpan<char> TreeOf(string scope) =>
        scope.AsSpan(0, scope.IndexOf('.') is >= 0 and var end ? end : scope.Length);

    private static bool HasRepeats(IReadOnlyList<Operand> inputs)
    {
        var seen = new HashSet<int>();
        for (var i = 0; i < inputs.Count; i++)
        {
            seen.Add(inputs[i].IsGate ? ~inputs[i].Index : inputs[i].Index);
        }

        return seen.Count < inputs.Count;
    }

    private Gate Counting(Gate gate, Element formula)
    {
        const long mostVotingSteps = 4_000_000;
        var count = gate.Inputs.Count;
        if (HasRepeats(gate.Inputs))
        {
            throw formula.Refuse($"<{formula.Tag}> counts its inputs, and one of them is listed twice; list each once");
        }

        if (gate.Connective is Connective.Xor or Connective.Iff)
        {
            if (count > 2)
            {
                notes.Assume(
                    "An xor of more than two inputs is true when an odd number occur; an iff, when an even number do "
                        + "not."
                );
            }

            return gate;
        }

        var min = formula.WholeNumber("min");
        var max = gate.Connective == Connective.AtLeast ? count : formula.WholeNumber("max");
        if (min > Math.Min(max, count))
        {
            throw formula.Refuse(
                $"min=\"{min}\" can never be met with {Words.Count(Math.Min(max, count), "input")}; lower it, or add "
                    + "inputs"
            );
        }

        return Math.Max((long)min * (count - min), (long)max * (count - max)) <= mostVotingSteps
            ? gate with
            {
                Min = min,
                Max = Math.Min(max, count),
            }
            : throw new LimitException(
                formula.Place,
                $"k × (n − k) of this vote is over the limit of {Words.Number(mostVotingSteps)}"
            );
    }

    private Operand Leaf(Element reference, string scope, HouseStates states)
    {
        if (Array.IndexOf(References, reference.Tag) < 0)
        {
            throw reference.Unexpected("as a formula", [.. Vocabulary.Connectives, .. References]);
        }

        reference.Expect(0, 0, "elements");
        if (reference.Tag == "constant")
        {
            return Builder.House(reference.Truth());
        }

        var definition = index.Events.Find(reference, scope);
        used.Add(definition);
        if (TreeOf(scope).SequenceEqual(TreeOf(definition.Scope)))
        {
            usedInOwnTree.Add(definition);
        }

        return (reference.Tag == "event" ? reference["type"] ?? definition.Kind : reference.Tag) == definition.Kind
            ? Resolve(definition, reference, states)
            : throw reference.Refuse(
                $"{Words.Quote(definition.Id)} is a {definition.Kind}; write <{definition.Kind} "
                    + $"name=\"{reference.Name}\"/>"
            );
    }

    private Operand Define(Definition definition, HouseStates states)
    {
        var element = definition.Element;
        if (definition.Group is { } group)
        {
            return Member(definition, group);
        }

        switch (definition.Kind)
        {
            case "gate":
                return Read(element.Only("formula"), definition.Scope, states, definition);
            case "house-event":
                return Builder.House(
                    states.Changed.TryGetValue(definition.Id, out var state) ? state : HouseState(definition),
                    definition.Id,
                    element.Label
                );
            default:
                var probability = element.Expect(0, 1, "expression") is [var expression]
                    ? expressions.Read(expression, definition.Scope)
                    : null;
                return Builder.Add(new BasicEvent(definition.Id, element.Label, probability, element.Place));
        }
    }

    private bool HouseState(Definition house)
    {
        if (house.Element.Expect(0, 1, "constant") is [var constant])
        {
            return constant.Tag is "constant" or "bool"
                ? constant.Truth()
                : throw constant.Unexpected("in a house event", ["constant"]);
        }

        notes.Warn(
            "house-event-unset",
            house.Id,
            "It has no value, so it is false, as the format says. That switches off whatever depends on it."
        );
        return false;
    }

    private Operand Member(Definition member, Definition definition)
    {
        // A group that is being met again is a faulty one, whose problem is already known.
        if (!expandedGroups.Add(definition))
        {
            return Builder.House(true);
        }

        var group = CommonCauseGroupReader.Read(definition, expressions, notes);
        if (ignoreCommonCause)
        {
            notes.Warn(
                "common-cause-ignored",
                group.Name,
                "Its members are taken to be independent, as was asked. That is optimistic where they back each other "
                    + "up."
            );
        }

        var operands = ignoreCommonCause
            ? [.. group.Members.Select(name => Builder.Add(new BasicEvent(name, null, group.Total, group.Place)))]
            : group.Expand(Builder);
        foreach (var (name, operand) in group.Members.Zip(operands))
        {
            basicEvents[index.Events.Find(name) ?? member] = operand;
        }

        return basicEvents[member];
    }
}

/// <summary>The house events that a path of an event tree has set, and the gates as they read under them.</summary>
internal sealed record HouseStates(Dictionary<string, bool> Changed)
{
    public Dictionary<Definition, Operand> Gates { get; } = [];
}
