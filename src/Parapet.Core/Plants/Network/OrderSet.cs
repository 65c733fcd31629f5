using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// The orders of one controlled or measured deviation, and what protects each (Harris, section 7.2.1). Compared by
/// reference.
/// </summary>
/// <param name="deviation">The deviation, in one phase.</param>
/// <param name="protections">What prevents order 1, order 2 and so on.</param>
/// <param name="loops">The loops that stand in them.</param>
/// <param name="highest">The highest order, which indirect loops may take past the protected ones.</param>
/// <param name="rules">The review of its chains, in the order written.</param>
internal sealed class OrderSet(
    Deviation deviation,
    IReadOnlyList<Protection> protections,
    IReadOnlyList<LoopOperator> loops,
    int highest,
    IReadOnlyList<OrderRule> rules
)
{
    public const int MostLoops = 60;
    public const int MostOrders = 20;

    public Deviation Deviation => deviation;

    public IReadOnlyList<LoopOperator> Loops => loops;

    public int Highest => highest;

    public IReadOnlyList<OrderRule> Rules => rules;

    /// <summary>False if it is only measured. Then one order does not lead to the next.</summary>
    public bool IsControlled => protections.Count > 0;

    /// <summary>The order at which its control loops and standbys have lost it, and people notice.</summary>
    public int BeyondControl { get; } =
        protections
            .TakeWhile(each => each.Loops.All(tag => loops.Any(loop => loop.Tag == tag && loop.Loop.Restores)))
            .Count();

    /// <summary>Null for an order that nothing protects.</summary>
    public Protection? ProtectionOf(int order) => protections.ElementAtOrDefault(order - 1);

    public LoopOperator LoopNamed(string tag) => loops.First(loop => loop.Tag == tag);

    /// <summary>A set of the loops is a mask, with a bit for each in the order of <see cref="Loops"/>.</summary>
    public ulong Mask(Func<LoopOperator, bool> belongs)
    {
        var mask = 0UL;
        for (var index = 0; index < loops.Count; index++)
        {
            mask |= belongs(loops[index]) ? 1UL << index : 0;
        }

        return mask;
    }

    public IEnumerable<LoopOperator> LoopsIn(ulong mask) => loops.Where((_, index) => (mask >> index & 1) == 1);

    public bool Holds(int order, ulong lost) =>
        ProtectionOf(order)?.HoldsWithout(tag => LoopsIn(lost).Any(loop => loop.Tag == tag)) ?? !IsControlled;
}
