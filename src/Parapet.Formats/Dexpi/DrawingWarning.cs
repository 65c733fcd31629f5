namespace Parapet.Formats.Dexpi;

/// <summary>The codes of the warnings about a drawing.</summary>
internal static class DrawingWarning
{
    /// <summary>Something on the drawing is not in the draft.</summary>
    public const string NotMapped = "not-mapped";

    /// <summary>An instrument or relief valve may protect the plant, but the drawing does not show how.</summary>
    public const string NotCredited = "not-credited";

    public const string BrokenReference = "broken-reference";
    public const string Renamed = "renamed";
    public const string AssumedType = "assumed-type";
    public const string AssumedConnection = "assumed-connection";
    public const string AssumedPosition = "assumed-position";
    public const string AssumedAction = "assumed-action";
}
