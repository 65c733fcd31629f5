using Parapet.Core.Execution;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Copies each gate on a feedback for each set of protections that must have failed on the way down to it. Passing one
/// of them again asks for nothing new, so the circles that are left hold only OR gates. A copy is dropped if the top
/// follows from its gate with fewer failures, since it could add no minimal cut set.
/// </summary>
/// <remarks>
/// The sets are taken from the smallest. Once there are too many, the protections further on get no credit. That errs
/// to more and smaller cut sets, in branches that already need several protections to fail.
/// </remarks>
/// <param name="onFeedback">The gates that lead to a circle with an AND gate in it.</param>
/// <param name="mostSets">How many sets may be told apart.</param>
/// <param name="budget">Stops the work.</param>
internal sealed class FeedbackUnrolling(HashSet<CauseGate> onFeedback, int mostSets, Budget budget)
{
    private const int CopiesPerSet = 100;

    private readonly Dictionary<object, int> numbers = [];
    private readonly Dictionary<string, Failed> sets = [];
    private readonly Dictionary<Copy, CauseGate> copies = [];
    private readonly Dictionary<CauseGate, List<Failed>> reachedWith = [];
    private readonly Dictionary<CauseGate, CauseGate> uncredited = [];
    private readonly List<Queue<Copy>> bySize = [];

    public bool IsSummarised => uncredited.Count > 0;

    public CauseGate Unroll(CauseGate top)
    {
        var root = CopyOf(top, new Failed([]));
        HashSet<Failed> used = [];
        var filled = 0;
        for (var size = 0; size < bySize.Count; size++)
        {
            // A whole size is treated alike, so that the outcome does not depend on the order of the study.
            var waiting = bySize[size].Where(copy => !IsCovered(copy)).Select(copy => copy.Failed);
            used.UnionWith(waiting);
            var isTooMany = used.Count > mostSets || filled > mostSets * CopiesPerSet;
            while (bySize[size].TryDequeue(out var copy))
            {
                budget.Check();
                if (IsCovered(copy))
                {
                    continue;
                }

                reachedWith.TryAdd(copy.Gate, []);
                reachedWith[copy.Gate].Add(copy.Failed);
                filled++;
                copies[copy].Inputs.AddRange(isTooMany ? [Uncredited(copy.Gate)] : InputsOf(copy));
            }
        }

        return root;
    }

    private bool IsCovered(Copy copy) =>
        reachedWith.TryGetValue(copy.Gate, out var earlier) && earlier.Exists(each => each.IsWithin(copy.Failed));

    private CauseGate CopyOf(CauseGate gate, Failed failed)
    {
        if (!onFeedback.Contains(gate))
        {
            return gate;
        }

        var copy = new Copy(gate, failed);
        if (!copies.TryGetValue(copy, out var made))
        {
            copies[copy] = made = new CauseGate(NodeType.Or, gate.Type == NodeType.Or ? gate.Caption : null);
            while (bySize.Count <= failed.Members.Length)
            {
                bySize.Add([]);
            }

            bySize[failed.Members.Length].Enqueue(copy);
        }

        return made;
    }

    private List<CauseGate> InputsOf(Copy copy)
    {
        var (gate, failed) = copy;
        if (gate.Protection is { } protection)
        {
            var more = With(failed, [protection]);
            var demand = CopyOf(gate.Inputs[0], more);
            return
            [
                more == failed ? demand : new CauseGate(NodeType.Guard) { Inputs = [demand], Protection = protection },
            ];
        }

        if (gate.Type == NodeType.Or)
        {
            return gate.Inputs.ConvertAll(input => CopyOf(input, failed));
        }

        // Each input of an AND gate is followed with the others given. If they were given already, it is enough alone.
        List<CauseGate> inputs = [];
        foreach (var input in gate.Inputs)
        {
            var more = With(failed, gate.Inputs.Where(other => other != input));
            if (more == failed && onFeedback.Contains(input))
            {
                return [CopyOf(input, failed)];
            }

            inputs.Add(CopyOf(input, more));
        }

        return [new CauseGate(NodeType.And, gate.Caption) { Inputs = inputs }];
    }

    private Failed With(Failed failed, IEnumerable<object> conditions)
    {
        SortedSet<int> members = [.. failed.Members];
        foreach (var condition in conditions)
        {
            numbers.TryAdd(condition, numbers.Count);
            members.Add(numbers[condition]);
        }

        if (members.Count == failed.Members.Length)
        {
            return failed;
        }

        var key = string.Join(' ', members);
        sets.TryAdd(key, new Failed([.. members]));
        return sets[key];
    }

    // The same causes with every protection on the feedback taken as failed, and each AND gate as one of its inputs.
    private CauseGate Uncredited(CauseGate start)
    {
        var open = new Queue<CauseGate>();
        var first = Of(start);
        while (open.TryDequeue(out var gate))
        {
            var inputs = gate.IsJoint ? gate.Inputs.Where(onFeedback.Contains).Take(1) : gate.Inputs;
            uncredited[gate].Inputs.AddRange(inputs.Select(Of));
        }

        return first;

        CauseGate Of(CauseGate gate)
        {
            if (onFeedback.Contains(gate) && uncredited.TryAdd(gate, new CauseGate(NodeType.Or, gate.Caption)))
            {
                open.Enqueue(gate);
            }

            return uncredited.GetValueOrDefault(gate, gate);
        }
    }

    private readonly record struct Copy(CauseGate Gate, Failed Failed);

    /// <summary>
    /// The numbers of the conditions that hold on the way to a gate, in rising order. One object for each set.
    /// </summary>
    private sealed class Failed(int[] members)
    {
        public int[] Members => members;

        public bool IsWithin(Failed other) => Array.TrueForAll(members, member => other.Members.Contains(member));
    }
}
