using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Finds the valve or machine that each actuator works, in each of the ways that exports state it.</summary>
internal sealed class Actuators
{
    /// <summary>PlantEngineer's attribute for where a valve stands when nothing moves it.</summary>
    public const string RestPosition = "VPE_VALVE_POS";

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
    private readonly ListsByKey<DrawingItem, DrawingItem> actuatorsOf = new();

    public Actuators(Drawing drawing)
    {
        this.drawing = drawing;
        foreach (var item in drawing.Items)
        {
            if (item.IsActuator() && FindTarget(item) is { } target)
            {
                targets[item] = target;
                actuatorsOf.Add(target, item);
                drawing.Account(item);
            }
        }
    }

    public DrawingItem? Target(DrawingItem actuator) => targets.GetValueOrDefault(actuator);

    /// <summary>
    /// Whether a valve has an actuator, by the drawing of one, its class, its tag or a fail position.
    /// </summary>
    public bool Operate(DrawingItem valve) =>
        actuatorsOf[valve].Count > 0
        || valve.ItemType() == ItemTypes.ControlValve
        || HasActuatorByClass(valve)
        || Letters.InTag(valve.Tag).IsActuatedValve
        || FailPosition(valve) is not null;

    /// <summary>The tag of a valve, which DEXPI gives to its actuating system rather than to the valve.</summary>
    public string? TagOf(DrawingItem valve)
    {
        string? number = null;
        string? subTag = null;
        foreach (var part in actuatorsOf[valve])
        {
            number ??= part.Value("ActuatingSystemNumber", "ActuatingFunctionNumber");
            if (Letters.InTag(part.Value("SubTagName")).IsActuatedValve)
            {
                subTag ??= part.Value("SubTagName");
            }
        }

        return valve.Tag ?? number ?? subTag;
    }

    /// <summary>
    /// Where the valve goes without its air or power, in the words of a study; null if the drawing does not say.
    /// </summary>
    public string? FailPosition(DrawingItem valve)
    {
        string? stated = null;
        string? labelled = null;
        List<DrawingItem> parts = [valve, .. actuatorsOf[valve]];
        foreach (var part in parts)
        {
            stated ??= PositionIn(part.Value(FailAttributes) ?? "");
            foreach (var label in part.Labels)
            {
                labelled ??= PositionIn(label);
            }
        }

        var atRest = ForeignNames.Fold(valve.Value(RestPosition) ?? "");
        return stated ?? labelled ?? (HasActuatorByClass(valve) && atRest is "open" or "closed" ? atRest : null);
    }

    private static bool HasActuatorByClass(DrawingItem valve) => valve.Is("motor pneumatic solenoid hydraulic");

    private static string? PositionIn(string text) =>
        ForeignNames.Fold(text) switch
        {
            "fc" or "failclose" or "failclosed" => "closed",
            "fo" or "failopen" => "open",
            "fl" or "failretainposition" or "faillocked" or "faillast" or "failinplace" => "in-place",
            _ => null,
        };

    private static DrawingItem? OnlyValve(List<DrawingItem> items)
    {
        HashSet<DrawingItem> valves = [.. items.FindAll(item => item.IsValve())];
        return valves.Count == 1 ? valves.First() : null;
    }

    // From the surest statement to the least sure.
    private DrawingItem? FindTarget(DrawingItem actuator)
    {
        if (actuator.Parent is { } parent && parent.IsValve())
        {
            return parent;
        }

        List<DrawingItem> referredTo = [];
        List<DrawingItem> places = [];
        foreach (var part in PartsOfItsSystem(actuator))
        {
            referredTo.AddRange(drawing.Targets(part, Relation.RefersTo));
            places.AddRange(drawing.Targets(part, Relation.LocatedIn));
        }

        List<DrawingItem> neighbours = [];
        DrawingItem? unit = null;
        foreach (var place in places)
        {
            neighbours.AddRange(place.Children);
            unit ??= place.Unit();
        }

        List<DrawingItem> loopMembers = [];
        foreach (var loop in drawing.LoopsOf(actuator))
        {
            loopMembers.AddRange(drawing.Sources(loop, Relation.PartOf));
        }

        return OnlyValve(referredTo)
            ?? OnlyValve([.. places, .. neighbours])
            ?? OnlyValve(neighbours.FindAll(item => item.ItemType() == ItemTypes.ControlValve))
            ?? unit
            ?? OnlyValve(loopMembers);
    }

    // DEXPI spreads one actuator over a function, the system that fulfills it, and that system's components.
    private List<DrawingItem> PartsOfItsSystem(DrawingItem actuator)
    {
        var system = actuator.Parent?.Kind == "ActuatingSystem" ? actuator.Parent : null;
        system ??= drawing.Sources(actuator, Relation.Fulfills) is [var first, ..] ? first : null;
        return
        [
            actuator,
            .. actuator.Children,
            .. system?.Children ?? [],
            .. drawing.Targets(system ?? actuator, Relation.Fulfills),
        ];
    }
}
