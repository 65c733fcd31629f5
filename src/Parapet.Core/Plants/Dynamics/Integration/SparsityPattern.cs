namespace Parapet.Core.Plants.Dynamics.Integration;

/// <summary>
/// Which entries of a Jacobian can be other than zero, with the room that elimination fills in. Immutable, and shared
/// by all the runs of one plant.
/// </summary>
internal sealed class SparsityPattern
{
    /// <param name="dependencies">For each state, the states that its rate depends on.</param>
    public SparsityPattern(IReadOnlyList<IReadOnlySet<int>> dependencies)
    {
        Size = dependencies.Count;
        var filled = Eliminate(dependencies, out var order);
        Order = order;
        var rank = new int[Size];
        for (var position = 0; position < Size; position++)
        {
            rank[order[position]] = position;
        }

        RowStart = new int[Size + 1];
        Diagonal = new int[Size];
        var columns = new List<int>();
        for (var position = 0; position < Size; position++)
        {
            columns.AddRange(filled[order[position]].OrderBy(column => rank[column]));
            Diagonal[position] = columns.IndexOf(order[position], RowStart[position]);
            RowStart[position + 1] = columns.Count;
        }

        Columns = [.. columns];
        Rank = rank;
        Entries = EntriesByColumn(dependencies);
        Groups = GroupColumns(Entries);
    }

    public int Size { get; }

    /// <summary>The states in the order of elimination. Rows are stored in this order.</summary>
    public int[] Order { get; }

    /// <summary>Each state's place in that order.</summary>
    public int[] Rank { get; }

    /// <summary>Where each stored row starts in <see cref="Columns"/>.</summary>
    public int[] RowStart { get; }

    /// <summary>The state of each stored entry. Within a row they are in the order of elimination.</summary>
    public int[] Columns { get; }

    /// <summary>Where each stored row has its diagonal.</summary>
    public int[] Diagonal { get; }

    /// <summary>For each state, the rates that depend on it.</summary>
    public JacobianEntry[][] Entries { get; }

    /// <summary>
    /// States that share no rate, so that one evaluation gives all their columns (Curtis, Powell and Reid).
    /// </summary>
    public int[][] Groups { get; }

    // The state with the fewest neighbours goes first, which keeps the fill small.
    private static HashSet<int>[] Eliminate(IReadOnlyList<IReadOnlySet<int>> dependencies, out int[] order)
    {
        var size = dependencies.Count;
        var rows = new HashSet<int>[size];
        var columns = new HashSet<int>[size];
        for (var state = 0; state < size; state++)
        {
            rows[state] = [state, .. dependencies[state]];
            columns[state] = [];
        }

        for (var row = 0; row < size; row++)
        {
            foreach (var column in rows[row])
            {
                columns[column].Add(row);
            }
        }

        var remaining = Array.ConvertAll(rows, row => row.ToHashSet());
        var left = Enumerable.Range(0, size).ToList();
        order = new int[size];
        for (var position = 0; position < size; position++)
        {
            var pivot = left.MinBy(state => remaining[state].Count * columns[state].Count);
            order[position] = pivot;
            left.Remove(pivot);
            remaining[pivot].Remove(pivot);
            columns[pivot].Remove(pivot);
            foreach (var row in columns[pivot])
            {
                remaining[row].Remove(pivot);
                remaining[row].UnionWith(remaining[pivot]);
                rows[row].UnionWith(remaining[pivot]);
            }

            foreach (var column in remaining[pivot])
            {
                columns[column].Remove(pivot);
                columns[column].UnionWith(columns[pivot]);
            }
        }

        return rows;
    }

    private static int[][] GroupColumns(JacobianEntry[][] entries)
    {
        var groups = new List<List<int>>();
        var rowsTaken = new List<HashSet<int>>();
        foreach (var column in Enumerable.Range(0, entries.Length).OrderByDescending(each => entries[each].Length))
        {
            var rows = Array.ConvertAll(entries[column], entry => entry.Row);
            var group = rowsTaken.FindIndex(taken => !taken.Overlaps(rows));
            if (group < 0)
            {
                group = groups.Count;
                groups.Add([]);
                rowsTaken.Add([]);
            }

            groups[group].Add(column);
            rowsTaken[group].UnionWith(rows);
        }

        return [.. groups.Select(group => group.ToArray())];
    }

    private JacobianEntry[][] EntriesByColumn(IReadOnlyList<IReadOnlySet<int>> dependencies)
    {
        var entries = new List<JacobianEntry>[Size];
        for (var column = 0; column < Size; column++)
        {
            entries[column] = [];
        }

        for (var row = 0; row < Size; row++)
        {
            foreach (var column in dependencies[row])
            {
                entries[column].Add(new JacobianEntry(row, Array.IndexOf(Columns, column, RowStart[Rank[row]])));
            }
        }

        return Array.ConvertAll(entries, column => column.ToArray());
    }
}

/// <param name="Row">The state whose rate it is.</param>
/// <param name="Slot">Where the entry is stored.</param>
internal readonly record struct JacobianEntry(int Row, int Slot);
