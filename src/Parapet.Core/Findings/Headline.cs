namespace Parapet.Core.Findings;

/// <summary>
/// A key number of a result with its verdict: what a sweep plots, a comparison lists and a strict run checks.
/// </summary>
/// <param name="Kind">What the subject is: device, function, hazard or permit.</param>
/// <param name="Subject">Its name in the study.</param>
/// <param name="Measure">What the number is, with its unit if it has one: "PFDavg", "frequency (/y)".</param>
/// <param name="Value">The number, or null where there is only a verdict.</param>
/// <param name="Limit">The value that must not be exceeded, if there is one.</param>
/// <param name="Verdict">A few words, such as "SIL 2" or "within limits".</param>
/// <param name="Missed">Whether a target or limit is missed, or cannot be shown to be met.</param>
/// <param name="HigherIsBetter">
/// True for coverage and the like; false for probabilities and frequencies of harm.
/// </param>
public sealed record Headline(
    string Kind,
    string Subject,
    string Measure,
    double? Value,
    double? Limit = null,
    string? Verdict = null,
    bool Missed = false,
    bool HigherIsBetter = false
)
{
    internal bool IsJudged => Limit is not null || Missed;
}
