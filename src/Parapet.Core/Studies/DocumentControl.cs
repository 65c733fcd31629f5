namespace Parapet.Core.Studies;

/// <summary>The documents that a study gives to be signed.</summary>
internal enum DocumentKind
{
    Hazop,
    Lopa,
    Requirements,
    CauseAndEffect,
    Verification,
    TestPlan,
}

/// <summary>
/// What a document says of itself. Nothing in it has a default: what is not stated is left to be entered.
/// </summary>
internal sealed record TitleBlock
{
    public string? Project { get; init; }

    public string? Client { get; init; }

    public string? Number { get; init; }

    public string? Revision { get; init; }

    public string? Date { get; init; }

    public string? PreparedBy { get; init; }

    public string? CheckedBy { get; init; }

    public string? ApprovedBy { get; init; }
}
