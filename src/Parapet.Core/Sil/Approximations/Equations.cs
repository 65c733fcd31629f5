using MathNet.Numerics;

namespace Parapet.Core.Sil.Approximations;

/// <summary>What an approximate method gives.</summary>
/// <param name="PfdAvg">As the equations give it, which far outside their range can be above 1.</param>
/// <param name="Pfh">Per hour.</param>
internal sealed record Approximation(double PfdAvg, double Pfh);

/// <summary>
/// The closed-form approximations for a vote of identical channels, which stand beside the exact method.
/// </summary>
internal sealed class Equations
{
    private readonly Subsystem subsystem;
    private readonly Item item;
    private readonly Voting voting;
    private readonly double du;
    private readonly double dd;

    // Σ λ·T over the shares, where T is the shortest interval at which the share is revealed or renewed.
    private readonly double exposure;

    private Equations(Subsystem subsystem, Item item, SafetyFunction function)
    {
        this.subsystem = subsystem;
        this.item = item;
        voting = subsystem.Voting;
        du = item.Device.Rates.Du.PerHour;
        dd = item.Device.Rates.Dd.PerHour;
        exposure = item.SharesIn(function).Sum(share => share.Rate * item.LongestHidden(share, function));
    }

    /// <summary>Null if the channels are nested or differ, for which there are no such equations.</summary>
    public static Equations? Of(Subsystem subsystem, SafetyFunction function) =>
        subsystem.Channels[0] is Item first
        && subsystem.Channels.All(channel => channel is Item other && other.IsLike(first))
            ? new(subsystem, first, function)
            : null;

    /// <summary>What the parts that are known only by their PFD add, by any method.</summary>
    public double ConstantPfd()
    {
        var pfd = item.Device.Device.ConstantPfd;
        var beta = voting.IsRedundant ? Betas().Beta : 0;
        var cutSets = SpecialFunctions.Binomial(voting.Channels, voting.FaultsToFail);
        return (cutSets * Math.Pow((1 - beta) * pfd, voting.FaultsToFail)) + (beta * pfd);
    }

    /// <summary>IEC 61508-6 B.3.2.2, B.3.2.5 and B.3.3.2, extended to any MooN and any number of tests.</summary>
    public Approximation Iec61508()
    {
        if (!voting.IsRedundant)
        {
            return new(voting.Channels * DownTime(1), voting.Channels * du);
        }

        if (du + dd == 0)
        {
            return new(0, 0);
        }

        var (beta, betaD) = Betas();
        var independent = ((1 - beta) * du) + ((1 - betaD) * dd);
        if (voting.Diagnostic)
        {
            return Diagnostic(beta, independent);
        }

        // The channels fail one after another, and the i-th has the equivalent down time t_CE, t_GE, t_G2E and so on.
        var oneFromFailure = 1.0;
        for (var i = 1; i < voting.FaultsToFail; i++)
        {
            oneFromFailure *= (voting.Channels - i + 1) * independent * DownTime(i) / (du + dd);
        }

        return new(
            (oneFromFailure * voting.Needed * independent * DownTime(voting.FaultsToFail) / (du + dd))
                + (beta * HiddenTime(1))
                + (betaD * item.DetectedDownTime),
            (oneFromFailure * voting.Needed * (1 - beta) * du) + (beta * du)
        );
    }

    /// <summary>
    /// The PDS method: its MooN factor on β, no credit of β in the independent term, and P_TIF. Null past its factors.
    /// </summary>
    public Approximation? Pds()
    {
        if (voting.Diagnostic || CommonCause.Factor(CcfModel.Pds, voting) is not { } factor)
        {
            return null;
        }

        var estimate = Undetected(factor * (subsystem.CommonCause?.Beta.Value ?? 0), 1);
        return estimate with { PfdAvg = estimate.PfdAvg + subsystem.Ptif.Value };
    }

    /// <summary>(λDU − λDN)·T/2 + λDN·TM/2, and its MooN forms. Null for 1oo2D.</summary>
    public Approximation? Simplified() => voting.Diagnostic ? null : Undetected(Betas().Beta, 1 - Betas().Beta);

    private BetaFactors Betas() => subsystem.CommonCause?.For(voting) ?? default;

    private Approximation Undetected(double common, double independent)
    {
        if (!voting.IsRedundant)
        {
            common = 0;
            independent = 1;
        }

        var faults = voting.FaultsToFail;
        var allButOne =
            SpecialFunctions.Binomial(voting.Channels, faults) * Math.Pow(independent * exposure, faults - 1);
        return new(
            (allButOne * independent * exposure / (faults + 1)) + (common * exposure / 2),
            (allButOne * independent * du) + (common * du)
        );
    }

    // B.3.2.2.4 and B.3.3.2.4 of the 2010 edition, with T1 the mean interval of the shares. There is no term in
    // β_D·λDD·MTTR, since the plant trips when both channels are switched out.
    private Approximation Diagnostic(double beta, double independent)
    {
        var sd = item.Device.Rates.Sd.PerHour;
        var channelTime = (HiddenTime(1) + item.DetectedDownTime + (sd * item.Mttr.Hours)) / (du + dd + sd);
        var switchOver = 2 * (1 - subsystem.ComparisonEfficiency.Value) * dd;
        var otherDown = 2 * (1 - beta) * (independent + sd) * channelTime;
        return new(
            (otherDown * HiddenTime(2)) + (beta * HiddenTime(1)) + (switchOver * channelTime),
            (otherDown * du) + (beta * du) + switchOver
        );
    }

    // λDU·(T/(i + 1) + MRT), summed over the shares.
    private double HiddenTime(int i) => (exposure / (i + 1)) + (du * item.Mrt.Hours);

    // λD times the i-th equivalent down time.
    private double DownTime(int i) => HiddenTime(i) + item.DetectedDownTime;
}
