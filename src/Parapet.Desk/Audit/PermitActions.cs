namespace Parapet.Desk.Audit;

/// <summary>What the log calls each thing that is done to a permit. These words are a stored format.</summary>
internal static class PermitActions
{
    public const string Drafted = "drafted";
    public const string Applied = "applied";
    public const string Edited = "edited";
    public const string Imported = "taken from the study";
    public const string Mirrored = "mirrored";
    public const string Released = "released";
    public const string Rejected = "rejected";
    public const string Started = "started";
    public const string Suspended = "suspended";
    public const string Closed = "closed";
    public const string Withdrawn = "withdrawn";
    public const string Cancelled = "cancelled";
    public const string Expired = "expired";
    public const string Flagged = "flagged";
    public const string FlagLifted = "flag lifted";
    public const string RemedyAdopted = "remedy adopted";
    public const string ExtensionAsked = "extension asked for";
    public const string Extended = "extended";
    public const string ExtensionRefused = "extension refused";
    public const string Restored = "isolation restored";
    public const string RestorationWithdrawn = "restoration withdrawn";
    public const string Lifted = "isolation lifted";
    public const string SetAgain = "isolation set again";
    public const string HandedOver = "isolation handed over";
    public const string TakenOver = "isolation taken over";
    public const string IsolationsMirrored = "isolations mirrored";

    /// <summary>
    /// Whether an applicant is told when someone else does this. The ordinary course of a job is no news.
    /// </summary>
    public static bool IsNews(string action) => action is not (Released or Started or Restored or Closed);
}
