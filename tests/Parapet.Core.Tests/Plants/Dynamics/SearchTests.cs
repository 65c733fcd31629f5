using CsCheck;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Search;
using Parapet.Core.Plants.Quantification;

namespace Parapet.Core.Tests.Plants.Dynamics;

public class SearchTests
{
    private static readonly Sized Overfill = Sized.Named("sized-overfill");

    [Fact]
    public void An_operator_earns_credit_only_where_there_is_time()
    {
        var result = Overfill.Synthesised("carry-over");
        Assert.True(Covers(result, "LC1 failed-high", "LSHH1 fail-danger"));
        Assert.False(Covers(result, "F1 liquid flow high", "LC1 stuck", "LSHH1 fail-danger"));
        Close.To(0.25, result.Scenarios.Single(each => each.Initiator == "LC1 failed-high").SafetyTime.Value, 0.01);
    }

    [Fact]
    public void A_set_that_only_the_harsh_run_reaches_counts_at_worst()
    {
        var result = Overfill
            .With("failures.LC1 failed-high={frequency: 0.1 /y}", "failures.LSHH1 fail-danger={probability: 1%}")
            .Synthesised("wet-demister");
        Assert.Contains(["LC1 failed-high"], result.MarginalSets);
        Assert.False(Covers(result, "LC1 failed-high"));
        Assert.True(result.FrequencyWorst * 8760 >= 0.1);
    }

    [Fact]
    public void A_reached_set_joins_the_tree_whatever_a_rule_says()
    {
        var notes = new Notes();
        var result = Overfill
            .With("orders.D1 level high=[{via: B1 blocked, invalid: true}]")
            .Synthesised("carry-over", notes: notes);
        Assert.True(Covers(result, "B1 blocked", "LSHH1 fail-danger"));
        Assert.Contains(notes.Warnings, warning => warning.Code == "rule-contradicted");
    }

    [Fact]
    public void A_specific_failure_keeps_its_cut_set() =>
        Assert.True(
            Covers(
                Overfill
                    .With("loops.LSHH1.defeated_by=[B1 blocked]", "loops.LAH1.defeated_by=[B1 blocked]")
                    .Synthesised("carry-over"),
                "B1 blocked"
            )
        );

    [Fact]
    public void A_sensor_that_control_and_trip_share_is_a_single_point_of_a_simulated_set() =>
        Assert.Contains(
            "LT1 failed-low",
            Overfill.With("loops.LSHH1.sensor=LT1").Synthesised("carry-over").SinglePoints
        );

    [Fact]
    public void The_search_is_the_same_on_any_number_of_cores_and_is_not_repeated_for_new_failure_data()
    {
        var cached = new AnalysisContext { Cache = new ResultCache(), Threads = 1 };
        var alone = Overfill.Synthesised("carry-over", cached);
        var together = Overfill.Synthesised("carry-over", new AnalysisContext { Threads = 4 });
        Assert.Equal(Fingerprint.Of(alone.Simulation), Fingerprint.Of(together.Simulation));

        Overfill.With("failures.B1 part-blocked.frequency=0.5 /y").Synthesised("carry-over", cached);
        Assert.Equal(1, cached.Cache.TimesSolved("simulation"));
    }

    [Fact]
    public void The_search_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var plant = Overfill.Plant;
        var context = new AnalysisContext { Cancellation = stop.Token, Progress = _ => stop.Cancel() };
        Assert.Throws<OperationCanceledException>(() => CutSetSearcher.Of(plant, plant.Sizes, context));
    }

    [Fact]
    public void Every_set_that_a_run_reaches_on_a_random_plant_is_covered_by_a_cut_set() =>
        RandomSizedPlant.Yaml.Check(
            yaml =>
            {
                var options = new SynthesisOptions(CutSets: 10_000);
                var assessment = PlantAssessment.Run(
                    new Sized(yaml).Plant,
                    new Notes(),
                    AnalysisContext.Default,
                    options
                );
                foreach (var result in assessment.Results.Values)
                {
                    Assert.All(result.ReachedSets, set => Assert.True(Covers(result, [.. set.Events])));
                    Assert.DoesNotContain(result.Scenarios, each => each.Reason?.Contains("run failed") == true);
                }

                // The failure of a drum's own level loop is known to the tree before any run.
                var reached = assessment.Results["first-full"].ReachedSets;
                var byOwnLoop = reached.Where(set => set.Events[0] == "LC1 failed-high").ToList();
                Assert.NotEmpty(byOwnLoop);
                Assert.DoesNotContain(byOwnLoop, set => set.IsNew);
            },
            cases: 3
        );

    private static bool Covers(HazardResult result, params string[] failures) =>
        result.CutSets.Any(set => !set.Events.Except(failures).Any());
}
