using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

internal readonly record struct SlicedChange(int Place, NetExpression Value, NetExpression When);

/// <summary>
/// An activity as a <see cref="Slice"/> holds it: its places are indices, and changes to places outside are gone.
/// </summary>
/// <param name="Source">The activity of the net.</param>
/// <param name="Guard">The predicate of its input gate.</param>
/// <param name="Selector">What the chances of its cases depend on.</param>
/// <param name="Reactivation">What restarts its clock.</param>
/// <param name="Cases">For each case, the changes of the input gate and of its output gate.</param>
internal sealed record SlicedActivity(
    Activity Source,
    NetExpression Guard,
    NetExpression Selector,
    NetExpression Reactivation,
    SlicedChange[][] Cases
)
{
    private const double Tolerance = 1e-9;

    public Lifetime? Timing { get; } = Source.Timing;

    public IEnumerable<SlicedChange> Changes => Cases.SelectMany(changes => changes);

    /// <summary>The changes that it can make to one place, each once.</summary>
    public List<SlicedChange> ChangesOf(int place)
    {
        var found = new List<SlicedChange>();
        foreach (var changes in Cases)
        {
            foreach (var change in changes)
            {
                if (change.Place == place && !found.Contains(change))
                {
                    found.Add(change);
                }
            }
        }

        return found;
    }

    /// <summary>Writes the probability of each case.</summary>
    /// <exception cref="InputException">They are not a distribution.</exception>
    public void Chances(int selector, Span<double> chances)
    {
        var sum = 0.0;
        var least = 0.0;
        for (var i = 0; i < Cases.Length; i++)
        {
            chances[i] = Source.Cases[i].Chance(selector);
            sum = sum + chances[i];
            least = Math.Min(least, chances[i]);
        }

        if (!(Math.Abs(sum - 1) <= Tolerance && least == 0))
        {
            throw new InputException(
                least < 0
                    ? $"a case of {Words.Quote(Source.Name)} has the probability {Words.Number(least)}; make it zero "
                        + "or more"
                    : $"the case probabilities of {Words.Quote(Source.Name)} add up to {Words.Number(sum, 9)}; make "
                        + "them add up to 1"
            );
        }
    }

    /// <exception cref="LimitException">A marking cannot hold the value.</exception>
    public short Tokens(int value) =>
        value is >= 0 and <= NetPlace.MostTokens
            ? (short)value
            : throw new LimitException(
                $"{Words.Quote(Source.Name)} takes a place outside 0 to {Words.Count(NetPlace.MostTokens, "token")}"
            );
}
