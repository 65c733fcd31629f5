namespace Parapet.Formats.OpenPsa;

/// <summary>What to take from an Open-PSA model, and how to read it.</summary>
internal sealed record ReadingOptions
{
    /// <summary>The gates to analyse. If there are none: each gate that no other gate of its fault tree uses.</summary>
    public IReadOnlyList<string> Tops { get; init; } = [];

    /// <summary>Takes the members of common-cause groups to be independent.</summary>
    public bool IgnoreCommonCause { get; init; }

    /// <summary>The alignment whose phases apply. By default it is the first.</summary>
    public string? Alignment { get; init; }

    /// <summary>If it is not given, they are weights, and each histogram is warned of.</summary>
    public HistogramReading? Histogram { get; init; }
}

/// <summary>What the bins of a histogram hold.</summary>
internal enum HistogramReading
{
    /// <summary>How likely a value between the bin's bounds is, as SCRAM has it.</summary>
    Weights,

    /// <summary>The value itself, as the specification has it.</summary>
    Values,
}
