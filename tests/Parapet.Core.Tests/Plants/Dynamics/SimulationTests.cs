using Parapet.Core.Findings;

namespace Parapet.Core.Tests.Plants.Dynamics;

/// <summary>The closed forms that are not on the validation page, and what is refused.</summary>
public class SimulationTests
{
    private static readonly Sized Overfill = Sized.Named("sized-overfill");

    [Fact]
    public void A_lost_utility_moves_all_its_valves()
    {
        var plant = Overfill.With(
            "utilities=[air]",
            "items.LV1.needs=[air]",
            "items.LV1.fails=closed",
            "items.XV1.needs=[air]",
            "items.XV1.fails=in-place"
        );
        var run = plant.After("1 h", "air lost");

        // The outlet shuts and the trip valve cannot move, so 45% fill at 1% in 20 s.
        Close.To(900.0 / 3600, run.Hazards["carry-over"].Time.Value, 0.01);
        Assert.Null(run.Loops["LSHH1"].ActedAt);
    }

    [Fact]
    public void A_shared_sensor_both_causes_the_demand_and_blinds_the_trip()
    {
        Assert.False(Overfill.After("1 h", "LT1 failed-low").Hazards["carry-over"].Reached);
        Close.To(
            0.25,
            Overfill.With("loops.LSHH1.sensor=LT1").After("1 h", "LT1 failed-low").Hazards["carry-over"].Time.Value,
            0.01
        );
    }

    [Fact]
    public void A_flow_loop_under_a_level_loop_leaves_the_offset_of_proportional_control()
    {
        var cascade = Overfill.With(
            "loops.LC1.valve=null",
            "loops.LC1.sets=FC1",
            "loops.FC1={type: control, holds: B1 liquid flow, valve: LV1}"
        );
        var run = cascade.After("24 h", "F1 liquid flow high");

        // The set point reaches 20 kg/s at the end of a band of 7.5%, so 2 of the spare 12 kg/s need 1.25%.
        Close.To(10, run.Final["B1"]["liquid_flow"], 1e-3);
        Close.To(0.5125, run.Final["D1"]["level"], 1e-3);
    }

    [Fact]
    public void A_drum_that_is_still_filling_is_not_called_safe()
    {
        var hazard = Overfill
            .With("failures.F1 liquid flow high.reaches=8.004 kg/s")
            .After("72 h", "F1 liquid flow high", "LC1 stuck")
            .Hazards["carry-over"];
        Assert.False(hazard.Reached);
        Assert.Contains("not at rest", hazard.Doubt);
    }

    [Theory]
    [InlineData(
        "sized-blow-by",
        "items.LV1={type: control-valve, opening: 30%}",
        "no 'cv'",
        "LC1 failed-low",
        "F1 liquid flow none"
    )]
    [InlineData("sized-compressor", "hazards.suction-drum.limit=15 bara", "surge", "G2 blocked")]
    [InlineData("sized-fire", "items.LV1.opening=50%", "would boil", "B1 blocked")]
    public void A_run_that_leaves_what_the_model_can_vouch_for_says_so(
        string name,
        string setting,
        string says,
        params string[] failures
    )
    {
        var plant = Sized.Named(name).With(setting, name == "sized-fire" ? "loops.RV1.orifice_area=8000 mm2" : setting);
        Assert.Contains(says, plant.After("72 h", failures).Hazards.Values.Last().Doubt);
    }

    [Theory]
    [InlineData("units.D1.volume=null", "D1 is sized, so it needs the key 'volume'")]
    [InlineData("units.D1.pressure=20 bar", "could be gauge or absolute")]
    [InlineData("lines.B1.liquid_flow=6 kg/s", "D1: its balance of liquid does not close")]
    [InlineData("lines.F1.temperature=40 degC", "D1: its heat balance does not close")]
    [InlineData("lines.B1.pressure=25 barg", "B1: nothing drives its flow")]
    [InlineData("items.LV1={type: control-valve, cv: 2}", "LV1: it is too small")]
    [InlineData("items.XV1.stroke_time=null", "XV1 is sized, so it needs the key 'stroke_time'")]
    [InlineData("loops.LSHH1.set_point=40%", "already past")]
    [InlineData("loops.LSHH1.set_point=30 barg", "write a level")]
    [InlineData("lines.F1.liquid_flow=8 m3/h", "is not a mass flow")]
    public void Sizes_that_do_not_fit_together_are_refused_at_their_place(string setting, string says)
    {
        var refusal = Assert.Throws<InputException>(() => Overfill.With(setting).Plant);
        Assert.Contains(refusal.Problems, problem => problem.Message.Contains(says) && problem.Place.File is not null);
    }

    [Theory]
    [InlineData("D1 burst", "no such failure")]
    [InlineData("D1 fire", "wetted_area is not given")]
    [InlineData("G1 part-blocked", "reaches is not given")]
    [InlineData("LC9 stuck", "nothing that can fail")]
    public void A_failure_that_cannot_be_simulated_is_refused(string failure, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Overfill.After("1 h", failure)).Message);
}
