using Parapet.Core.Findings;
using Parapet.Core.Sil;

namespace Parapet.Core.Plants.Model;

/// <summary>In the order in which they usually act, which gives the default orders.</summary>
internal enum LoopKind
{
    Control,
    Alarm,
    Trip,
    Relief,
}

/// <summary>What opening a loop's valve does to its variable.</summary>
internal enum ValveAction
{
    Raises,
    Lowers,
}

/// <summary>
/// A control loop, an alarm with the operator's response, a trip or a relief system, as the study gives it.
/// </summary>
/// <param name="Tag">Its name.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Variable">The controlled variable.</param>
/// <param name="Against">The deviation that it prevents; null for a control loop, which prevents low and high.</param>
/// <param name="Place">Where it was written.</param>
internal sealed record Loop(string Tag, LoopKind Kind, ProcessVariable Variable, Word? Against, Place Place)
{
    public string? Description { get; init; }

    /// <summary>The sizes of deviation that it prevents. Empty for the default.</summary>
    public IReadOnlyList<int> Orders { get; init; } = [];

    public IReadOnlyList<string> Sensors { get; init; } = [];

    /// <summary>How many of the sensors must agree for it to act.</summary>
    public int Votes { get; init; } = 1;

    public string? Controller { get; init; }

    public IReadOnlyList<string> Solenoids { get; init; } = [];

    public string? Operator { get; init; }

    /// <summary>The valves that a control loop moves.</summary>
    public IReadOnlyList<string> Valves { get; init; } = [];

    public IReadOnlyList<string> Closes { get; init; } = [];

    public IReadOnlyList<string> Opens { get; init; } = [];

    /// <summary>The machines that it stops.</summary>
    public IReadOnlyList<string> Stops { get; init; } = [];

    /// <summary>The machines that it starts.</summary>
    public IReadOnlyList<string> Starts { get; init; } = [];

    /// <summary>In a cascade, the loop whose set point it gives.</summary>
    public string? Sets { get; init; }

    /// <summary>In ratio control, the variable that its set point follows.</summary>
    public ProcessVariable? RatioTo { get; init; }

    public string? RatioSensor { get; init; }

    /// <summary>What an indirect loop measures. A trip or an alarm acts on <see cref="MeasuredWord"/> of it.</summary>
    public ProcessVariable? Measures { get; init; }

    public Word? MeasuredWord { get; init; }

    public int? Initiating { get; init; }

    public int? Saturating { get; init; }

    public ValveAction? Action { get; init; }

    /// <summary>Its specific failures: events against which it gives no protection.</summary>
    public IReadOnlyList<EventName> DefeatedBy { get; init; } = [];

    /// <summary>The utilities without which it cannot act.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    public SafetyFunction? Function { get; init; }

    public DateTimeOffset? LastTested { get; init; }

    /// <summary>What it holds, or what it prevents.</summary>
    public string Duty => Against is { } word ? Variable.Is(word).ToString() : Variable.ToString();

    public bool IsControl => Kind == LoopKind.Control;

    /// <summary>
    /// Whether it brings its variable back to normal: a control loop, or a standby that takes over a flow.
    /// </summary>
    public bool Restores =>
        IsControl
        || (Variable.Is(Word.Low).IsFlow && Against is Word.Low or Word.None && Starts.Count + Opens.Count > 0);

    /// <summary>The mode in which it does not act on a demand.</summary>
    public string FailureToActMode => IsControl ? Modes.Stuck : Modes.FailDanger;

    public IEnumerable<Deviation> Prevents =>
        Against is { } word ? [Variable.Is(word).Mild] : [Variable.Is(Word.Low), Variable.Is(Word.High)];

    public IEnumerable<string> MovedValves => [.. Valves, .. Closes, .. Opens];

    /// <summary>The tags of its instruments and valves.</summary>
    public IEnumerable<string> Items =>
        [.. Sensors, .. new[] { RatioSensor, Controller, Operator }.OfType<string>(), .. Solenoids, .. MovedValves];
}

/// <summary>
/// Which loops must work for an order to be protected (Harris, section 7.2.2): a loop, or at least so many of a group.
/// </summary>
internal sealed record Protection(string? Loop, int AtLeast, IReadOnlyList<Protection> Members)
{
    public IEnumerable<string> Loops => Loop is null ? Members.SelectMany(member => member.Loops) : [Loop];

    public static Protection By(string loop) => new(loop, 1, []);

    public static Protection Of(int atLeast, IEnumerable<Protection> members) => new(null, atLeast, [.. members]);

    /// <summary>Whether it still protects when some loops are of no use.</summary>
    public bool HoldsWithout(Func<string, bool> isLost) =>
        Loop is null ? Members.Count(member => member.HoldsWithout(isLost)) >= AtLeast : !isLost(Loop);
}
