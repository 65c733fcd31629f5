namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Makes a tree smaller for reading without changing its logic or its order of cause and effect (Harris, section
/// 11.2.9).
/// </summary>
internal static class Simplification
{
    /// <summary>
    /// A gate with one input gives way to that input, and the causes of no flow stand among those of low flow.
    /// </summary>
    public static TreeNode Of(TreeNode top, TreeFactory tree) =>
        top.Fold<TreeNode>(
            (node, inputs) =>
            {
                if (node.Type != NodeType.Or)
                {
                    return tree.Rebuild(node, inputs) ?? node;
                }

                List<TreeNode> flat =
                [
                    .. inputs.SelectMany(input => IsPartOf(node, input) ? input.Inputs : [input]).Distinct(),
                ];
                return flat switch
                {
                    [{ Inputs.Count: 0 } leaf] => node == top && node.Caption is not null
                        ? tree.Or(node.Caption, leaf)
                        : leaf,
                    [{ Type: NodeType.Guard } guard] when node.Caption is not null => tree.Guard(
                        guard.Inputs[0],
                        guard.Inputs[1],
                        Join(node.Caption, guard.Caption)
                    ),
                    [var only] when node.Caption is not null => tree.AtLeast(
                        Join(node.Caption, only.Caption),
                        only.Min,
                        only.Inputs
                    ),
                    [var only] => only,
                    _ => tree.Or(node.Caption, flat),
                } ?? node;
            }
        );

    /// <summary>
    /// The gates and leaves as drawn. A gate that stands in several places is drawn once and transferred.
    /// </summary>
    public static int CountEvents(TreeNode top) =>
        top.Inputs.Count == 0
            ? 1
            : top.Nodes()
                .Where(node => node.Inputs.Count > 0)
                .Sum(gate => 1 + gate.Inputs.Count(input => input.Inputs.Count == 0));

    private static bool IsPartOf(TreeNode gate, TreeNode input) =>
        input.Type == NodeType.Or
        && (
            input.Caption?.Event?.IsWayToLow == true
            || (input.Caption?.Event is { } same && same == gate.Caption?.Event)
        );

    private static Caption Join(Caption effect, Caption? cause) =>
        cause is null || (cause.Event is not null && cause.Event == effect.Event)
            ? effect
            : effect with
            {
                Text = $"{effect.Text}: {cause.Text.Split(": ")[^1]}",
            };
}
