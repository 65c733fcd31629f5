using System.Text.Json.Serialization;

namespace Parapet.Core.Findings;

/// <summary>Something that the reader of a result must know before trusting it.</summary>
/// <param name="Code">A stable name for the kind of warning, such as <c>mission-time-shortened</c>.</param>
/// <param name="Subject">The device, function, hazard or permit that it is about.</param>
/// <param name="Message">What it means and what to do, in plain words.</param>
public sealed record Warning(string Code, string Subject, string Message)
{
    /// <summary>Where its cause, or else its subject, is written. It has no file if neither stands in one.</summary>
    [JsonIgnore]
    public Place Place { get; init; }
}
