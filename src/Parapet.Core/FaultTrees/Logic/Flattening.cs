namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Merges a gate into its only parent where both are of one kind: a·(b·c) = a·b·c.</summary>
internal sealed class Flattening(Circuit source) : Rewriter(source)
{
    protected override Literal RewriteAnd(int gate)
    {
        var leaves = new List<Literal>();
        Gather(gate, leaves);
        return Target.And(Copy(leaves.ToArray()));
    }

    private void Gather(int gate, List<Literal> leaves)
    {
        foreach (var input in Source.Inputs(gate))
        {
            if (Source.IsConjunction(input) && Uses[input.Node] == 1)
            {
                Gather(input.Node, leaves);
            }
            else
            {
                leaves.Add(input);
            }
        }
    }
}
