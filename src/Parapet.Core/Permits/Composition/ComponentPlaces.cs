using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Composition;

/// <summary>The chances of one try at detecting an event.</summary>
internal readonly record struct TryChances(double OnTime, double AtAll)
{
    public double Late => AtAll - OnTime;

    public bool IsNoBetterThan(TryChances other) => OnTime <= other.OnTime && AtAll <= other.AtAll;
}

/// <summary>
/// The interface places of one item of equipment. A set of modes is held as bits, so that two can be present at once.
/// </summary>
internal sealed class ComponentPlaces
{
    /// <summary>
    /// The bit of <see cref="Modes"/> for equipment that does nothing, since it is isolated or struck by a common
    /// cause.
    /// </summary>
    public const int OutOfService = 1;

    private readonly List<string> modes;
    private readonly IReadOnlyList<Detection> detections;
    private readonly bool failedIsListed;

    /// <param name="item">The equipment.</param>
    /// <param name="detections">What it detects, which tells how bad each of its modes is.</param>
    public ComponentPlaces(Equipment item, IReadOnlyList<Detection> detections)
    {
        Name = item.Name;
        modes = [.. item.ModeNames];
        this.detections = detections;
        failedIsListed = item.Modes.Any(mode => mode.Name == Equipment.Failed);
        Error = new($"{Name} error");
        Modes = new($"{Name} failure mode");
        Disabled = new($"{Name} disabled");
        Deviation = new($"{Name} deviation", isScheduled: true);
        Isolations = new($"{Name} isolations", isScheduled: true);
        Uses = item.Uses is { } uses ? new($"{Name} uses", uses) : null;
    }

    public string Name { get; }

    /// <summary>The mode of its hidden fault, if it has one.</summary>
    public NetPlace Error { get; }

    /// <summary>The mode that it is known to be in.</summary>
    public NetPlace Deviation { get; }

    /// <summary>A token for each isolation at fixed times that is in force.</summary>
    public NetPlace Isolations { get; }

    public NetPlace Disabled { get; }

    /// <summary>How it behaves, from all of the above and its external faults: 0 when it works.</summary>
    public NetPlace Modes { get; }

    public NetPlace? Uses { get; }

    public int Bit(string mode) => 2 << modes.IndexOf(mode);

    public NetExpression Is(string state) =>
        state switch
        {
            Condition.Fact.Isolated => Disabled,
            Equipment.Failed => NetExpression.Any(Modes),
            Equipment.Healthy => NetExpression.Not(Modes),
            _ => InMode(state),
        };

    /// <summary>
    /// Its chances of detection on time and at all. In several modes at once it has the least of each.
    /// </summary>
    public TryChances Chances(Detection detection, int bits)
    {
        if (bits == 0 || (bits & OutOfService) != 0)
        {
            return bits == 0 ? ChancesIn(detection, Equipment.Healthy) : default;
        }

        var chances = new TryChances(1, 1);
        for (var i = 0; i < modes.Count; i++)
        {
            if ((bits & (2 << i)) != 0)
            {
                var inMode = ChancesIn(detection, modes[i]);
                chances = new TryChances(
                    Math.Min(chances.OnTime, inMode.OnTime),
                    Math.Min(chances.AtAll, inMode.AtAll)
                );
            }
        }

        return chances;
    }

    /// <summary>Whether it still detects anything in a mode.</summary>
    public bool DetectsIn(string mode) => detections.Any(detection => ChancesIn(detection, mode).AtAll > 0);

    /// <summary>How little it detects in a mode, as a rank.</summary>
    public int Severity(string mode) => modes.Count(other => IsWorse(mode, other));

    private static TryChances ChancesIn(Detection detection, string state)
    {
        for (var i = 0; i < detection.In.Count; i++)
        {
            var chance = detection.In[i];
            if (chance.State == state)
            {
                // Shares that are meant to make up the whole must leave no chance of a miss through rounding.
                var atAll = chance.OnTime.Value + chance.Late.Value;
                return new TryChances(chance.OnTime.Value, atAll > 1 - 1e-15 ? 1 : atAll);
            }
        }

        return default;
    }

    // Equipment that does nothing at all is in each mode in which it detects nothing. So isolating a power supply cuts
    // the power.
    private NetExpression InMode(string mode)
    {
        var doingNothing = failedIsListed ? OutOfService : OutOfService | Bit(Equipment.Failed);
        var showing = DetectsIn(mode) ? Bit(mode) : Bit(mode) | doingNothing;
        var hiding = modes.Where(other => IsWorse(other, mode)).Sum(Bit) | (DetectsIn(mode) ? OutOfService : 0);
        return NetExpression.Map(Modes, bits => (bits & showing) != 0 && (bits & hiding) == 0 ? 1 : 0);
    }

    private bool IsWorse(string mode, string than) => IsNoBetter(mode, than) && !IsNoBetter(than, mode);

    private bool IsNoBetter(string mode, string than) =>
        detections.All(detection => ChancesIn(detection, mode).IsNoBetterThan(ChancesIn(detection, than)));
}
