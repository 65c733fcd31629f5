namespace Parapet.Desk.Storage;

/// <summary>A form or a call that has made its change, so that the same one again makes none.</summary>
/// <param name="Key">A digest of who sent what, with the form's own random value or the call's idempotency key.</param>
/// <param name="At">When it came.</param>
internal sealed record Submission(string Key, DateTimeOffset At)
{
    /// <summary>The answer that it got, as JSON; null until that is known.</summary>
    public string? Outcome { get; init; }
}
