namespace Parapet.Core.Execution;

/// <summary>The memory and time that one step of an analysis may use, such as building one decision diagram.</summary>
internal sealed record Limits
{
    private const long UsualMemory = 4096L << 20;

    /// <summary>Three quarters of what the machine or its container has. More could run it out of memory.</summary>
    public static long MostMemory { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;

    /// <summary>4 GB, or half of what the machine or its container has if that is less.</summary>
    public static long DefaultMemory { get; } = Math.Min(UsualMemory, MostMemory / 3 * 2);

    /// <summary>In bytes.</summary>
    public long Memory { get; init; } = DefaultMemory;

    public TimeSpan Time { get; init; } = TimeSpan.FromMinutes(10);
}
