using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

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
    private readonly NativeBlock cellBlock;
    private readonly NativeBlock slotBlock;

    // A variable is known by the level that it had at the start. Each has a linked list of its cells.
    private readonly int[] variableAt;
    private readonly int[] heads;
    private readonly int[] sizes;
    private readonly ulong[][] interacts;
    private CountedNode* cells;
    private int* slots;
    private int capacity;
    private int slotCapacity;
    private int used;
    private int free;
    private int slotMask;

    public Sifting(int levels, Budget budget)
    {
        this.budget = budget;
        cellBlock = new NativeBlock(budget);
        slotBlock = new NativeBlock(budget);
        variableAt = [.. Enumerable.Range(0, levels)];
        heads = new int[levels];
        sizes = new int[levels];
        interacts = Array.ConvertAll(heads, _ => new ulong[(levels / 64) + 1]);
    }

    public int Size { get; private set; }

    /// <summary>The cells that all swaps have looked at.</summary>
    public long Work { get; private set; }

    /// <summary>For each new level, the level that its variable had at the start.</summary>
    public ReadOnlySpan<int> Order => variableAt;

    /// <summary>Takes a table in which the roots reach every node.</summary>
    public void CopyFrom(NodeTable table, ReadOnlySpan<Edge> roots)
    {
        used = table.Count;
        Size = table.Count;
        Reserve(0);
        cells[0] = new CountedNode { Variable = -1 };
        for (var index = 1; index < used; index++)
        {
            var (level, low, high) = table[index];
            cells[index] = new CountedNode { Low = low, High = high };
            cells[low.Node].References++;
            cells[high.Node].References++;
            Link(index, level);
        }

        foreach (var root in roots)
        {
            cells[root.Node].References++;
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
    public void CopyTo(Bdd bdd, Span<Edge> roots)
    {
        // A count of references is no longer needed, so it gives way to the new edge.
        cells[0].References = Edge.False.Index;
        for (var level = variableAt.Length - 1; level >= 0; level--)
        {
            for (var index = heads[variableAt[level]]; index != 0; index = cells[index].Next)
            {
                var moved = bdd.Decide(level, Moved(cells[index].Low), Moved(cells[index].High));
                cells[index].References = moved.Index;
            }
        }

        foreach (ref var root in roots)
        {
            root = Moved(root);
        }

        Edge Moved(Edge edge) => Edge.AtIndex(cells[edge.Node].References).Under(edge);
    }

    public void Dispose()
    {
        cellBlock.Dispose();
        slotBlock.Dispose();
    }

    // Two variables that are under no root together can pass each other with no work.
    private void FindInteractions(ReadOnlySpan<Edge> roots)
    {
        var words = (heads.Length / 64) + 1;
        var visited = new int[used];
        var pending = new Stack<int>();
        for (var r = roots.Length - 1; r >= 0; r--)
        {
            if (roots[r].IsConstant || visited[roots[r].Node] != 0)
            {
                continue;
            }

            var support = new ulong[words];
            for (pending.Push(roots[r].Node); pending.TryPop(out var index);)
            {
                if (index != 0 && visited[index] != r + 1)
                {
                    visited[index] = r + 1;
                    support[cells[index].Variable >> 6] |= 1UL << cells[index].Variable;
                    pending.Push(cells[index].Low.Node);
                    pending.Push(cells[index].High.Node);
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
        var best = level;
        var smallest = Size;
        var start = level;
        var step = level > variableAt.Length / 2 ? 1 : -1;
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
                if (Size < smallest)
                {
                    best = level;
                    smallest = Size;
                }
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
        var x = variableAt[level];
        var y = variableAt[level + 1];
        variableAt[level] = y;
        variableAt[level + 1] = x;
        if ((interacts[x][y >> 6] >> y & 1) == 0)
        {
            return;
        }

        budget.Check();
        Work += sizes[x] + sizes[y];
        Reserve(2 * sizes[x]);
        var moving = 0;
        var before = sizes[x] + sizes[y];
        var oldY = heads[y];
        var index = heads[x];
        heads[x] = sizes[x] = heads[y] = sizes[y] = 0;
        for (int next; index != 0; index = next)
        {
            var cell = cells + index;
            next = cell->Next;
            if (cells[cell->Low.Node].Variable == y || cells[cell->High.Node].Variable == y)
            {
                cell->Next = moving;
                moving = index;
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
        var low = cells + cell->Low.Node;
        var high = cells + cell->High.Node;

        // The four cofactors, by x and then by y.
        var f00 = low->Variable == y ? low->Low : cell->Low;
        var f01 = low->Variable == y ? low->High : cell->Low;
        var f10 = high->Variable == y ? high->Low.Under(cell->High) : cell->High;
        var f11 = high->Variable == y ? high->High.Under(cell->High) : cell->High;
        low->References--;
        high->References--;
        cell->Low = Reference(x, f00, f10);
        cell->High = Reference(x, f01, f11);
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

        cells[cell->Low.Node].References--;
        cells[cell->High.Node].References--;
        cell->Next = free;
        free = index;
    }

    private Edge Reference(int variable, Edge low, Edge high)
    {
        if (low == high)
        {
            cells[low.Node].References++;
            return low;
        }

        var slot = Slot(low.Regular, high.Under(low));
        if (*slot == 0)
        {
            *slot = Allocate();
            cells[*slot] = new CountedNode { Low = low.Regular, High = high.Under(low) };
            cells[low.Node].References++;
            cells[high.Node].References++;
            Link(*slot, variable);
        }

        cells[*slot].References++;
        return Edge.To(*slot).Under(low);
    }

    private int Allocate()
    {
        if (free == 0)
        {
            return used++;
        }

        var index = free;
        free = cells[index].Next;
        return index;
    }

    private int* Slot(Edge low, Edge high)
    {
        var position =
            (int)(((((ulong)(uint)low.Index << 32) | (uint)high.Index) * 0x9E3779B97F4A7C15) >> 35) & slotMask;
        while (slots[position] != 0 && (cells[slots[position]].Low != low || cells[slots[position]].High != high))
        {
            position = (position + 1) & slotMask;
        }

        return slots + position;
    }

    private void Link(int index, int variable)
    {
        cells[index].Variable = variable;
        cells[index].Next = heads[variable];
        heads[variable] = index;
        sizes[variable]++;
    }

    // Makes room for new cells, and an empty hash table for one level.
    private void Reserve(int more)
    {
        if (used + more > capacity)
        {
            capacity = (used + more) * 3 / 2;
            cells = (CountedNode*)cellBlock.Resize((long)capacity * sizeof(CountedNode));
        }

        slotMask = (4 << int.Log2(more + 1)) - 1;
        if (slotMask >= slotCapacity)
        {
            slotCapacity = slotMask + 1;
            slots = (int*)slotBlock.Resize((long)slotCapacity * sizeof(int));
        }

        new Span<int>(slots, slotMask + 1).Clear();
    }

    private struct CountedNode
    {
        public int Variable;
        public Edge Low;
        public Edge High;
        public int References;
        public int Next;
    }
}
