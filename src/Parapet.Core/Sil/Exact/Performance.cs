using System.Text.Json.Serialization;

namespace Parapet.Core.Sil.Exact;

/// <summary>What the exact method gives for a function. Frequencies are per hour.</summary>
/// <param name="PfdAvg">The mean probability that it is failed.</param>
/// <param name="PfdMax">The highest, just before a test or during a bypass.</param>
/// <param name="Pfh">The mean frequency of dangerous failure.</param>
/// <param name="TripsOnDetection">How often a detected failure shuts the plant down.</param>
/// <param name="TimeInBand">The share of the time in each band of PFD, from no SIL to SIL 4.</param>
/// <param name="SubsystemPfd">
/// Each subsystem's own PFDavg. They add up to more than the whole where items are shared.
/// </param>
/// <param name="Contributions">By subsystem and cause. They add up to the PFDavg and the PFH.</param>
/// <param name="FailureModes">The hidden failures among them, by the devices' failure modes.</param>
internal sealed record Performance(
    double PfdAvg,
    double PfdMax,
    double Pfh,
    double TripsOnDetection,
    IReadOnlyList<double> TimeInBand,
    IReadOnlyList<double> SubsystemPfd,
    IReadOnlyList<Contribution> Contributions,
    IReadOnlyList<ModeContribution> FailureModes
)
{
    /// <summary>What the verdict rests on: PFDavg, or in high demand PFH.</summary>
    public double Measure(DemandMode demand) => demand == DemandMode.Low ? PfdAvg : Pfh;
}

/// <summary>What one cause in one subsystem adds to the function's PFDavg and PFH.</summary>
/// <param name="Subsystem">Its name. A shared item counts under the first subsystem that it stands in.</param>
/// <param name="Cause">The kind of failure.</param>
/// <param name="CommonCause">Whether it strikes all the channels of a vote at once.</param>
/// <param name="Test">The most frequent test that reveals it, or the test that causes it.</param>
/// <param name="PfdAvg">Its part of the PFDavg.</param>
/// <param name="Pfh">Its part of the PFH.</param>
internal sealed record Contribution(
    string Subsystem,
    FailureKind Cause,
    bool CommonCause,
    string? Test,
    double PfdAvg,
    double Pfh
)
{
    /// <summary>Whether it is a failure that accumulates until the device is renewed.</summary>
    [JsonIgnore]
    public bool IsNeverDetected => Cause == FailureKind.NeverDetected || (Cause == FailureKind.WearOut && Test is null);

    public double Measure(DemandMode demand) => demand == DemandMode.Low ? PfdAvg : Pfh;
}

/// <summary>What one undetected failure mode of a device adds.</summary>
/// <param name="Subsystem">Where the device stands.</param>
/// <param name="Device">The device, or the part of an assembly.</param>
/// <param name="Mode">The row of its FMEDA.</param>
/// <param name="PfdAvg">Its part of the PFDavg.</param>
/// <param name="NeverDetected">How much of that no test reveals.</param>
/// <param name="Pfh">Its part of the PFH.</param>
internal sealed record ModeContribution(
    string Subsystem,
    string Device,
    string Mode,
    double PfdAvg,
    double NeverDetected,
    double Pfh
)
{
    public double Measure(DemandMode demand) => demand == DemandMode.Low ? PfdAvg : Pfh;
}
