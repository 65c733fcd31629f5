using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>What tells one scenario of a worksheet from another. Frequencies are as a study writes them.</summary>
internal sealed record ScenarioContext(
    string? Reference,
    string? Node,
    string? Deviation,
    string? Consequence,
    string? Severity,
    string? Tolerable
);

/// <summary>A scenario, with the rows that were read into it so far.</summary>
internal sealed record SheetScenario(string Name, ScenarioContext Context, SheetRow Row)
{
    public List<SheetCause> Causes { get; } = [];

    /// <summary>The safeguards of rows that have no cause.</summary>
    public List<string> Safeguards { get; } = [];

    public List<string> Actions { get; } = [];

    public List<string> Remarks { get; } = [];

    public string? ProcessSafetyTime { get; set; }
}

/// <summary>One cause of a scenario.</summary>
/// <param name="Name">Its name in the study.</param>
/// <param name="Text">All that the sheet says of it.</param>
/// <param name="Frequency">Null if it has none.</param>
/// <param name="Row">The row that gives it.</param>
internal sealed record SheetCause(string Name, string Text, string? Frequency, SheetRow Row)
{
    public RowCredits Credits { get; } = new();

    public string? Type { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>What its row holds in the columns that were not read.</summary>
    public string Leftovers { get; init; } = "";
}
