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

    protected override int RewriteAnd(int gate)
    {
        // A clause is a negated AND, kept as that AND's inputs.
        var (inputs, clauses) = (new List<int>(), new List<int[]>());
        foreach (var input in Source.Inputs(gate))
        {
            inputs.Add(Copy(input));
            if ((inputs[^1] & 1) == 1 && Target.IsAnd(inputs[^1] >> 1) && Uses[input >> 1] == 1)
            {
                clauses.Add(Target.Inputs(inputs[^1] >> 1));
            }
        }

        return Factor(inputs, clauses);
    }

    private int Factor(List<int> inputs, List<int[]> clauses)
    {
        while (clauses.Count > 1 && looksLeft > 0 && MostCommon(clauses) is >= 0 and var pivot)
        {
            var group = clauses.FindAll(clause => clause.AsSpan().Contains(pivot));
            clauses.RemoveAll(clause => clause.AsSpan().Contains(pivot));
            Count(group, 1);
            var common = Numbers.Keep(group[0], literal => counts[literal] == group.Count);
            var remainders = group.ConvertAll(clause => Numbers.Keep(clause, literal => counts[literal] < group.Count));
            Count(group, -1);

            var (rests, replaced) = (new List<int>(), new HashSet<int>());
            for (var i = 0; i < group.Count; i++)
            {
                rests.Add(Target.And(remainders[i]) ^ 1);
                replaced.Add(Target.And(group[i]) ^ 1);
            }

            var place = inputs.FindIndex(replaced.Contains);
            inputs.RemoveAll(replaced.Contains);
            inputs.Insert(Math.Max(place, 0), Target.And([.. common, Factor(rests, remainders) ^ 1]) ^ 1);
            looksLeft -= inputs.Count;
        }

        return Target.And(inputs.ToArray());
    }

    private int MostCommon(List<int[]> clauses)
    {
        var (best, most) = (-1, 1);
        Count(clauses, 1);
        foreach (var clause in clauses)
        {
            foreach (var literal in clause)
            {
                (best, most) = counts[literal] > most ? (literal, counts[literal]) : (best, most);
            }
        }

        Count(clauses, -1);
        return best;
    }

    private void Count(List<int[]> clauses, int change)
    {
        counts = counts.Length < 2 * Target.Count ? new int[4 * Target.Count] : counts;
        foreach (var clause in clauses)
        {
            looksLeft -= clause.Length;
            foreach (var literal in clause)
            {
                counts[literal] += change;
            }
        }
    }
}
