using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>How the figures of the safety functions are found, for the end of a report.</summary>
internal static class FunctionMethods
{
    public static IReadOnlyList<Block> Blocks { get; } =
    [
        new Paragraph(
            "The verdict comes from the exact method. The probability that the whole function is failed is found at "
                + "each time from its fault tree, with a binary decision diagram, and is then averaged by "
                + "Gauss-Legendre quadrature between the tests. Averages are never multiplied. Each channel's "
                + "undetected rate is split into shares by which tests reveal it; what none reveals stays until "
                + "renewal."
        ),
        new Listing(
            "undetected share, last revealed τ ago   q = 1 − exp(−λ·(τ + MRT))\n"
                + "detected failures                       q = λ·MTTR / (1 + λ·MTTR)\n"
                + "common cause                            β·λ fails all channels; (1 − β)·λ each one alone\n"
                + "PFDavg                                  mean over time of Q(t), the probability of the top event\n"
                + "PFH                                     mean over time of Σ λ·(1 − q)·∂Q/∂q"
        ),
        new Paragraph(
            "Beside it stand the equations of IEC 61508-6 Annex B, extended to any MooN and to layered tests; the PDS "
                + "method, with P_TIF; "
                + "and the simplified equation (λDU − λDN)·T/2 + λDN·TM/2 with its MooN forms. In the contributions, "
                + "the failures of a cut "
                + "set share its probability equally, so the parts add up to the whole."
        ),
        new Paragraph(
            "The SIL achieved is the least of those by probability, by architecture and by systematic capability. The "
                + "warnings on "
                + "coverage and mission time follow M. Generowicz, \"The myth about proof test coverage and mission "
                + "time\". The standards' "
                + "tables were taken at second hand; check them against your own copy."
        ),
    ];
}
