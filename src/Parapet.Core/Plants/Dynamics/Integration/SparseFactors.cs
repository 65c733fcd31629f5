namespace Parapet.Core.Plants.Dynamics.Integration;

/// <summary>
/// The LU factors of I − a J, in a fixed pattern. There is no pivoting: a bad pivot spoils the step, which is then
/// tried again with a smaller a, where the diagonal dominates.
/// </summary>
internal sealed class SparseFactors(SparsityPattern pattern)
{
    private readonly double[] values = new double[pattern.Columns.Length];
    private readonly double[] row = new double[pattern.Size];

    /// <param name="jacobian">J, stored as the pattern says.</param>
    /// <param name="a">Its factor.</param>
    public void Factor(ReadOnlySpan<double> jacobian, double a)
    {
        var columns = pattern.Columns;
        for (var position = 0; position < pattern.Size; position++)
        {
            var start = pattern.RowStart[position];
            var end = pattern.RowStart[position + 1];
            for (var slot = start; slot < end; slot++)
            {
                row[columns[slot]] = -a * jacobian[slot];
            }

            row[pattern.Order[position]] += 1;
            for (var slot = start; slot < pattern.Diagonal[position]; slot++)
            {
                SubtractEarlierRow(columns[slot]);
            }

            for (var slot = start; slot < end; slot++)
            {
                values[slot] = row[columns[slot]];
            }
        }
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public void Solve(Span<double> vector)
    {
        var columns = pattern.Columns;
        for (var position = 0; position < pattern.Size; position++)
        {
            var sum = vector[pattern.Order[position]];
            for (var slot = pattern.RowStart[position]; slot < pattern.Diagonal[position]; slot++)
            {
                sum -= values[slot] * vector[columns[slot]];
            }

            vector[pattern.Order[position]] = sum;
        }

        for (var position = pattern.Size - 1; position >= 0; position--)
        {
            var sum = vector[pattern.Order[position]];
            for (var slot = pattern.Diagonal[position] + 1; slot < pattern.RowStart[position + 1]; slot++)
            {
                sum -= values[slot] * vector[columns[slot]];
            }

            vector[pattern.Order[position]] = sum / values[pattern.Diagonal[position]];
        }
    }

    private void SubtractEarlierRow(int pivot)
    {
        if (row[pivot] == 0)
        {
            return;
        }

        var position = pattern.Rank[pivot];
        var diagonal = pattern.Diagonal[position];
        var multiple = row[pivot] / values[diagonal];
        row[pivot] = multiple;
        for (var slot = diagonal + 1; slot < pattern.RowStart[position + 1]; slot++)
        {
            row[pattern.Columns[slot]] -= multiple * values[slot];
        }
    }
}
