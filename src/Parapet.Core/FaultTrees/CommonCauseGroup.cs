using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees;

internal enum CommonCauseModel
{
    BetaFactor,
    MultipleGreekLetters,
    AlphaFactor,
    PhiFactor,
}

/// <summary>
/// Components that can fail together. Each member becomes an OR of independent events, one for each subset that holds
/// it.
/// </summary>
/// <param name="Name">The group's name.</param>
/// <param name="Model">What the factors mean.</param>
/// <param name="Members">The components' names.</param>
/// <param name="Total">The probability that one member fails, from all causes.</param>
/// <param name="Factors">From level 2 up for beta and the Greek letters; from level 1 up for alpha and phi.</param>
/// <param name="Place">Where it was defined.</param>
internal sealed record CommonCauseGroup(
    string Name,
    CommonCauseModel Model,
    IReadOnlyList<string> Members,
    Expression Total,
    IReadOnlyList<Expression> Factors,
    Place Place
)
{
    public const int MostEvents = 20_000;

    /// <summary>The most members that one cause fails.</summary>
    public int HighestLevel => Levels()[^1].Size;

    /// <summary>Adds the events and gates, and returns each member's gate.</summary>
    public Operand[] Expand(FaultTreeBuilder builder)
    {
        var levels = Levels();
        if (levels.Sum(level => Choose(Members.Count, level.Size)) > MostEvents)
        {
            throw new LimitException(
                Place,
                $"the group {Words.Quote(Name)} expands to over {Words.Count(MostEvents, "event")}; use fewer levels "
                    + "or a beta factor"
            );
        }

        var causes = Members.Select(_ => new List<Operand>()).ToList();
        foreach (var (size, share) in levels)
        {
            var probability = Apply(Operation.Mul, share, Total);
            foreach (var subset in Subsets(size))
            {
                var label = size == 1 ? $"{Members[subset[0]]} fails by itself" : $"Common cause in the group {Name}";
                var cause = builder.Add(
                    new BasicEvent($"[{string.Join(' ', subset.Select(i => Members[i]))}]", label, probability, Place)
                );
                Array.ForEach(subset, member => causes[member].Add(cause));
            }
        }

        return [.. Members.Select((member, i) => builder.Or(causes[i], member))];
    }

    private static double Choose(int n, int k) =>
        Enumerable.Range(1, Math.Min(k, n - k)).Aggregate(1.0, (ways, i) => ways * (n - i + 1) / i);

    // The share of the total that goes to one particular subset of each size (NUREG/CR-5485; alpha is for non-staggered
    // tests).
    private List<SizeShare> Levels()
    {
        if (Model == CommonCauseModel.BetaFactor)
        {
            return [new SizeShare(1, OneMinus(Factors[0])), new SizeShare(Members.Count, Factors[0])];
        }

        var largest = Model == CommonCauseModel.MultipleGreekLetters ? Factors.Count + 1 : Factors.Count;
        var levels = new List<SizeShare>();
        for (var size = 1; size <= largest; size++)
        {
            var share = Model switch
            {
                CommonCauseModel.PhiFactor => Factors[size - 1],
                CommonCauseModel.AlphaFactor => AlphaShare(size),
                _ => GreekLetterShare(size),
            };
            levels.Add(new SizeShare(size, share));
        }

        return levels;
    }

    // k / C(n − 1, k − 1) × α_k / Σ i α_i
    private Expression AlphaShare(int size)
    {
        var weighted = Factors.Select((alpha, i) => Apply(Operation.Mul, Expression.Constant(i + 1), alpha));
        var perSubset = Expression.Constant(size / Choose(Members.Count - 1, size - 1));
        return Apply(
            Operation.Div,
            Apply(Operation.Mul, perSubset, Factors[size - 1]),
            Apply(Operation.Add, [.. weighted])
        );
    }

    // ρ_2 × … × ρ_k × (1 − ρ_(k+1)) / C(n − 1, k − 1)
    private Expression GreekLetterShare(int size)
    {
        List<Expression> product =
        [
            Expression.Constant(1 / Choose(Members.Count - 1, size - 1)),
            .. Factors.Take(size - 1),
        ];
        if (size <= Factors.Count)
        {
            product.Add(OneMinus(Factors[size - 1]));
        }

        return Apply(Operation.Mul, [.. product]);
    }

    private IEnumerable<int[]> Subsets(int size)
    {
        int[] subset = [.. Enumerable.Range(0, size)];
        while (true)
        {
            yield return subset;
            var at = size - 1;
            while (at >= 0 && subset[at] == Members.Count - size + at)
            {
                at--;
            }

            if (at < 0)
            {
                yield break;
            }

            subset = [.. subset[..at], .. Enumerable.Range(subset[at] + 1, size - at)];
        }
    }

    private Expression OneMinus(Expression factor) => Apply(Operation.Sub, Expression.Constant(1), factor);

    private Expression Apply(Operation operation, params Expression[] arguments) =>
        arguments.Length == 1 ? arguments[0] : new Expression(operation, arguments, Place);

    private sealed record SizeShare(int Size, Expression Share);
}
