using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

/// <summary>One effect of a gate. All the changes of one firing are worked out on the marking before it.</summary>
internal sealed record PlaceChange(NetPlace Place, NetExpression Value, NetExpression When);

/// <summary>
/// A predicate that must hold for an activity to be enabled, and what firing it does whatever the case.
/// </summary>
internal sealed record InputGate(NetExpression Predicate, params IReadOnlyList<PlaceChange> Changes);

/// <summary>One outcome of an activity.</summary>
/// <param name="Chance">Its probability, given the value of the activity's <see cref="Activity.Selector"/>.</param>
/// <param name="OutputGate">What it does.</param>
internal sealed record ActivityCase(Func<int, double> Chance, params IReadOnlyList<PlaceChange> OutputGate)
{
    public ActivityCase(double chance, params IReadOnlyList<PlaceChange> outputGate)
        : this(_ => chance, outputGate) { }

    /// <summary>
    /// Where the simulator first looks for a rare result: at the case with the highest. It never changes a value.
    /// </summary>
    public int Severity { get; init; }
}

/// <summary>What an activity does once the work has ended.</summary>
internal enum AfterWork
{
    /// <summary>Its clock stops, like that of a hidden fault or of an event that nothing sets off.</summary>
    Stops,

    /// <summary>It goes on, but by itself it leads to nothing new, like a recovery.</summary>
    GoesOn,

    /// <summary>It goes on, and follows from what happened before, like an escalation.</summary>
    FollowsOn,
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

    public IReadOnlyList<ActivityCase> Cases { get; init; } = [new(1)];

    /// <summary>What the chances of its cases depend on.</summary>
    public NetExpression Selector { get; init; } = NetExpression.False;

    /// <summary>Its clock restarts whenever this value changes from one stable marking to the next.</summary>
    public NetExpression Reactivation { get; init; } = NetExpression.False;

    /// <summary>Whether its clock pauses while it is disabled. Otherwise it restarts.</summary>
    public bool Resumes { get; init; }

    /// <summary>
    /// Whether the simulator should first look for a rare result where it does not fire. It never changes a value.
    /// </summary>
    public bool IsBenign { get; init; }

    public AfterWork AfterWork { get; init; }

    public IReadOnlyList<PlaceChange> Changes =>
        field ??= [.. gate.Changes, .. Cases.SelectMany(outcome => outcome.OutputGate)];

    public IReadOnlyList<NetPlace> Reads
    {
        get
        {
            List<NetPlace> places = [.. gate.Predicate.Reads, .. Selector.Reads, .. Reactivation.Reads];
            foreach (var change in Changes)
            {
                places.AddRange(change.When.Reads);
                places.AddRange(change.Value.Reads);
            }

            return places;
        }
    }

    public override string ToString() => name;
}
