using Microsoft.AspNetCore.Html;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Desk.Barriers;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages.Shared;

/// <summary>What the pages say of a permit, its isolations and a record.</summary>
internal static class PermitWords
{
    /// <summary>
    /// A verdict that is out of date is not shown as one. A flag stands until it is shown to be gone.
    /// </summary>
    public static HtmlString Badge(this PermitRecord permit, Board board)
    {
        if (permit.IsFlagged)
        {
            return Verdict.Warning.Badge("Risk has grown");
        }

        return board.IsPending(permit) ? Verdict.NotAssessed.Badge("Pending") : permit.Verdict.Badge();
    }

    public static string Standing(this PermitRecord permit, Board board)
    {
        if (!board.IsPending(permit))
        {
            return permit.Reason;
        }

        return permit.Verdict == Verdict.Warning
            ? $"It is being assessed again. Before the last change it had a warning: {permit.Reason}"
            : "It is being assessed.";
    }

    /// <summary>The words on the button that releases or extends work with this verdict.</summary>
    public static string Granting(this Verdict verdict, string verb) =>
        verdict switch
        {
            Verdict.WithinLimits => verb,
            Verdict.Warning => $"{verb} despite the warning",
            _ => $"{verb} without an assessment",
        };

    public static string StateOfIsolation(this PermitRecord permit, int isolation, SiteClock clock)
    {
        if (permit.RestorationOf(isolation) is { } ended)
        {
            var what = ended switch
            {
                { WasNeverSet: true } => "Never set; cancelled",
                { HandedTo: { } receiver } => $"Handed over to {receiver}",
                _ => "Restored",
            };
            return $"{what} {clock.Near(ended.At)} by {ended.By}";
        }

        if (permit.LiftOf(isolation) is { } pause)
        {
            return $"Lifted by {pause.By}. It counts as out again from {clock.Near(pause.Until)}";
        }

        if (permit.TakeoverOf(isolation) is { } taken)
        {
            return $"Taken over from {taken.FromPermit} {clock.Near(taken.At)}";
        }

        return permit.IsOpen && permit.WasReleased ? "Not restored" : "";
    }

    /// <summary>
    /// Whether a warning says that the risk is high for part of the work, which therefore must not overrun.
    /// </summary>
    public static bool IsOnOverrun(this Warning warning) => warning.Code is "hazard-peak" or "metric-peak";

    /// <summary>The tags of isolations, grouped by their permit and their times.</summary>
    public static ILookup<IsolationSpan, string> Together(this IEnumerable<IsolationSpan> spans) =>
        spans.ToLookup(span => span with { Equipment = "" }, span => span.Equipment);

    /// <summary>A rule that is broken, or would be if a permit that is only applied for were released.</summary>
    public static HtmlString RuleBadge(string words, bool isPending) =>
        isPending ? Verdict.NotAssessed.Badge($"{words}, if released") : Verdict.Warning.Badge(words);

    public static string PathOf(this Cause cause) =>
        cause.Kind == CauseKind.Permit ? Look.PermitPath(cause.Subject) : Look.ItemPath(cause.Subject);

    public static string News(this ListedRecord made) =>
        $"Recorded: {made.Record.Describe()}. {made.NoEffect}".TrimEnd();
}
