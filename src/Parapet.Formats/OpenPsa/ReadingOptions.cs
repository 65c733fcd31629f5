namespace Parapet.Formats.OpenPsa;

/// <summary>What to take from an Open-PSA model, and how to read it.</summary>
internal sealed record ReadingOptions
{
    /// <summary>The gates to analyse. If there are none: each gate that no other gate of its fault tree uses.</summary>
    public IReadOnlyList<string> Tops { get; init; } = [];

    /// <summary>Takes the members of common-cause groups to be independent.</summary>
    public bool IgnoreCommonCause { get; init; }
}
