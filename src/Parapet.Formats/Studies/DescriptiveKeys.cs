namespace Parapet.Formats.Studies;

/// <summary>
/// The keys that only describe, and are not meant to move any figure or verdict. A test holds that every other key
/// changes a result, or gets a warning that says why it does not.
/// </summary>
internal static class DescriptiveKeys
{
    private static readonly KeyPattern[] Patterns =
    [
        new("parapet|name"),
        new("**.description"),
        new("devices.*.modes.name"),
        new("plant.orders.*.reason"),
        new("plant.failures.*.source"),
        new("unit_types.*.modes.*.text"),
        new("permits.*.level|installation"),
    ];

    /// <param name="keys">The way to a key, without list indices.</param>
    public static bool Include(IReadOnlyList<string> keys) => Array.Exists(Patterns, pattern => pattern.Matches(keys));
}
