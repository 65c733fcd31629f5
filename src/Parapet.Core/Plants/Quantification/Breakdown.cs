using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// The faults of a tree in terms of events with data. Data for a loop's mode stands in for its items, but an item that
/// it shares stays beside it, so that one failure can both cause a demand and defeat a protection.
/// </summary>
internal sealed class Breakdown
{
    private readonly FailureBook book;
    private readonly bool fillsGaps;
    private readonly Dictionary<Fault, TreeNode> branches = [];
    private readonly Dictionary<Fault, Figures> adjusted = [];
    private readonly Dictionary<Fault, IReadOnlyList<Loop>> merged;

    public Breakdown(
        FailureBook book,
        IReadOnlyList<Fault> faults,
        bool fillsGaps,
        IReadOnlyList<IReadOnlyList<Loop>> asOne
    )
    {
        (this.book, this.fillsGaps) = (book, fillsGaps);
        merged = asOne.SelectMany(loops => loops, (loops, loop) => (FailureToActOf(loop), loops)).ToDictionary();
        var parts = faults.Distinct().ToDictionary(fault => fault, book.Trees.Parts.Of);
        Shared =
        [
            .. from whole in parts
            from part in whole.Value.Faults()
            group whole.Key by part into modes
            where modes.DistinctBy(mode => mode.Tag).Count() > 1 && modes.Any(fault => fault.IsFailureToAct)
            select (modes.Key, modes.ToList()),
        ];
        var shared = Shared.Select(each => each.Part).ToHashSet();
        foreach (var (fault, branch) in parts)
        {
            branches[fault] = Choose(fault, branch, shared);
        }
    }

    /// <summary>
    /// Each failure of an item that defeats a loop and stands elsewhere in the tree too, with the faults that hold it.
    /// </summary>
    public IReadOnlyList<(Fault Part, List<Fault> Modes)> Shared { get; }

    public TreeNode BranchOf(Fault fault) => branches.GetValueOrDefault(fault) ?? book.Trees.Factory.Leaf(fault);

    /// <summary>The loops that an event is a failure of, or of an item of.</summary>
    public IReadOnlyList<Loop> LoopsOf(Fault fault) =>
        merged.GetValueOrDefault(fault) ?? (book.LoopOf(fault) is { } loop ? [loop] : book.Plant.LoopsWith(fault.Tag));

    public Figures? FiguresOf(Fault fault)
    {
        var figures = adjusted.GetValueOrDefault(fault) ?? book.Of(fault);
        if (!fillsGaps || ReferenceEquals(figures, Figures.InItems))
        {
            return figures;
        }

        return new Figures(
            figures?.Frequency ?? Figures.Nominal.Frequency,
            figures?.Unavailability ?? Figures.Nominal.Unavailability
        )
        {
            IsNominal = figures is null,
        };
    }

    private Fault FailureToActOf(Loop loop) => book.Trees.Network.Faults[loop.Tag, loop.FailureToActMode];

    private TreeNode Choose(Fault mode, TreeNode branch, HashSet<Fault> shared)
    {
        var tree = book.Trees.Factory;
        var (own, whole) = (
            book.Of(mode),
            tree.Leaf(merged.TryGetValue(mode, out var loops) ? FailureToActOf(loops[0]) : mode)
        );
        var parts = branch.Faults().Where(part => part != mode).ToList();
        if (own is null && parts.Any(part => book.Of(part) is not null && IsItem(part)))
        {
            if (!mode.IsFailureToAct || branch.Support.Has(mode.Index))
            {
                return branch;
            }

            adjusted[mode] = Figures.InItems;
            return tree.Or(null, [.. branch.Inputs, whole]) ?? whole;
        }

        // A function knows nothing of the lines around its valve, nor of the operator who must answer its alarm.
        var isFunction = book.LoopOf(mode)?.Function is { } function && own?.Source == function.Place;
        bool StandsApart(Fault part) =>
            IsItem(part) ? isFunction && part.Mode == Modes.NoResponse : isFunction || book.Of(part) is not null;
        var kept = parts.Where(part => shared.Contains(part) || StandsApart(part)).ToList();
        if (own is { Frequency: { } total } && !mode.IsFailureToAct)
        {
            adjusted[mode] = own with
            {
                Frequency = Math.Max(0, total - kept.Sum(part => book.Of(part)?.Frequency ?? 0)),
            };
        }

        return tree.Or(null, [whole, .. kept.Select(tree.Leaf)]) ?? whole;

        bool IsItem(Fault part) =>
            part.Tag == mode.Tag || mode.Loop?.Items.Concat(mode.Loop.Stops).Contains(part.Tag) == true;
    }
}
