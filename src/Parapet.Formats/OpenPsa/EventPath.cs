namespace Parapet.Formats.OpenPsa;

/// <summary>What has been set and collected along a path of an event tree, or in a phase.</summary>
/// <param name="Logic">The house events and gates that have been set.</param>
/// <param name="Data">The parameters and basic events that have been set, and the states so far.</param>
internal sealed record EventPath(Flavour Logic, DataSetting Data)
{
    /// <summary>The last formula that was collected.</summary>
    public Collected? Formulas { get; init; }

    /// <summary>The last expression that was collected.</summary>
    public Collected? Factors { get; init; }

    /// <summary>The states along it, in words.</summary>
    public string Label { get; init; } = "";

    /// <summary>The instruction that leads on to another event tree.</summary>
    public Element? Link { get; init; }

    public EventPath CollectFormula(Element formula) =>
        this with
        {
            Formulas = new Collected(formula, Logic, Data, Formulas),
        };

    public EventPath CollectFactor(Element expression) =>
        this with
        {
            Factors = new Collected(expression, Logic, Data, Factors),
        };

    /// <summary>Sets a value for what is collected from here on.</summary>
    public EventPath SetForward(Definition definition, Element value) =>
        Collected.IsOfLogic(definition)
            ? this with
            {
                Logic = Logic.With(definition, value),
            }
            : this with
            {
                Data = Data with { Flavour = Data.Flavour.With(definition, value) },
            };

    /// <summary>Sets a value for what has been collected so far.</summary>
    public EventPath SetBackward(Definition definition, Element value) =>
        this with
        {
            Formulas = Formulas?.Set(definition, value),
            Factors = Collected.IsOfLogic(definition) ? Factors : Factors?.Set(definition, value),
        };
}

/// <summary>
/// A formula or an expression with what was set when it was collected, and those collected before it. It is read at
/// the end of the path, since a later instruction may still change it. Paths that fork after it share the one object.
/// </summary>
internal sealed class Collected(Element element, Flavour logic, DataSetting data, Collected? earlier)
{
    public Element Element => element;

    public Flavour Logic => logic;

    public DataSetting Data => data;

    private Collected? Earlier => earlier;

    public static bool IsOfLogic(Definition definition) => definition.Kind is "gate" or "house-event";

    /// <summary>This one and those before it, from the first.</summary>
    public static List<Collected> InOrder(Collected? last)
    {
        var all = new List<Collected>();
        for (var each = last; each is not null; each = each.Earlier)
        {
            all.Add(each);
        }

        all.Reverse();
        return all;
    }

    public Collected Set(Definition definition, Element value)
    {
        var before = earlier?.Set(definition, value);
        return IsOfLogic(definition)
            ? new Collected(element, logic.With(definition, value), data, before)
            : new Collected(element, logic, data with { Flavour = data.Flavour.With(definition, value) }, before);
    }
}
