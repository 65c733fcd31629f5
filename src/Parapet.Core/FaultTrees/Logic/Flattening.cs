namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Merges a gate into its only parent where both are of one kind: a·(b·c) = a·b·c.</summary>
internal sealed class Flattening(Circuit source) : Rewriter(source)
{
    protected override int RewriteAnd(int gate)
    {
        var leaves = new List<int>();
        Gather(gate, leaves);
        return Target.And(Copy(leaves));
    }

    private void Gather(int gate, List<int> leaves)
    {
        foreach (var input in Source.Inputs(gate))
        {
            if ((input & 1) == 0 && Source.IsAnd(input >> 1) && Uses[input >> 1] == 1)
            {
                Gather(input >> 1, leaves);
            }
            else
            {
                leaves.Add(input);
            }
        }
    }
}
