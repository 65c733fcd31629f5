using Parapet.Core.FaultTrees;

namespace Parapet.Reports.FaultTrees;

/// <summary>One box of a page, with those under it.</summary>
internal sealed class TreeBox(Operand operand, int depth)
{
    public Operand Operand => operand;

    /// <summary>How far down the page it is, in half rows. A gate with one input takes only half a row.</summary>
    public int Depth => depth;

    /// <summary>Its middle, in columns from the left.</summary>
    public double Column { get; set; }

    /// <summary>Its inputs; none if it is a leaf, or a gate that is drawn elsewhere.</summary>
    public List<TreeBox> Inputs { get; } = [];

    /// <summary>How many of its inputs stand side by side. Any more hang in further rows, beside a trunk.</summary>
    public int RowLength { get; set; } = 1;

    public bool IsStacked => Inputs.Count > RowLength;

    /// <summary>This box, then every box under it.</summary>
    public IEnumerable<TreeBox> Boxes() => Inputs.SelectMany(input => input.Boxes()).Prepend(this);
}

/// <summary>
/// Splits a tree into pages that can be read. Each gate is drawn in full once; elsewhere a transfer symbol names its
/// page. Small branches share a page.
/// </summary>
internal sealed class TreeLayout
{
    public const int MostColumns = 8;

    private const int MostDepth = 18;

    // How far down the queue a page looks for a branch that fits into what it has left.
    private const int LookAhead = 20;

    private readonly FaultTree tree;
    private readonly Dictionary<Operand, int> pageOf = [];
    private readonly LinkedList<Operand> waiting = [];
    private readonly List<List<TreeBox>> pages = [];

    /// <param name="tree">The tree.</param>
    /// <param name="mostPages">Gates beyond these pages are left as transfers with no page.</param>
    public TreeLayout(FaultTree tree, int mostPages)
    {
        this.tree = tree;
        waiting.AddLast(tree.Top);
        while (pages.Count < mostPages && TakeWaiting(_ => true) is { } first)
        {
            pages.Add([]);
            var used = AddBranch(first, 0);

            // The top event has the first page to itself.
            while (pages.Count > 1 && TakeWaiting(gate => WidthOf(gate, 0) <= MostColumns - used) is { } next)
            {
                used = AddBranch(next, used);
            }
        }

        IsComplete = waiting.All(pageOf.ContainsKey);
    }

    /// <summary>The top boxes of each page.</summary>
    public IReadOnlyList<IReadOnlyList<TreeBox>> Pages => pages;

    public bool IsComplete { get; }

    /// <summary>The page, from 1, on which a gate is drawn in full.</summary>
    public int? PageOf(Operand gate) => pageOf.TryGetValue(gate, out var page) ? page : null;

    // Returns the first free column.
    private static int Place(TreeBox box, int left)
    {
        if (box.Inputs.Count == 0 || box.IsStacked)
        {
            foreach (var (index, input) in box.Inputs.Index())
            {
                input.Column = left + (index % box.RowLength);
            }

            box.Column = left + ((box.RowLength - 1) / 2.0);
            return left + box.RowLength;
        }

        var free = left;
        foreach (var input in box.Inputs)
        {
            free = Place(input, free);
        }

        box.Column = (box.Inputs[0].Column + box.Inputs[^1].Column) / 2;
        return free;
    }

    private bool IsStillToDraw(Operand operand) =>
        operand.IsGate && !tree.Gates[operand.Index].IsHouseEvent && !pageOf.ContainsKey(operand);

    private Operand? TakeWaiting(Func<Operand, bool> fits)
    {
        var node = waiting.First;
        var looked = 0;
        while (node is not null && looked < LookAhead)
        {
            var next = node.Next;
            if (pageOf.ContainsKey(node.Value))
            {
                waiting.Remove(node);
            }
            else if (fits(node.Value))
            {
                waiting.Remove(node);
                return node.Value;
            }
            else
            {
                looked++;
            }

            node = next;
        }

        return null;
    }

    // The columns that a branch takes if it is drawn whole. The count stops once it is more than a page has.
    private int WidthOf(Operand operand, int depth)
    {
        if (!IsStillToDraw(operand))
        {
            return 1;
        }

        var width = depth < MostDepth ? 0 : MostColumns + 1;
        var inputs = tree.Gates[operand.Index].Inputs;
        for (var index = 0; index < inputs.Count && width <= MostColumns; index++)
        {
            width += WidthOf(inputs[index], depth + 1);
        }

        return width;
    }

    // Gates are opened breadth first, for as long as the page has room. Returns the first free column.
    private int AddBranch(Operand top, int left)
    {
        var root = new TreeBox(top, 0);
        var open = new Queue<TreeBox>([root]);
        var used = left + 1;
        while (open.TryDequeue(out var box))
        {
            if (!IsStillToDraw(box.Operand))
            {
                continue;
            }

            var inputs = tree.Gates[box.Operand.Index].Inputs;
            var depth = box.Depth + (inputs.Count == 1 ? 1 : 2);
            if (depth > MostDepth || RowLengthFor(inputs, room: MostColumns - used + 1) is not { } rowLength)
            {
                waiting.AddLast(box.Operand);
                continue;
            }

            pageOf[box.Operand] = pages.Count;
            used += rowLength - 1;
            box.RowLength = rowLength;
            foreach (var input in inputs)
            {
                box.Inputs.Add(new TreeBox(input, depth));
                if (inputs.Count == rowLength)
                {
                    open.Enqueue(box.Inputs[^1]);
                }
                else if (IsStillToDraw(input))
                {
                    waiting.AddLast(input);
                }
            }
        }

        pages[^1].Add(root);
        return Place(root, left);
    }

    // Inputs that are too many for one row are stacked if the page is nearly empty, or if none of them is to be opened.
    // The trunk runs between two columns, so their number is even. Null if the gate must wait for another page.
    private int? RowLengthFor(IReadOnlyList<Operand> inputs, int room)
    {
        if (inputs.Count <= room)
        {
            return inputs.Count;
        }

        var even = room - (room % 2);
        var areFewLeaves = inputs.Count <= 3 * even && !inputs.Any(IsStillToDraw);
        return room >= MostColumns - 1 || areFewLeaves ? even : null;
    }
}
