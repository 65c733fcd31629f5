using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Contraction;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>A module's diagram, whose sources are its own variables, or else the plan of its contraction.</summary>
internal sealed record CompiledModule(ModuleDiagram? Diagram, ContractionPlan? Plan);

/// <summary>
/// The modules that the top events and sequences of one model have compiled, by their logic. A system that many
/// sequences collect, or an event tree that many initiating events or phases share, is compiled once. Thread-safe.
/// </summary>
internal sealed class SharedModules
{
    // Together these hold the memory to about 200 MB at the very most.
    private const int Capacity = 128;
    private const int MostNodes = 1 << 16;

    // A module of one gate is compiled as quickly as it is looked up, and would push the others out.
    private const int FewestGates = 2;

    private readonly Cache<int[], CompiledModule?> known = new(Capacity, SameNumbers.Instance);
    private int compiled;

    /// <summary>How many modules were compiled, since they were not known.</summary>
    public int Compiled => compiled;

    public CompiledModule GetOrAdd(
        Circuit circuit,
        TreeProblem problem,
        Func<CompiledModule> compile,
        CancellationToken cancellation
    )
    {
        if (circuit.Count - circuit.FirstGate < FewestGates)
        {
            return compile();
        }

        CompiledModule? own = null;
        var kept = known.GetOrAdd(KeyOf(circuit, problem), _ => CompileAndKeepIfSmall(), cancellation);
        return own ?? kept ?? compile();

        CompiledModule? CompileAndKeepIfSmall()
        {
            own = compile();
            Interlocked.Increment(ref compiled);
            return own.Diagram?.Nodes.Length > MostNodes ? null : own;
        }
    }

    private static int[] KeyOf(Circuit circuit, TreeProblem problem)
    {
        List<int> key =
        [
            Convert.ToInt32(problem.WantsDiagram),
            Convert.ToInt32(problem.WantsEffects),
            circuit.Variables,
            circuit.Root.Index,
        ];
        for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
        {
            key.Add(circuit.Threshold(gate));
            key.Add(circuit.Inputs(gate).Length);
            foreach (var input in circuit.Inputs(gate))
            {
                key.Add(input.Index);
            }
        }

        return key.ToArray();
    }
}
