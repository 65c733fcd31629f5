using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>What a function must achieve. All that is stated must hold.</summary>
/// <param name="Sil">The least SIL.</param>
/// <param name="Pfd">The highest PFDavg; the inverse of a risk reduction factor.</param>
/// <param name="Pfh">The highest frequency of dangerous failure.</param>
internal sealed record Target(int? Sil = null, double? Pfd = null, Rate? Pfh = null)
{
    private double? Figure => Pfd ?? Pfh?.PerHour;

    /// <summary>
    /// The SIL that architecture and systematic capability must support: the stated one, or the band of the figure.
    /// </summary>
    public int RequiredSil(DemandMode demand) =>
        Math.Max(Sil ?? 0, Figure is { } figure ? SilBands.Of(figure, demand) : 0);

    /// <summary>The bound on PFDavg, or in high demand on PFH.</summary>
    public double Limit(DemandMode demand) =>
        Math.Min(
            Figure ?? double.PositiveInfinity,
            Sil is { } sil ? SilBands.Edge(sil, demand) : double.PositiveInfinity
        );

    /// <summary>
    /// Whether a PFDavg or PFH is low enough. A stated figure may be reached; the edge of a band may not.
    /// </summary>
    public bool Allows(double value, DemandMode demand) =>
        SilBands.Of(value, demand) >= (Sil ?? 0) && !(Figure is { } figure && SilBands.IsAbove(value, figure));

    public override string ToString()
    {
        var parts = new List<string>();
        if (Sil is { } sil)
        {
            parts.Add(SilBands.Name(sil));
        }

        if (Pfd is { } pfd)
        {
            parts.Add($"PFDavg ≤ {Words.Scientific(pfd)} (RRF {Words.Number(1 / pfd)})");
        }

        if (Pfh is { } pfh)
        {
            parts.Add($"PFH ≤ {pfh}");
        }

        return Words.List(parts);
    }
}
