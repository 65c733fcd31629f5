namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// One pass of preprocessing: copies a circuit, and changes its AND gates on the way without changing the function.
/// </summary>
internal abstract class Rewriter
{
    private readonly int[] copies;

    protected Rewriter(Circuit source)
    {
        (Source, Target, Uses) = (source, new Circuit(source.Variables), source.CountUses());
        copies = new int[source.Count];
        for (var node = 0; node < copies.Length; node++)
        {
            copies[node] = source.IsGate(node) ? -1 : node << 1;
        }
    }

    protected Circuit Source { get; }

    protected Circuit Target { get; }

    protected int[] Uses { get; }

    public Circuit Run()
    {
        Target.Root = Copy(Source.Root);
        return Target;
    }

    /// <summary>The target's literal for an AND gate of the source.</summary>
    protected abstract int RewriteAnd(int gate);

    protected int Copy(int literal)
    {
        var node = literal >> 1;
        if (copies[node] < 0)
        {
            copies[node] = Source.IsAnd(node)
                ? RewriteAnd(node)
                : Target.AtLeast(Source.Threshold(node), Copy(Source.Inputs(node)));
        }

        return copies[node] ^ (literal & 1);
    }

    protected int[] Copy(IReadOnlyList<int> literals)
    {
        var copied = new int[literals.Count];
        for (var i = 0; i < copied.Length; i++)
        {
            copied[i] = Copy(literals[i]);
        }

        return copied;
    }
}
