using Parapet.Core.Permits;

namespace Parapet.Desk.Permits;

/// <summary>The desk's words for verdicts and decisions.</summary>
internal static class Labels
{
    public static string Word(this Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => "Within limits",
            Verdict.Warning => "Warning",
            _ => "Not assessed",
        };

    public static string Past(this Ruling ruling) => ruling == Ruling.Release ? "released" : "rejected";
}
