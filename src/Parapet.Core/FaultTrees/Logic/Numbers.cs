namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Small operations on arrays of integers. The library's generic ones over plain numbers are not precompiled,
/// and compiling them at run time would take longer than most trees do.
/// </summary>
internal static class Numbers
{
    public static int[] Map(ReadOnlySpan<int> numbers, Func<int, int> change)
    {
        var mapped = new int[numbers.Length];
        for (var i = 0; i < mapped.Length; i++)
        {
            mapped[i] = change(numbers[i]);
        }

        return mapped;
    }

    public static int[] Keep(ReadOnlySpan<int> numbers, Func<int, bool> isWanted)
    {
        var (kept, count) = (new int[numbers.Length], 0);
        foreach (var number in numbers)
        {
            if (isWanted(number))
            {
                kept[count++] = number;
            }
        }

        return kept.AsSpan(0, count).ToArray();
    }

    /// <summary>
    /// The numbers from 0 to <paramref name="count"/> − 1 by rising key. Those with equal keys stay in order.
    /// </summary>
    public static int[] SortedBy(int count, Func<int, double> key)
    {
        var (keys, sorted, spare) = (new double[count], new int[count], new int[count]);
        for (var i = 0; i < count; i++)
        {
            (keys[i], sorted[i]) = (key(i), i);
        }

        // A merge sort, from the bottom up.
        for (var width = 1; width < count; width *= 2, (sorted, spare) = (spare, sorted))
        {
            for (var start = 0; start < count; start += 2 * width)
            {
                var (middle, end) = (Math.Min(start + width, count), Math.Min(start + (2 * width), count));
                for (int left = start, right = middle, to = start; to < end; to++)
                {
                    var takesLeft = left < middle && (right == end || keys[sorted[left]] <= keys[sorted[right]]);
                    spare[to] = sorted[takesLeft ? left++ : right++];
                }
            }
        }

        return sorted;
    }
}
