using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Advising;
using Parapet.Core.Sil.Approximations;
using Parapet.Core.Sil.Exact;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Sil;

/// <summary>The verification of one function. Frequencies are per hour.</summary>
internal sealed record FunctionResult(
    [property: JsonIgnore] SafetyFunction Function,
    [property: JsonIgnore] Performance Performance
)
{
    private const int MostModes = 10;

    public double PfdAvg => Performance.PfdAvg;

    public double PfdMax => Performance.PfdMax;

    public double Rrf => 1 / PfdAvg;

    public double Pfh => Performance.Pfh;

    public required Rate SpuriousTripRate { get; init; }

    public DemandMode Demand => Function.Demand;

    /// <summary>What the verdict rests on: PFDavg, or in high demand PFH.</summary>
    [JsonIgnore]
    public double Measure => Performance.Measure(Demand);

    /// <summary>The same with every device renewed at its useful life; null if none states one.</summary>
    [JsonIgnore]
    public double? MeasureAtUsefulLife => Demand == DemandMode.Low ? Advice.PfdAvgAtUsefulLife : Advice.PfhAtUsefulLife;

    [JsonIgnore]
    public string MeasureName => Demand == DemandMode.Low ? "PFDavg" : "PFH";

    public Target? Target => Function.Target;

    /// <summary>Null without a target.</summary>
    public bool? MeetsTarget =>
        Target is { } target ? target.Allows(Measure, Demand) && Sil.Achieved >= target.RequiredSil(Demand) : null;

    /// <summary>
    /// Whether the figure meets the target but does not show that the function protects: it rests on a short mission
    /// time or on more coverage than the devices state, or the function is too slow or in the wrong mode of demand.
    /// </summary>
    public bool MetOnlyOnPaper => MeetsTarget == true && OnPaperBecause.Count > 0;

    /// <summary>Those reasons, in sentences.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> OnPaperBecause { get; init; } = [];

    /// <summary>Null without such a target.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? MeetsSpuriousTripTarget =>
        Function.Requirements.SpuriousTripTarget is { } target
            ? !SilBands.IsAbove(SpuriousTripRate.PerHour, target.PerHour)
            : null;

    public required SilVerdict Sil { get; init; }

    public required Duration AveragedOver { get; init; }

    /// <summary>The share of the PFDavg that comes from failures which no test reveals.</summary>
    public double NeverDetectedShare
    {
        get
        {
            var neverDetected = Contributions.Sum(part => part.IsNeverDetected ? part.PfdAvg : 0);
            return PfdAvg > 0 ? Math.Min(1, neverDetected / PfdAvg) : 0;
        }
    }

    /// <summary>The share of the time in each band of PFD, from no SIL to SIL 4.</summary>
    public IReadOnlyList<double> TimeInBand => Performance.TimeInBand;

    public required Methods Methods { get; init; }

    public required IReadOnlyDictionary<string, SubsystemResult> Subsystems { get; init; }

    public IReadOnlyList<Contribution> Contributions => Performance.Contributions;

    /// <summary>The largest of the undetected failure modes.</summary>
    public IEnumerable<ModeContribution> FailureModes => Performance.FailureModes.Take(MostModes);

    public required Advice Advice { get; init; }

    public RateUncertainty? Uncertainty { get; init; }

    public IReadOnlyList<FieldEstimate> FieldRecords => Function.FieldRecords;

    /// <summary>The function's own warnings.</summary>
    [JsonIgnore]
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>The modelling choices that bear on it. They name no function, so a site lists each once.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The PFD over time; null unless a full report shows this function in detail.</summary>
    [JsonIgnore]
    public IReadOnlyList<CurvePoint>? Curve { get; init; }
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
    public IEnumerable<SilCap> LimitedBy => Array.FindAll(Enum.GetValues<SilCap>(), cap => Allowed(cap) == Achieved);

    private int? Allowed(SilCap cap) =>
        cap switch
        {
            SilCap.Probability => ByProbability,
            SilCap.Architecture => ByArchitecture,
            _ => BySystematicCapability,
        };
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
}
