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
    private readonly Dictionary<Flavour, Dictionary<Definition, Operand>> gates = [];
    private readonly HashSet<Definition> used = [];
    private readonly HashSet<Definition> usedInOwnTree = [];
    private readonly List<Definition> undeclared = [];

    public FaultTreeBuilder Builder { get; } = new();

    public BasicEventReader Events =>
        field ??= new BasicEventReader(index, Builder, expressions, ignoreCommonCause, notes);

    /// <summary>The house events and gates as the model defines them.</summary>
    public Flavour AsDefined { get; } = new();

    /// <summary>
    /// Whether no gate of the same fault tree uses this one. It is known once every gate has been read.
    /// </summary>
    public bool IsTop(Definition gate) => !usedInOwnTree.Contains(gate);

    /// <summary>Whether any formula that has been read refers to it.</summary>
    public bool IsUsed(Definition definition) => used.Contains(definition);

    public Operand Resolve(Definition definition, Element reference, Flavour flavour)
    {
        var known = definition.Kind == "basic-event" ? basicEvents : GatesUnder(flavour);
        if (known.TryGetValue(definition, out var operand))
        {
            return operand;
        }

        if (definition.Kind == "gate" && flavour.ValueOf(definition) is { } set)
        {
            return known[definition] = Read(set, "", flavour.Before(definition), definition);
        }

        index.Events.Enter(definition, reference);
        try
        {
            operand = Define(definition, flavour);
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
    public Operand Read(Element formula, string scope, Flavour flavour, Definition? owner = null)
    {
        var connective = Array.IndexOf(Vocabulary.Connectives, formula.Tag);
        if (connective < 0)
        {
            var leaf = Leaf(formula, scope, flavour);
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
            inputs[i] = Read(children[i], scope, flavour);
        }

        var gate = new Gate((Connective)connective, inputs, owner?.Id, owner?.Element.Label);
        var counts =
            gate.Connective is Connective.AtLeast or Connective.Cardinality or Connective.Xor or Connective.Iff;
        gate = counts ? Counting(gate, formula) : gate;
        return Builder.Gates.Count < MostGates
            ? Builder.Add(gate)
            : throw new LimitException(
                formula.Place,
                $"the model is over the limit of {Words.Count(MostGates, "gate")}"
            );
    }

    /// <summary>Once everything has been read, names the basic events that were used with no definition.</summary>
    public void WarnOfUndeclared()
    {
        if (undeclared is not [var first, ..])
        {
            return;
        }

        var defined = index.Events.All.Except(undeclared).Select(each => each.Id);
        var near = Spelling.Nearest(first.Id, defined) is { } name
            ? $" Is {Words.Quote(first.Id)} meant to be {Words.Quote(name)}?"
            : "";
        notes.Warn(
            "undeclared-events",
            first.Id,
            $"No file defines {Words.FirstFew(undeclared.Select(each => Words.Quote(each.Id)))}. Each is taken for a "
                + "basic "
                + $"event with no probability.{near}",
            first.Element.Place
        );
    }

    private static ReadOnlySpan<char> TreeOf(string scope) =>
        scope.Contains('.') ? scope.AsSpan(0, scope.IndexOf('.')) : scope;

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

    private Operand Leaf(Element reference, string scope, Flavour flavour)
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

        var definition = index.Events.TryFind(reference.Name, scope) ?? Declare(reference);
        used.Add(definition);
        if (TreeOf(scope).SequenceEqual(TreeOf(definition.Scope)))
        {
            usedInOwnTree.Add(definition);
        }

        var wanted = reference.Tag == "event" ? reference["type"] : reference.Tag;
        return wanted is null || wanted == definition.Kind
            ? Resolve(definition, reference, flavour)
            : throw reference.Refuse(
                $"{Words.Quote(definition.Id)} is a {definition.Kind}; write <{definition.Kind} "
                    + $"name=\"{reference.Name}\"/>"
            );
    }

    private Dictionary<Definition, Operand> GatesUnder(Flavour flavour)
    {
        if (!gates.TryGetValue(flavour, out var known))
        {
            gates[flavour] = known = [];
        }

        return known;
    }

    // The format lets basic and house events go undeclared. A house event is then false, which can switch off a part
    // of the tree, so one whose name is close to another's is taken for a slip.
    private Definition Declare(Element reference)
    {
        var name = reference.Name;
        var kind = reference.Tag == "event" ? reference["type"] ?? "basic-event" : reference.Tag;
        var houses = index.Events.All.Where(each => each.Kind == "house-event" && each.Element.Children.Count > 0);
        var isSlip = kind == "house-event" && Spelling.Nearest(name, houses.Select(each => each.Id)) is not null;
        if (
            kind is not ("basic-event" or "house-event")
            || isSlip
            || name.Contains('.')
            || index.Events.HasPrivate(name)
        )
        {
            throw index.Events.Undefined(reference);
        }

        var definition = new Definition(
            new Element($"define-{kind}", ["name", name], reference.Place),
            "",
            isPrivate: false
        );
        index.Events.Add(definition);
        if (kind == "basic-event")
        {
            undeclared.Add(definition);
        }

        return definition;
    }

    private Operand Define(Definition definition, Flavour flavour) =>
        definition.Kind switch
        {
            "gate" => Read(definition.Element.Only("formula"), definition.Scope, flavour, definition),
            "house-event" => Builder.House(
                flavour.ValueOf(definition)?.Truth() ?? HouseState(definition),
                definition.Id,
                definition.Element.Label
            ),
            _ => Events.Add(definition),
        };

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
            "It has no value, so it is false, as the format says. That switches off whatever depends on it.",
            house.Element.Place
        );
        return false;
    }
}
