namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Small operations on arrays of integers. The library's generic ones over plain numbers are not precompiled,
/// and compiling them at run time would take longer than most trees do.
/// </summary>
internal static class Numbers
{
    /// <summary>The numbers from 0 to <paramref name="count"/> − 1.</summary>
    public static int[] UpTo(int count)
    {
        var numbers = new int[count];
        for (var i = 0; i < count; i++)
        {
            numbers[i] = i;
        }

        return numbers;
    }

    /// <summary>Sets the entries from <paramref name="start"/> to below <paramref name="end"/>.</summary>
    public static void Fill<T>(T[] entries, T value, int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            entries[i] = value;
        }
    }

    public static int[] Map(ReadOnlySpan<int> numbers, Func<int, int> change)
    {
        var mapped = new int[numbers.Length];
        for (var i = 0; i < mapped.Length; i++)
        {
            mapped[i] = change(numbers[i]);
        }

        return mapped;
    }

    /// <summary>
    /// The numbers from 0 to <paramref name="count"/> − 1 by rising key. Those with equal keys stay in order.
    /// </summary>
    public static int[] SortedBy(int count, Func<int, double> key)
    {
        var keys = new double[count];
        var sorted = new int[count];
        for (var i = 0; i < count; i++)
        {
            keys[i] = key(i);
            sorted[i] = i;
        }

        // A merge sort, from the bottom up.
        var spare = new int[count];
        for (var width = 1; width < count; width *= 2)
        {
            for (var start = 0; start < count; start += 2 * width)
            {
                var middle = Math.Min(start + width, count);
                var end = Math.Min(middle + width, count);
                var left = start;
                var right = middle;
                for (var to = start; to < end; to++)
                {
                    var takesLeft = left < middle && (right == end || keys[sorted[left]] <= keys[sorted[right]]);
                    spare[to] = sorted[takesLeft ? left++ : right++];
                }
            }

            (sorted, spare) = (spare, sorted);
        }

        return sorted;
    }
}
