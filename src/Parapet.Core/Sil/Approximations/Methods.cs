namespace Parapet.Core.Sil.Approximations;

/// <summary>What an approximate method gives for a whole function.</summary>
/// <param name="PfdAvg">The sum over the subsystems.</param>
/// <param name="Pfh">Per hour.</param>
/// <param name="Differs">Why it is far from the exact method, in sentences; empty if it is not.</param>
internal sealed record MethodResult(double PfdAvg, double Pfh, IReadOnlyList<string> Differs)
{
    public double Measure(DemandMode demand) => demand == DemandMode.Low ? PfdAvg : Pfh;
}

/// <summary>The approximations that stand beside the exact method. Each is null where it does not apply.</summary>
internal sealed record Methods(MethodResult? Iec61508, MethodResult? Pds, MethodResult? Simplified)
{
    /// <summary>Why some of them do not apply; null if all do.</summary>
    public string? NotApplicable { get; init; }
}
