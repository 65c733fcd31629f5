using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Advising;
using Parapet.Core.Sil.Approximations;
using Parapet.Core.Sil.Exact;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Sil;

/// <summary>The verification of one function. Frequencies are per hour.</summary>
internal sealed record FunctionResult([property: JsonIgnore] CompiledFunction Compiled)
{
    private const int MostModes = 10;

    [JsonIgnore]
    public SafetyFunction Function => Compiled.Function;

    public double PfdAvg => Compiled.Performance.PfdAvg;

    public double PfdMax => Compiled.Performance.PfdMax;

    public double Rrf => 1 / PfdAvg;

    public double Pfh => Compiled.Performance.Pfh;

    public Rate SpuriousTripRate { get; } = Compiled.SpuriousTripRate;

    public DemandMode Demand => Function.Demand;

    /// <summary>What the verdict rests on: PFDavg, or in high demand PFH.</summary>
    [JsonIgnore]
    public double Measure => Demand == DemandMode.Low ? PfdAvg : Pfh;

    /// <summary>The same with every device renewed at its useful life; null if none states one.</summary>
    [JsonIgnore]
    public double? MeasureAtUsefulLife => Demand == DemandMode.Low ? Advice.PfdAvgAtUsefulLife : Advice.PfhAtUsefulLife;

    [JsonIgnore]
    public string MeasureName => Demand == DemandMode.Low ? "PFDavg" : "PFH";

    public Target? Target => Function.Target;

    /// <summary>Null without a target.</summary>
    public bool? MeetsTarget =>
        Target is { } target ? target.Allows(Measure, Demand) && Sil.Achieved >= target.RequiredSil(Demand) : null;

    /// <summary>Whether the target is met only because the mission time is shorter than the useful life.</summary>
    public bool MetOnlyOnPaper => MeetsTarget == true && Warnings.Any(warning => warning.Code == MythGuard.Shortened);

    public required SilVerdict Sil { get; init; }

    public Duration AveragedOver => Compiled.Horizon;

    /// <summary>The share of the PFDavg that comes from failures which no test reveals.</summary>
    public double NeverDetectedShare =>
        PfdAvg > 0
            ? Math.Min(1, Contributions.Where(part => part.IsNeverDetected).Sum(part => part.PfdAvg) / PfdAvg)
            : 0;

    /// <summary>The share of the time in each band of PFD, from no SIL to SIL 4.</summary>
    public IReadOnlyList<double> TimeInBand => Compiled.Performance.TimeInBand;

    public required Methods Methods { get; init; }

    public required IReadOnlyDictionary<string, SubsystemResult> Subsystems { get; init; }

    public IReadOnlyList<Contribution> Contributions => Compiled.Performance.Contributions;

    /// <summary>The largest of the undetected failure modes.</summary>
    public IEnumerable<ModeContribution> FailureModes => Compiled.Performance.FailureModes.Take(MostModes);

    public required Advice Advice { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    public IReadOnlyList<FieldEstimate> FieldRecords => Function.FieldRecords;

    /// <summary>The function's own warnings.</summary>
    [JsonIgnore]
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public static FunctionResult Of(SafetyFunction function)
    {
        var compiled = CompiledFunction.Of(function);
        var exact = compiled.Performance;
        var subsystems = function
            .Subsystems.Select((subsystem, i) => SubsystemResult.Of(subsystem, function, exact, i))
            .ToList();
        var result = new FunctionResult(compiled)
        {
            Sil = new SilVerdict(
                SilBands.Of(function.Demand == DemandMode.Low ? exact.PfdAvg : exact.Pfh, function.Demand),
                subsystems.Min(subsystem => subsystem.SilByArchitecture),
                function.Items.Min(item => item.Device.Device.SystematicCapability)
            ),
            Methods = Methods.Of(compiled),
            Subsystems = new OrderedDictionary<string, SubsystemResult>(
                function.Subsystems.Zip(subsystems, (s, r) => KeyValuePair.Create(s.Name, r))
            ),
            Advice = Advice.For(compiled),
            Uncertainty = Uncertainty.Of(compiled),
        };
        return result with { Warnings = [.. FunctionWarnings.Of(result)] };
    }
}

/// <summary>The three caps on the SIL; 0 means none.</summary>
/// <param name="ByProbability">From PFDavg or PFH.</param>
/// <param name="ByArchitecture">From the fault tolerance, by the function's route.</param>
/// <param name="BySystematicCapability">The least that a device states; null if none does.</param>
internal sealed record SilVerdict(int ByProbability, int ByArchitecture, int? BySystematicCapability)
{
    public int Achieved =>
        Math.Min(Math.Min(ByProbability, ByArchitecture), BySystematicCapability ?? SilBands.Highest);

    /// <summary>The caps that bind.</summary>
    public IEnumerable<SilCap> LimitedBy =>
        new[] { ByProbability, ByArchitecture, BySystematicCapability }
            .Index()
            .Where(cap => cap.Item == Achieved)
            .Select(cap => (SilCap)cap.Index);
}

internal enum SilCap
{
    Probability,
    Architecture,
    SystematicCapability,
}

/// <summary>One subsystem of a verified function.</summary>
/// <param name="Voting">Such as 2oo3.</param>
/// <param name="PfdAvg">Its own, over the function's horizon.</param>
/// <param name="Pfh">Its part of the function's.</param>
/// <param name="Beta">As used, with any MooN factor; null if it has none.</param>
/// <param name="BetaD">The same for detected failures.</param>
/// <param name="BetaScore">The checklist's score, if it gave β.</param>
/// <param name="Architecture">What caps its SIL.</param>
internal sealed record SubsystemResult(
    string Voting,
    double PfdAvg,
    double Pfh,
    double? Beta,
    double? BetaD,
    double? BetaScore,
    [property: JsonIgnore] Architecture Architecture
)
{
    public int SilByArchitecture => Architecture.Sil;

    /// <summary>This and the SFF are those of the item with the lowest claim.</summary>
    public int FaultTolerance => Architecture.FaultTolerance;

    public double? Sff => Architecture.Item.Device.Rates.Sff;

    public static SubsystemResult Of(Subsystem subsystem, SafetyFunction function, Performance exact, int index)
    {
        var betas = subsystem.CommonCause?.For(subsystem.Voting);
        return new(
            subsystem.Voting.ToString(),
            exact.SubsystemPfd[index],
            exact.Contributions.Where(part => part.Subsystem == subsystem.Name).Sum(part => part.Pfh),
            betas?.Beta,
            betas?.BetaD,
            subsystem.CommonCause?.Checklist?.Score,
            Architecture.Of(subsystem, function.Route, function.Demand)
        );
    }
}
