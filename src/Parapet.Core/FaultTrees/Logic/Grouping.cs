namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Puts inputs that always stand together under a gate of their own. Where they share nothing with the rest, it becomes
/// a module: one variable in place of several.
/// </summary>
internal sealed class Grouping : Rewriter
{
    // By node: a number that is the same for nodes with the same parents and signs; 0 for those that must stay where
    // they are.
    private readonly int[] classes;

    public Grouping(Circuit source)
        : base(source)
    {
        classes = new int[source.Count];
        var dates = new VisitDates(source);
        var parents = new List<int>?[source.Count];
        for (var gate = source.FirstGate; gate < source.Count; gate++)
        {
            foreach (var input in Uses[gate] > 0 ? source.Inputs(gate) : [])
            {
                (parents[input >> 1] ??= []).Add(source.IsAnd(gate) ? (gate << 1) | (input & 1) : -(input >> 1));
            }
        }

        var known = new Dictionary<int[], int>(SameNumbers.Instance);
        for (var node = 1; node < source.Count; node++)
        {
            if (parents[node] is { } list && (list.Count > 1 || dates.IsModule(node)))
            {
                // A node joins a group only if all of its parents are ANDs that take it with one sign.
                var first = list[0] & 1;
                if (list.TrueForAll(parent => parent > 0 && (parent & 1) == first))
                {
                    var key = Numbers.Map(list.ToArray(), parent => parent >> 1);
                    classes[node] = known.TryAdd(key, node) ? node : known[key];
                }
            }
        }
    }

    protected override int RewriteAnd(int gate)
    {
        var (groups, byClass) = (new List<List<int>>(), new Dictionary<int, int>());
        foreach (var input in Source.Inputs(gate))
        {
            if (classes[input >> 1] == 0 || byClass.TryAdd(classes[input >> 1], groups.Count))
            {
                groups.Add([input]);
            }
            else
            {
                groups[byClass[classes[input >> 1]]].Add(input);
            }
        }

        var inputs = new int[groups.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = Target.And(Copy(groups[i]));
        }

        return Target.And(inputs);
    }
}
