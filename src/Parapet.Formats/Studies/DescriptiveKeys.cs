namespace Parapet.Formats.Studies;

/// <summary>
/// The keys that are not meant to move any figure or verdict of an assessment. A test holds that every other key
/// changes a result, or gets a warning that says why it does not.
/// </summary>
internal static class DescriptiveKeys
{
    // Labels and prose.
    private static readonly KeyPattern[] OnlyDescribe =
    [
        new("parapet|name"),
        new("**.description"),
        new("devices.*.modes.name"),
        new("functions.**.channels.name"),
        new("plant.units.*.design_pressure|design_temperature|volume|area|position"),
        new("plant.orders.*.reason"),
        new("plant.failures.*.source"),
        new("unit_types.*.modes.*.text"),
        new("scenarios.*.node|deviation|consequence|safeguards|actions|remarks"),
        new("scenarios.*.causes.*.safeguards"),
        new("conflicts|minimums.*.reason"),
        new("permits.*.level|installation"),
    ];

    // What moves only the test plan, the draft HAZOP or the documents.
    private static readonly KeyPattern[] ForOtherOutputs =
    [
        new("devices.*.certificate|manufacturer|model"),
        new("functions.*.hazard|safe_state|bypass|reset"),
        new("functions.**.trip_point|last_tested"),
        new("defaults.last_tested"),
        new("functions|defaults.**.tests.last_done|cost|down_time|needs_turnaround|longest"),
        new("planning|hazop|documents|risk_matrix"),
        new("planning|hazop|documents|risk_matrix.**.*"),
    ];

    /// <param name="keys">The way to a key, without list indices.</param>
    public static bool Include(IReadOnlyList<string> keys) =>
        Array.Exists(OnlyDescribe, pattern => pattern.Matches(keys))
        || Array.Exists(ForOtherOutputs, pattern => pattern.Matches(keys));
}
