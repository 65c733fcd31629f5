namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Compares arrays by their contents.</summary>
internal sealed class SameNumbers : IEqualityComparer<int[]>
{
    public static SameNumbers Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = 0UL;
        foreach (var number in obj)
        {
            hash = (hash + (uint)number + (hash >> 29)) * 0x9E3779B97F4A7C15;
        }

        return (int)(hash >> 32);
    }
}
