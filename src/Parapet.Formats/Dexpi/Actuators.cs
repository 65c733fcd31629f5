using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Finds the valve or machine that each actuator works, in each of the ways that exports state it.</summary>
internal sealed class Actuators
{
    private static readonly string[] FailAttributes =
    [
        "FailAction",
        "FailActionRepresentation",
        "FailModeHigh.FailureAction",
        "FailureAction",
        "FailPosition",
    ];

    private readonly Drawing drawing;
    private readonly Dictionary<DrawingItem, DrawingItem> targets = [];
    private readonly ILookup<DrawingItem, DrawingItem> byTarget;

    public Actuators(Drawing drawing)
    {
        this.drawing = drawing;
        var all = drawing.Items.Where(item => item.IsActuator()).ToList();
        foreach (var actuator in all)
        {
            if (Find(actuator) is { } target)
            {
                targets[actuator] = target;
            }
        }

        byTarget = all.Where(targets.ContainsKey).ToLookup(actuator => targets[actuator]);
        drawing.Account(targets.Keys);
    }

    public DrawingItem? Target(DrawingItem actuator) => targets.GetValueOrDefault(actuator);

    /// <summary>
    /// Whether a valve has an actuator, by the drawing of one, its class, its tag or a fail position.
    /// </summary>
    public bool Operate(DrawingItem valve) =>
        byTarget.Contains(valve)
        || valve.ItemType() == ItemTypes.ControlValve
        || Letters.InTag(valve.Tag).IsActuatedValve
        || FailPosition(valve) is not null;

    /// <summary>The tag of a valve, which DEXPI gives to its actuating system rather than to the valve.</summary>
    public string? TagOf(DrawingItem valve)
    {
        var numbers = byTarget[valve].Select(part => part.Value("ActuatingSystemNumber", "ActuatingFunctionNumber"));
        var subTags = byTarget[valve]
            .Select(part => part.Value("SubTagName"))
            .Where(tag => Letters.InTag(tag).IsActuatedValve);
        return valve.Tag ?? numbers.Concat(subTags).FirstOrDefault(tag => tag is not null);
    }

    /// <summary>
    /// Where the valve goes without its air or power, in the words of a study; null if the drawing does not say.
    /// </summary>
    public string? FailPosition(DrawingItem valve)
    {
        var parts = byTarget[valve].Prepend(valve).ToList();
        return parts
            .Select(part => part.Value(FailAttributes))
            .Concat(parts.SelectMany(part => part.Labels))
            .Select(text =>
                ForeignNames.Fold(text ?? "") switch
                {
                    "fc" or "failclose" or "failclosed" => "closed",
                    "fo" or "failopen" => "open",
                    "fl" or "failretainposition" or "faillocked" or "faillast" or "failinplace" => "in-place",
                    _ => null,
                }
            )
            .FirstOrDefault(position => position is not null);
    }

    private DrawingItem? Find(DrawingItem actuator)
    {
        if (actuator.Parent is { } parent && parent.IsValve())
        {
            return parent;
        }

        var system =
            actuator.Parent?.Kind == "ActuatingSystem"
                ? actuator.Parent
                : drawing.Sources(actuator, Relation.Fulfills).FirstOrDefault();
        List<DrawingItem> family =
        [
            actuator,
            .. actuator.Children,
            .. system?.Children ?? [],
            .. drawing.Targets(system ?? actuator, Relation.Fulfills),
        ];
        var places = family.SelectMany(member => drawing.Targets(member, Relation.LocatedIn)).ToList();
        var loops = drawing
            .Targets(actuator, Relation.PartOf)
            .Where(whole => whole.Kind.Contains("Loop", StringComparison.Ordinal));
        return OnlyValve(family.SelectMany(member => drawing.Targets(member, Relation.RefersTo)))
            ?? OnlyValve(places.SelectMany(place => place.Children.Prepend(place)))
            ?? OnlyValve(
                places.SelectMany(place => place.Children).Where(child => child.ItemType() == ItemTypes.ControlValve)
            )
            ?? places.Select(place => place.Unit()).FirstOrDefault(unit => unit is not null)
            ?? OnlyValve(loops.SelectMany(loop => drawing.Sources(loop, Relation.PartOf)));
    }

    private static DrawingItem? OnlyValve(IEnumerable<DrawingItem> items) =>
        items.Where(item => item.IsValve()).Distinct().Take(2).ToList() is [var valve] ? valve : null;
}
