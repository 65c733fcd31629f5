namespace Parapet.Core.Sil;

/// <summary>The bands of IEC 61508-1 Tables 2 and 3. A value on an edge belongs to the worse band.</summary>
internal static class SilBands
{
    public const int Highest = 4;

    // Rounding must not carry a value across an edge, so whatever is this close to one is taken to be on it.
    private const double Rounding = 1e-9;

    private static readonly double[] PfdEdges = [1e-1, 1e-2, 1e-3, 1e-4];
    private static readonly double[] PfhEdges = [1e-5, 1e-6, 1e-7, 1e-8];

    /// <summary>The PFD, or in high demand the PFH, that a SIL must stay below.</summary>
    public static double Edge(int sil, DemandMode demand = DemandMode.Low) =>
        (demand == DemandMode.Low ? PfdEdges : PfhEdges)[sil - 1];

    /// <summary>The SIL that a PFD or PFH earns; 0 for none.</summary>
    public static int Of(double value, DemandMode demand = DemandMode.Low)
    {
        var sil = 0;
        while (sil < Highest && IsBelow(value, Edge(sil + 1, demand)))
        {
            sil++;
        }

        return sil;
    }

    public static bool IsBelow(double value, double edge) => value < edge * (1 - Rounding);

    public static bool IsAbove(double value, double edge) => !(value <= edge * (1 + Rounding));

    /// <summary>"SIL 2", or "no SIL".</summary>
    public static string Name(int sil) => sil == 0 ? "no SIL" : $"SIL {sil}";
}
