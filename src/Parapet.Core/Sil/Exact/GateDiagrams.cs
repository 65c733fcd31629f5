using System.Text;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Compiles gates on the fault-tree engine. A site has thousands of functions but few structures, so each is compiled
/// once.
/// </summary>
internal static class GateDiagrams
{
    private static readonly Cache<string, RowDiagram> Compiled = new(capacity: 1024);

    public static RowDiagram Of(VoteGate top, int eventCount, AnalysisContext context)
    {
        // The key has a character for each number, and no function has 65,536 events.
        var structure = new StringBuilder(128).Append((char)eventCount);
        Describe(top, structure);
        return Compiled.GetOrAdd(
            structure.ToString(),
            _ => new RowDiagram(Compile(top, eventCount, context)),
            context.Cancellation
        );
    }

    private static DecisionDiagram Compile(VoteGate top, int eventCount, AnalysisContext context)
    {
        var builder = new FaultTreeBuilder();
        var events = new Operand[eventCount];
        for (var index = 0; index < eventCount; index++)
        {
            events[index] = builder.Event($"e{index}");
        }

        var tree = builder.Build(top.AddTo(builder, index => events[index]));
        return DecisionDiagram.Compile(tree, context.NewBudget());
    }

    private static void Describe(VoteGate gate, StringBuilder text)
    {
        text.Append((char)gate.Events.Count).Append((char)gate.Enough).Append((char)gate.Inputs.Count);
        for (var i = 0; i < gate.Events.Count; i++)
        {
            text.Append((char)gate.Events[i]);
        }

        for (var i = 0; i < gate.Inputs.Count; i++)
        {
            Describe(gate.Inputs[i], text);
        }
    }
}
