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
    public int HighestLevel => Levels().Last().Size;

    /// <summary>Adds the events and gates, and returns each member's gate.</summary>
    public Operand[] Expand(FaultTreeBuilder builder)
    {
        var levels = Levels().ToList();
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
    private IEnumerable<(int Size, Expression Share)> Levels()
    {
        var n = Members.Count;
        return Model switch
        {
            CommonCauseModel.BetaFactor => [(1, OneMinus(Factors[0])), (n, Factors[0])],
            CommonCauseModel.PhiFactor => Factors.Select((phi, i) => (i + 1, phi)),
            CommonCauseModel.AlphaFactor => Factors.Select(
                (alpha, i) =>
                    (
                        i + 1,
                        Apply(
                            Operation.Div,
                            Apply(Operation.Mul, Expression.Constant((i + 1) / Choose(n - 1, i)), alpha),
                            Apply(
                                Operation.Add,
                                [.. Factors.Select((each, k) => Apply(Operation.Mul, Expression.Constant(k + 1), each))]
                            )
                        )
                    )
            ),
            _ => Enumerable
                .Range(0, Factors.Count + 1)
                .Select(i =>
                    (
                        i + 1,
                        Apply(
                            Operation.Mul,
                            [
                                Expression.Constant(1 / Choose(n - 1, i)),
                                .. Factors.Take(i),
                                .. Factors.Skip(i).Take(1).Select(OneMinus),
                            ]
                        )
                    )
                ),
        };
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
}
