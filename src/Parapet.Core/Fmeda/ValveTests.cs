using Parapet.Core.Fuzzy;

namespace Parapet.Core.Fmeda;

/// <summary>
/// What a shutdown valve's stroke tests reveal (Kriescher et al., Table IV; their §IV.B swaps the partial-stroke
/// figures). Neither reveals a leak. The paper gives no figures for its other three regimes, so they have no preset.
/// </summary>
internal static class ValveTests
{
    public static IReadOnlyDictionary<string, IReadOnlyDictionary<string, Interval>> Presets { get; } =
        new Dictionary<string, IReadOnlyDictionary<string, Interval>>
        {
            ["full-stroke"] = Shares(failsToClose: 1, delayed: 1),
            ["partial-stroke"] = Shares(failsToClose: 0.7, delayed: 0.8),
        };

    public static Dictionary<string, Interval> Shares(double failsToClose, double delayed) =>
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["FTC"] = Interval.Exactly(failsToClose),
            ["DOP"] = Interval.Exactly(delayed),
        };
}
