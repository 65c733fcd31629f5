using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Turns synthesised trees into the fault trees that the engine, the drawings and the Open-PSA writer take.
/// </summary>
internal sealed class TreeExport(Func<Fault, Expression?>? probabilityOf = null)
{
    private readonly Dictionary<TreeNode, Operand> operands = [];
    private readonly List<Fault> faults = [];

    public FaultTreeBuilder Builder { get; } = new();

    /// <summary>By event index.</summary>
    public IReadOnlyList<Fault> Faults => faults;

    public static Operand AddGate(FaultTreeBuilder builder, TreeNode gate, IEnumerable<Operand> inputs) =>
        gate.Type switch
        {
            NodeType.Or => builder.Or(inputs, gate.Caption?.Name, gate.Caption?.Text),
            NodeType.AtLeast => builder.AtLeast(gate.Min, inputs, gate.Caption?.Name, gate.Caption?.Text),
            _ => builder.And(inputs, gate.Caption?.Name, gate.Caption?.Text),
        };

    public Operand OperandOf(TreeNode added) => operands[added];

    /// <summary>Trees that are added to one export share their events.</summary>
    public Operand Add(TreeNode top)
    {
        foreach (var node in top.Nodes().Where(node => !operands.ContainsKey(node)))
        {
            if (node.Fault is { } fault)
            {
                faults.Add(fault);
                operands[node] = Builder.Event(fault.Name, fault.Text, probabilityOf?.Invoke(fault));
            }
            else
            {
                operands[node] = AddGate(Builder, node, node.Inputs.Select(input => operands[input]));
            }
        }

        return operands[top];
    }
}
