using Parapet.Core.FaultTrees;

namespace Parapet.Reports.FaultTrees;

/// <summary>One box of a page, with those under it.</summary>
internal sealed class TreeBox(Operand operand, int row)
{
    public Operand Operand => operand;

    public int Row => row;

    /// <summary>Its middle, in columns from the left.</summary>
    public double Column { get; set; }

    /// <summary>Its inputs; none if it is a leaf, or a gate that is drawn elsewhere.</summary>
    public List<TreeBox> Inputs { get; } = [];

    /// <summary>Whether its inputs are so many that they hang in rows beside a trunk.</summary>
    public bool IsStacked => Inputs.Count > TreeLayout.MostColumns;
}

/// <summary>
/// Splits a tree into pages that can be read. Each gate is drawn in full once; elsewhere a transfer symbol names its
/// page.
/// </summary>
internal sealed class TreeLayout
{
    public const int MostColumns = 8;

    private const int MostRows = 6;

    private readonly FaultTree tree;
    private readonly Dictionary<Operand, int> pageOf = [];
    private readonly List<TreeBox> pages = [];

    /// <param name="tree">The tree.</param>
    /// <param name="mostPages">Gates beyond these pages are left as transfers with no page.</param>
    public TreeLayout(FaultTree tree, int mostPages)
    {
        this.tree = tree;
        var waiting = new Queue<Operand>([tree.Top]);
        while (pages.Count < mostPages && waiting.TryDequeue(out var top))
        {
            if (!pageOf.ContainsKey(top))
            {
                pages.Add(Fill(top, waiting));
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
        if (box.IsStacked)
        {
            foreach (var (i, input) in box.Inputs.Index())
            {
                input.Column = i % MostColumns;
            }

            box.Column = (MostColumns - 1) / 2.0;
            return MostColumns;
        }

        var right = box.Inputs.Aggregate(left, (next, input) => Place(input, next));
        box.Column = box.Inputs.Count == 0 ? left : (box.Inputs[0].Column + box.Inputs[^1].Column) / 2;
        return Math.Max(right, left + 1);
    }

    // Gates are opened breadth first, for as long as the page has room.
    private TreeBox Fill(Operand top, Queue<Operand> later)
    {
        var root = new TreeBox(top, 0);
        var (open, columns) = (new Queue<TreeBox>([root]), 1);
        while (open.TryDequeue(out var box))
        {
            if (!box.Operand.IsGate || tree.Gates[box.Operand.Index].IsHouseEvent || pageOf.ContainsKey(box.Operand))
            {
                continue;
            }

            var inputs = tree.Gates[box.Operand.Index].Inputs;
            if (box != root && (columns + inputs.Count - 1 > MostColumns || box.Row >= MostRows - 1))
            {
                later.Enqueue(box.Operand);
                continue;
            }

            pageOf[box.Operand] = pages.Count + 1;
            columns += inputs.Count - 1;
            box.Inputs.AddRange(inputs.Select((input, i) => new TreeBox(input, box.Row + 1 + (i / MostColumns))));
            box.Inputs.ForEach(open.Enqueue);
        }

        return root;
    }
}
