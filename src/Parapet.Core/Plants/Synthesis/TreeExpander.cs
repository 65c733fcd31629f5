using Parapet.Core.Execution;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Puts the failures of items in place of those of whole loops. It serves one thread at a time.</summary>
internal sealed class TreeExpander
{
    // The deepest tree that can be rewritten, in levels of the deep stack.
    private const int MostDepth = 200_000;

    [ThreadStatic]
    private static bool isDeep;

    public TreeExpander(EventNetwork network, TreeFactory factory)
    {
        Network = network;
        Factory = factory;
        Consistency = new Consistency(factory, network.Faults);
        Parts = new LoopParts(network, factory);
    }

    public EventNetwork Network { get; }

    public TreeFactory Factory { get; }

    public LoopParts Parts { get; }

    public Consistency Consistency { get; }

    /// <summary>Runs work that recurses through a tree, on a thread with room for it unless this is one.</summary>
    public static T Deep<T>(Func<T> work)
    {
        return isDeep ? work() : DeepStack.Run(MostDepth, OnDeepStack);

        T OnDeepStack()
        {
            isDeep = true;
            return work();
        }
    }

    /// <summary>The tree with each fault replaced by a branch, and made consistent again.</summary>
    public TreeNode? Expand(TreeNode? top, Func<Fault, TreeNode> branchOf) =>
        top is null ? null : Deep(() => Consistency.Enforce(Factory.Replace(top, branchOf)));

    public TreeNode? At(Detail detail, TreeNode? top) => detail == Detail.Loops ? top : Expand(top, Parts.Of);
}
