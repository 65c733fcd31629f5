using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Rudell's sifting: each variable in turn is moved through the order by swaps of neighbouring levels, and left where
/// the diagram was smallest. It works on a copy with reference counts, so that building diagrams does not have to pay
/// for them.
/// </summary>
internal sealed unsafe class Sifting : IDisposable
{
    private const double MostGrowth = 1.1;

    private readonly Budget budget;
    private readonly NativeBlock cellBlock,
        slotBlock;

    // A variable is known by the level that it had at the start. Each has a linked list of its cells.
    private readonly int[] variableAt,
        heads,
        sizes;
    private readonly ulong[][] interacts;
    private Cell* cells;
    private int* slots;
    private int capacity,
        slotCapacity,
        used,
        free,
        slotMask;

    public Sifting(int levels, Budget budget)
    {
        (this.budget, cellBlock, slotBlock) = (budget, new NativeBlock(budget), new NativeBlock(budget));
        (variableAt, heads, sizes) = ([.. Enumerable.Range(0, levels)], new int[levels], new int[levels]);
        interacts = Array.ConvertAll(heads, _ => new ulong[(levels / 64) + 1]);
    }

    public int Size { get; private set; }

    /// <summary>The cells that all swaps have looked at.</summary>
    public long Work { get; private set; }

    /// <summary>For each new level, the level that its variable had at the start.</summary>
    public ReadOnlySpan<int> Order => variableAt;

    /// <summary>Takes a table in which the roots reach every node.</summary>
    public void CopyFrom(NodeTable table, ReadOnlySpan<int> roots)
    {
        (used, Size) = (table.Count, table.Count);
        Reserve(0);
        cells[0] = new Cell { Variable = -1 };
        for (var index = 1; index < used; index++)
        {
            var (level, low, high) = table[index];
            cells[index] = new Cell { Low = low, High = high };
            cells[low >> 1].References++;
            cells[high >> 1].References++;
            Link(index, level);
        }

        foreach (var root in roots)
        {
            cells[root >> 1].References++;
        }

        FindInteractions(roots);
    }

    /// <summary>
    /// Sifts the variables, those with the most nodes first, until all are done or the work reaches the limit.
    /// </summary>
    public void Run(long workLimit)
    {
        foreach (var variable in variableAt.OrderByDescending(variable => sizes[variable]).ToList())
        {
            if (Work < workLimit)
            {
                Sift(Array.IndexOf(variableAt, variable));
            }
        }
    }

    /// <summary>Builds the diagrams in the new order in an empty table, and renumbers the roots.</summary>
    public void CopyTo(Bdd bdd, Span<int> roots)
    {
        // A count of references is no longer needed, so it gives way to the new edge.
        cells[0].References = Bdd.False;
        for (var level = variableAt.Length - 1; level >= 0; level--)
        {
            for (var index = heads[variableAt[level]]; index != 0; index = cells[index].Next)
            {
                cells[index].References = bdd.Decide(level, Moved(cells[index].Low), Moved(cells[index].High));
            }
        }

        foreach (ref var root in roots)
        {
            root = Moved(root);
        }

        int Moved(int edge) => cells[edge >> 1].References ^ (edge & 1);
    }

    public void Dispose()
    {
        cellBlock.Dispose();
        slotBlock.Dispose();
    }

    // Two variables that are under no root together can pass each other with no work.
    private void FindInteractions(ReadOnlySpan<int> roots)
    {
        var words = (heads.Length / 64) + 1;
        var (visited, pending) = (new int[used], new Stack<int>());
        for (var r = roots.Length - 1; r >= 0; r--)
        {
            if (roots[r] <= Bdd.True || visited[roots[r] >> 1] != 0)
            {
                continue;
            }

            var support = new ulong[words];
            for (pending.Push(roots[r] >> 1); pending.TryPop(out var index);)
            {
                if (index != 0 && visited[index] != r + 1)
                {
                    visited[index] = r + 1;
                    support[cells[index].Variable >> 6] |= 1UL << cells[index].Variable;
                    pending.Push(cells[index].Low >> 1);
                    pending.Push(cells[index].High >> 1);
                }
            }

            for (var variable = 0; variable < heads.Length; variable++)
            {
                for (var word = 0; word < words && (support[variable >> 6] >> variable & 1) == 1; word++)
                {
                    interacts[variable][word] |= support[word];
                }
            }
        }
    }

    private void Sift(int level)
    {
        var (best, smallest) = (level, Size);
        var (start, step) = (level, level > variableAt.Length / 2 ? 1 : -1);
        for (var pass = 0; pass < 2; pass++, step = -step)
        {
            while (
                level + step >= 0
                && level + step < variableAt.Length
                && (Size <= smallest * MostGrowth || (start - level) * step > 0)
            )
            {
                Swap(Math.Min(level, level + step));
                level += step;
                (best, smallest) = Size < smallest ? (level, Size) : (best, smallest);
            }
        }

        for (step = Math.Sign(best - level); level != best; level += step)
        {
            Swap(Math.Min(level, level + step));
        }
    }

    // Exchanges x with the y below it. A cell keeps its index and its function, so nothing above has to change.
    private void Swap(int level)
    {
        var (x, y) = (variableAt[level], variableAt[level + 1]);
        (variableAt[level], variableAt[level + 1]) = (y, x);
        if ((interacts[x][y >> 6] >> y & 1) == 0)
        {
            return;
        }

        budget.Check();
        Work += sizes[x] + sizes[y];
        Reserve(2 * sizes[x]);
        var (moving, before, oldY) = (0, sizes[x] + sizes[y], heads[y]);
        var index = heads[x];
        heads[x] = sizes[x] = heads[y] = sizes[y] = 0;
        for (int next; index != 0; index = next)
        {
            var cell = cells + index;
            next = cell->Next;
            if (cells[cell->Low >> 1].Variable == y || cells[cell->High >> 1].Variable == y)
            {
                (cell->Next, moving) = (moving, index);
            }
            else
            {
                *Slot(cell->Low, cell->High) = index;
                Link(index, x);
            }
        }

        for (int next; moving != 0; moving = next)
        {
            next = cells[moving].Next;
            Rotate(moving, x, y);
        }

        for (int next; oldY != 0; oldY = next)
        {
            next = cells[oldY].Next;
            KeepOrFree(oldY, y);
        }

        Size += sizes[x] + sizes[y] - before;
    }

    private void Rotate(int index, int x, int y)
    {
        var cell = cells + index;
        Cell* low = cells + (cell->Low >> 1),
            high = cells + (cell->High >> 1);
        var (f00, f01) = low->Variable == y ? (low->Low, low->High) : (cell->Low, cell->Low);
        var (f10, f11) =
            high->Variable == y
                ? (high->Low ^ (cell->High & 1), high->High ^ (cell->High & 1))
                : (cell->High, cell->High);
        low->References--;
        high->References--;
        (cell->Low, cell->High) = (Reference(x, f00, f10), Reference(x, f01, f11));
        Link(index, y);
    }

    // The children of a freed cell live on, since the new cells of x have them.
    private void KeepOrFree(int index, int variable)
    {
        var cell = cells + index;
        if (cell->References > 0)
        {
            Link(index, variable);
            return;
        }

        cells[cell->Low >> 1].References--;
        cells[cell->High >> 1].References--;
        (cell->Next, free) = (free, index);
    }

    private int Reference(int variable, int low, int high)
    {
        if (low == high)
        {
            cells[low >> 1].References++;
            return low;
        }

        var sign = low & 1;
        var slot = Slot(low ^ sign, high ^ sign);
        if (*slot == 0)
        {
            (*slot, free) = free != 0 ? (free, cells[free].Next) : (used++, 0);
            cells[*slot] = new Cell { Low = low ^ sign, High = high ^ sign };
            cells[low >> 1].References++;
            cells[high >> 1].References++;
            Link(*slot, variable);
        }

        cells[*slot].References++;
        return (*slot << 1) | sign;
    }

    private int* Slot(int low, int high)
    {
        var position = (int)(((((ulong)(uint)low << 32) | (uint)high) * 0x9E3779B97F4A7C15) >> 35) & slotMask;
        while (slots[position] != 0 && (cells[slots[position]].Low != low || cells[slots[position]].High != high))
        {
            position = (position + 1) & slotMask;
        }

        return slots + position;
    }

    private void Link(int index, int variable)
    {
        (cells[index].Variable, cells[index].Next, heads[variable]) = (variable, heads[variable], index);
        sizes[variable]++;
    }

    // Makes room for new cells, and an empty hash table for one level.
    private void Reserve(int more)
    {
        if (used + more > capacity)
        {
            capacity = (used + more) * 3 / 2;
            cells = (Cell*)cellBlock.Resize((long)capacity * sizeof(Cell));
        }

        slotMask = (4 << int.Log2(more + 1)) - 1;
        if (slotMask >= slotCapacity)
        {
            slotCapacity = slotMask + 1;
            slots = (int*)slotBlock.Resize((long)slotCapacity * sizeof(int));
        }

        new Span<int>(slots, slotMask + 1).Clear();
    }

    private struct Cell
    {
        public int Variable,
            Low,
            High,
            References,
            Next;
    }
}
