using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>The failure of an item that stands in several faults of a tree.</summary>
internal sealed record SharedPart(Fault Part, IReadOnlyList<Fault> Holders);

/// <summary>
/// The faults of a tree in terms of events with data. Data for a loop's mode stands in for its items, but an item that
/// it shares stays beside it, so that one failure can both cause a demand and defeat a protection.
/// </summary>
internal sealed class Breakdown
{
    private readonly FailureBook book;
    private readonly SharedFunctionItems functionItems;
    private readonly Dictionary<Fault, TreeNode> branches = [];
    private readonly Dictionary<Fault, FailureFigures> adjusted = [];
    private readonly Dictionary<Fault, IReadOnlyList<Loop>> merged = [];

    /// <param name="book">The data.</param>
    /// <param name="trees">Gives the items of each loop.</param>
    /// <param name="faults">The leaves of the tree at loop detail.</param>
    /// <param name="asOne">Groups of loops that are taken to fail together.</param>
    /// <param name="context">The limits.</param>
    public Breakdown(
        FailureBook book,
        TreeExpander trees,
        IEnumerable<Fault> faults,
        IEnumerable<IReadOnlyList<Loop>> asOne,
        AnalysisContext context
    )
    {
        this.book = book;
        Trees = trees;
        foreach (var loops in asOne)
        {
            foreach (var loop in loops)
            {
                merged[FailureToActOf(loop)] = loops;
            }
        }

        var items = faults.Distinct().OrderBy(fault => fault.Index).ToDictionary(fault => fault, ItemsOf);
        functionItems = new SharedFunctionItems(items.Keys, book, trees, context);
        var shared = FindShared(items)
            .Where(each => each.Holders.Any(holder => holder.IsFailureToAct) && !IsLeftToFunctions(each));
        var sharedParts = shared.Select(each => each.Part).ToHashSet();
        foreach (var (fault, branch) in items)
        {
            branches[fault] = Choose(fault, branch, sharedParts);
        }

        Shared = FindShared(branches);
    }

    public TreeExpander Trees { get; }

    /// <summary>Whether nominal figures stand in for missing ones.</summary>
    public bool FillsGaps { get; init; }

    public IReadOnlyList<SharedPart> Shared { get; }

    public TreeNode BranchOf(Fault fault) => branches.GetValueOrDefault(fault) ?? Trees.Factory.Leaf(fault);

    /// <summary>The loops that an event is a failure of, or of an item of.</summary>
    public IReadOnlyList<Loop> LoopsOf(Fault fault) =>
        merged.GetValueOrDefault(fault)
        ?? functionItems.LoopsOf(fault)
        ?? (book.LoopOf(fault) is { } loop ? [loop] : book.Plant.LoopsWith(fault.Tag));

    public FailureFigures? FiguresOf(Fault fault)
    {
        var figures = adjusted.GetValueOrDefault(fault) ?? functionItems.FiguresOf(fault) ?? book.Of(fault);
        if (!FillsGaps || ReferenceEquals(figures, FailureFigures.InItems))
        {
            return figures;
        }

        return new FailureFigures(
            figures?.Frequency ?? FailureFigures.Nominal.Frequency,
            figures?.Unavailability ?? FailureFigures.Nominal.Unavailability
        )
        {
            IsNominal = figures is null,
        };
    }

    private static List<SharedPart> FindShared(Dictionary<Fault, TreeNode> branches)
    {
        var holders = new OrderedDictionary<Fault, List<Fault>>();
        foreach (var (whole, branch) in branches)
        {
            foreach (var part in branch.Faults())
            {
                holders.TryAdd(part, []);
                holders[part].Add(whole);
            }
        }

        var shared = holders.Where(each => each.Value.Exists(holder => holder.Tag != each.Value[0].Tag));
        return [.. shared.Select(each => new SharedPart(each.Key, each.Value))];
    }

    private Fault FailureToActOf(Loop loop) => Trees.Network.Faults[loop.Tag, loop.FailureToActMode];

    private bool IsLeftToFunctions(SharedPart shared) =>
        functionItems.Covers(shared.Part.Tag)
        && book.Of(shared.Part) is null
        && shared.Holders.All(holder => functionItems.BranchOf(holder) is not null);

    // An item that a loop's function names is an item of that loop, if another loop has it too.
    private TreeNode ItemsOf(Fault fault)
    {
        var items = Trees.Parts.Of(fault);
        if (!fault.IsFailureToAct || book.LoopOf(fault) is not { Function: { } function } loop)
        {
            return items;
        }

        var elsewhere = book.Plant.Loops.Where(other => other.Tag != loop.Tag).SelectMany(other => other.Items);
        var named = elsewhere
            .Except(loop.Items)
            .Where(tag => function.Tags.Contains(tag, StringComparer.OrdinalIgnoreCase))
            .ToList();
        if (named.Count == 0)
        {
            return items;
        }

        IReadOnlyList<TreeNode> own = items.Type == NodeType.Or ? items.Inputs : [items];
        return Trees.Factory.Or(items.Caption, [.. own, .. named.SelectMany(tag => Trees.Parts.OfItemIn(loop, tag))])
            ?? items;
    }

    private TreeNode Choose(Fault mode, TreeNode items, HashSet<Fault> shared)
    {
        var tree = Trees.Factory;
        var own = book.Of(mode);
        var standing = merged.TryGetValue(mode, out var loops) ? FailureToActOf(loops[0]) : mode;
        var whole = functionItems.BranchOf(standing) ?? tree.Leaf(standing);
        var parts = items.Faults().Where(part => part != mode).ToList();
        if (own is null && parts.Exists(part => book.Of(part) is not null && IsItem(part)))
        {
            if (!mode.IsFailureToAct || items.Support.Has(mode.Index))
            {
                return items;
            }

            adjusted[mode] = FailureFigures.InItems;
            return tree.Or(null, [.. items.Inputs, whole]) ?? whole;
        }

        var kept = parts.FindAll(part => shared.Contains(part) || StandsApart(part));
        if (own is { Frequency: { } total } && !mode.IsFailureToAct)
        {
            adjusted[mode] = own with
            {
                Frequency = Math.Max(0, total - kept.Sum(part => book.Of(part)?.Frequency ?? 0)),
            };
        }

        return tree.Or(null, [whole, .. kept.Select(tree.Leaf)]) ?? whole;

        bool IsItem(Fault part) =>
            part.Tag == mode.Tag
            || mode.Loop?.Items.Concat(mode.Loop.Stops).Contains(part.Tag) == true
            || IsNamedByFunction(part);

        bool IsNamedByFunction(Fault part) =>
            book.FunctionOf(mode)?.Tags.Contains(part.Tag, StringComparer.OrdinalIgnoreCase) == true;

        // A function knows nothing of the lines around its valve, nor of the operator who must answer its alarm. An
        // operator's other errors exist only because the study asked for them.
        bool StandsApart(Fault part)
        {
            var isFunction = book.FunctionOf(mode) is not null;
            if (part.Mode is Modes.WrongAction or Modes.Overloaded)
            {
                return true;
            }

            return IsItem(part) ? isFunction && part.Mode == Modes.NoResponse : isFunction || book.Of(part) is not null;
        }
    }
}
