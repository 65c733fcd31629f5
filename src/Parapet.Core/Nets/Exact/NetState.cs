namespace Parapet.Core.Nets.Exact;

internal enum StateKind
{
    /// <summary>A hidden place must be looked at before anything else can be said.</summary>
    Looking,

    /// <summary>A scheduled place must be looked up.</summary>
    Consulting,

    /// <summary>An instantaneous activity fires.</summary>
    Firing,

    /// <summary>Only timed activities are enabled.</summary>
    Stable,

    /// <summary>The reward is known.</summary>
    Decided,
}

/// <summary>
/// A node of the <see cref="StateGraph"/>: a marking that is partly known, or what is left of the reward's expression.
/// </summary>
internal sealed class NetState(short[] marking, NetExpression? reward = null)
{
    public short[] Marking => marking;

    /// <summary>Set once time is up, in place of the marking.</summary>
    public NetExpression? Reward => reward;

    public StateKind Kind { get; set; }

    /// <summary>The place that is looked at, or the activity that fires.</summary>
    public int Subject { get; set; }

    /// <summary>
    /// What follows, found when first asked for: by outcome of a hidden place, by marking of a scheduled one, by case
    /// of a firing, or by entry of <see cref="Enabled"/>.
    /// </summary>
    public NetState?[] Next { get; set; } = [];

    /// <summary>The chance of each case of a firing.</summary>
    public double[] Chances { get; set; } = [];

    /// <summary>The timed activities of a stable state.</summary>
    public int[] Enabled { get; set; } = [];

    /// <summary>Some cascades that start here, the latest first.</summary>
    public List<Cascade>? Cascades { get; set; }

    /// <summary>The last walk over the graph that met it.</summary>
    public long LastWalk { get; set; }

    /// <summary>Its position in that walk.</summary>
    public int Position { get; set; }
}
