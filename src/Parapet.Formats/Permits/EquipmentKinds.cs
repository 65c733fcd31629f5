using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

/// <summary>The entries of <c>equipment_kinds</c>, by their names in any letter case.</summary>
internal sealed class EquipmentKinds
{
    private readonly Dictionary<string, Node> byName = new(StringComparer.OrdinalIgnoreCase);

    public EquipmentKinds(Node root)
    {
        foreach (var node in root.EntriesOf("equipment_kinds"))
        {
            if (!byName.TryAdd(node.Key, node))
            {
                node.RefuseKey(
                    $"{node.Key} and {byName[node.Key].Key} are one kind, since letter case is ignored; keep one"
                );
            }
        }
    }

    public IReadOnlyCollection<Node> All => byName.Values;

    /// <summary>The entry for an item's kind, if it names one that has an entry.</summary>
    public Node? Of(Node item) =>
        item["kind"] is { Kind: NodeKind.Text } kind ? byName.GetValueOrDefault(kind.Text) : null;
}
