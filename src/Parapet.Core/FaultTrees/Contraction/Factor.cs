using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// The tables of a module, and an order in which to multiply them. Each is the leaf of the same number.
/// </summary>
internal sealed record FactorNetwork(IReadOnlyList<Factor> Factors, ContractionTree Tree);

/// <summary>What a module is evaluated for.</summary>
/// <param name="Variables">The chances of each of its variables.</param>
/// <param name="IfAbsent">What it is worth that the module is false.</param>
/// <param name="IfOccurs">What it is worth that it is true.</param>
internal sealed record ModuleWeights(StateChances[] Variables, double IfAbsent, double IfOccurs);

/// <summary>A table of numbers that are 0 or more. Bit i of an entry's position is the value of index i.</summary>
internal abstract class Factor(int[] indices)
{
    public int[] Indices => indices;

    public abstract double[] Entries(ModuleWeights weights);
}

/// <summary>The chances of the two states of a variable.</summary>
internal sealed class VariableWeights(int variable) : Factor([Circuit.Variable(variable).Node])
{
    public int Variable => variable;

    public override double[] Entries(ModuleWeights weights) =>
        [weights.Variables[variable].Absent, weights.Variables[variable].Occurs];
}

/// <summary>What each state of the root is worth.</summary>
internal sealed class OutcomeWeights(Literal root) : Factor([root.Node])
{
    public override double[] Entries(ModuleWeights weights) =>
        root.IsNegated ? [weights.IfOccurs, weights.IfAbsent] : [weights.IfAbsent, weights.IfOccurs];
}

/// <summary>1 where the output of a gate is what its inputs make it, and 0 elsewhere.</summary>
internal sealed class GateTable(Literal output, int threshold, Literal[] inputs) : Factor(NodesOf([.. inputs, output]))
{
    public Literal Output => output;

    public int Threshold => threshold;

    public Literal[] Inputs => inputs;

    public override double[] Entries(ModuleWeights weights)
    {
        var entries = new double[1 << Indices.Length];
        for (var position = 0; position < entries.Length; position++)
        {
            var occurs = inputs.Count(input => IsTrue(input, position)) >= threshold;
            entries[position] = IsTrue(output, position) == occurs ? 1 : 0;
        }

        return entries;
    }

    private static int[] NodesOf(ReadOnlySpan<Literal> literals)
    {
        var nodes = new List<int>();
        foreach (var literal in literals)
        {
            if (!nodes.Contains(literal.Node))
            {
                nodes.Add(literal.Node);
            }
        }

        return nodes.ToArray();
    }

    private bool IsTrue(Literal literal, int position) =>
        (((position >> Array.IndexOf(Indices, literal.Node)) & 1) == 1) != literal.IsNegated;
}
