namespace Parapet.Formats.Yaml;

/// <summary>One key of a map in the study.</summary>
/// <param name="Name">The key.</param>
/// <param name="Shape">What its value may be.</param>
/// <param name="Description">
/// A sentence or two for the reference and for editors, with the default if there is one.
/// </param>
/// <param name="IsRequired">Whether leaving it out is an error.</param>
internal sealed record Key(string Name, Shape Shape, string Description, bool IsRequired)
{
    /// <summary>
    /// Whether another file of the study may give it, so that the schema of one file cannot ask for it.
    /// </summary>
    public bool MayStandElsewhere { get; init; }

    public static Key Required(string name, Shape shape, string description) => new(name, shape, description, true);

    public static Key Optional(string name, Shape shape, string description) => new(name, shape, description, false);
}
