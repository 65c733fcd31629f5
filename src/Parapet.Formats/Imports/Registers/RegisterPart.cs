using Parapet.Core.Sil;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Registers;

/// <summary>One device in a channel, with its tests. Values are as a study writes them.</summary>
/// <param name="Model">Null if nothing says what it is.</param>
/// <param name="Tags">Its tags.</param>
internal sealed record RegisterItem(string? Model, IReadOnlyList<string> Tags)
{
    public string? TestInterval { get; init; }

    public string? TestCoverage { get; init; }

    public string? PartialStrokeInterval { get; init; }

    public string? PartialStrokeCoverage { get; init; }

    public string? Mttr { get; init; }

    /// <summary>Whether the two differ in nothing but their tags.</summary>
    public bool IsLike(RegisterItem other) => this with { Tags = other.Tags } == other;
}

/// <summary>One subsystem of a register: a vote over channels, each of which is devices in series.</summary>
/// <param name="Role">Null if neither the sheet nor its tags tell.</param>
/// <param name="Row">The first row that gives it.</param>
/// <param name="Prefix">That of the keys of its columns.</param>
internal sealed record RegisterPart(string? Role, SheetRow Row, string Prefix)
{
    public List<List<RegisterItem>> Channels { get; } = [];

    /// <summary>Null if the sheet gives none.</summary>
    public Voting? Voting { get; set; }

    public string? Beta { get; set; }

    public string? Group { get; init; }

    public string? ResponseTime { get; set; }

    public IEnumerable<string> TagsOf(int channel) => Channels[channel].SelectMany(item => item.Tags);
}
