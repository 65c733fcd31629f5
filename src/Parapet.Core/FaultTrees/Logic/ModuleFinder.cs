namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Cuts a circuit into its modules.</summary>
internal sealed class ModuleFinder
{
    private readonly Circuit whole;
    private readonly VisitDates dates;
    private readonly List<Module> modules = [];

    // By node: its value while no event has occurred, what it is as a module's variable, and its literal inside its
    // module.
    private readonly int[] atRest,
        sources,
        local;

    private ModuleFinder(Circuit whole)
    {
        (this.whole, dates) = (whole, new VisitDates(whole));
        (atRest, sources, local) = (new int[whole.Count], new int[whole.Count], new int[whole.Count]);
        for (var variable = 0; variable < whole.Variables; variable++)
        {
            sources[variable + 1] = variable;
        }
    }

    /// <summary>Each module comes after those that it uses, and the top is last.</summary>
    public static IReadOnlyList<Module> Split(Circuit circuit)
    {
        var finder = new ModuleFinder(circuit);
        var uses = circuit.CountUses();
        for (var gate = circuit.FirstGate; gate < circuit.Root >> 1; gate++)
        {
            finder.FindValueAtRest(gate);
            if (uses[gate] > 0 && finder.dates.IsModule(gate))
            {
                finder.Extract((gate << 1) | finder.atRest[gate]);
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
            count += atRest[input >> 1] ^ (input & 1);
        }

        atRest[gate] = count >= whole.Threshold(gate) ? 1 : 0;
    }

    private void Extract(int root)
    {
        var (variables, gates) = (new List<int>(), new List<int>());
        if (root > Circuit.True)
        {
            Gather(root >> 1, isRoot: true, variables, gates);
        }

        var circuit = new Circuit(variables.Count);
        foreach (var gate in gates)
        {
            local[gate] = circuit.AtLeast(whole.Threshold(gate), Numbers.Map(whole.Inputs(gate), Local));
        }

        circuit.Root = Local(root);
        local[root >> 1] = 0;
        modules.Add(new Module(circuit, [.. variables]));
        sources[root >> 1] = whole.Variables + modules.Count - 1;
    }

    private int Local(int literal) => local[literal >> 1] ^ (literal & 1);

    private void Gather(int node, bool isRoot, List<int> variables, List<int> gates)
    {
        if (local[node] != 0)
        {
            return;
        }

        if (!whole.IsGate(node) || (!isRoot && dates.IsModule(node)))
        {
            local[node] = Circuit.Variable(variables.Count) | atRest[node];
            variables.Add(sources[node]);
            return;
        }

        local[node] = -1;
        foreach (var input in whole.Inputs(node))
        {
            Gather(input >> 1, isRoot: false, variables, gates);
        }

        gates.Add(node);
    }
}
