using Parapet.Core.Execution;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Tests.Plants.Dynamics;

public class IntegratorTests
{
    public static TheoryData<string> Plants =>
        ["overfill", "gas-drum", "blow-by", "fire", "pump", "runaway", "gravity", "compressor", "exchanger", "column"];

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_normal_state_is_steady(string name)
    {
        var plant = ModelOf(Sized.Named($"sized-{name}"));
        var run = Start(plant, Transient.UsualTolerance);
        run.RunUntil(72 * 3600, AnalysisContext.Default);
        Assert.False(run.HasFailed);
        foreach (var node in plant.Network.Nodes)
        {
            Close.To(node.Normal.Pressure, run.Equations.Nodes[node.Index].Pressure, 1e-4);
            Close.To(node.Normal.Temperature, run.Equations.Nodes[node.Index].Temperature, 1e-4);
            Assert.Equal(node.Normal.Level, run.Equations.Nodes[node.Index].Level, 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void No_rate_depends_on_a_state_outside_the_pattern(string name)
    {
        var plant = ModelOf(Sized.Named($"sized-{name}"));
        var equations = new PlantEquations(plant.Network, new RunConditions(plant.Network));
        var dependencies = plant.Network.Dependencies();
        var state = plant.NormalStates.ToArray();
        var before = new double[state.Length];
        var after = new double[state.Length];
        equations.Derivatives(state, before);
        for (var column = 0; column < state.Length; column++)
        {
            double[] moved = [.. state];
            moved[column] = (1.01 * moved[column]) + 0.01;
            equations.Derivatives(moved, after);
            Assert.All(Enumerable.Range(0, state.Length).Where(row => after[row] != before[row]), row =>
                Assert.Contains(column, dependencies[row])
            );
        }
    }

    [Theory]
    [InlineData("blow-by", "F1 blocked", "G1 blocked", "L2 blocked", "RV2 fail-danger", "LC1 failed-low")]
    [InlineData("compressor", "F1 blocked", "G2 blocked", "K1 stopped")]
    [InlineData("runaway", "F1 blocked", "B1 blocked", "W1 blocked")]
    public void A_plant_that_is_shut_in_keeps_its_mass_and_its_energy(string name, params string[] failures)
    {
        // The compressor's discharge drum has a small error in its stated heat balance, which must not be absorbed
        // here.
        var plant = ModelOf(Sized.Named($"sized-{name}"));
        var vessels = plant.Network.Nodes.OfType<Holdup>().ToList();
        vessels.ForEach(vessel => vessel.InflowCorrection = 0);
        var run = Start(plant, Transient.UsualTolerance, failures);
        double Total(Func<Holdup, double[], double> of) =>
            vessels.Sum(vessel => of(vessel, run.State.Slice(vessel.FirstState, vessel.StateCount).ToArray()));
        var mass = Total((_, states) => Holdup.MassIn(states));
        var energy = Total((vessel, states) => vessel.EnergyIn(states));

        run.RunUntil(7200, AnalysisContext.Default);
        Assert.True(run.Steps > 20 && !run.HasFailed);
        Close.To(mass, Total((_, states) => Holdup.MassIn(states)), 1e-7);
        Close.To(energy, Total((vessel, states) => vessel.EnergyIn(states)), 1e-7);
    }

    [Fact]
    public void The_error_falls_with_the_tolerance()
    {
        // The level of a tank that drains by gravity is a parabola in time, so it comes to 2% after 3200 s. The root
        // that is rounded off near zero adds a little to that, so the finest run is the reference.
        var plant = ModelOf(Sized.Named("sized-gravity"));
        double TimeAt(double tolerance)
        {
            var run = Start(plant, tolerance, "F1 liquid flow none");
            run.RunUntil(7200, AnalysisContext.Default);
            return run.Hazards[0].Time.Value;
        }

        var finest = TimeAt(1e-8);
        Close.To(3200, finest, 2e-3);
        var errors = new[] { 1e-3, 1e-4, 1e-5 }.Select(tolerance => Math.Abs(TimeAt(tolerance) - finest)).ToList();
        Assert.True(errors[1] < errors[0] / 5 && errors[2] < errors[1] / 5, string.Join(", ", errors));
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        var run = Start(ModelOf(Sized.Named("sized-column")), 1e-6, "W1 liquid flow none");
        run.RunUntil(1, AnalysisContext.Default);
        var steps = run.Steps;
        var before = GC.GetAllocatedBytesForCurrentThread();
        run.RunUntil(60, AnalysisContext.Default);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(run.Steps > steps + 10);
    }

    private static SizedPlant ModelOf(Sized study)
    {
        var plant = study.Plant;
        return new SizedPlant(plant, plant.Sizes, Margins.Stated);
    }

    private static Transient Start(SizedPlant plant, double tolerance, params string[] failures)
    {
        var faults = failures.Select(name =>
            plant.Faults.All.Single(fault => fault.Name == EventName.Parse(name).ToString())
        );
        return new Transient(plant, faults.SelectMany(fault => new Injector(plant).Of(fault).Injections), tolerance);
    }
}
