using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Reads numerical expressions. An element that is read again with the same arguments gives the same expression, so
/// all uses of a parameter share one random draw, on every path that does not change it.
/// </summary>
internal sealed class ExpressionReader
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

    private readonly Definitions parameters;
    private readonly ReadingOptions options;
    private readonly Problems problems;
    private readonly Notes notes;
    private readonly Dictionary<ParameterKey, Expression> known = [];

    // Null if no element can be read twice, and if no parameter has a unit of time.
    private readonly Dictionary<Element, List<Expression>>? variants;
    private readonly UnitConversion? units;

    public ExpressionReader(ModelIndex index, ReadingOptions options, Problems problems, Notes notes)
    {
        parameters = index.Parameters;
        this.options = options;
        this.problems = problems;
        this.notes = notes;
        Tests = new EventTests(index, notes);
        variants = index.HasPaths ? [] : null;
        units = parameters.All.Any(each => UnitConversion.IsOfTime(each.Element["unit"])) ? new UnitConversion() : null;
    }

    public EventTests Tests { get; }

    public DataSetting AsDefined { get; } = new(new Flavour(), null);

    /// <summary>A value that has no unit, such as a probability.</summary>
    /// <param name="element">The expression.</param>
    /// <param name="scope">Where its names are sought first.</param>
    /// <param name="setting">What has been set, and where the path has got to.</param>
    public Expression ReadNumber(Element element, string scope, DataSetting setting)
    {
        var value = Read(element, scope, setting);
        return units?.AsNumber(value) ?? value;
    }

    public FrequencyUnit UnitOfFrequency(Expression value) => units?.OfFrequency(value) ?? FrequencyUnit.Unstated;

    /// <summary>Says which parameters were converted, once everything has been read.</summary>
    public void ExplainUnits() => units?.Explain(parameters.All, notes);

    /// <summary>A parameter's expression. If it is faulty, the problem is kept and a stand-in is returned.</summary>
    public Expression Parameter(Definition definition, Element reference, DataSetting setting)
    {
        var key = new ParameterKey(
            definition,
            Tests.AreInData || setting.Flavour != AsDefined.Flavour ? setting : setting with { State = null }
        );
        if (known.TryGetValue(key, out var parameter))
        {
            return parameter;
        }

        Expression? value;
        if (setting.Flavour.ValueOf(definition) is { } set)
        {
            value = Read(set, "", setting with { Flavour = setting.Flavour.Before(definition) });
        }
        else
        {
            parameters.Enter(definition, reference);
            value = problems.Try(() => Read(definition.Element.Only("expression"), definition.Scope, setting));
            parameters.Leave();
        }

        var unit = UnitOf(definition.Element);
        value ??= Expression.Constant(0);
        value = units?.Into(unit, value) ?? value;
        parameter = Intern(definition.Element, Expression.Parameter(definition.Id, value, definition.Element.Place));
        units?.Declare(parameter, unit, definition);
        return known[key] = parameter;
    }

    private static IReadOnlyList<Element> Pair(Element pair, string tag) =>
        pair.Tag == tag ? pair.Expect(2, 2, "expressions") : throw pair.Unexpected("here", [tag]);

    private static string? UnitOf(Element element) =>
        element["unit"] is { } unit && Array.IndexOf(Units, unit) < 0
            ? throw element.Refuse($"{Words.Quote(unit)} is not a unit; {Spelling.Hint(unit, Units)}")
            : element["unit"];

    private Expression Read(Element element, string scope, DataSetting setting)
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
                return Leaf(element, scope, setting);
            case "test-initiating-event" or "test-functional-event":
                return Constant(element, Tests.Holds(element, setting.State) ? 1 : 0);
            case "switch":
                var cases = element.Expect(1, int.MaxValue, "cases and default");
                return Apply(
                    Operation.Switch,
                    [.. cases.SkipLast(1).SelectMany(pair => Pair(pair, "case")), cases[^1]]
                );
            case "histogram":
                var bins = element.Expect(2, int.MaxValue, "elements (a lower bound, then bins)");
                var reading =
                    options.Histogram == HistogramReading.Values ? Operation.HistogramOfValues : Operation.Histogram;
                var histogram = Apply(reading, [bins[0], .. bins.Skip(1).SelectMany(pair => Pair(pair, "bin"))]);
                WarnOfBothReadings(histogram);
                return histogram;
            case "periodic-test" when element.Children.Count is not (4 or 5 or TestedComponent.FullForm):
                throw element.Refuse($"<periodic-test> takes 4, 5 or 11 arguments, but has {element.Children.Count}");
            case "periodic-test" when element.Children.Count == TestedComponent.FullForm:
                notes.Assume(
                    "In a periodic test, a bad restart (ω) follows a repair only. If a test alone can cause one, add "
                        + "that to γ, or the result is too low."
                );
                break;
            case "mod":
                notes.Assume("mod keeps fractions. SCRAM cuts both of its arguments to whole numbers.");
                break;
        }

        var syntax = Array.Find(Vocabulary.Operations, each => each.Tag == element.Tag)
            ?? throw element.Unexpected("as an expression", Vocabulary.ExpressionTags);
        return Apply(syntax.Operation, element.Expect(syntax.Least, syntax.Most, "arguments"));

        Expression Apply(Operation operation, IReadOnlyList<Element> children)
        {
            var arguments = new Expression[children.Count];
            for (var i = 0; i < arguments.Length; i++)
            {
                arguments[i] = Read(children[i], scope, setting);
            }

            return units?.Apply(operation, arguments, Make) ?? Make();

            Expression Make() => Intern(element, new Expression(operation, arguments, element.Place));
        }
    }

    private Expression Leaf(Element element, string scope, DataSetting setting) =>
        element.Tag switch
        {
            "parameter" => Reference(element, scope, setting),
            "system-mission-time" or "mission-time" => MissionTime(element),
            "float" or "int" when element["unit"] is not null => throw element.Refuse(
                "a number takes no unit; give it to a parameter, or write rates per hour and times in hours"
            ),
            "float" or "int" => Constant(element, element.Number("value")),
            "pi" => Constant(element, Math.PI),
            _ => Constant(element, element.Truth() ? 1 : 0),
        };

    private Expression Constant(Element element, double value) =>
        Intern(element, Expression.Constant(value, element.Place));

    private Expression Reference(Element element, string scope, DataSetting setting)
    {
        var definition = parameters.Find(element, scope);
        var defined = definition.Element["unit"];
        if (UnitOf(element) is not { } unit || unit == defined)
        {
            return Parameter(definition, element, setting);
        }

        return units is not null && UnitConversion.AreOfOneKind(unit, defined)
            ? units.Into(unit, Parameter(definition, element, setting))
            : throw element.Refuse(
                $"{Words.Quote(definition.Id)} is not defined in {unit} or a unit of that kind; use one unit in both "
                    + "places"
            );
    }

    private Expression MissionTime(Element element)
    {
        var unit = UnitOf(element);
        if (unit is null or "hours")
        {
            return Expression.MissionTime;
        }

        if (unit != "years")
        {
            throw element.Refuse("the mission time is in hours or years");
        }

        var hours = Constant(element, Duration.HoursPerYear);
        var years = Intern(element, new Expression(Operation.Div, [Expression.MissionTime, hours], element.Place));
        units?.Declare(years, unit, null);
        return years;
    }

    private void WarnOfBothReadings(Expression histogram)
    {
        if (options.Histogram is null)
        {
            var asValues = new Expression(Operation.HistogramOfValues, histogram.Arguments);
            var program = new ExpressionProgram([histogram, asValues]);
            var means = new Evaluation(program, Duration.HoursPerYear);
            notes.Warn(
                "histogram-ambiguous",
                histogram.Place.ToString(),
                "Its bins are read as weights, as SCRAM reads them, which gives the mean "
                    + $"{Words.Number(means.ValueOf(program.Outputs[0]))}. "
                    + "In the specification they hold values, which gives "
                    + $"{Words.Number(means.ValueOf(program.Outputs[1]))}. "
                    + "Say which is meant: --histogram weights or --histogram values.",
                histogram.Place
            );
        }
    }

    private Expression Intern(Element element, Expression made)
    {
        if (variants is null)
        {
            return made;
        }

        if (!variants.TryGetValue(element, out var earlier))
        {
            variants[element] = earlier = [];
        }

        foreach (var variant in earlier)
        {
            if (
                variant.Operation == made.Operation
                && variant.Value == made.Value
                && variant.Arguments.SequenceEqual(made.Arguments)
            )
            {
                return variant;
            }
        }

        earlier.Add(made);
        return made;
    }

    private sealed record ParameterKey(Definition Parameter, DataSetting Setting);
}
