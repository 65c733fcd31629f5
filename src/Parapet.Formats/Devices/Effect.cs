using Parapet.Core.Fmeda;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices;

/// <summary>
/// What a user may say of a failure: a category, a side that diagnostic coverage will split, or that it does not count.
/// </summary>
internal enum Effect
{
    High = Category.High,
    Low = Category.Low,
    Diagnosed = Category.Diagnosed,
    Sd = Category.Sd,
    Su = Category.Su,
    Dd = Category.Dd,
    Du = Category.Du,
    NoEffect = Category.NoEffect,
    Annunciation = Category.Annunciation,
    Dangerous,
    Safe,
    NoPart,
}

internal static class Effects
{
    /// <summary>A valve fails to close, is delayed in operation, or leaks in the closed position.</summary>
    public static readonly string[] ValveModeTypes = ["FTC", "DOP", "LCP"];

    private static readonly Dictionary<string, Effect> ByKey = new (Effect Effect, string Keys)[]
    {
        (Effect.Dangerous, "dangerous d danger unsafe gefährlich gefahrbringend dangereux dangereuse"),
        (Effect.Safe, "safe s sicher sûr sûre spurious spurioustrip"),
        (Effect.Du, "du dangerousundetected undetecteddangerous dangerousunrevealed"),
        (Effect.Dd, "dd dangerousdetected detecteddangerous dangerousrevealed"),
        (Effect.Su, "su safeundetected undetectedsafe"),
        (Effect.Sd, "sd safedetected detectedsafe"),
        (Effect.High, "high hi"),
        (Effect.Low, "low lo"),
        (Effect.Diagnosed, "diagnosed detected"),
        (Effect.NoEffect, "noeffect ne dontcare keineauswirkung sanseffet"),
        (Effect.Annunciation, "annunciation annunciationundetected annunciationdetected au ad"),
        (Effect.NoPart, "nopart np notpart notapart notsafetyrelated"),
    }
        .SelectMany(entry => entry.Keys.Split(' ').Select(key => KeyValuePair.Create(key, entry.Effect)))
        .ToDictionary();

    /// <summary>The effect that words such as "DU", "Fail Safe" or "Dangerous (undetected)" stand for.</summary>
    public static Effect? Parse(string text)
    {
        var key = HeaderText.Key(text);
        key = key.StartsWith("fail", StringComparison.Ordinal) ? key[4..] : key;
        key = key.EndsWith("failure", StringComparison.Ordinal) ? key[..^7] : key;
        return ByKey.TryGetValue(key, out var effect) ? effect : null;
    }

    public static bool IsDangerous(this Effect effect) => effect is Effect.Dangerous or Effect.Du or Effect.Dd;

    /// <summary>Adds a failure, or its undetected and detected shares. The mode's own category is replaced.</summary>
    public static void AddTo(this Effect effect, List<FailureMode> modes, FailureMode mode, double diagnosticCoverage)
    {
        if (effect is Effect.Dangerous or Effect.Safe)
        {
            var (missed, found) = effect == Effect.Safe ? (Category.Su, Category.Sd) : (Category.Du, Category.Dd);
            modes.Add(mode.Times(1 - diagnosticCoverage) with { Category = missed });
            if (diagnosticCoverage > 0)
            {
                modes.Add(mode.Times(diagnosticCoverage) with { Category = found });
            }
        }
        else if (effect != Effect.NoPart)
        {
            modes.Add(mode with { Category = (Category)effect });
        }
    }
}
