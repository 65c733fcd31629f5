namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Takes common inputs out of sibling gates that have no other parent: (a + b)·(a + c) = a + b·c, and through negation
/// its dual.
/// </summary>
internal sealed class Factoring(Circuit source) : Rewriter(source)
{
    // Each factor costs a look at all of the siblings, so a gate with very many could take quadratic time.
    private long looksLeft = 20_000_000;

    // By literal of the target; all zero between uses.
    private int[] counts = [];

    protected override Literal RewriteAnd(int gate)
    {
        // A clause is a negated AND, kept as that AND's inputs.
        var inputs = new List<Literal>();
        var clauses = new List<Literal[]>();
        foreach (var input in Source.Inputs(gate))
        {
            var copy = Copy(input);
            inputs.Add(copy);
            if (Target.IsConjunction(!copy) && Uses[input.Node] == 1)
            {
                clauses.Add(Target.Inputs(copy.Node));
            }
        }

        return Factor(inputs, clauses);
    }

    private Literal Factor(List<Literal> inputs, List<Literal[]> clauses)
    {
        while (clauses.Count > 1 && looksLeft > 0 && TryFindMostCommon(clauses, out var pivot))
        {
            var group = clauses.FindAll(clause => pivot.IsAmong(clause));
            clauses.RemoveAll(clause => pivot.IsAmong(clause));
            Count(group, 1);
            var common = Array.FindAll(group[0], literal => counts[literal.Index] == group.Count);
            var remainders = group.ConvertAll(clause =>
                Array.FindAll(clause, literal => counts[literal.Index] < group.Count)
            );
            Count(group, -1);

            var rests = new List<Literal>();
            var replaced = new HashSet<int>();
            for (var i = 0; i < group.Count; i++)
            {
                rests.Add(!Target.And(remainders[i]));
                replaced.Add((!Target.And(group[i])).Index);
            }

            var place = inputs.FindIndex(input => replaced.Contains(input.Index));
            inputs.RemoveAll(input => replaced.Contains(input.Index));
            Literal[] factored = [.. common, !Factor(rests, remainders)];
            inputs.Insert(Math.Max(place, 0), !Target.And(factored));
            looksLeft -= inputs.Count;
        }

        return Target.And(inputs);
    }

    // The literal that the most clauses have, if two or more do.
    private bool TryFindMostCommon(List<Literal[]> clauses, out Literal best)
    {
        best = default;
        var most = 1;
        Count(clauses, 1);
        foreach (var clause in clauses)
        {
            foreach (var literal in clause)
            {
                if (counts[literal.Index] > most)
                {
                    best = literal;
                    most = counts[literal.Index];
                }
            }
        }

        Count(clauses, -1);
        return most > 1;
    }

    private void Count(List<Literal[]> clauses, int change)
    {
        if (counts.Length < 2 * Target.Count)
        {
            counts = new int[4 * Target.Count];
        }

        foreach (var clause in clauses)
        {
            looksLeft -= clause.Length;
            foreach (var literal in clause)
            {
                counts[literal.Index] += change;
            }
        }
    }
}
