using System.Text.Json.Serialization;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>A device's failures in one application, in all and part by part.</summary>
internal sealed record Classification(ClassifiedRates Rates, IReadOnlyList<ClassifiedPart> Parts);

/// <summary>One part's failures in one application.</summary>
/// <param name="Part">The part.</param>
/// <param name="Rates">Its totals.</param>
/// <param name="Undetected">
/// The modes that make up its du rate, with any high or low ones that the solver misses.
/// </param>
internal sealed record ClassifiedPart(Part Part, ClassifiedRates Rates, IReadOnlyList<FailureMode> Undetected);

/// <summary>Rates that are safe or dangerous, and detected or not.</summary>
internal sealed record ClassifiedRates(Rate Sd, Rate Su, Rate Dd, Rate Du)
{
    /// <summary>No-effect and annunciation failures, which neither trip the plant nor defeat the function.</summary>
    [JsonIgnore]
    public Rate Harmless { get; init; }

    /// <summary>The safe failure fraction of IEC 61508:2010; null if nothing fails.</summary>
    [JsonIgnore]
    public double? Sff => ShareBesideDu(Sd + Su + Dd);

    /// <summary>The safe failure fraction of IEC 61508:2000, which counts harmless failures as safe.</summary>
    [JsonIgnore]
    public double? Sff2000 => ShareBesideDu(Sd + Su + Dd + Harmless);

    /// <summary>The diagnostic coverage of dangerous failures; null if there are none.</summary>
    [JsonIgnore]
    public double? Dc => ShareBesideDu(Dd);

    [JsonIgnore]
    public Rate Total => Sd + Su + Dd + Du;

    /// <summary>λDD / λDU; 0 if nothing is undetected.</summary>
    [JsonIgnore]
    public double DiagnosedPerUndetected => Du.PerHour > 0 ? Dd.PerHour / Du.PerHour : 0;

    /// <summary>The same with a part of the dd rate counted as du.</summary>
    public ClassifiedRates WithUndetected(Rate missed) =>
        this with
        {
            Dd = Rate.FromPerHour(Math.Max(0, Dd.PerHour - missed.PerHour)),
            Du = Du + missed,
        };

    public static ClassifiedRates From(CategoryRates rates) =>
        new(rates.Sd, rates.Su, rates.Dd, rates.Du) { Harmless = rates.NoEffect + rates.Annunciation };

    private double? ShareBesideDu(Rate rate) => (rate + Du).PerHour > 0 ? rate.PerHour / (rate + Du).PerHour : null;
}
