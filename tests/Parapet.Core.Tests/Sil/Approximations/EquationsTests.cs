using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Approximations;
using Parapet.Core.Sil.Exact;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Approximations;

public class EquationsTests
{
    // Cells of IEC 61508-6:2010 Tables B.3, B.9 and B.13, as transcribed in github.com/Myrkh/PRISM_SIL_ENGINE.
    [Theory]
    [InlineData("2oo2", 5e-6, 0.6, 0, 1, "1.8E-2")]
    [InlineData("2oo3", 2.5e-5, 0, 0.02, 1, "4.8E-2")]
    [InlineData("2oo3", 2.5e-6, 0.9, 0.2, 1, "2.3E-4")]
    [InlineData("1oo2", 5e-6, 0.6, 0.1, 1, "9.7E-4")]
    [InlineData("1oo2", 5e-6, 0, 0.1, 0.9, "6.0E-3")]
    [InlineData("1oo2", 5e-6, 0.99, 0.1, 0.9, "4.4E-5")]
    public void Annex_B_gives_the_standards_own_cells(
        string voting,
        double dangerous,
        double dc,
        double beta,
        double coverage,
        string printed
    )
    {
        var item = new Item("", Device(dangerous * (1 - dc), dangerous * dc))
        {
            Tests = [Test(coverage, Year), Test(1, 10 * Year)],
        };

        var pfd = MethodsOf(Vote(voting, item, beta, beta / 2)).Iec61508.PfdAvg;

        Assert.Equal(printed, pfd.ToString("0.0E0", System.Globalization.CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("1oo1")]
    [InlineData("3oo3")]
    [InlineData("1oo2")]
    [InlineData("2oo4")]
    [InlineData("3oo5")]
    [InlineData("1oo5")]
    public void Every_method_meets_the_exact_one_where_failures_are_rare(string voting)
    {
        var vote = Vote(voting, Item(Device(1e-9), Test(1, Year)));
        var (exact, methods) = (Solved(Function(vote)), MethodsOf(vote));

        Assert.All([methods.Iec61508, methods.Pds, methods.Simplified], method =>
        {
            Close.To(exact.PfdAvg, method.PfdAvg, 1e-4);
            Close.To(exact.Pfh, method.Pfh, 1e-4);
            Assert.Empty(method.Differs);
        });
    }

    [Fact]
    public void The_simplified_equation_is_Generowiczs() =>
        Close.To(
            (700e-9 * Year / 2) + (300e-9 * 20 * Year / 2),
            MethodsOf(Vote("1oo1", Item(Device(1e-6), Test(0.7, Year)))).Simplified.PfdAvg
        );

    [Fact]
    public void PDS_takes_its_own_factor_and_adds_the_test_independent_failures()
    {
        var pds = MethodsOf(
            Vote("2oo3", Item(Device(1e-6), Test(1, Year)), 0.05) with
            {
                Ptif = Fraction.From(1e-4),
            }
        ).Pds;

        Close.To((2 * 0.05 * 1e-6 * Year / 2) + Math.Pow(1e-6 * Year, 2) + 1e-4, pds.PfdAvg);
        Assert.Contains(pds.Differs, reason => reason.Contains("MooN factor"));
    }

    [Fact]
    public void One_out_of_two_with_diagnostics_pays_for_a_failed_switch_over()
    {
        var item = new Item("", Device(5e-8, 4.95e-6))
        {
            Tests = [Test(1, Year)],
            OnDetectedFailure = OnDetectedFailure.Trip,
        };
        var vote = Vote("1oo2D", item, 0.02, 0.01);
        const double channelTime = ((5e-8 * 4388) + (4.95e-6 * 8)) / 5e-6,
            independent = (0.98 * 5e-8) + (0.99 * 4.95e-6);
        var methods = MethodsOf(vote);

        Close.To(
            (2 * 0.98 * 5e-8 * independent * channelTime * 2928)
                + (0.02 * 5e-8 * 4388)
                + (2 * 0.02 * 4.95e-6 * channelTime),
            methods.Iec61508.PfdAvg
        );
        Close.To(methods.Iec61508.Pfh, Solved(Function(vote)).Pfh, 1e-3);
        Assert.Null(methods.Pds);
    }

    [Theory]
    [InlineData(0.6, 0, 0.98)]
    [InlineData(0.6, 1, 0.98)]
    [InlineData(0.9, 1, 0.5)]
    [InlineData(0.99, 0, 0.98)]
    [InlineData(0.99, 1, 0.9)]
    public void The_exact_1oo2D_takes_no_more_credit_than_Annex_B(
        double dc,
        double safeOverDangerous,
        double efficiency
    )
    {
        const double dangerous = 5e-8;
        var item = new Item("", Switched(dangerous * (1 - dc), dangerous * dc, dangerous * dc * safeOverDangerous))
        {
            Tests = [Test(1, Year)],
        };
        var vote = Vote("1oo2D", item, 0.02, 0.01) with { ComparisonEfficiency = Fraction.From(efficiency) };
        var exact = Solved(Function(vote));

        Close.To(MethodsOf(vote).Iec61508.PfdAvg, exact.PfdAvg, 1e-3);
        Assert.InRange(
            exact.Contributions.Where(part => part.Cause == FailureKind.SwitchOver).Sum(part => part.PfdAvg)
                / exact.PfdAvg,
            0.1,
            1
        );
    }

    [Fact]
    public void In_1oo2D_switching_over_to_a_channel_with_a_hidden_failure_is_dangerous()
    {
        const double du = 1e-9,
            dd = 3e-9,
            sd = 2e-9;
        var item = Item(Switched(du, dd, sd), Test(1, Year));
        double Pfh(Item channel) =>
            Solved(Function(Vote("1oo2D", channel) with { ComparisonEfficiency = Fraction.One })).Pfh;

        // Either channel is failed for λDU·T/2 of the time, and then any loss of the other defeats the pair.
        Close.To(du * Year * (du + dd + sd), Pfh(item), 1e-4);
        Close.To(du * Year * du, Pfh(item with { OnDetectedFailure = OnDetectedFailure.Trip }), 1e-4);
    }

    [Fact]
    public void A_large_difference_is_explained()
    {
        var item = new Item("", Device(1e-7, 7e-6)) { Tests = [Test(1, Year)] };

        Assert.Contains(MethodsOf(Vote("1oo1", item)).Iec61508.Differs, reason => reason.Contains("trips the plant"));
        Assert.Contains(MethodsOf(Vote("2oo2", item, 0.3)).Iec61508.Differs, reason =>
            reason.Contains("Common cause lowers")
        );
        Assert.Contains(MethodsOf(Vote("1oo2", item, 0.1) with { Stagger = true }).Iec61508.Differs, reason =>
            reason.Contains("staggered")
        );
        Assert.Contains(MethodsOf(Vote("1oo1", item) with { Ptif = Fraction.From(1e-3) }).Simplified.Differs, reason =>
            reason.Contains("P_TIF")
        );
    }

    [Fact]
    public void No_equation_is_applied_to_diverse_channels()
    {
        var methods = MethodsOf(Diverse("1oo2", 0.1, Item(Device(1e-6)), Item(Device(2e-6))));

        Assert.Equal((null, null, null), (methods.Iec61508, methods.Pds, methods.Simplified));
        Assert.Contains("diverse", methods.NotApplicable);
    }

    private static AppliedDevice Switched(double du, double dd, double sd) =>
        Device(du, dd, change: part =>
            part with
            {
                Modes = [.. part.Modes, new("safe", Category.Sd, Rate.FromPerHour(sd))],
            }
        );

    private static Methods MethodsOf(Subsystem vote) => MethodComparison.Of(Compile(Function(vote)));
}
