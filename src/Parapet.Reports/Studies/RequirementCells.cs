using Parapet.Core.Sil;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Studies;

/// <summary>What a trip must achieve and what it does, each rounded the cautious way.</summary>
internal static class RequirementCells
{
    private const double LeastPfdOfSil4 = 1e-5;

    // In single precision, or the last digits of the quadrature would round a required 50 up to 51.
    public static Cell RequiredRrf(double pfd) => Cell.Count(pfd > 0 ? Math.Ceiling((float)(1 / pfd)) : null);

    public static Cell AchievedRrf(double? pfd) => Cell.Count(pfd is { } known ? Math.Floor(1 / known) : null);

    public static Cell Sil(int? sil) => sil is { } known ? SilBands.Name(known) : null;

    public static Cell RequiredSil(TripRequirement need)
    {
        if (need.RequiredSil is not { } required)
        {
            return Cell.None;
        }

        var sil = need.RequiredPfd < LeastPfdOfSil4 ? "beyond SIL 4" : SilBands.Name(required);
        return need.IsLowerBound ? $"{sil} or more" : sil;
    }

    public static Cell Verdict(TripRequirement need) =>
        new Cell(need.VerdictText).In(
            need.Verdict switch
            {
                TripVerdict.NotNeeded or TripVerdict.Sufficient => Tone.Good,
                TripVerdict.NotShown => Tone.Caution,
                _ => Tone.Bad,
            }
        );
}
