using System.Numerics;
using System.Runtime.CompilerServices;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>Walks through the values of some of a table's indices, with the first changing fastest.</summary>
internal readonly struct Strides
{
    // By index: how far the position moves when that index turns to 1 and all before it turn back to 0.
    private readonly int[] moves;

    /// <param name="indices">Those to walk through.</param>
    /// <param name="layout">All the indices of the table, from the lowest bit of a position up.</param>
    public Strides(int[] indices, int[] layout)
    {
        moves = new int[indices.Length + 1];
        var before = 0;
        for (var i = 0; i < indices.Length; i++)
        {
            var stride = 1 << Array.IndexOf(layout, indices[i]);
            moves[i] = stride - before;
            before += stride;
        }

        Count = 1 << indices.Length;
    }

    /// <summary>The number of values.</summary>
    public int Count { get; }

    /// <summary>How far the position moves from this value to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int value) => moves[BitOperations.TrailingZeroCount(value + 1)];

    /// <summary>The position of each value.</summary>
    public int[] Positions()
    {
        var positions = new int[Count];
        for (var value = 1; value < Count; value++)
        {
            positions[value] = positions[value - 1] + After(value - 1);
        }

        return positions;
    }
}
