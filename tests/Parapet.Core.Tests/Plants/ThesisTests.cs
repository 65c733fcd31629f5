using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Tests.Plants;

/// <summary>
/// Harris's results for the ammonia let-down plant. His chains are given as their steps from the ordered event back,
/// then their causal order. They differ from his tables only in these ways: his lines L2 and L4 are the one line L2, so
/// his pairs of rows for them are one row; a line's own failure has that line's deviation before it, where he folds it
/// into the vessel; temperatures have no phase, so his steps from a phase to the bulk are left out; RV1 has no vent
/// line, so it lowers the pressure directly; "L3" and "PCLE" in Table E.12 are misprints for L6 and PCL3; and Table E.3
/// has a chain from the feed's composition, which his Table 10.1 does not let arrive, so the test adds it to the
/// boundary.
/// </summary>
public class ThesisTests
{
    private const string Hot = "C2 temperature high < L2 temperature high";
    private const string Cold = "C2 temperature low < L2 temperature low < C1 temperature low < L1 temperature low: 0";

    private static readonly string[] Heating =
    [
        "C2 temperature high < C2 fire: 0",
        $"{Hot} < L2 fire: 0",
        $"{Hot} < C1 temperature high < L1 temperature high: 0",
        $"{Hot} < C1 temperature high < C1 fire: 0",
        $"{Hot} < C1 temperature high < L1 fire: 0",
    ];

    private static readonly string[] LessFeed = Via(
        "L2 liquid flow low",
        "LCL1 set-high: 0",
        "LCL1 failed-high: 0",
        "C1 level low (0): 0",
        "C1 level low (1): 0",
        "V1 part-closed: 0",
        "V2 part-closed: 0",
        "L2 blocked: 0",
        "L2 leak: 0",
        "L2 part-blocked: 0"
    );

    private static readonly string[] MoreFeed = Via(
        "L2 liquid flow high",
        "LCL1 set-low: 0",
        "LCL1 failed-low: 0",
        "C1 level high (0): 0",
        "C1 level high (1): 0",
        "V3 open: 0"
    );

    private static readonly string[] TableE2 = Via(
        "L2 liquid flow low",
        "L2 part-blocked: 0",
        "LCL1 set-high: 1",
        "LCL1 failed-high: 1",
        "V1 part-closed: 0",
        "V2 part-closed: 0",
        "L2 blocked: 1",
        "C2 pressure high (0): 0",
        "C2 pressure high (1): 0",
        "C2 pressure high (2): 0"
    );

    private static readonly string[] TableE4 =
    [
        .. Via("L5 liquid flow low", "L5 part-blocked: 0", "LCL2 set-high: 1", "LCL2 failed-high: 1", "L5 blocked: 1"),
        "L5 liquid flow low: 1",
        .. MoreFeed,
        Cold,
    ];

    private static readonly string[] TableE5 =
    [
        "C2 leak: 0",
        "L6 leak: 1",
        Cold,
        "L6 gas flow high: 0",
        .. Via("L6 gas flow high", "PCL3 set-low: 1", "PCL3 failed-low: 1"),
        .. LessFeed,
        "RV1 fail-safe: 1",
    ];

    private static readonly Dictionary<string, (string Plant, string Event, string[] Chains)> Tables = new()
    {
        ["E.2"] = ("basic", "C1 level high", TableE2),
        ["E.3"] = (
            "basic",
            "C2 level low",
            [
                "C2 leak: 0",
                "L5 leak: 1",
                "C2 burst: 1",
                "L5 liquid flow high: 0",
                .. Via("L5 liquid flow high", "LCL2 set-low: 1", "LCL2 failed-low: 1"),
                .. LessFeed,
                .. Heating,
                "L2 liquid composition ammonia low < C1 liquid composition ammonia low < L1 liquid composition ammonia "
                    + "low: 0",
            ]
        ),
        ["E.4"] = ("basic", "C2 level high", TableE4),
        ["E.5"] = ("basic", "C2 pressure low", TableE5),
        ["E.8"] = (
            "modified",
            "C1 level high",
            [
                .. TableE2,
                .. Via("L2 liquid flow low", "C2 pressure high (3): 0", "LLTL1 fail-safe: 1", "LLTL2 fail-safe: 1"),
            ]
        ),
        ["E.10"] = (
            "modified",
            "C2 level high",
            [.. TableE4, .. Via("L5 liquid flow low", "LLTL4 fail-safe: 1", "LLTL5 fail-safe: 1")]
        ),
        ["E.11"] = (
            "modified",
            "C2 pressure low",
            [
                .. TableE5,
                .. Via("L2 liquid flow low", "C1 level low (2): 0", "LLTL1 fail-safe: 0", "LLTL2 fail-safe: 0"),
                "L7 gas flow some < HPTL6 fail-safe: 1",
            ]
        ),
        ["E.12"] = (
            "modified",
            "C2 pressure high",
            [
                "C2 level high (0): 0",
                "C2 level high (1): 0",
                "C2 level high (2): 2",
                "L6 part-blocked: 0",
                "L2 gas flow some < C1 level none < C1 level low (2): 2",
                .. Heating,
                "L6 gas flow reverse: 1",
                "L6 gas flow low: 1",
                .. Via("L6 gas flow low", "PCL3 set-high: 1", "PCL3 failed-high: 1"),
                .. MoreFeed,
            ]
        ),
    };

    public static TheoryData<string> TableNames => [.. Tables.Keys];

    [Theory]
    [MemberData(nameof(TableNames))]
    public void Each_of_his_chains_is_among_ours_with_his_order_unless_it_is_unreviewed(string table)
    {
        var (name, ordered, chains) = Tables[table];
        var plant = Case.Example($"ammonia-{name}").With("boundary.0=L1 liquid composition ammonia low").Plant;
        var ours = ChainReview.Of(plant, new Notes(), AnalysisContext.Default).Events[ordered].Chains;

        foreach (var chain in chains)
        {
            var (steps, causal) = (chain[..^3].Split(" < "), chain[^1] - '0');
            var matches = ours.Where(each =>
                    each.Steps[^1] == steps[^1] && each.Steps.Intersect(steps).SequenceEqual(steps)
                )
                .ToList();
            Assert.True(matches.Exists(each => each.Causal == causal || each.Status == ChainStatus.Unreviewed), chain);
        }
    }

    [Fact]
    public void The_gas_breakthrough_branch_is_about_as_small_as_his()
    {
        var trees = Case.Example("ammonia-basic").Trees();
        var branch = trees
            .Tree(EventName.Parse("C2 pressure high"))
            .Nodes()
            .First(node => node.Caption?.Name == "L2 gas flow some");

        // He has 16. Ours adds the feed's flow failing as a whole beside its liquid alone.
        Assert.InRange(Simplification.CountEvents(Simplification.Of(branch, trees.Factory)), 14, 18);
    }

    [Fact]
    public void A_trip_whose_valve_is_bypassed_gives_no_protection_against_the_bypass()
    {
        var plant = Case.Example("ammonia-modified");

        plant.Has("C2 pressure high", "V3 open, LLTL2 fail-danger, RV1 fail-danger");
        plant.With("lines.L8.bypasses=[V1, LCV1, V2, TV1]").Has("C2 pressure high", "V3 open, RV1 fail-danger");
    }

    [Fact]
    public void A_loop_may_stand_in_two_orders() =>
        Case.Example("ammonia-small-relief")
            .Has(
                "C2 pressure high",
                "V3 open, LLTL2 fail-danger, RV1 fail-danger",
                "V3 open, LLTL2 fail-danger, HPTL6 fail-danger",
                "PCL3 failed-high, HPTL6 fail-danger, RV1 fail-danger"
            );

    [Fact]
    public void A_valve_that_two_loops_share_is_one_failure()
    {
        var result = Case.Example("ammonia-modified").Result(detail: Detail.Units);

        Assert.Contains(result.CutSets, set =>
            set.Events.SequenceEqual(["LCV1 fail-open", "RV1 fail-danger", "TV1 fail-open"])
        );
        Assert.Equal(["LLTL1"], result.SharedItems.Single(item => item.Event == "LCV1 fail-open").Defeats);
        Assert.Empty(result.SinglePoints);
    }

    private static string[] Via(string step, params string[] rest) => [.. rest.Select(chain => $"{step} < {chain}")];
}
