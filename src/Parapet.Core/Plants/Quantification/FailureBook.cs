using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Plants.Quantification;

/// <summary>The figures of one basic event. Either may be missing.</summary>
/// <param name="Frequency">How often it happens, per hour.</param>
/// <param name="Unavailability">The probability that it is present.</param>
/// <param name="Source">Where the figures were written.</param>
internal sealed record Figures(double? Frequency, Unavailability? Unavailability, Place Source = default)
{
    public const string NominalUse =
        "Events without data are given nominal figures: a frequency of 0.1 /y, or a probability of 1%.";

    /// <summary>
    /// For a loop whose items carry its data. It stays in the tree, so that the whole loop can be taken out of service.
    /// </summary>
    public static Figures InItems { get; } = new(null, new Unavailability.Steady(0));

    /// <summary>Stands in where there is no data and only a ranking is wanted.</summary>
    public static Figures Nominal { get; } = new(Rate.FromPerYear(0.1).PerHour, new Unavailability.Steady(0.01));

    /// <summary>Whether <see cref="Nominal"/> gave them.</summary>
    public bool IsNominal { get; init; }
}

/// <summary>Finds each failure's data: by its name, from its loop's function, or by its type.</summary>
internal sealed class FailureBook(Plant plant, TreeExpander trees, AnalysisContext context)
{
    private readonly Dictionary<SafetyFunction, CompiledFunction> functions = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Fault, Figures?> found = [];

    public Plant Plant => plant;

    public AnalysisContext Context => context;

    public TreeExpander Trees => trees;

    /// <summary>The loop that a fault is a failure of, with its function and its last test.</summary>
    public Loop? LoopOf(Fault fault) => fault.Loop is { } loop ? plant.LoopNamed(loop.Tag) : null;

    public Figures? Of(Fault fault) => found.TryGetValue(fault, out var known) ? known : found[fault] = Find(fault);

    /// <summary>Chooses the events that will carry the numbers for the faults of a tree.</summary>
    /// <param name="faults">The leaves of the tree at loop detail.</param>
    /// <param name="fillsGaps">Whether nominal figures stand in for missing ones.</param>
    /// <param name="asOne">Groups of loops that are taken to fail together.</param>
    public Breakdown BreakDown(
        IEnumerable<Fault> faults,
        bool fillsGaps = false,
        IReadOnlyList<IReadOnlyList<Loop>>? asOne = null
    ) => new(this, [.. faults], fillsGaps, asOne ?? []);

    private Figures? Find(Fault fault)
    {
        var failures = plant.Failures;
        if (
            !failures.ContainsKey(fault.Name)
            && fault.Mode is Modes.FailDanger or Modes.FailSafe
            && LoopOf(fault)?.Function is { } function
        )
        {
            var compiled = functions.TryGetValue(function, out var known)
                ? known
                : functions[function] = CompiledFunction.Of(function);
            return fault.Mode == Modes.FailSafe
                ? new Figures(compiled.SpuriousTripRate.PerHour, null, function.Place)
                : new Figures(null, new Unavailability.OfFunction(compiled), function.Place);
        }

        var data = fault
            .Types.Prepend(fault.Tag)
            .Select(key => failures.GetValueOrDefault($"{key} {fault.Mode}"))
            .FirstOrDefault(each => each is not null);
        Unavailability? present = data switch
        {
            { Probability: { } probability } => new Unavailability.Steady(probability),
            { Frequency: { } rate, TestedEvery: { } interval } => new Unavailability.Tested(rate, interval),
            _ => null,
        };
        return data is null ? null : new Figures(data.Frequency?.PerHour, present, data.Place);
    }
}
