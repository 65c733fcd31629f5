using Parapet.Core.Findings;

namespace Parapet.Core.Scenarios.Model;

/// <summary>What the team has written against one row of the draft HAZOP.</summary>
/// <param name="Id">The row's node and deviation, such as "D1 level high".</param>
internal sealed record HazopRecord(string Id)
{
    public Place Place { get; init; }

    public string? Remarks { get; init; }

    public string? Ruling { get; init; }

    public IReadOnlyList<string> Actions { get; init; } = [];

    /// <summary>The mark of the row as it stood when the team reviewed it.</summary>
    public string? Reviewed { get; init; }

    public bool HasText => Remarks is not null || Ruling is not null || Actions.Count > 0;

    /// <summary>The mark of the team's words, by which a sheet shows whether they were edited in it.</summary>
    public string TextMark => ContentMark.Of([Plain(Remarks), Plain(Ruling), Plain(string.Join(' ', Actions))]);

    // A spreadsheet changes spaces and line ends, which is no edit.
    private static string Plain(string? text) =>
        string.Join(' ', (text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
