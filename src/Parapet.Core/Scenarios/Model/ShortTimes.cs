using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Scenarios.Model;

/// <summary>Response times and process safety times, which are seconds or minutes.</summary>
internal static class ShortTimes
{
    private const double MostInSmallerUnit = 120;

    public static string Text(double hours)
    {
        var minutes = hours * 60;
        var seconds = minutes * 60;
        if (seconds <= MostInSmallerUnit)
        {
            return $"{Words.Number(seconds)} s";
        }

        return minutes <= MostInSmallerUnit ? $"{Words.Number(minutes)} min" : Duration.FromHours(hours).ToString();
    }
}
