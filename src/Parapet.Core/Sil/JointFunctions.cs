using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;

namespace Parapet.Core.Sil;

/// <summary>
/// Several functions over one list of independent basic events, so that they can go into one decision diagram. One tag
/// is one physical thing, which fails once for all the functions that have it.
/// </summary>
/// <param name="Events">The basic events.</param>
/// <param name="Gates">The failure of each function, in the order given.</param>
internal sealed record JointFunctions(IReadOnlyList<JointEvent> Events, IReadOnlyList<VoteGate> Gates)
{
    /// <param name="functions">One that is given twice, by its name, has the same gate both times.</param>
    /// <param name="otherTags">Tags that something else uses too, whose items must be events of their own.</param>
    /// <param name="context">Limits the diagrams.</param>
    public static JointFunctions Of(
        IReadOnlyList<CompiledFunction> functions,
        IReadOnlySet<string> otherTags,
        AnalysisContext context
    )
    {
        var distinct = functions.DistinctBy(compiled => compiled.Function.Name).ToList();
        var joint = new JointFunctionsBuilder(distinct, otherTags, context).Build();
        VoteGate GateOf(CompiledFunction compiled) =>
            joint.Gates[distinct.FindIndex(other => other.Function.Name == compiled.Function.Name)];
        return joint with { Gates = [.. functions.Select(GateOf)] };
    }

    /// <summary>Adds a function's failure to a fault tree, in which each of the events has an operand.</summary>
    public Operand AddGate(int function, FaultTreeBuilder builder, Func<int, Operand> operandOf) =>
        Gates[function].AddTo(builder, operandOf);
}

/// <summary>An item, a common cause, or all the subsystems of one function that share nothing.</summary>
/// <param name="Name">Unique among the events.</param>
/// <param name="Tags">Those of the item; none for the other kinds.</param>
/// <param name="IsCommonCause">Whether it fails all the channels of a vote.</param>
/// <param name="Functions">The names of the functions that state it.</param>
/// <param name="Curve">
/// Its probability over time. Where the functions differ, it is the one with the highest mean.
/// </param>
internal sealed record JointEvent(
    string Name,
    IReadOnlyList<string> Tags,
    bool IsCommonCause,
    IReadOnlyList<string> Functions,
    CompiledFunction Curve
);
