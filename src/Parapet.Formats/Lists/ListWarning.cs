namespace Parapet.Formats.Lists;

/// <summary>The codes of the warnings about a list.</summary>
internal static class ListWarning
{
    public const string NotMapped = "not-mapped";
    public const string NoFailureData = "no-failure-data";
    public const string KnownDeviation = "known-deviation";
    public const string UnknownValue = "unknown-value";
    public const string NoStatus = "no-status";
    public const string NewArea = "new-area";
    public const string AssumedTime = "assumed-time";
    public const string AssumedEncoding = "assumed-encoding";
    public const string AssumedValue = "assumed-value";
    public const string RowsDisagree = "rows-disagree";
}
