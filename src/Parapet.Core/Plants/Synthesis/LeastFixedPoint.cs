using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Solves cause equations that refer to one another in circles, and gives a tree. Nothing causes itself, so a strongly
/// connected part has the least solution: what enters it from outside.
/// </summary>
internal sealed class LeastFixedPoint(TreeFactory tree, Budget budget)
{
    private readonly Dictionary<CauseGate, TreeNode?> solved = [];

    /// <summary>Whether some distant protection was left without credit, to keep the tree within its size.</summary>
    public bool IsSummarised { get; private set; }

    /// <summary>Null if the top has no cause.</summary>
    /// <param name="top">The gate.</param>
    /// <param name="mostSets">How many sets of failed protections may be told apart where there is feedback.</param>
    public TreeNode? Solve(CauseGate top, int mostSets)
    {
        DropImpossible(top);
        var parts = StrongComponents.Of([top], gate => gate.Inputs);
        HashSet<CauseGate> onFeedback = [];
        foreach (var part in parts)
        {
            var isGuardedCircle = part.Count > 1 && part.Exists(gate => gate.IsJoint);
            if (isGuardedCircle || part.Exists(gate => gate.Inputs.Exists(onFeedback.Contains)))
            {
                onFeedback.UnionWith(part);
            }
        }

        if (onFeedback.Count > 0)
        {
            var unrolling = new FeedbackUnrolling(onFeedback, mostSets, budget);
            top = unrolling.Unroll(top);
            IsSummarised |= unrolling.IsSummarised;
            DropImpossible(top);
            parts = StrongComponents.Of([top], gate => gate.Inputs);
        }

        foreach (var part in parts.Where(part => !solved.ContainsKey(part[0])))
        {
            budget.Check();
            if (part is [var only] && !only.Inputs.Contains(only))
            {
                solved[only] = Build(only);
            }
            else
            {
                BuildCircle(part);
            }
        }

        return solved[top];
    }

    // What can happen spreads up from the failures. The rest leaves the gates that it stands in.
    private static void DropImpossible(CauseGate top)
    {
        var users = new Dictionary<CauseGate, List<CauseGate>> { [top] = [] };
        List<CauseGate> all = [top];
        for (var at = 0; at < all.Count; at++)
        {
            foreach (var input in all[at].Inputs)
            {
                if (users.TryAdd(input, []))
                {
                    all.Add(input);
                }

                users[input].Add(all[at]);
            }
        }

        HashSet<CauseGate> possible = [.. all.Where(gate => gate.End is not null)];
        var news = new Queue<CauseGate>(possible);
        while (news.TryDequeue(out var gate))
        {
            foreach (var user in users[gate])
            {
                if ((user.Type == NodeType.Or || user.Inputs.TrueForAll(possible.Contains)) && possible.Add(user))
                {
                    news.Enqueue(user);
                }
            }
        }

        foreach (var gate in all)
        {
            var canHappen = possible.Contains(gate);
            gate.Inputs.RemoveAll(input => !canHappen || !possible.Contains(input));
        }
    }

    private TreeNode? Build(CauseGate gate)
    {
        var inputs = gate.Inputs.ConvertAll(input => solved[input]);
        return gate.Type switch
        {
            NodeType.Or when gate.Absent is { } absent => tree.Or(
                gate.Caption,
                inputs.Select(input => tree.Without(input, absent))
            ),
            NodeType.Or => tree.Or(gate.Caption, inputs),
            NodeType.And => tree.And(gate.Caption, inputs),
            NodeType.Guard when inputs is [{ } demand] => tree.Guard(gate.Protection?.Against(demand, tree), demand),
            _ => gate.End,
        };
    }

    // In a circle of OR gates each one follows from every other, so all have the same causes (section 11.2.2).
    private void BuildCircle(List<CauseGate> part)
    {
        HashSet<CauseGate> members = [.. part];
        List<TreeNode?> entering = [];
        SortedSet<string> places = new(StringComparer.Ordinal);
        foreach (var member in part)
        {
            entering.Add(
                tree.Or(
                    member.Caption,
                    member.Inputs.Where(input => !members.Contains(input)).Select(input => solved[input])
                )
            );
            if (member.Caption?.Event?.Deviation is { } deviation)
            {
                places.Add(deviation.Tag);
            }
        }

        var through = Words.FirstFew(places, most: 3);
        var upset = tree.Or(
            new Caption($"feedback through {through}", $"an upset goes round through {through}"),
            entering
        );
        foreach (var member in part)
        {
            solved[member] = tree.Or(member.Caption, upset);
        }
    }
}
