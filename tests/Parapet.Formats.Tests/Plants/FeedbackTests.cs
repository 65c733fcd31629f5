using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Formats.Tests.Plants;

public class FeedbackTests
{
    private static readonly Case Pumped = Case.Drum.With(
        "units.P={type: pump}",
        "units.T={type: atmospheric-tank}",
        "lines.I={to: T.feed}",
        "lines.S={from: T.bottoms, to: P.inlet}",
        "lines.F={from: P.outlet, to: D.feed, items: [XV, NRV]}",
        "items.NRV.type=check-valve",
        "boundary=[G flow low]"
    );

    [Fact]
    public void A_small_plant_has_every_long_feedback_followed()
    {
        var trees = new PlantTrees(Ring(2).Plant, AnalysisContext.Default);
        var thorough = new Synthesiser(
            trees.Network,
            trees.Factory,
            trees.OrderingOf,
            Pass.Tree,
            trees.Budget,
            budget: int.MaxValue
        );
        var tops = trees.OrderedEvents.Select(each => EventName.Of(each.Deviation)).ToList();

        Assert.All(tops, top =>
            Assert.Equal(Case.Sets(trees, trees.Sketch(top, thorough)), Case.Sets(trees, trees.Tree(top)))
        );
        Assert.DoesNotContain(tops, trees.IsCut);
        Assert.Contains(tops, top =>
            !Case.Sets(trees, trees.Sketch(top)).SequenceEqual(Case.Sets(trees, trees.Tree(top)))
        );
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(40, true)]
    public void A_feedback_that_is_cut_is_a_warning(int vessels, bool isCut)
    {
        var plant = Ring(vessels);
        plant.Result();

        Assert.Equal(isCut, plant.WarningCodes.Contains("feedbacks-cut"));
    }

    [Fact]
    public void A_large_plant_says_that_its_chains_are_ranked_by_a_bound()
    {
        var notes = new Notes();
        var chains = ChainReview
            .Of(Train(7).Plant, notes, AnalysisContext.Default, EventName.ParseDeviation("V7 pressure high"))
            .Events.Single()
            .Value.Chains;

        Assert.Contains(notes.Assumptions, text => text.Contains("upper bound", StringComparison.Ordinal));
        Assert.Contains(chains, chain => chain.Steps[^1] == "V6 level high (0)" && chain.CouldAdd > 0);
    }

    [Fact]
    public void A_stopped_pump_lets_the_flow_back_only_past_the_check_valve_after_it()
    {
        var sets = Pumped.Sets("S flow reverse").Where(set => set.Contains("P stopped", StringComparison.Ordinal));

        Assert.Equal(["NRV fail-open, P stopped"], sets);
    }

    [Fact]
    public void Gas_that_comes_back_through_a_pump_raises_the_pressure_behind_it_whatever_holds_the_level()
    {
        var plant = Pumped.With("loops.TH={type: alarm, against: T level high}");

        plant.Has("T pressure high", "NRV fail-open, P stopped", "G flow low, NRV fail-open");
    }

    [Fact]
    public void No_gas_comes_back_through_a_pump_that_delivers_to_no_vessel() =>
        Assert.Empty(Pumped.With("lines.O={from: P.outlet}", "lines.F.from=null").Sets("S gas flow reverse"));

    [Fact]
    public void Gas_does_not_break_through_a_line_and_come_back_along_it() =>
        Assert.DoesNotContain(Train(2).Sets("V1 pressure high"), set =>
            set.Contains("V1 burst", StringComparison.Ordinal)
        );

    private static Case Ring(int count) => Train(count).With($"lines.R={{from: V{count}.bottoms, to: V1.feed}}");

    // Flash vessels in series, each with its level and pressure held, and a relief valve.
    private static Case Train(int count) =>
        new(
            $"plant: {{units: {{}}, lines: {{B0: {{to: V1.feed}}}}, hazards: {{top: {{event: V{count} pressure high}}}}}}",
            [
                .. Enumerable
                    .Range(1, count)
                    .SelectMany(k =>
                        new[]
                        {
                            $"units.V{k}.type=flash-vessel",
                            $"lines.G{k}={{from: V{k}.tops, items: [PV{k}]}}",
                            $"lines.B{k}={{from: V{k}.bottoms, {(k < count ? $"to: V{k + 1}.feed, " : "")}items: [LV{k}]}}",
                            $"items.LV{k}.type=control-valve",
                            $"items.PV{k}.type=control-valve",
                            $"loops.LC{k}={{type: control, holds: V{k} level, valve: LV{k}}}",
                            $"loops.PC{k}={{type: control, holds: V{k} pressure, valve: PV{k}}}",
                            $"loops.RV{k}={{type: relief, against: V{k} pressure high}}",
                        }
                    ),
            ]
        );
}
