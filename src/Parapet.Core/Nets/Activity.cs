using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

/// <summary>One effect of a gate. All the changes of one firing are worked out on the marking before it.</summary>
internal sealed record PlaceChange(NetPlace Place, Expression Value, Expression When);

/// <summary>
/// A predicate that must hold for an activity to be enabled, and what firing it does whatever the case.
/// </summary>
internal sealed record InputGate(Expression Predicate, params IReadOnlyList<PlaceChange> Changes);

/// <summary>One outcome of an activity.</summary>
/// <param name="Chance">Its probability, given the value of the activity's <see cref="Activity.Selector"/>.</param>
/// <param name="OutputGate">What it does.</param>
internal sealed record Case(Func<int, double> Chance, params IReadOnlyList<PlaceChange> OutputGate)
{
    public Case(double chance, params IReadOnlyList<PlaceChange> outputGate)
        : this(_ => chance, outputGate) { }

    /// <summary>
    /// Where the simulator first looks for a rare result: at the case with the highest. It never changes a value.
    /// </summary>
    public int Severity { get; init; }
}

/// <summary>An activity of a stochastic activity network (Sanders and Meyer).</summary>
internal sealed class Activity(string name, InputGate gate)
{
    public string Name => name;

    public InputGate Gate => gate;

    /// <summary>The time from enabling to firing. Null makes it instantaneous.</summary>
    public Lifetime? Timing { get; init; }

    /// <summary>
    /// Of the instantaneous activities that are enabled, the one with the highest fires; among equals, the first.
    /// </summary>
    public int Priority { get; init; }

    public IReadOnlyList<Case> Cases { get; init; } = [new(1)];

    /// <summary>What the chances of its cases depend on.</summary>
    public Expression Selector { get; init; } = Expression.False;

    /// <summary>Its clock restarts whenever this value changes from one stable marking to the next.</summary>
    public Expression Reactivation { get; init; } = Expression.False;

    /// <summary>Whether its clock pauses while it is disabled. Otherwise it restarts.</summary>
    public bool Resumes { get; init; }

    /// <summary>
    /// Whether the simulator should first look for a rare result where it does not fire. It never changes a value.
    /// </summary>
    public bool IsBenign { get; init; }

    public IEnumerable<PlaceChange> Changes => gate.Changes.Concat(Cases.SelectMany(outcome => outcome.OutputGate));

    public IEnumerable<NetPlace> Reads =>
        new[] { gate.Predicate, Selector, Reactivation }
            .Concat(Changes.SelectMany(c => new[] { c.When, c.Value }))
            .SelectMany(e => e.Reads);

    public override string ToString() => name;
}
