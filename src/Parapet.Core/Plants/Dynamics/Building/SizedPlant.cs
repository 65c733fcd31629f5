using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Dynamics.Integration;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>
/// The sized part of a plant, calibrated so that its normal state is steady. Runs on any thread share it.
/// </summary>
internal sealed class SizedPlant
{
    private readonly double[] normalStates;

    /// <exception cref="InputException">A size is missing, or the sizes do not fit together.</exception>
    public SizedPlant(Plant plant, PlantSizes sizes, Margins margins)
    {
        Plant = plant;
        Sizes = sizes;
        Margins = margins;
        Faults = new FaultCatalogue(plant);

        var problems = new Problems();
        Units = new SizedUnits(plant.Flowsheet, sizes, problems);
        problems.ThrowIfAny();
        var nodes = new NodeMaker(sizes, Units, margins, problems);
        Network = new NetworkMaker(plant, sizes, Units, nodes, margins, problems).Make();
        Instruments = new Instruments(plant, sizes, Network, nodes, margins, problems);
        Instruments.AddHazardsAndTrips();
        new SteadyFlows(Network, sizes, problems).Settle();

        NumberStates();
        new SteadyHeat(Network, sizes, nodes, problems).Settle();
        new SteadyPressures(Network, sizes, problems).Settle();

        var normal = new PlantEquations(Network, new RunConditions(Network));
        normal.Derivatives(Network.NormalStates(), new double[Network.StateCount]);
        Network.Controls = [.. Instruments.Controls(ControlScheme.Of(plant, Faults, problems), normal)];
        Network.StateCount += Network.Controls.Length;
        CheckNormalStateIsQuiet(normal, problems);
        problems.ThrowIfAny();

        normalStates = Network.NormalStates();
        Pattern = new SparsityPattern(Network.Dependencies());
    }

    public Plant Plant { get; }

    public PlantSizes Sizes { get; }

    public Margins Margins { get; }

    public FaultCatalogue Faults { get; }

    public SizedUnits Units { get; }

    public FlowNetwork Network { get; }

    public Instruments Instruments { get; }

    public SparsityPattern Pattern { get; }

    public ReadOnlySpan<double> NormalStates => normalStates;

    private void NumberStates()
    {
        foreach (var node in Network.Nodes)
        {
            node.FirstState = Network.StateCount;
            Network.StateCount += node.StateCount;
        }

        Array.ForEach(Network.Sides, side => side.State = Network.StateCount++);
        foreach (var compressor in Network.Machines.Where(machine => machine.IsCompressor))
        {
            compressor.FlowState = Network.StateCount++;
        }
    }

    private void CheckNormalStateIsQuiet(PlantEquations normal, Problems problems)
    {
        foreach (
            var trip in Instruments.Trips.Where(trip => trip.SetPoint.Excess(normal.Read(trip.SetPoint.Probe)) >= 0)
        )
        {
            problems.Add(trip.Loop.Place, $"{trip.Loop.Tag}: the normal state is already past its 'set_point'");
        }

        foreach (var path in Network.Paths.Where(path => path.Orifice?.SetPressure <= path.From.Node.Normal.Pressure))
        {
            var relief = Plant.LoopNamed(path.Orifice!.Tag);
            problems.Add(relief.Place, $"{relief.Tag}: the normal state is already past its 'set_point'");
        }
    }
}
