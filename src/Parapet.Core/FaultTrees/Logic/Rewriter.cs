namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// One pass of preprocessing: copies a circuit, and changes its AND gates on the way without changing the function.
/// </summary>
internal abstract class Rewriter(Circuit source)
{
    private readonly Literal[] copies = new Literal[source.Count];
    private readonly bool[] isCopied = new bool[source.Count];
    private CancellationToken cancellation;

    protected Circuit Source { get; } = source;

    protected Circuit Target { get; } = new(source.Variables);

    protected int[] Uses { get; } = source.CountUses();

    public Circuit Run(CancellationToken stop)
    {
        cancellation = stop;
        Target.Root = Copy(Source.Root);
        return Target;
    }

    /// <summary>The target's literal for an AND gate of the source.</summary>
    protected abstract Literal RewriteAnd(int gate);

    protected Literal Copy(Literal literal)
    {
        var node = literal.Node;
        if (!Source.IsGate(node))
        {
            return literal;
        }

        if (!isCopied[node])
        {
            cancellation.ThrowIfCancellationRequested();
            copies[node] = Source.IsAnd(node)
                ? RewriteAnd(node)
                : Target.AtLeast(Source.Threshold(node), Copy(Source.Inputs(node)));
            isCopied[node] = true;
        }

        return literal.Through(copies);
    }

    protected Literal[] Copy(Literal[] literals)
    {
        var copied = new Literal[literals.Length];
        for (var i = 0; i < copied.Length; i++)
        {
            copied[i] = Copy(literals[i]);
        }

        return copied;
    }
}
