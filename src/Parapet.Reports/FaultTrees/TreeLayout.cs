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

    /// <summary>Whether its inputs are so many that they hang in rows beside a trunk.</summary>
    public bool IsStacked => Inputs.Count > TreeLayout.MostColumns;

    /// <summary>This box, then every box under it.</summary>
    public IEnumerable<TreeBox> Boxes() => Inputs.SelectMany(input => input.Boxes()).Prepend(this);
}

/// <summary>
/// Splits a tree into pages that can be read. Each gate is drawn in full once; elsewhere a transfer symbol names its
/// page.
/// </summary>
internal sealed class TreeLayout
{
    public const int MostColumns = 8;

    private const int MostDepth = 18;

    private readonly FaultTree tree;
    private readonly Dictionary<Operand, int> pageOf = [];
    private readonly Queue<Operand> waiting = [];
    private readonly List<TreeBox> pages = [];

    /// <param name="tree">The tree.</param>
    /// <param name="mostPages">Gates beyond these pages are left as transfers with no page.</param>
    public TreeLayout(FaultTree tree, int mostPages)
    {
        this.tree = tree;
        waiting.Enqueue(tree.Top);
        while (pages.Count < mostPages && waiting.TryDequeue(out var top))
        {
            if (!pageOf.ContainsKey(top))
            {
                pages.Add(FillPage(top));
                Place(pages[^1], 0);
            }
        }

        IsComplete = waiting.All(pageOf.ContainsKey);
    }

    /// <summary>The top box of each page.</summary>
    public IReadOnlyList<TreeBox> Pages => pages;

    public bool IsComplete { get; }

    /// <summary>The page, from 1, on which a gate is drawn in full.</summary>
    public int? PageOf(Operand gate) => pageOf.TryGetValue(gate, out var page) ? page : null;

    // Returns the first free column.
    private static int Place(TreeBox box, int left)
    {
        if (box.Inputs.Count == 0)
        {
            box.Column = left;
            return left + 1;
        }

        if (box.IsStacked)
        {
            foreach (var (index, input) in box.Inputs.Index())
            {
                input.Column = index % MostColumns;
            }

            box.Column = (MostColumns - 1) / 2.0;
            return MostColumns;
        }

        var free = left;
        foreach (var input in box.Inputs)
        {
            free = Place(input, free);
        }

        box.Column = (box.Inputs[0].Column + box.Inputs[^1].Column) / 2;
        return free;
    }

    // Gates are opened breadth first, for as long as the page has room.
    private TreeBox FillPage(Operand top)
    {
        var root = new TreeBox(top, 0);
        var open = new Queue<TreeBox>([root]);
        var columns = 1;
        var isStacked = false;
        while (open.TryDequeue(out var box))
        {
            if (!box.Operand.IsGate || tree.Gates[box.Operand.Index].IsHouseEvent || pageOf.ContainsKey(box.Operand))
            {
                continue;
            }

            var inputs = tree.Gates[box.Operand.Index].Inputs;
            var depth = box.Depth + (inputs.Count == 1 ? 1 : 2);

            // A page that is one column wide so far takes a gate of any width.
            var hasRoom = columns == 1 || columns + inputs.Count - 1 <= MostColumns;
            if (!hasRoom || isStacked || depth > MostDepth)
            {
                waiting.Enqueue(box.Operand);
                continue;
            }

            pageOf[box.Operand] = pages.Count + 1;
            columns += inputs.Count - 1;
            foreach (var input in inputs)
            {
                box.Inputs.Add(new TreeBox(input, depth));
                open.Enqueue(box.Inputs[^1]);
            }

            isStacked = box.IsStacked;
        }

        return root;
    }
}
