using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// Drops the cut sets that hold events which exclude one another. A group may span modules, so these are merged first.
/// </summary>
internal sealed class Exclusion(int eventCount, IReadOnlyList<ModuleDiagram> modules, Zbdd zbdd)
{
    private readonly List<int> events = [];
    private readonly int[] levels = new int[eventCount];
    private readonly Dictionary<MergeKey, Edge> merged = [];
    private readonly Dictionary<FilterKey, Edge> filtered = [];

    public static ModuleDiagram Run(
        int eventCount,
        IReadOnlyList<ModuleDiagram> modules,
        IEnumerable<IReadOnlyCollection<int>> groups,
        Budget budget
    ) => DeepStack.Run(eventCount + modules.Count, () =>
        {
            using var zbdd = new Zbdd(budget, 0);
            return new Exclusion(eventCount, modules, zbdd).Apply(groups);
        });

    private ModuleDiagram Apply(IEnumerable<IReadOnlyCollection<int>> groups)
    {
        Array.Fill(levels, -1);
        AssignLevels(modules[^1]);
        var root = Merge(modules.Count - 1, modules[^1].Root, Zbdd.Base, Zbdd.Empty);
        foreach (var group in groups)
        {
            var members = group.Select(index => levels[index]).Where(level => level >= 0).ToHashSet();
            if (members.Count > 1)
            {
                filtered.Clear();
                root = AtMostOne(root, taken: false, members, members.Max());
            }
        }

        var nodes = zbdd.Extract(ref root);
        return new ModuleDiagram(nodes, root, [.. events], modules.All(module => module.IsCoherent));
    }

    // A module's events take its place in the order of its parent.
    private void AssignLevels(ModuleDiagram module)
    {
        foreach (var source in module.Sources)
        {
            if (source < eventCount)
            {
                levels[source] = events.Count;
                events.Add(source);
            }
            else
            {
                AssignLevels(modules[source - eventCount]);
            }
        }
    }

    // (family × then) ∪ otherwise, where both lie below the module. Only high edges end in the empty set, since the
    // sets are minimal.
    private Edge Merge(int module, Edge edge, Edge then, Edge otherwise)
    {
        if (edge.IsConstant)
        {
            return edge == Zbdd.Base ? then : otherwise;
        }

        var key = new MergeKey(module, edge, then, otherwise);
        if (!merged.TryGetValue(key, out var result))
        {
            var node = modules[module].Nodes[edge.Node];
            var source = modules[module].Sources[node.Variable];
            var low = Merge(module, node.Low, then, otherwise);
            var high = Merge(module, node.High, then, Zbdd.Empty);
            merged[key] = result =
                source < eventCount
                    ? zbdd.Decide(levels[source], low, high)
                    : Merge(source - eventCount, modules[source - eventCount].Root, high, low);
        }

        return result;
    }

    private Edge AtMostOne(Edge edge, bool taken, HashSet<int> members, int deepest)
    {
        var (level, low, high) = zbdd[edge.Node];
        if (level > deepest)
        {
            return edge;
        }

        var key = new FilterKey(edge, taken);
        if (!filtered.TryGetValue(key, out var result))
        {
            var isMember = members.Contains(level);
            var with = isMember && taken ? Zbdd.Empty : AtMostOne(high, taken || isMember, members, deepest);
            filtered[key] = result = zbdd.Decide(level, AtMostOne(low, taken, members, deepest), with);
        }

        return result;
    }

    private readonly record struct MergeKey(int Module, Edge Edge, Edge Then, Edge Otherwise);

    private readonly record struct FilterKey(Edge Edge, bool Taken);
}
