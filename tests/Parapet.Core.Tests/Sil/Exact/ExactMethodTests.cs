using MathNet.Numerics;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Exact;

/// <summary>The exact method against closed forms.</summary>
public class ExactMethodTests
{
    private static readonly Item Yearly = Item(Device(1e-6), Test(1, Year));

    [Theory]
    [InlineData(1e-6)]
    [InlineData(3e-5)]
    [InlineData(1e-3)]
    [InlineData(10)]
    public void One_channel_follows_the_closed_form_at_any_rate(double rate)
    {
        var exact = Solved(Single(Item(Device(rate), Test(1, Year))));

        Close.To(MeanFailed(rate, Year), exact.PfdAvg, 1e-8);
        Close.To(Probability.FromHazard(rate * Year), exact.PfdMax);
        Close.To(Probability.FromHazard(rate * Year) / Year, exact.Pfh, 1e-5);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(3, 4)]
    [InlineData(1, 8)]
    [InlineData(6, 12)]
    [InlineData(2, 25)]
    public void A_vote_of_rare_failures_keeps_its_digits(int m, int n)
    {
        const double rate = 1e-13;
        var faults = n - m + 1;

        var pfd = Pfd(Vote($"{m}oo{n}", Item(Device(rate), Test(1, Year))));

        Close.To(SpecialFunctions.Binomial(n, faults) * Math.Pow(rate * Year, faults) / (faults + 1), pfd, 1e-6);
    }

    [Fact]
    public void Staggering_a_pair_gives_five_eighths_and_halves_common_cause()
    {
        var item = Item(Device(1e-11, life: null), Test(1, Year));

        Close.To(5.0 / 24 * Math.Pow(1e-11 * Year, 2), Pfd(Vote("1oo2", item) with { Stagger = true }), 1e-6);
        Close.To(0.1 * 1e-11 * Year / 4, Pfd(Vote("1oo2", item, 0.1) with { Stagger = true }), 1e-5);
    }

    [Theory]
    [InlineData("2oo3", false, 1.5)]
    [InlineData("2oo3", true, 2)]
    [InlineData("1oo4", true, 0.3)]
    [InlineData("4oo5", true, 3.6)]
    public void A_MooN_factor_multiplies_the_common_cause(string voting, bool pds, double factor)
    {
        var vote = Vote(voting, Item(Device(1e-12), Test(1, Year)), 0.1);

        var pfd = Pfd(
            vote with
            {
                CommonCause = vote.CommonCause with { Model = pds ? CcfModel.Pds : CcfModel.IecD5 },
            }
        );

        Close.To(factor * 0.1 * 1e-12 * Year / 2, pfd, 1e-5);
    }

    [Fact]
    public void Diverse_channels_share_the_geometric_mean_of_the_worst_that_defeat_the_vote()
    {
        static Item With(double rate) => Item(Device(rate), Test(1, Year));

        Close.To(0.1 * 2e-12 * Year / 2, Pfd(Diverse("1oo2", 0.1, With(1e-12), With(4e-12))), 1e-5);
        Close.To(0.1 * 4e-12 * Year / 2, Pfd(Diverse("2oo3", 0.1, With(0), With(4e-12), With(4e-12))), 1e-5);
        Close.To(Pfd(Vote("2oo3", Yearly, 0.1)), Pfd(Diverse("2oo3", 0.1, With(1e-6), With(1e-6), With(1e-6))));
    }

    [Fact]
    public void A_chain_in_each_channel_is_one_device_with_the_sum_of_the_rates()
    {
        var chain = Diverse("2oo2", 0, Yearly, Item(Device(3e-6), Test(1, Year))) with
        {
            IsSeries = true,
            CommonCause = null,
        };

        Close.To(Pfd(Vote("1oo2", Item(Device(4e-6), Test(1, Year)), 0.1)), Pfd(Diverse("1oo2", 0.1, chain, chain)));
    }

    [Fact]
    public void Coverages_nest_row_by_row()
    {
        FailureMode Mode(string type, double rate) =>
            new(type, Category.Du, Rate.FromPerHour(rate)) { ModeType = type };
        ProofTest Reveals(string name, string type) =>
            new ProofTest.ByModeType(name, new Dictionary<string, Core.Fuzzy.Interval> { [type] = new(0.8, 0.8) });
        var device = Device(0, change: part =>
            part with
            {
                Modes = [Mode("FTC", 1e-12), Mode("LCP", 3e-12)],
                Tests = [Reveals("stroke", "FTC"), Reveals("leak", "LCP")],
            }
        );

        var exact = Solved(
            Single(
                Item(
                    device,
                    new PlannedTest("stroke", null, Hours(Year)),
                    new PlannedTest("leak", null, Hours(4 * Year))
                )
            )
        );

        Close.To(((0.8e-12 * 1) + (2.4e-12 * 4) + (0.8e-12 * 20)) * Year / 2, exact.PfdAvg, 1e-6);
        Assert.Equal("LCP", exact.FailureModes[0].Mode);
        Close.To(0.6e-12 * 20 * Year / 2, exact.FailureModes[0].NeverDetected, 1e-6);
    }

    [Fact]
    public void Each_device_is_renewed_at_its_own_life_and_never_by_another()
    {
        var probe = Vote("1oo1", Item(Device(1e-12, life: 2 * Year)));

        Close.To((1e-12 * Year) + (1e-12 * 10 * Year), Pfd(probe, Vote("1oo1", Item(Device(1e-12)))), 1e-6);
        Close.To(
            (1e-12 * Year) + (1e-12 * 2.5 * Year),
            Pfd(probe, Vote("1oo1", Item(Device(1e-12, life: null), Test(1, 5 * Year)))),
            1e-6
        );
    }

    [Fact]
    public void A_subsystems_mission_time_renews_only_what_it_holds()
    {
        var never = Item(Device(1e-12));

        Close.To(
            1e-12 * 12 * Year,
            Pfd(Vote("1oo1", never with { MissionTime = Hours(4 * Year) }), Vote("1oo1", never)),
            1e-6
        );
    }

    [Fact]
    public void Fixed_probabilities_and_outages_add_their_share_of_the_time()
    {
        var sound = Item(Device(0)) with { Mrt = Hours(24) };
        var small = Fraction.From(1e-3);

        Close.To(1e-3, Pfd(Vote("1oo2", sound) with { Ptif = small }));
        Close.To(1e-6, Pfd(Vote("1oo2", sound with { Psi = small })));
        Close.To(1e-4, Pfd(Vote("1oo2", sound with { Psi = small }, 0.1)), 1e-2);
        Close.To(1e-3, Pfd(Vote("1oo1", sound with { Tests = [Test(1, Year) with { Omega = small }] })));
        Close.To(1e-3 * 24 / Year, Pfd(Vote("1oo1", sound with { Tests = [Test(1, Year) with { Gamma = small }] })));
        var bypassed = Vote("1oo2", sound with { Tests = [Test(1, Year) with { Bypass = Hours(4) }] }, 0.1);
        Close.To(4 / Year, Pfd(bypassed));
        Assert.Equal(0, Pfd(bypassed with { Stagger = true }));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.5)]
    [InlineData(4)]
    [InlineData(30)]
    public void Wear_out_follows_the_incomplete_gamma_function(double shape)
    {
        const double scale = 18 * Year,
            life = 20 * Year;
        var device = Device(0, change: part => part with { WearOut = new Lifetime.Weibull(shape, Hours(scale)) });
        var hazard = Math.Pow(life / scale, shape);

        var exact = Solved(Single(Item(device, Test(1, Year))));

        Close.To(
            1 - (scale / shape * SpecialFunctions.GammaLowerIncomplete(1 / shape, hazard) / life),
            exact.PfdAvg,
            1e-6
        );
        Close.To(Probability.FromHazard(hazard) / life, exact.Pfh, 1e-3);
    }

    [Fact]
    public void A_test_that_reveals_wear_out_leaves_the_device_as_old_as_it_was()
    {
        var device = Device(1e-18, life: 2 * Year, change: part =>
            part with
            {
                WearOut = new Lifetime.Weibull(2, Hours(1e4 * Year)),
            }
        );

        var pfd = Pfd(Vote("1oo1", Item(device, Test(1, Year)) with { TestsRevealWearOut = true }));

        // The mean of t² over the first year is 1/3, and of t² − 1 over the second 4/3.
        Close.To(5.0 / 6 * 1e-8, pfd, 1e-5);
    }

    [Fact]
    public void A_detected_failure_that_trips_is_a_spurious_trip_and_no_dangerous_time()
    {
        var item = Item(Device(0, dd: 1e-6, su: 2e-6), Test(1, Year)) with { Mttr = Hours(8) };
        var runsOn = Compile(Single(item));
        var trips = Compile(Single(item with { OnDetectedFailure = OnDetectedFailure.Trip }));

        Close.To(8e-6 / (1 + 8e-6), runsOn.Performance.PfdAvg);
        Close.To(1e-6, runsOn.Performance.Pfh, 1e-4);
        Close.To(2e-6, runsOn.SpuriousTripRate.PerHour, 1e-4);
        Assert.Equal((0, 0), (trips.Performance.PfdAvg, trips.Performance.Pfh));
        Close.To(3e-6, trips.SpuriousTripRate.PerHour, 1e-4);
    }

    [Theory]
    [InlineData("1oo2", 0, 2 * 1e-8)]
    [InlineData("2oo2", 0, 2 * 1e-16 * 4380)]
    [InlineData("2oo3", 0, 6 * 1e-16 * 4380)]
    [InlineData("2oo3", 0.1, 1e-9 + (6 * 0.81e-16 * 4380))]
    public void Spurious_trips_need_M_channels_of_which_all_but_the_last_wait_for_a_test(
        string voting,
        double beta,
        double expected
    )
    {
        var item = Item(Device(1e-7, su: 1e-8), Test(1, Year)) with { Mttr = Hours(8) };

        Close.To(expected, Compile(Function(Vote(voting, item, beta))).SpuriousTripRate.PerHour, 1e-3);
    }

    [Fact]
    public void The_time_in_each_band_ends_where_the_curve_crosses_its_edge()
    {
        double Until(double edge) => Probability.ToHazard(Math.Sqrt(edge)) / 5e-6 / Year;

        var bands = Solved(Function(Vote("1oo2", Item(Device(5e-6), Test(1, Year))))).TimeInBand;

        Close.To(Until(1e-4), bands[4], 1e-3);
        Close.To(Until(1e-3) - Until(1e-4), bands[3], 1e-3);
        Close.To(1 - Until(1e-3), bands[2], 1e-3);
        Assert.Equal([0, 0], bands.Take(2));
    }

    [Fact]
    public void Contributions_give_each_cut_set_its_own_probability()
    {
        var exact = Solved(Function(Vote("1oo2", Item(Device(1e-7), Test(1, Year)), 1e-3)));

        Close.To(1e-10 * Year / 2, exact.Contributions.Single(part => part.CommonCause).PfdAvg, 1e-3);
        Close.To(Math.Pow(0.999e-7 * Year, 2) / 3, exact.Contributions.Single(part => !part.CommonCause).PfdAvg, 1e-3);
    }

    [Fact]
    public void An_absurd_number_of_tests_is_refused() =>
        Assert.Throws<LimitException>(() =>
            Compile(Single(Item(Device(1e-6, life: null), Test(0.5, 0.01), Test(1, Year))))
        );
}
