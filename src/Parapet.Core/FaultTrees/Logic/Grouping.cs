namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Puts inputs that always stand together under a gate of their own. Where they share nothing with the rest, it becomes
/// a module: one variable in place of several.
/// </summary>
internal sealed class Grouping : Rewriter
{
    private const int Alone = 0;

    // By node: the first node that has the same parents, or Alone for one that must stay where it is.
    private readonly int[] classes;

    public Grouping(Circuit source)
        : base(source)
    {
        classes = new int[source.Count];
        var parents = new List<int>?[source.Count];
        var isNegated = new bool[source.Count];
        var mustStay = new bool[source.Count];
        for (var gate = source.FirstGate; gate < source.Count; gate++)
        {
            if (Uses[gate] == 0)
            {
                continue;
            }

            // A node joins a group only if all of its parents are ANDs that take it with one sign.
            foreach (var input in source.Inputs(gate))
            {
                var changesSign = parents[input.Node] is not null && isNegated[input.Node] != input.IsNegated;
                mustStay[input.Node] |= changesSign || !source.IsAnd(gate);
                isNegated[input.Node] = input.IsNegated;
                (parents[input.Node] ??= []).Add(gate);
            }
        }

        var dates = new VisitDates(source);
        var firstByParents = new Dictionary<int[], int>(SameNumbers.Instance);
        for (var node = 1; node < source.Count; node++)
        {
            if (!mustStay[node] && parents[node] is { } list && (list.Count > 1 || dates.IsModule(node)))
            {
                var key = list.ToArray();
                classes[node] = firstByParents.TryAdd(key, node) ? node : firstByParents[key];
            }
        }
    }

    protected override Literal RewriteAnd(int gate)
    {
        var groups = new List<List<Literal>>();
        var groupOfClass = new Dictionary<int, int>();
        foreach (var input in Source.Inputs(gate))
        {
            var own = classes[input.Node];
            if (own == Alone || groupOfClass.TryAdd(own, groups.Count))
            {
                groups.Add([input]);
            }
            else
            {
                groups[groupOfClass[own]].Add(input);
            }
        }

        var inputs = new Literal[groups.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = Target.And(Copy(groups[i].ToArray()));
        }

        return Target.And(inputs);
    }
}
