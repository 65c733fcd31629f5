namespace Parapet.Desk.Storage;

/// <summary>
/// Times are kept to the second, so that they read back from either database exactly as they were hashed.
/// </summary>
internal static class StoredTime
{
    public static DateTimeOffset WholeSecond(this DateTimeOffset instant) =>
        DateTimeOffset.FromUnixTimeSeconds(instant.ToUnixTimeSeconds());

    public static DateTimeOffset WholeSecond(this TimeProvider time) => time.GetUtcNow().WholeSecond();

    /// <summary>The first instant after this one that is a whole number of steps, such as the next full hour.</summary>
    public static DateTimeOffset NextMultipleOf(this DateTimeOffset instant, TimeSpan step) =>
        new(((instant.UtcTicks / step.Ticks) + 1) * step.Ticks, TimeSpan.Zero);
}
