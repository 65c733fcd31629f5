using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>Takes the stated flows, refuses a mass balance that is out by 1%, and absorbs smaller errors.</summary>
internal sealed class SteadyFlows(FlowNetwork network, PlantSizes sizes, Problems problems)
{
    private const double Tolerance = 0.01;
    private const int MostSweeps = 2000;

    public static bool Flows(FlowPath path) => path.NormalFlow > 0 && !path.StandsBy;

    public void Settle()
    {
        foreach (var path in network.Paths.Where(path => path.Orifice is null))
        {
            TakeStatedFlows(path);
        }

        problems.ThrowIfAny();
        var balances = network.Nodes.Where(node => node is not OpenEnd).SelectMany(BalancesOf).ToList();
        balances.ForEach(Check);
        problems.ThrowIfAny();

        // Each balance in turn shares its error among its flows, by their sizes, until all close (Kaczmarz).
        for (
            var sweep = 0;
            sweep < MostSweeps && balances.Exists(balance => Math.Abs(balance.Error) > 1e-14 * balance.Total);
            sweep++
        )
        {
            balances.ForEach(balance => balance.Close());
        }
    }

    private void TakeStatedFlows(FlowPath path)
    {
        var isOpen = path.Lines.All(line => line.Line.IsOpen);
        var first = sizes.Lines[path.Name];
        path.NormalLiquid = first.LiquidFlow ?? 0;
        path.NormalGas = first.GasFlow ?? 0;
        foreach (var line in path.Lines)
        {
            var size = sizes.Lines[line.Line.Tag];
            var flow = (size.LiquidFlow ?? 0) + (size.GasFlow ?? 0);
            if (isOpen && !size.HasFlow)
            {
                Refuse(line, "it meets a sized unit, so it needs the key 'liquid_flow' or 'gas_flow'");
            }
            else if (!isOpen && flow > 0)
            {
                Refuse(line, "it has a flow, but a valve in its way is normally closed");
            }
            else if (isOpen && flow == 0)
            {
                Refuse(
                    line,
                    "it is open and has no flow, so its resistance cannot be found; give it a closed valve with a 'cv'"
                );
            }
            else if (first.HasFlow && Math.Abs(flow - path.NormalFlow) > Tolerance * flow)
            {
                Refuse(
                    line,
                    $"the mass balance of {line.Line.From?.Unit.Tag} does not close: {Show(path.NormalFlow)} go in and "
                        + $"{Show(flow)} come out"
                );
            }
        }

        if (PhaseObjection(path) is { } objection)
        {
            Refuse(path.Lines[0], objection);
        }
    }

    private static string? PhaseObjection(FlowPath path)
    {
        var fluid = path.From.Node.Fluid;
        if ((path.NormalLiquid > 0 && fluid.Liquid is null) || (path.NormalGas > 0 && !fluid.HasGasPhase))
        {
            return $"it carries a phase that the fluid {fluid.Name} does not have";
        }

        var isWrongPhase = path.From.AtBottom ? path.NormalGas > 0 : path.NormalLiquid > 0;
        var isDry = path.From.AtBottom && path.From.Node.Normal.Level == 0 && path.NormalFlow > 0;
        return path.From.Node is Holdup && (isWrongPhase || isDry)
            ? "a vessel gives only liquid at its bottom, if it has any, and only gas at its top; state the flow as it "
                + "leaves"
            : null;
    }

    private void Refuse(PathLine line, string message) =>
        problems.Add(sizes.Lines[line.Line.Tag].Place, $"{line.Line.Tag}: {message}");

    private static string Show(double flow) => $"{Words.Number(flow, 4)} kg/s";

    // A liquid and its vapour are one substance, and the gas that never condenses is another.
    private IEnumerable<MassBalance> BalancesOf(FlowNode node)
    {
        var paths = network
            .Paths.Where(path => Flows(path) && (path.From.Node == node) != (path.To.Node == node))
            .ToList();
        double Sign(FlowPath path) => path.To.Node == node ? 1 : -1;
        var condensable = new List<BalanceTerm>();
        var inert = new List<BalanceTerm>();
        foreach (var path in paths)
        {
            var usual = node.Fluid.Gas is null ? 1 : 0;
            var vapour = path.From.Node is Holdup ? path.From.Node.Normal.VapourInGas : usual;
            condensable.AddRange(
                new BalanceTerm(path, IsGas: false, Sign(path)),
                new BalanceTerm(path, IsGas: true, Sign(path) * vapour)
            );
            inert.Add(new BalanceTerm(path, IsGas: true, Sign(path) * (1 - vapour)));
        }

        // A tee passes on whatever mixture it gets, so where the gas phase has two substances only the sum is known.
        if (node is Junction && node.Fluid is { Boiling: not null, Gas: not null })
        {
            return [new MassBalance(node, "mass", [.. condensable, .. inert])];
        }

        return [new MassBalance(node, "liquid", condensable), new MassBalance(node, "gas", inert)];
    }

    private void Check(MassBalance balance)
    {
        var coming = (balance.Total + balance.Error) / 2;
        var leaving = (balance.Total - balance.Error) / 2;
        if (Math.Abs(balance.Error) > Tolerance * Math.Max(coming, leaving))
        {
            problems.Add(
                sizes.Units[balance.Node.Tag.Split(' ')[0]].Place,
                $"{balance.Node.Tag}: its balance of {balance.Substance} does not close: {Show(coming)} go in and "
                    + $"{Show(leaving)} come out"
            );
        }
    }

    private sealed record BalanceTerm(FlowPath Path, bool IsGas, double Factor)
    {
        public double Flow => IsGas ? Path.NormalGas : Path.NormalLiquid;

        public void Scale(double factor)
        {
            Path.NormalGas *= IsGas ? factor : 1;
            Path.NormalLiquid *= IsGas ? 1 : factor;
        }
    }

    private sealed record MassBalance(FlowNode Node, string Substance, List<BalanceTerm> Terms)
    {
        public double Error => Terms.Sum(term => term.Factor * term.Flow);

        public double Total => Terms.Sum(term => Math.Abs(term.Factor) * term.Flow);

        public void Close()
        {
            var share = Total > 0 ? Error / Total : 0;
            Terms.ForEach(term => term.Scale(1 - (Math.Sign(term.Factor) * share)));
        }
    }
}
