using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>Carries out the instructions of event trees, rules and phases, and counts the steps of all paths.</summary>
internal sealed class InstructionRunner(ModelIndex index, ExpressionReader expressions)
{
    public const int MostSteps = 1_000_000;

    private static readonly string[] Instructions =
    [
        "collect-formula",
        "collect-expression",
        "set-house-event",
        "set-gate",
        "set-basic-event",
        "set-parameter",
        "if",
        "block",
        "rule",
        "event-tree",
    ];

    private static readonly string[] Directions = ["forward", "backward", "both"];

    private readonly HashSet<Element> inProgress = [];
    private int steps;

    /// <summary>Whether any path so far has set a parameter or a basic event.</summary>
    public bool HasSetData { get; private set; }

    public EventPath Run(IEnumerable<Element> instructions, EventPath path) => instructions.Aggregate(path, Run);

    /// <summary>Walks a part that can be referred to, and refuses one that leads back to itself.</summary>
    public void Within(Element part, Element reference, Action walk)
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

    public void Count(Element element)
    {
        if (++steps > MostSteps)
        {
            throw new LimitException(
                element.Place,
                $"walking the event trees takes over the limit of {Words.Count(MostSteps, "step")}"
            );
        }
    }

    private EventPath Run(EventPath path, Element instruction)
    {
        Count(instruction);
        switch (instruction.Tag)
        {
            case "collect-formula":
                return path.CollectFormula(instruction.Only("formula"));
            case "collect-expression":
                return path.CollectFactor(instruction.Only("expression"));
            case "set-house-event" or "set-gate" or "set-basic-event" or "set-parameter":
                return Set(instruction, path);
            case "block":
                return Run(instruction.Children, path);
            case "if":
                return Choose(instruction, path);
            case "rule":
                var rule = index.Rules.Find(instruction, "").Element;
                Within(rule, instruction, () => path = Run(rule.Children, path));
                return path;
            case "event-tree" when path.Link is not null:
                throw instruction.Refuse("a sequence can link to one event tree only");
            case "event-tree":
                return path with { Link = instruction };
            default:
                throw instruction.Unexpected("as an instruction", Instructions);
        }
    }

    private EventPath Choose(Element instruction, EventPath path)
    {
        var children = instruction.Expect(2, 3, "elements (a condition, then one or two instructions)");
        var condition = ExpressionProgram.ConstantValue(
            expressions.ReadNumber(children[0], "", path.Data),
            "a condition"
        );
        if (double.IsNaN(condition))
        {
            throw children[0].Refuse("this condition has no defined value");
        }

        var chosen = condition != 0 ? 1 : 2;
        return chosen < children.Count ? Run(path, children[chosen]) : path;
    }

    private EventPath Set(Element instruction, EventPath path)
    {
        var kind = instruction.Tag["set-".Length..];
        var definition = (kind == "parameter" ? index.Parameters : index.Events).Find(instruction, "");
        if (definition.Kind != kind)
        {
            throw instruction.Refuse(
                $"{Words.Quote(definition.Id)} is a {definition.Kind}; write <set-{definition.Kind}>"
            );
        }

        if (definition.Group is not null)
        {
            throw instruction.Refuse(
                $"{Words.Quote(definition.Id)} takes its probability from its common-cause group; set a parameter of "
                    + "the group"
            );
        }

        var direction = instruction["direction"] ?? "forward";
        if (!Directions.Contains(direction))
        {
            throw instruction.Refuse(
                $"{Words.Quote(direction)} is not a direction; {Spelling.Hint(direction, Directions)}"
            );
        }

        var value = instruction.Only("value");
        if (kind == "house-event" && value.Tag is not ("constant" or "bool" or "int" or "float"))
        {
            throw value.Unexpected("in <set-house-event>", ["constant"]);
        }

        HasSetData |= !Collected.IsOfLogic(definition);
        path = direction == "forward" ? path : path.SetBackward(definition, value);
        return direction == "backward" ? path : path.SetForward(definition, value);
    }
}
