using Parapet.Core.Findings;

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

    // From the most serious: what is missing, then what may be wrong.
    private static readonly OrderedDictionary<string, string> Titles = new()
    {
        ["draft-incomplete"] = "The study is refused until these are mended",
        [BrokenReference] = "Faults in the file",
        [NotMapped] = "Left out",
        [NotCredited] = "Protection without credit",
        [AssumedAction] = "What loops are taken to do",
        [AssumedConnection] = "Connections that were assumed",
        [AssumedPosition] = "Valves and machines whose state was assumed",
        [AssumedType] = "Types that were assumed",
        [Renamed] = "Tags that were changed",
    };

    /// <summary>A heading for the warnings that have this code.</summary>
    public static string TitleOf(string code) => Titles.GetValueOrDefault(code, code);

    /// <summary>The same notes, with the warnings grouped by kind and the most serious kind first.</summary>
    public static Notes BySeriousness(Notes notes)
    {
        var sorted = new Notes();
        foreach (var warning in notes.Warnings.OrderBy(warning => Titles.IndexOf(warning.Code)))
        {
            sorted.Warn(warning);
        }

        foreach (var assumption in notes.Assumptions)
        {
            sorted.Assume(assumption);
        }

        return sorted;
    }
}
