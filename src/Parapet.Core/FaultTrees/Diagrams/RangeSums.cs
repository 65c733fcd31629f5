namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Adds a value to a range of places in constant time, and never subtracts. A range is split where it crosses the
/// largest power of two, into the end of one aligned block and the start of the next (a disjoint sparse table, run
/// backwards).
/// </summary>
internal sealed class RangeSums(int length)
{
    private readonly double[] marks = new double[length * (int.Log2(length) + 1)];

    /// <summary>Both ends are included; an empty range is ignored.</summary>
    public void Add(int from, int to, double value)
    {
        if (from <= to)
        {
            var row = int.Log2(from ^ to) * length;
            marks[row + from] += value;
            marks[row + to] += from < to ? value : 0;
        }
    }

    public double[] Totals()
    {
        var totals = new double[length];
        for (int row = 0, size = 1; row < marks.Length; row += length, size *= 2)
        {
            for (var start = 0; start < length; start += size)
            {
                var end = Math.Min(length, start + size);
                var running = 0.0;
                for (var i = 0; i < end - start; i++)
                {
                    var at = (start & size) == 0 ? start + i : end - 1 - i;
                    running += marks[row + at];
                    totals[at] += running;
                }
            }
        }

        return totals;
    }
}
