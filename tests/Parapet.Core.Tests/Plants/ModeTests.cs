using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Plants;

/// <summary>Operating modes, combinations, and what keeps a hazard from being tolerable.</summary>
public class ModeTests
{
    private static readonly Case Reviewed = Case.Drum.With(
        "boundary=[]",
        "orders.D level high=[{via: B part-blocked, invalid: true}]",
        "failures={LC failed-high: {frequency: 0.1 /y}, LC set-high: {frequency: 0}, B blocked: {frequency: 0}}",
        "failures.HH fail-danger={probability: 1%}",
        "hazards.overfill.tolerable=1 /y"
    );

    [Fact]
    public void A_mode_weighs_its_tree_by_its_share_of_the_time()
    {
        var result = Reviewed.With("modes.test={frequency: 1 /y, duration: 0.25 y, defeated: [HH]}").Result();

        Close.To(0.1 * (0.25 + (0.75 * 0.01)), Case.PerYear(result.Frequency));
        Close.To(result.Frequency.Value, result.CutSets.Sum(set => set.Frequency ?? 0));
        Assert.Equal(["test"], result.CutSets[0].Modes);
    }

    [Fact]
    public void A_vessel_that_drifts_in_a_mode_is_a_demand_each_time()
    {
        var result = Reviewed.With("modes.shut={frequency: 3 /y, duration: 1 h, closed: [LV]}").Result();
        var demand = result.CutSets.Single(set => set.Events[0] == "shut demand");

        Assert.Equal(["shut demand", "HH fail-danger"], demand.Events);
        Close.To(3 * 0.01, Case.PerYear(demand.Frequency));
    }

    [Theory]
    [InlineData("incomplete=[The vents are not drawn.]", "plant-incomplete")]
    [InlineData("items.LV.normally=closed", "normal-state-drifts")]
    public void A_doubt_that_no_figure_shows_keeps_a_hazard_from_being_tolerable(string change, string code)
    {
        var doubtful = Reviewed.With(change);

        Assert.Equal(HazardVerdict.Tolerable, Reviewed.Result().Verdict);
        Assert.NotEmpty(doubtful.Result().Doubts);
        Assert.Equal(HazardVerdict.NotShown, doubtful.Result().Verdict);
        Assert.Contains(code, doubtful.WarningCodes);
    }

    [Fact]
    public void A_deviation_from_outside_that_reaches_no_hazard_is_a_warning()
    {
        var plant = Reviewed.With("boundary=[F temperature low]");
        plant.Result();

        Assert.Contains("reaches-no-hazard", plant.WarningCodes);
    }

    [Fact]
    public void The_frequency_is_given_again_within_the_limits_on_the_control_system()
    {
        var plant = Reviewed.With("failures.LC failed-high.frequency=0.01 /y", "loops.HH.type=alarm");

        Close.To(0.0876 * 0.1, Case.PerYear(plant.Result().FrequencyWithinControlLimits));
        Assert.Contains("control-system-credit", plant.WarningCodes);
    }

    [Fact]
    public void An_operator_may_do_the_wrong_thing_or_be_overloaded()
    {
        var plant = Reviewed.With(
            "loops.HH={type: alarm, against: D level high, operator: OP, closes: XV}",
            "loops.H2={type: alarm, against: D level high, order: 3, operator: OP, closes: XV}",
            "loops.HH.order=2",
            "failures.H2 fail-danger={probability: 1%}",
            "failures.operator overloaded={probability: 5%}",
            "failures.OP wrong-action={frequency: 0.01 /y, probability: 1%}"
        );

        plant.Has(null, "LC failed-high, OP overloaded", "LC failed-high, OP wrong-action");
        plant.Has("F flow none", "OP wrong-action");
    }

    [Fact]
    public void One_question_settles_all_the_chains_by_one_line()
    {
        var questions = Case.Drum.With("failures.F liquid flow high={frequency: 5 /y}").Result().Questions;

        Assert.Equal(
            [
                ["F liquid flow high"],
                ["B liquid flow low"],
            ],
            questions.Select(question => question.Via)
        );
        Close.To(5, Case.PerYear(questions[0].AtStake));
    }

    [Fact]
    public void A_diagnosis_gives_the_chance_of_each_hazard_and_of_a_false_reading()
    {
        var seen = new Observations([EventName.Parse("D level high")], [], Duration.FromYears(1))
        {
            FalseReading = 0.05,
        };
        var diagnosis = Diagnosis.Of(Reviewed.Plant, seen, new Notes(), AnalysisContext.Default);

        var failed = 1 - Math.Exp(-0.1);
        var evidence = (failed * 0.95) + ((1 - failed) * 0.05);
        Close.To((1 - failed) * 0.05 / evidence, diagnosis.FalseReadings["D level high (1)"]);
        Close.To(failed * 0.95 * 0.01 / evidence, diagnosis.Hazards["overfill"].Posterior);
    }

    [Fact]
    public void A_sensor_that_a_function_shares_with_the_control_loop_causes_the_demand_and_defeats_the_trip()
    {
        var plant = Reviewed.With(
            "/devices.lt={type: B, rates: {du: 1 FIT}}",
            "/functions.A.subsystems.level={device: lt, tags: [LT], tests: [{coverage: 100%, every: 1 y}]}",
            "failures.HH fail-danger=null",
            "failures.LT failed-low={frequency: 0.02 /y}",
            "loops.HH={type: trip, against: D level high, closes: XV, function: A}"
        );

        Close.To(0.02, Case.PerYear(plant.Result().Frequency), 1e-3);
    }

    [Fact]
    public void A_tag_in_two_functions_is_one_thing()
    {
        static string Function(string name) =>
            $"/functions.{name}.subsystems={{logic: {{device: plc, tags: [SIS], mttr: 0 h, "
            + "tests: [{coverage: 100%, every: 1 y}]}}";
        var plant = Reviewed.With(
            "/devices.plc={type: B, rates: {du: 1 FIT}}",
            Function("A"),
            Function("B"),
            "failures.HH fail-danger=null",
            "loops.HH.function=A",
            "loops.H2={type: trip, against: D level high, closes: X2, function: B}",
            "items.X2.type=trip-valve",
            "lines.F.items=[XV, X2]"
        );

        Close.To(0.1 * 8760e-9 / 2, Case.PerYear(plant.Result().Frequency), 1e-4);
    }
}
