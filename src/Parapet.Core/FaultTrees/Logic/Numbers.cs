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

    /// <summary>The numbers from 0 to <paramref name="count"/> − 1 by rising key. Those with equal keys stay in order.</summary>
    public static int[] SortedBy(int count, Func<int, double> key)
    {
        var entries = new Entry[count];
        for (var i = 0; i < count; i++)
        {
            entries[i] = new Entry(key(i), i);
        }

        entries.AsSpan().Sort(static (a, b) => a.Key < b.Key ? -1 : a.Key > b.Key ? 1 : a.Index - b.Index);
        var sorted = new int[count];
        for (var i = 0; i < count; i++)
        {
            sorted[i] = entries[i].Index;
        }

        return sorted;
    }

    private readonly record struct Entry(double Key, int Index);
}
