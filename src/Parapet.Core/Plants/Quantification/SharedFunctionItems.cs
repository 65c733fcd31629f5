using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Sil;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// One tag in two functions is one physical thing. Such functions are opened up into their items, so that it fails
/// once for them both.
/// </summary>
internal sealed class SharedFunctionItems
{
    private readonly Dictionary<Fault, TreeNode> branches = [];
    private readonly Dictionary<Fault, FailureFigures> figures = [];
    private readonly Dictionary<Fault, List<Loop>> loops = [];

    /// <param name="faults">The leaves of a tree at loop detail.</param>
    /// <param name="book">The data.</param>
    /// <param name="trees">Makes the branches.</param>
    /// <param name="context">The limits.</param>
    public SharedFunctionItems(IEnumerable<Fault> faults, FailureBook book, TreeExpander trees, AnalysisContext context)
    {
        var linked = faults.Where(fault => fault.IsFailureToAct).Select(book.LoopOf).OfType<Loop>().ToList();
        linked.RemoveAll(loop => book.FunctionOf(trees.Network.Faults[loop.Tag, loop.FailureToActMode]) is null);
        var functions = linked
            .Select(loop => loop.Function)
            .OfType<SafetyFunction>()
            .DistinctBy(each => each.Name)
            .ToList();
        functions = functions.FindAll(one => functions.Exists(other => other != one && ShareATag(one, other)));
        if (functions.Count == 0)
        {
            return;
        }

        var joint = JointFunctions.Of(functions.ConvertAll(book.Compile), new HashSet<string>(), context);
        var parts = new Fault?[joint.Events.Count];
        foreach (var loop in linked)
        {
            var at = functions.FindIndex(function => function.Name == loop.Function?.Name);
            if (at < 0)
            {
                continue;
            }

            // The first of what it shares with nothing stands under the loop's own name.
            var whole = trees.Network.Faults[loop.Tag, loop.FailureToActMode];
            var gate = joint.Gates[at];
            var own = InSeries(gate)
                .Where(index => joint.Events[index] is { Tags.Count: 0, IsCommonCause: false, Functions.Count: 1 });
            var rest = own.Cast<int?>().FirstOrDefault();
            Unavailability curve = rest is { } lumped
                ? new Unavailability.OfFunction(joint.Events[lumped].Curve)
                : new Unavailability.Steady(0);
            figures[whole] = new FailureFigures(null, curve, functions[at].Place);
            branches[whole] = trees.Factory.Or(null, trees.Factory.Leaf(whole), Branch(gate, PartAt))
                ?? trees.Factory.Leaf(whole);

            TreeNode PartAt(int index)
            {
                if (index == rest)
                {
                    return trees.Factory.Leaf(whole);
                }

                var basic = joint.Events[index];
                var part = parts[index] ??= NewPart(basic, trees.Network.Faults.All.Count + index, parts);
                figures[part] = new FailureFigures(
                    null,
                    new Unavailability.OfFunction(basic.Curve),
                    functions[at].Place
                );
                loops[part] = [.. loops.GetValueOrDefault(part, []).Union([loop])];
                return trees.Factory.Leaf(part);
            }
        }

        TreeNode? Branch(VoteGate gate, Func<int, TreeNode> partAt) =>
            trees.Factory.Or(
                null,
                [
                    .. gate.Events.Select(partAt),
                    trees.Factory.AtLeast(null, gate.Enough, gate.Inputs.Select(input => Branch(input, partAt))),
                ]
            );
    }

    /// <summary>A loop's failure to act in terms of its function's items; null if the function shares none.</summary>
    public TreeNode? BranchOf(Fault whole) => branches.GetValueOrDefault(whole);

    public FailureFigures? FiguresOf(Fault fault) => figures.GetValueOrDefault(fault);

    public IReadOnlyList<Loop>? LoopsOf(Fault part) => loops.GetValueOrDefault(part);

    /// <summary>Whether the functions give the figures of the item with this tag.</summary>
    public bool Covers(string tag) =>
        loops.Any(each => each.Value.Count > 1 && each.Key.Tag.Equals(tag, StringComparison.OrdinalIgnoreCase));

    private static bool ShareATag(SafetyFunction one, SafetyFunction other) =>
        one.Tags.Intersect(other.Tags, StringComparer.OrdinalIgnoreCase).Any();

    // The events that fail a gate alone.
    private static IEnumerable<int> InSeries(VoteGate gate) =>
        gate.Enough == 1 ? gate.Events.Concat(gate.Inputs.SelectMany(InSeries)) : gate.Events;

    private static Fault NewPart(JointEvent basic, int index, Fault?[] others)
    {
        var isItem =
            basic is { Tags: [_], IsCommonCause: false } && !Array.Exists(others, other => other?.Tag == basic.Tags[0]);
        var tag = isItem ? basic.Tags[0] : basic.Name;
        return new Fault(index, tag, "fails-in-function", $"{basic.Name} has failed dangerously", []);
    }
}
