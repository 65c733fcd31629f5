using Parapet.Reports.Documents;

namespace Parapet.Reports.Drawing;

/// <summary>The colours of every drawing.</summary>
internal static class Palette
{
    public const string Ink = "#1b2733";
    public const string Muted = "#566573";
    public const string Rule = "#d5dce3";
    public const string Wash = "#f4f6f8";
    public const string Paper = "#ffffff";
    public const string Good = "#17693a";
    public const string Caution = "#7d5200";
    public const string Bad = "#a8201a";

    // Okabe and Ito's colours, which stay apart for the colour-blind.
    private static readonly string[] SeriesColours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#555555",
        "#8c6d31",
    ];

    public static string Series(int index) => SeriesColours[index % SeriesColours.Length];

    public static string Of(Tone tone) =>
        tone switch
        {
            Tone.Good => Good,
            Tone.Caution => Caution,
            Tone.Bad => Bad,
            _ => Ink,
        };

    /// <summary>A pale background in the tone.</summary>
    public static string Tint(Tone tone) =>
        tone switch
        {
            Tone.Good => "#e8f5ec",
            Tone.Caution => "#fdf3dc",
            Tone.Bad => "#fcebea",
            _ => Wash,
        };
}
