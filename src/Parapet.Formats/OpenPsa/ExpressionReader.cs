using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.OpenPsa;

/// <summary>Reads numerical expressions. A parameter is read once, so all of its uses share one value.</summary>
internal sealed class ExpressionReader(Definitions parameters, Problems problems, Notes notes)
{
    private static readonly string[] Units =
    [
        "bool",
        "int",
        "float",
        "hours",
        "hours-1",
        "years",
        "years-1",
        "fit",
        "demands",
    ];

    private readonly Dictionary<Definition, Expression> known = [];

    /// <param name="element">The expression.</param>
    /// <param name="scope">Where its names are sought first.</param>
    /// <param name="test">Answers the tests of an event tree's path; null elsewhere.</param>
    public Expression Read(Element element, string scope, Func<Element, bool>? test = null)
    {
        switch (element.Tag)
        {
            case "float"
            or "int"
            or "bool"
            or "constant"
            or "pi"
            or "parameter"
            or "system-mission-time"
            or "mission-time":
                element.Expect(0, 0, "arguments");
                return Leaf(element, scope);
            case "test-initiating-event" or "test-functional-event":
                return test is null
                    ? throw element.Refuse(
                        $"<{element.Tag}> is supported in an event tree's instructions only; use <if> there"
                    )
                    : Expression.Constant(test(element) ? 1 : 0, element.Place);
            case "switch":
                var cases = element.Expect(1, int.MaxValue, "cases and default");
                return Apply(
                    Operation.Switch,
                    [.. cases.SkipLast(1).SelectMany(pair => Pair(pair, "case")), cases[^1]]
                );
            case "histogram":
                var bins = element.Expect(2, int.MaxValue, "elements (a lower bound, then bins)");
                return Apply(Operation.Histogram, [bins[0], .. bins.Skip(1).SelectMany(pair => Pair(pair, "bin"))]);
            case "periodic-test" when element.Children.Count is not (4 or 5 or TestedComponent.FullForm):
                throw element.Refuse($"<periodic-test> takes 4, 5 or 11 arguments, but has {element.Children.Count}");
            case "periodic-test" when element.Children.Count == TestedComponent.FullForm:
                notes.Assume(
                    "In a periodic test, a bad restart (ω) follows a repair only. If a test alone can cause one, add "
                        + "that to γ, "
                        + "or the result is too low."
                );
                break;
        }

        var form = Array.Find(Vocabulary.Operations, form => form.Tag == element.Tag)
            ?? throw element.Unexpected(
                "as an expression",
                [
                    "float",
                    "parameter",
                    "system-mission-time",
                    .. Vocabulary.Operations.Select(each => each.Tag),
                    "histogram",
                    "switch",
                ]
            );
        return Apply(form.Operation, element.Expect(form.Least, form.Most, "arguments"));

        Expression Apply(Operation operation, IReadOnlyList<Element> arguments) =>
            new(operation, [.. arguments.Select(argument => Read(argument, scope, test))], element.Place);
    }

    /// <summary>A parameter's expression. If it is faulty, the problem is kept and a stand-in is returned.</summary>
    public Expression Parameter(Definition definition, Element reference)
    {
        if (!known.TryGetValue(definition, out var parameter))
        {
            parameters.Enter(definition, reference);
            var value = problems.Try(() => Read(definition.Element.Only("expression"), definition.Scope));
            parameters.Leave();
            known[definition] = parameter = Expression.Parameter(
                definition.Id,
                value ?? Expression.Constant(0),
                definition.Element.Place
            );
            if (UnitOf(definition.Element) is "years" or "years-1" or "fit")
            {
                notes.Warn(
                    "unit-not-converted",
                    definition.Id,
                    $"Its unit is {definition.Element["unit"]}. Units are not converted and the mission time is in "
                        + "hours, "
                        + "so the model must convert it, or the result is wrong."
                );
            }
        }

        return parameter;
    }

    private static IReadOnlyList<Element> Pair(Element pair, string tag) =>
        pair.Tag == tag ? pair.Expect(2, 2, "expressions") : throw pair.Unexpected("here", [tag]);

    private static string? UnitOf(Element element) =>
        element["unit"] is { } unit && Array.IndexOf(Units, unit) < 0
            ? throw element.Refuse($"{Words.Quote(unit)} is not a unit; {Spelling.Hint(unit, Units)}")
            : element["unit"];

    private Expression Leaf(Element element, string scope)
    {
        switch (element.Tag)
        {
            case "parameter":
                var definition = parameters.Find(element, scope);
                return UnitOf(element) is { } unit && unit != definition.Element["unit"]
                    ? throw element.Refuse(
                        $"{Words.Quote(definition.Id)} is not defined in {unit}, and units are not converted; use one "
                            + "unit in both places"
                    )
                    : Parameter(definition, element);
            case "system-mission-time" or "mission-time":
                return UnitOf(element) switch
                {
                    null or "hours" => Expression.MissionTime,
                    "years" => new Expression(
                        Operation.Div,
                        [Expression.MissionTime, Expression.Constant(Duration.HoursPerYear)],
                        element.Place
                    ),
                    _ => throw element.Refuse("the mission time is in hours or years"),
                };
            case "float" or "int" when element["unit"] is not null:
                throw element.Refuse("a number takes no unit; give rates per hour and times in hours");
            case "float" or "int":
                return Expression.Constant(element.Number("value"), element.Place);
            default:
                return Expression.Constant(
                    element.Tag == "pi" ? Math.PI
                        : element.Truth() ? 1
                        : 0,
                    element.Place
                );
        }
    }
}
