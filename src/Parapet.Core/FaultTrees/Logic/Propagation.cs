using System.Runtime.InteropServices;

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
    private readonly Literal[]?[] facts;

    public Propagation(Circuit source)
        : base(source)
    {
        facts = new Literal[source.Count][];
        for (var gate = source.Count - 1; gate >= source.FirstGate; gate--)
        {
            if (Uses[gate] > 0)
            {
                PassDown(gate);
            }
        }
    }

    protected override Literal RewriteAnd(int gate) =>
        Target.And(Array.ConvertAll(Source.Inputs(gate), input => Decide(gate, input)));

    private Literal Decide(int gate, Literal input)
    {
        if (input.IsAmong(facts[gate]))
        {
            return Literal.True;
        }

        return (!input).IsAmong(facts[gate]) ? Literal.False : Copy(input);
    }

    // An input learns only from those that come before it in the circuit, so two can never excuse each other.
    private void PassDown(int gate)
    {
        var known = new List<Literal>(facts[gate] ?? []);
        foreach (var input in Literal.Sorted(Source.Inputs(gate)))
        {
            if (Source.IsGate(input.Node))
            {
                facts[input.Node] = facts[input.Node] is { } earlier
                    ? Array.FindAll(earlier, fact => fact.IsAmong(CollectionsMarshal.AsSpan(known)))
                    : known.ToArray();
            }

            if (Source.IsAnd(gate))
            {
                Learn(input, known);
            }
        }
    }

    private void Learn(Literal literal, List<Literal> known)
    {
        if (known.Count == MostFacts || Uses[literal.Node] <= 1 || literal.IsAmong(CollectionsMarshal.AsSpan(known)))
        {
            return;
        }

        known.Add(literal);
        if (Source.IsConjunction(literal))
        {
            foreach (var implied in Source.Inputs(literal.Node))
            {
                Learn(implied, known);
            }
        }
    }
}
