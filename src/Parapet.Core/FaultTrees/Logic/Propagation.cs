namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Uses what an AND's inputs say about one another: in a·f(a), f matters only while a is true, so it may be read as
/// f(1). A gate may assume whatever holds on every way down to it, so nothing is ever copied.
/// </summary>
internal sealed class Propagation : Rewriter
{
    // Forgetting a fact is always sound, and it keeps the pass linear.
    private const int MostFacts = 48;

    // By gate: literals that are true whenever the gate matters.
    private readonly int[]?[] facts;

    public Propagation(Circuit source)
        : base(source)
    {
        facts = new int[source.Count][];
        for (var gate = source.Count - 1; gate >= source.FirstGate; gate--)
        {
            if (Uses[gate] > 0)
            {
                PassDown(gate);
            }
        }
    }

    protected override int RewriteAnd(int gate) => Target.And(Numbers.Map(Source.Inputs(gate), input => Holds(
                    gate,
                    input
                )
                    ? Circuit.True
                : Holds(gate, input ^ 1) ? Circuit.False
                : Copy(input)));

    private bool Holds(int gate, int literal) => facts[gate].AsSpan().Contains(literal);

    // An input learns only from those that come before it in the circuit, so two can never excuse each other.
    private void PassDown(int gate)
    {
        var known = new List<int>(facts[gate] ?? []);
        int[] inputs = [.. Source.Inputs(gate)];
        Array.Sort(inputs);
        foreach (var input in inputs)
        {
            if (Source.IsGate(input >> 1))
            {
                facts[input >> 1] = facts[input >> 1] is { } other ? Numbers.Keep(other, known.Contains) : [.. known];
            }

            if (Source.IsAnd(gate))
            {
                Learn(input, known);
            }
        }
    }

    private void Learn(int literal, List<int> known)
    {
        if (known.Count < MostFacts && Uses[literal >> 1] > 1 && !known.Contains(literal))
        {
            known.Add(literal);
            foreach (var implied in (literal & 1) == 0 && Source.IsAnd(literal >> 1) ? Source.Inputs(literal >> 1) : [])
            {
                Learn(implied, known);
            }
        }
    }
}
