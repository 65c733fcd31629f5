namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Cuts a circuit into its modules.</summary>
internal sealed class ModuleFinder
{
    private readonly Circuit whole;
    private readonly VisitDates dates;
    private readonly List<Module> modules = [];

    // By node: its value while no event has occurred, and what it is as a module's variable.
    private readonly bool[] isTrueAtRest;
    private readonly int[] sources;

    // By node: whether it has been put into a module, and its literal there.
    private readonly bool[] isGathered;
    private readonly Literal[] local;

    private ModuleFinder(Circuit whole)
    {
        this.whole = whole;
        dates = new VisitDates(whole);
        isTrueAtRest = new bool[whole.Count];
        isGathered = new bool[whole.Count];
        sources = new int[whole.Count];
        local = new Literal[whole.Count];
        for (var variable = 0; variable < whole.Variables; variable++)
        {
            sources[Circuit.Variable(variable).Node] = variable;
        }
    }

    /// <summary>Each module comes after those that it uses, and the top is last.</summary>
    public static IReadOnlyList<Module> Split(Circuit circuit)
    {
        var finder = new ModuleFinder(circuit);
        var uses = circuit.CountUses();
        for (var gate = circuit.FirstGate; gate < circuit.Root.Node; gate++)
        {
            finder.FindValueAtRest(gate);
            if (uses[gate] > 0 && finder.dates.IsModule(gate))
            {
                finder.Extract(Literal.Of(gate).NegatedIf(finder.isTrueAtRest[gate]));
            }
        }

        finder.Extract(circuit.Root);
        return finder.modules;
    }

    private void FindValueAtRest(int gate)
    {
        var count = 0;
        foreach (var input in whole.Inputs(gate))
        {
            if (isTrueAtRest[input.Node] != input.IsNegated)
            {
                count++;
            }
        }

        isTrueAtRest[gate] = count >= whole.Threshold(gate);
    }

    private void Extract(Literal root)
    {
        var variables = new List<int>();
        var gates = new List<int>();
        if (!root.IsConstant)
        {
            Gather(root.Node, isRoot: true, variables, gates);
        }

        var circuit = new Circuit(variables.Count);
        foreach (var gate in gates)
        {
            var inputs = Array.ConvertAll(whole.Inputs(gate), input => input.Through(local));
            local[gate] = circuit.AtLeast(whole.Threshold(gate), inputs);
        }

        circuit.Root = root.Through(local);
        modules.Add(new Module(circuit, variables.ToArray()));

        // Its parent will gather it again, as a variable.
        isGathered[root.Node] = false;
        sources[root.Node] = whole.Variables + modules.Count - 1;
    }

    private void Gather(int node, bool isRoot, List<int> variables, List<int> gates)
    {
        if (isGathered[node])
        {
            return;
        }

        isGathered[node] = true;
        if (!whole.IsGate(node) || (!isRoot && dates.IsModule(node)))
        {
            local[node] = Circuit.Variable(variables.Count).NegatedIf(isTrueAtRest[node]);
            variables.Add(sources[node]);
            return;
        }

        foreach (var input in whole.Inputs(node))
        {
            Gather(input.Node, isRoot: false, variables, gates);
        }

        gates.Add(node);
    }
}
