using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Tests.Plants;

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

    [Theory]
    [InlineData(2, 1, 300)]
    [InlineData(2, 1, 3)]
    [InlineData(3, 150, 20)]
    public void A_summarised_feedback_loses_no_cut_set_of_the_exact_walk(int vessels, int visits, int sets)
    {
        var network = EventNetwork.Of(Ring(vessels).Plant);
        var exact = new PlantTrees(network, AnalysisContext.Default)
        {
            Effort = new SynthesisEffort(int.MaxValue, int.MaxValue),
        };
        var rough = new PlantTrees(network, AnalysisContext.Default) { Effort = new SynthesisEffort(visits, sets) };

        foreach (var top in exact.OrderedEvents.Take(4).Select(each => EventName.Of(each.Deviation)))
        {
            var found = Case.Sets(rough, rough.Tree(top)).ConvertAll(set => set.Split(", "));
            Assert.All(Case.Sets(exact, exact.Tree(top)), set =>
                Assert.Contains(found, each => !each.Except(set.Split(", ")).Any())
            );
        }

        Assert.Equal((false, true), (exact.IsApproximate, rough.IsApproximate));
    }

    [Fact]
    public void A_large_ring_says_that_it_is_summarised_and_keeps_its_nearest_causes()
    {
        var plant = Ring(12).With();

        plant.Has(null, "PC12 failed-high, RV12 fail-danger", "LC11 failed-low, RV12 fail-danger");
        Assert.Contains(plant.Notes.Assumptions, text => text.Contains("summarised", StringComparison.Ordinal));
    }

    [Fact]
    public void Synthesis_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var context = new AnalysisContext { Cancellation = source.Token, Progress = _ => source.Cancel() };
        var plant = Ring(3).Plant;

        Assert.ThrowsAny<OperationCanceledException>(() => PlantAssessment.Run(plant, new Notes(), context));
    }

    [Fact]
    public void A_changed_figure_does_not_synthesise_the_tree_again()
    {
        var context = new AnalysisContext { Cache = new ResultCache() };
        foreach (var rate in new[] { "0.1", "0.2", "0.2" })
        {
            PlantAssessment.Run(
                Case.Drum.With($"failures.LC failed-high={{frequency: {rate} /y}}").Plant,
                new Notes(),
                context
            );
        }

        Assert.Equal((1, 2), (context.Cache.TimesSolved("plant-trees"), context.Cache.TimesSolved("hazard")));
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
            $"plant: {{units: {{}}, lines: {{B0: {{to: V1.feed}}}}, "
                + $"hazards: {{top: {{event: V{count} pressure high}}}}}}",
            [
                .. Enumerable
                    .Range(1, count)
                    .SelectMany(k =>
                        new[]
                        {
                            $"units.V{k}.type=flash-vessel",
                            $"lines.G{k}={{from: V{k}.tops, items: [PV{k}]}}",
                            $"lines.B{k}={{from: V{k}.bottoms, items: [LV{k}]}}",
                            $"lines.B{k - 1}.to=V{k}.feed",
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
