using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Model;

/// <summary>A column of a risk matrix.</summary>
/// <param name="Name">Such as "remote".</param>
/// <param name="UpTo">The highest frequency in it. The last column also takes all above.</param>
internal sealed record Likelihood(string Name, Rate UpTo);

/// <summary>The site's risk matrix. It is drawn; the verdicts rest on the tolerable frequencies.</summary>
/// <param name="Likelihoods">From the rarest.</param>
/// <param name="Classes">By severity, the site's word for each column. A severity may have none.</param>
internal sealed record RiskMatrix(
    IReadOnlyList<Likelihood> Likelihoods,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Classes
)
{
    public int ColumnOf(double perHour)
    {
        var column = 0;
        while (column < Likelihoods.Count - 1 && SilBands.IsAbove(perHour, Likelihoods[column].UpTo.PerHour))
        {
            column++;
        }

        return column;
    }
}
