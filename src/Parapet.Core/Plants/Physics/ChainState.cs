using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Physics;

/// <summary>
/// What is known of a chain so far, on the way back from its ordered event. A set of loops is a mask of the order set.
/// </summary>
internal readonly record struct ChainState
{
    /// <summary>The place of the first rule that it has matched.</summary>
    public int? Rule { get; init; }

    /// <summary>The members of combinations that it has matched.</summary>
    public ulong Met { get; init; }

    /// <summary>The loops that it takes the valve, the way or the utility from.</summary>
    public ulong Defeated { get; init; }

    /// <summary>The loops whose action cannot make up for it.</summary>
    public ulong Unable { get; init; }

    /// <summary>The loops that shut, and of which it is not yet known whether that stops it.</summary>
    public ulong Undecided { get; init; }

    /// <summary>
    /// The loops that must open a valve, and are defeated if this stop of the flow ends in a blockage.
    /// </summary>
    public ulong Starved { get; init; }

    /// <summary>The loops that must close a valve which this high flow has not yet come to.</summary>
    public ulong Escaping { get; init; }

    /// <summary>The indirect loops that see it.</summary>
    public ulong Seeing { get; init; }

    /// <summary>The same with what one event on it tells.</summary>
    public ChainState With(ChainState marks) =>
        this with
        {
            Rule = Rule is null || marks.Rule < Rule ? marks.Rule : Rule,
            Met = Met | marks.Met,
            Defeated = Defeated | marks.Defeated,
            Seeing = Seeing | marks.Seeing,
        };

    /// <summary>What bears on these loops alone.</summary>
    public ChainState Only(ulong loops) =>
        new()
        {
            Defeated = Defeated & loops,
            Unable = Unable & loops,
            Undecided = Undecided & loops,
            Starved = Starved & loops,
            Escaping = Escaping & loops,
            Seeing = Seeing & loops,
        };
}

/// <summary>The orders of a whole chain.</summary>
/// <param name="Causal">The order that it reaches with no further failure.</param>
/// <param name="Limiting">The highest order that it can reach.</param>
/// <param name="Lost">The loops that give no protection against it.</param>
/// <param name="Rule">The rule that orders it.</param>
internal readonly record struct ChainOrders(int Causal, int Limiting, ulong Lost, OrderRule? Rule)
{
    /// <summary>Those of the lost loops that it takes the valve, the way or the utility from.</summary>
    public ulong Defeated { get; init; }

    /// <summary>The members of combinations that it matches.</summary>
    public ulong Met { get; init; }

    /// <summary>Whether neither a rule nor structure settles it.</summary>
    public bool IsUnreviewed { get; init; }

    /// <summary>Whether it starts from a variable that its control loop is holding, and so has no effect.</summary>
    public bool IsHeld { get; init; }

    public bool CanHappen => !IsHeld && Rule?.IsInvalid != true;
}
