using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Model;

/// <summary>A review's verdict on the chains of one ordered event.</summary>
/// <param name="Event">The ordered event.</param>
/// <param name="Via">An event on the chain; or several, for chains that are worse together than alone.</param>
/// <param name="Causal">The order that the chain reaches when every loop works. Null: its limiting order.</param>
/// <param name="Limiting">The order that it reaches when every loop fails. Null: the highest.</param>
/// <param name="IsInvalid">Whether the chain cannot cause the event at all.</param>
/// <param name="Reason">The reviewer's words.</param>
/// <param name="Place">Where it was written.</param>
internal sealed record OrderRule(
    Deviation Event,
    IReadOnlyList<EventName> Via,
    int? Causal,
    int? Limiting,
    bool IsInvalid,
    string? Reason,
    Place Place
)
{
    public bool IsCombination => Via.Count > 1;
}

/// <summary>The protection of one order of an event, where the study spells it out.</summary>
internal sealed record OrderProtection(Deviation Event, int Order, Protection Protection, Place Place);

/// <summary>What is known of a failure, or of one mode of every item of a type.</summary>
internal sealed record FailureData(Place Place)
{
    /// <summary>How often it happens.</summary>
    public Rate? Frequency { get; init; }

    /// <summary>The share of the time that it is present, apart from tests.</summary>
    public double? Probability { get; init; }

    /// <summary>Whether the study states both figures, where one would do unless the event has both roles.</summary>
    public bool StatesBoth { get; init; }

    /// <summary>If it stays hidden until a test, the interval of the tests.</summary>
    public Duration? TestedEvery { get; init; }
}

/// <summary>A top event with its limits.</summary>
internal sealed record Hazard(string Name, EventName Event, Place Place = default)
{
    /// <summary>The events that must be present beside the first, if the hazard is a combination.</summary>
    public IReadOnlyList<EventName> With { get; init; } = [];

    public IReadOnlyList<EventName> Events => [Event, .. With];

    public string EventText => string.Join(" and ", Events);

    public string? Description { get; init; }

    public Rate? Tolerable { get; init; }

    /// <summary>The limit while work is going on; by default the same as <see cref="Tolerable"/>.</summary>
    public Rate? TolerableDuringWork { get; init; }
}

/// <summary>
/// A flowsheet with its loops, the review of its chains, its failure data and its hazards. Immutable.
/// </summary>
internal sealed class Plant(Flowsheet flowsheet, IReadOnlyList<Loop> loops)
{
    [Derived]
    private readonly ILookup<string, Loop> byTag = loops
        .SelectMany(loop => loop.Items.Prepend(loop.Tag).Distinct(), (loop, tag) => KeyValuePair.Create(tag, loop))
        .ToLookup(pair => pair.Key, pair => pair.Value);

    [Derived]
    private Plant? structure;

    public Flowsheet Flowsheet => flowsheet;

    public IReadOnlyList<Loop> Loops { get; } = loops;

    public IReadOnlyList<OrderRule> Rules { get; init; } = [];

    public IReadOnlyList<OrderProtection> Protections { get; init; } = [];

    /// <summary>By event name, or by type and mode.</summary>
    public IReadOnlyDictionary<string, FailureData> Failures { get; init; } = new Dictionary<string, FailureData>();

    /// <summary>The types that <see cref="Failures"/> may name, whether the plant has one of them or not.</summary>
    public IReadOnlySet<string> KnownTypes { get; init; } = new HashSet<string>();

    public IReadOnlyList<Hazard> Hazards { get; init; } = [];

    /// <summary>What the data sheets say; null for a plant that is not simulated.</summary>
    public PlantSizes? Sizes { get; init; }

    public IReadOnlyList<OperatingMode> OperatingModes { get; init; } = [];

    /// <summary>The keys of <see cref="Failures"/>. Some failure modes exist only if they are among these.</summary>
    public IReadOnlySet<string> Requested { get; init; } = new HashSet<string>();

    /// <summary>What the description is known to lack. While there is anything, no hazard is tolerable.</summary>
    public IReadOnlyList<string> Incomplete { get; init; } = [];

    /// <summary>
    /// All that the trees are synthesised from: the plant without its figures, functions and hazards.
    /// </summary>
    public Plant Structure =>
        structure ??= new Plant(flowsheet, [.. Loops.Select(loop => loop with { Function = null, LastTested = null })])
        {
            Rules = Rules,
            Protections = Protections,
            OperatingModes = OperatingModes,
            Requested = Requested,
        };

    /// <summary>What a permit may isolate: the loops and their items.</summary>
    public IReadOnlySet<string> IsolatableTags { get; } =
        loops.SelectMany(loop => loop.Items.Prepend(loop.Tag)).ToHashSet();

    public Loop LoopNamed(string tag) => byTag[tag].First(loop => loop.Tag == tag);

    /// <summary>The loops that an isolation of this tag bears on.</summary>
    public IReadOnlyList<Loop> LoopsWith(string tag) => [.. byTag[tag]];
}
