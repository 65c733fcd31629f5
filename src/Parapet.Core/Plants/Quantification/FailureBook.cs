using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Plants.Quantification;

/// <summary>The figures of one basic event. Either may be missing.</summary>
/// <param name="Frequency">How often it happens, per hour.</param>
/// <param name="Unavailability">The probability that it is present.</param>
/// <param name="Source">Where the figures were written.</param>
internal sealed record FailureFigures(double? Frequency, Unavailability? Unavailability, Place Source = default)
{
    public const string NominalUse =
        "Events without data are given nominal figures: a frequency of 0.1 /y, or a probability of 1%.";

    /// <summary>
    /// For a loop whose items carry its data. It stays in the tree, so that the whole loop can be taken out of service.
    /// </summary>
    public static FailureFigures InItems { get; } = new(null, new Unavailability.Steady(0));

    /// <summary>Stands in where there is no data and only a ranking is wanted.</summary>
    public static FailureFigures Nominal { get; } = new(Rate.FromPerYear(0.1).PerHour, new Unavailability.Steady(0.01));

    /// <summary>Whether <see cref="Nominal"/> gave them.</summary>
    public bool IsNominal { get; init; }
}

/// <summary>Finds each failure's data: by its name, from its loop's function, or by its type.</summary>
internal sealed class FailureBook(Plant plant, AnalysisContext context)
{
    private readonly Cache<string, CompiledFunction> functions = new();
    private readonly Cache<Fault, FailureFigures?> found = new();

    public Plant Plant => plant;

    public FailureFigures? Of(Fault fault) => found.GetOrAdd(fault, Find);

    /// <summary>The loop that a fault is a failure of, with its function and its last test.</summary>
    public Loop? LoopOf(Fault fault) => fault.Loop is { } loop ? plant.LoopNamed(loop.Tag) : null;

    /// <summary>The function that gives the figures of a whole loop's failure.</summary>
    public SafetyFunction? FunctionOf(Fault fault) =>
        fault.Mode is Modes.FailDanger or Modes.FailSafe && !plant.Failures.ContainsKey(fault.Name)
            ? LoopOf(fault)?.Function
            : null;

    public CompiledFunction Compile(SafetyFunction function) =>
        functions.GetOrAdd(function.Name, _ =>
            context.Remember("loop-function", [function], () => CompiledFunction.Of(function, context))
        );

    private FailureFigures? Find(Fault fault)
    {
        var failures = plant.Failures;
        if (FunctionOf(fault) is { } function)
        {
            var compiled = Compile(function);
            return fault.Mode == Modes.FailSafe
                ? new FailureFigures(compiled.SpuriousTripRate.PerHour, null, function.Place)
                : new FailureFigures(null, new Unavailability.OfFunction(compiled), function.Place);
        }

        // While a mode lasts, its demand comes once in each of its durations. Its share of the time is counted apart.
        if (
            fault.Mode == Modes.Demand
            && plant.OperatingModes.FirstOrDefault(each => each.Name == fault.Tag) is { } mode
        )
        {
            return new FailureFigures(1 / mode.Duration.Hours, null, mode.Place);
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
        return data is null ? null : new FailureFigures(data.Frequency?.PerHour, present, data.Place);
    }
}
