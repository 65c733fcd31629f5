using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>A loop of the draft. Its properties are the keys of a loop in a study.</summary>
/// <param name="Tag">Its tag in the draft.</param>
/// <param name="Source">The bubble or the relief valve on the drawing.</param>
/// <param name="Type">Control, trip, alarm or relief.</param>
internal sealed record DraftLoop(string Tag, DrawingItem Source, string Type)
{
    public string? Holds { get; init; }

    public string? Against { get; init; }

    public string? Sensor { get; init; }

    public string? Controller { get; init; }

    public IReadOnlyList<string> Valves { get; init; } = [];

    public string? Sets { get; init; }

    public string? Action { get; init; }

    public IReadOnlyList<string> Closes { get; init; } = [];

    public IReadOnlyList<string> Opens { get; init; } = [];

    public IReadOnlyList<string> Stops { get; init; } = [];

    /// <summary>More from the drawing, for a comment.</summary>
    public string? Remark { get; init; }

    /// <summary>What crediting this kind of loop takes for granted.</summary>
    public string? Assumption { get; init; }

    public string Yaml =>
        YamlText.Map(
            ("type", Type),
            ("holds", YamlText.Optional(Holds)),
            ("against", YamlText.Optional(Against)),
            ("sensor", YamlText.Optional(Sensor)),
            ("controller", YamlText.Optional(Controller)),
            ("valve", OneOrList(Valves)),
            ("sets", YamlText.Optional(Sets)),
            ("action", Action),
            ("closes", OneOrList(Closes)),
            ("opens", OneOrList(Opens)),
            ("stops", OneOrList(Stops))
        );

    private static string? OneOrList(IReadOnlyList<string> tags) =>
        tags switch
        {
            [] => null,
            [var one] => YamlText.Scalar(one),
            _ => YamlText.List(tags),
        };
}
