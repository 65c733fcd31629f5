using Parapet.Formats.Studies;

namespace Parapet.Workspace.Edits;

/// <summary>The things that a study names. Two things of different kinds may have the same name.</summary>
internal enum NameKind
{
    Device,
    DeviceTest,

    /// <summary>
    /// A function or a layer of protection. A layer that names no function is the function of its name.
    /// </summary>
    Function,
    Area,

    /// <summary>A unit, line, item, loop, utility or item of equipment. They share one set of names.</summary>
    Tag,
    Component,
    UnitType,
    BarrierEvent,
    Hazard,
    Severity,
    Fluid,

    /// <summary>A kind of equipment, or a group that picks some. Either may stand where equipment is listed.</summary>
    KindOrGroup,
}

/// <summary>How a name stands in a key or a value.</summary>
internal enum NameForm
{
    /// <summary>It is the whole text.</summary>
    Whole,

    /// <summary>It opens an event or a port: <c>C2 pressure high</c>, <c>C1.feed</c>.</summary>
    FirstWord,

    /// <summary>It is any word, as in a condition: <c>GD1 is failed and leak is undetected</c>.</summary>
    AnyWord,
}

/// <summary>One place where a study holds names of one kind.</summary>
/// <param name="Kind">What the names stand for.</param>
/// <param name="Form">How they stand in the text.</param>
/// <param name="Pattern">
/// A last step of <c>KEY</c> means the keys of that map, and otherwise the values are meant.
/// </param>
internal sealed record NameUse(NameKind Kind, NameForm Form, KeyPattern Pattern)
{
    public const string KeyStep = "KEY";

    /// <param name="keys">The way to a value; or the way to a map and then <see cref="KeyStep"/>.</param>
    /// <param name="isKey">Whether the text is a key.</param>
    public bool Matches(IReadOnlyList<string> keys, bool isKey) =>
        isKey == Pattern.Text.EndsWith(KeyStep, StringComparison.Ordinal) && Pattern.Matches(keys);
}

/// <summary>Where a study defines and uses each kind of name.</summary>
internal static class NameUses
{
    public static IReadOnlyList<NameUse> All { get; } =
    [
        .. Whole(
            NameKind.Device,
            "devices.KEY",
            "devices.*.parts",
            "devices.*.parts.device",
            "functions.**.device|channels",
            "equipment|equipment_kinds.*.device"
        ),
        .. Whole(
            NameKind.DeviceTest,
            "devices.*.tests.KEY",
            "functions.**.tests.test",
            "defaults.tests.test",
            "equipment|equipment_kinds.*.test"
        ),
        .. Whole(
            NameKind.Function,
            "functions|layers.KEY",
            "plant.loops.*.function",
            "layers.*.function",
            "scenarios.**.layers",
            "permits.*.isolates",
            "permits.*.isolates.equipment"
        ),
        .. Whole(NameKind.Hazard, "plant.hazards.KEY", "scenarios.*.hazard"),
        .. Whole(NameKind.Severity, "severities.KEY", "risk_matrix.classes.KEY", "scenarios.*.severity"),
        .. Whole(
            NameKind.Area,
            "areas.KEY",
            "areas.*",
            "plant.units.*.area",
            "equipment|permits|groups.*.area",
            "neighbours.areas|above",
            "minimums.*.areas",
            "barriers.*.applies_to.areas"
        ),
        .. Whole(
            NameKind.Tag,
            "plant.units|lines|items|loops|utilities.KEY",
            "plant.utilities",
            "plant.units|items|loops|utilities.*.needs",
            "plant.lines.*.items|bypasses",
            "plant.loops.*.sensor|controller|solenoid|operator|valve|closes|opens|stops|starts|sets|ratio_sensor",
            "plant.modes.*.open|closed|running|stopped|defeated",
            "plant.protection.*.*",
            "plant.protection.*.*.**.any|all|of",
            "functions.**.tags|item",
            "layers.*.loop|tags",
            "scenarios.*.causes.*.tags",
            "equipment.KEY",
            "barriers.*.events.*.blocked_by",
            "barriers.*.detection.by",
            "minimums.*.of",
            "permits.*.isolates",
            "permits.*.isolates.equipment"
        ),
        .. Whole(
            NameKind.KindOrGroup,
            "equipment_kinds|groups.KEY",
            "equipment|groups.*.kind",
            "barriers.*.events.*.blocked_by",
            "barriers.*.detection.by",
            "barriers|minimums.*.for_each.voting_group",
            "minimums.*.of",
            "permits.*.isolates",
            "permits.*.isolates.equipment"
        ),
        .. Each(NameKind.KindOrGroup, NameForm.AnyWord, Conditions),
        .. Whole(NameKind.Fluid, "plant.fluids.KEY", "plant.units|lines.*.fluid"),
        .. Each(NameKind.Tag, NameForm.FirstWord, ["plant.lines.*.from|to", .. Events]),
        .. Each(NameKind.Tag, NameForm.AnyWord, Conditions),
        .. Whole(NameKind.Component, "plant.components.KEY", "plant.lines.*.components"),
        .. Each(NameKind.Component, NameForm.AnyWord, Events),
        .. Whole(NameKind.UnitType, "unit_types.KEY", "unit_types.*.extends", "plant.units|items.*.type"),
        .. Each(NameKind.UnitType, NameForm.FirstWord, ["plant.failures.KEY"]),
        .. Whole(
            NameKind.BarrierEvent,
            "barriers.*.events.KEY",
            "barriers.*.detection.event",
            "barriers.*.metrics.*.occurs|not_detected|not_detected_on_time",
            "permits.*.isolates.from|to"
        ),
        .. Each(NameKind.BarrierEvent, NameForm.AnyWord, Conditions),
    ];

    private static string[] Events =>
        [
            "plant.boundary",
            "plant.orders|protection|failures.KEY",
            "plant.orders.*.via|together",
            "plant.loops.*.holds|against|measures|ratio_to|defeated_by",
            "plant.hazards.*.event",
        ];

    private static string[] Conditions =>
        [
            "barriers.*.events.*.**.when",
            "barriers.*.metrics.*.holds",
            "equipment|equipment_kinds.*.fails_when.*",
            "equipment|equipment_kinds.*.fails_when.*.when",
        ];

    private static IEnumerable<NameUse> Whole(NameKind kind, params string[] patterns) =>
        Each(kind, NameForm.Whole, patterns);

    private static IEnumerable<NameUse> Each(NameKind kind, NameForm form, string[] patterns) =>
        patterns.Select(pattern => new NameUse(kind, form, new KeyPattern(pattern)));
}
