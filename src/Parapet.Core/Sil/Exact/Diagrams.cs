using System.Collections.Concurrent;
using System.Text;
using Parapet.Core.FaultTrees;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Compiles gates on the fault-tree engine. A site has thousands of functions but few structures, so each is compiled
/// once.
/// </summary>
internal static class Diagrams
{
    private const int MostKept = 2048;
    private static readonly ConcurrentDictionary<string, DecisionDiagram> Compiled = new();

    public static DecisionDiagram Of(Vote top, int eventCount)
    {
        if (Compiled.Count > MostKept)
        {
            Compiled.Clear();
        }

        return Compiled.GetOrAdd(Describe(top, new StringBuilder().Append(eventCount)).ToString(), _ =>
            Compile(top, eventCount)
        );
    }

    private static DecisionDiagram Compile(Vote top, int eventCount)
    {
        var builder = new FaultTreeBuilder();
        var events = Enumerable.Range(0, eventCount).Select(index => builder.Event($"e{index}")).ToList();

        // An event that fails every input is lifted above the vote, which leaves the channels independent modules.
        Operand Add(Vote vote, IReadOnlyList<int> lifted)
        {
            var common = vote
                .Inputs.Select(input => input.Events.AsEnumerable())
                .DefaultIfEmpty([])
                .Aggregate(Enumerable.Intersect);
            List<int> own = [.. vote.Events.Union(common).Except(lifted)];
            List<Operand> inputs = [.. vote.Inputs.Select(input => Add(input, [.. lifted, .. own]))];
            var either = own.ConvertAll(index => events[index]);
            return builder.Or(inputs.Count == 0 ? either : [.. either, builder.AtLeast(vote.Enough, inputs)]);
        }

        return DecisionDiagram.Compile(builder.Build(Add(top, [])));
    }

    private static StringBuilder Describe(Vote vote, StringBuilder text)
    {
        text.Append('(').AppendJoin(',', vote.Events).Append(':').Append(vote.Enough);
        foreach (var input in vote.Inputs)
        {
            Describe(input, text);
        }

        return text.Append(')');
    }
}
