using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Verdicts;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Verdicts;

public class VerdictTests
{
    private static readonly string[] ByTolerance = ["2oo2", "2oo3", "1oo3", "1oo4"];

    [Theory]
    [InlineData(true, 59, "1 2 3 3")]
    [InlineData(true, 60, "2 3 4 4")]
    [InlineData(true, 90, "3 4 4 4")]
    [InlineData(true, 99, "3 4 4 4")]
    [InlineData(false, 59, "0 1 2 2")]
    [InlineData(false, 60, "1 2 3 3")]
    [InlineData(false, 90, "2 3 4 4")]
    [InlineData(false, 99, "3 4 4 4")]
    public void Route_1H_follows_its_table_with_each_edge_in_the_band_above(bool typeA, int sff, string expected) =>
        Assert.Equal(expected, Claims(Typed(typeA, 100 - sff, sff), Route.OneH, DemandMode.Low));

    [Theory]
    [InlineData(true, 0, false, "2 3 4 4")]
    [InlineData(true, 0, true, "1 3 4 4")]
    [InlineData(false, 60, false, "2 3 4 4")]
    [InlineData(false, 59, false, "0 0 0 0")]
    public void The_other_routes_need_fault_tolerance_and_diagnostics(bool typeA, int dc, bool high, string expected) =>
        Assert.All([Route.TwoH, Route.Iec61511], route =>
            Assert.Equal(expected, Claims(Typed(typeA, 100 - dc, dc), route, high ? DemandMode.High : DemandMode.Low))
        );

    [Fact]
    public void An_item_in_both_channels_has_no_fault_tolerance()
    {
        var solenoid = Item(Typed(true, 50, 50)) with { SharedAs = "solenoid" };
        var chain = Diverse("2oo2", 0, solenoid, Item(Typed(true, 45, 55)));

        var architecture = Architecture.Of(Diverse("1oo2", 0.1, chain, chain), Route.OneH, DemandMode.Low);

        Assert.Equal((1, 0, "solenoid"), (architecture.Sil, architecture.FaultTolerance, architecture.Item.SharedAs));
    }

    [Theory]
    [InlineData(1e-2, 1)]
    [InlineData(1e-3, 2)]
    [InlineData(1e-4, 3)]
    [InlineData(0.999e-3, 3)]
    [InlineData(0.1, 0)]
    public void A_PFD_on_an_edge_stays_in_the_worse_band(double ptif, int sil)
    {
        var function = Function(Vote("1oo1", Item(Device(0), Test(1, Year / 7))) with { Ptif = Fraction.From(ptif) });

        var result = Verify(function with { Target = new(Pfd: ptif) });

        Assert.Equal(sil, result.Sil.ByProbability);
        Assert.True(result.Target.Allows(result.PfdAvg, DemandMode.Low));
    }

    [Fact]
    public void The_least_cap_binds_and_a_figure_asks_for_its_bands_SIL()
    {
        var device = Device(1e-9, su: 1e-6, change: part => part with { SystematicCapability = 2 });
        var function = Single(Item(device, Test(1, Year)));

        var result = Verify(function with { Target = new(Pfd: 1 / 2000.0) });

        Assert.Equal(
            (4, 3, 2, false),
            (result.Sil.ByProbability, result.Sil.ByArchitecture, result.Sil.Achieved, result.MeetsTarget)
        );
        Assert.Equal([SilCap.SystematicCapability], result.Sil.LimitedBy);
        Assert.True(Verify(function with { Target = new(Pfd: 1e-3) }).MeetsTarget);
        Assert.Null(Verify(function).MeetsTarget);
    }

    [Theory]
    [InlineData(44.5, 0.1, 0.05)]
    [InlineData(45, 0.05, 0.02)]
    [InlineData(70, 0.02, 0.01)]
    [InlineData(120, 0.01, 0.005)]
    public void The_checklists_score_gives_beta(double score, double field, double logic) =>
        Assert.Equal(
            (field, logic),
            (new BetaChecklist(score).Beta.Value, new BetaChecklist(score, ForLogic: true).Beta.Value)
        );

    private static AppliedDevice Typed(bool typeA, double du, double dd) =>
        Device(du * 1e-9, dd * 1e-9, change: part => part with { Type = typeA ? DeviceType.A : DeviceType.B });

    private static string Claims(AppliedDevice device, Route route, DemandMode demand) =>
        string.Join(' ', ByTolerance.Select(voting => Architecture.Of(Vote(voting, Item(device)), route, demand).Sil));
}
