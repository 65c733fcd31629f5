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
    public static Performance Of(SafetyFunction function, FailureModel model)
    {
        var subsystems = model.Top.Inputs.Select(gate => Diagrams.Of(gate, model.Events.Count)).ToList();
        var (attribution, frequencies, bands) = (
            new Attribution(model),
            new TermSums(model),
            new BandTimes(model.Horizon)
        );
        var (mean, peak, means) = (0.0, 0.0, new double[subsystems.Count]);
        foreach (var batch in new Samples(model, Quadrature.Fine(model)).AlongHorizon())
        {
            (mean, peak) = (mean + batch.Mean(batch.Top), Math.Max(peak, batch.Peak()));
            var alone = batch.Top.ToArray();
            for (var i = 0; i < subsystems.Count; i++)
            {
                subsystems[i].Probabilities(Samples.Flat(batch.Events), Samples.Flat(alone));
                means[i] += batch.Mean(alone);
            }

            bands.Add(batch);
            attribution.Add(batch);
            Averages.AddFrequencies(model, batch, frequencies);
        }

        TermShare ShareOf(int e, Term term, int i) =>
            new(
                function.Subsystems[model.Events[e].Subsystem].Name,
                model.Events[e].IsCommonCause,
                term,
                attribution.Pfd[e, i],
                term.AlwaysTrips ? 0 : frequencies[e, i]
            );
        var parts = model
            .Events.SelectMany((failure, e) => failure.Terms.Select((term, i) => ShareOf(e, term, i)))
            .Where(part => part.Pfd + part.Pfh > 0)
            .ToList();
        var byPfh = function.Demand == DemandMode.High;
        return new(
            Math.Min(mean, 1),
            peak,
            frequencies.Sum(term => !term.AlwaysTrips),
            frequencies.Sum(term => term.Trips),
            bands.Shares,
            means,
            [.. ByCause(parts).OrderByDescending(part => byPfh ? part.Pfh : part.PfdAvg)],
            [.. ByMode(parts).OrderByDescending(mode => byPfh ? mode.Pfh : mode.PfdAvg)]
        );
    }

    private static IEnumerable<Contribution> ByCause(List<TermShare> parts) =>
        parts
            .GroupBy(part =>
                part.Term is { DefeatsSwitchOver: true, Cause: Cause.Undetected }
                    ? (part.Subsystem, Cause: Cause.SwitchOver, part.IsCommonCause, Test: null)
                    : (part.Subsystem, part.Term.Cause, part.IsCommonCause, part.Term.Test)
            )
            .Select(same => new Contribution(
                same.Key.Subsystem,
                same.Key.Cause,
                same.Key.IsCommonCause,
                same.Key.Test?.ToString(),
                same.Sum(p => p.Pfd),
                same.Sum(p => p.Pfh)
            ));

    private static IEnumerable<ModeContribution> ByMode(List<TermShare> parts)
    {
        var modes =
            new Dictionary<(string Subsystem, string Device, string Mode), (double Pfd, double Never, double Pfh)>();
        foreach (var (subsystem, _, term, pfd, pfh) in parts.Where(part => part.Term.IsHidden))
        {
            foreach (var share in term.Origins.Select(origin => origin.Share).OfType<Share>())
            {
                foreach (var (mode, rate) in share.Modes)
                {
                    var (key, weight) = ((subsystem, share.Part.Name, mode), rate / share.Rate / term.Origins.Length);
                    var sum = modes.GetValueOrDefault(key);
                    var never = term.Cause == Cause.NeverDetected ? pfd : 0;
                    modes[key] = (sum.Pfd + (weight * pfd), sum.Never + (weight * never), sum.Pfh + (weight * pfh));
                }
            }
        }

        return modes.Select(m => new ModeContribution(
            m.Key.Subsystem,
            m.Key.Device,
            m.Key.Mode,
            m.Value.Pfd,
            m.Value.Never,
            m.Value.Pfh
        ));
    }

    private sealed record TermShare(string Subsystem, bool IsCommonCause, Term Term, double Pfd, double Pfh);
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
    Cause Cause,
    bool CommonCause,
    string? Test,
    double PfdAvg,
    double Pfh
)
{
    /// <summary>Whether it is a failure that accumulates until the device is renewed.</summary>
    [JsonIgnore]
    public bool IsNeverDetected => Cause == Cause.NeverDetected || (Cause == Cause.WearOut && Test is null);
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
);
