using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>A case of a top event or a sequence, while the model is still being read.</summary>
/// <param name="Top">Its logic.</param>
/// <param name="Factors">What it is multiplied by, apart from its phase's share of the time.</param>
/// <param name="Data">
/// By index, the probability of each event that it uses. Empty if no path or phase changes any.
/// </param>
/// <param name="Phase">Null if the model has no phases.</param>
/// <param name="Label">The states along its first path.</param>
internal sealed record DraftCase(
    Operand Top,
    IReadOnlyList<Expression> Factors,
    SortedDictionary<int, Expression?> Data,
    MissionPhase? Phase,
    string Label
);

/// <summary>Reads what paths have collected, and joins them into cases.</summary>
internal sealed class CaseBuilder(
    FormulaReader formulas,
    ExpressionReader expressions,
    InstructionRunner instructions,
    SubstitutionReader substitutions,
    Notes notes
)
{
    private readonly Dictionary<Collected, Operand> read = [];
    private readonly Dictionary<Operand, HashSet<int>> eventsUnder = [];
    private readonly Dictionary<HigherKey, Expression> higher = [];

    private FaultTreeBuilder Builder => formulas.Builder;

    private bool DataCanChange => instructions.HasSetData || expressions.Tests.AreInData;

    /// <summary>The case with the model's events and gates, once they are all known.</summary>
    public static WeightedCase Finish(DraftCase draft, FaultTree whole)
    {
        var events = whole.Events;
        var changed = draft.Data.Where(pair => pair.Value != events[pair.Key].Probability).ToList();
        if (changed.Count > 0)
        {
            var copy = events.ToArray();
            changed.ForEach(pair => copy[pair.Key] = copy[pair.Key] with { Probability = pair.Value });
            events = copy;
        }

        var factors = draft.Phase is { } phase
            ? [.. draft.Factors, Expression.Constant(phase.TimeFraction)]
            : draft.Factors;
        var label = string.Join(
            ", ",
            new[] { draft.Phase?.Name, draft.Label }.Where(part => !string.IsNullOrEmpty(part))
        );
        return new WeightedCase(whole with { Events = events, Top = draft.Top }, factors)
        {
            Phase = draft.Phase,
            Label = label,
        };
    }

    /// <summary>
    /// Paths with the same factors and data are joined by OR, which is exact even where they overlap.
    /// </summary>
    /// <param name="name">What to call the gate of each case.</param>
    /// <param name="paths">They end in one sequence.</param>
    /// <param name="phase">The phase that they were walked in.</param>
    /// <param name="substitutes">Whether the model's substitutions apply.</param>
    public List<DraftCase> Join(string name, IEnumerable<EventPath> paths, MissionPhase? phase, bool substitutes = true)
    {
        var groups = new List<PathGroup>();
        var byFactors = new Dictionary<object, List<PathGroup>>();
        foreach (var path in paths)
        {
            var collected = Collected.InOrder(path.Formulas);
            var top = Builder.And(collected.ConvertAll(Read));
            var data = DataOf(path, collected);
            var key = path.Factors ?? (object)this;
            byFactors.TryAdd(key, []);
            var group = byFactors[key].Find(each => Agree(each.Data, data));
            if (group is null)
            {
                group = new PathGroup(path, [], []);
                byFactors[key].Add(group);
                groups.Add(group);
            }

            group.Tops.Add(top);
            Merge(group.Data, data);
        }

        return groups.ConvertAll(group =>
        {
            var top = Builder.Or(group.Tops, name);
            var factors = Collected
                .InOrder(group.First.Factors)
                .ConvertAll(each => expressions.ReadNumber(each.Element, "", each.Data));
            var label =
                group.Tops.Count == 1 ? group.First.Label : $"{group.First.Label} and {group.Tops.Count - 1} more";
            return new DraftCase(substitutes ? substitutions.Constrain(top) : top, factors, group.Data, phase, label);
        });
    }

    /// <summary>Each case of the first list together with each of the second in the same phase.</summary>
    public List<DraftCase> Multiply(IReadOnlyList<DraftCase> firsts, IReadOnlyList<DraftCase> seconds, Element cause)
    {
        var products = new List<DraftCase>();
        foreach (var first in firsts)
        {
            foreach (var second in seconds.Where(second => second.Phase == first.Phase))
            {
                instructions.Count(cause);
                var data = new SortedDictionary<int, Expression?>(first.Data);
                Merge(data, second.Data);
                var label = first.Label.Length == 0 ? second.Label : $"{first.Label}; {second.Label}";
                products.Add(
                    new DraftCase(
                        Builder.And([first.Top, second.Top]),
                        [.. first.Factors, .. second.Factors],
                        data,
                        first.Phase,
                        label
                    )
                );
            }
        }

        return products;
    }

    public HashSet<int> EventsUnder(Operand top)
    {
        if (eventsUnder.TryGetValue(top, out var events))
        {
            return events;
        }

        eventsUnder[top] = events = [];
        var seen = new HashSet<int>();
        var pending = new Stack<Operand>([top]);
        while (pending.TryPop(out var operand))
        {
            if (!operand.IsGate)
            {
                events.Add(operand.Index);
            }
            else if (seen.Add(operand.Index))
            {
                foreach (var input in Builder.Gates[operand.Index].Inputs)
                {
                    pending.Push(input);
                }
            }
        }

        return events;
    }

    private static bool Agree(SortedDictionary<int, Expression?> first, SortedDictionary<int, Expression?> second) =>
        second.All(pair => !first.TryGetValue(pair.Key, out var other) || other == pair.Value);

    private Operand Read(Collected formula)
    {
        if (!read.TryGetValue(formula, out var operand))
        {
            read[formula] = operand = formulas.Read(formula.Element, "", formula.Logic);
        }

        return operand;
    }

    private SortedDictionary<int, Expression?> DataOf(EventPath path, List<Collected> collected)
    {
        var data = new SortedDictionary<int, Expression?>();
        if (!DataCanChange)
        {
            return data;
        }

        foreach (var formula in collected)
        {
            var events = EventsUnder(Read(formula));
            Merge(
                data,
                events.ToDictionary(index => index, index => formulas.Events.ProbabilityOf(index, formula.Data))
            );
        }

        foreach (var index in substitutions.Operands.SelectMany(EventsUnder).Where(index => !data.ContainsKey(index)))
        {
            data[index] = formulas.Events.ProbabilityOf(index, path.Data);
        }

        return data;
    }

    // It is one event wherever it is collected, and so can have one probability only.
    private void Merge(SortedDictionary<int, Expression?> data, IEnumerable<KeyValuePair<int, Expression?>> more)
    {
        foreach (var (index, probability) in more)
        {
            if (data.TryAdd(index, probability) || data[index] == probability)
            {
                continue;
            }

            data[index] = data[index] is { } first && probability is { } second ? Higher(first, second) : null;
            notes.Warn(
                "event-changed-on-path",
                Builder.Events[index].Name,
                "One path collects it with two different probabilities, and the higher is used for both. The sequences "
                    + "may then not add up to 1. Set it before it is first collected, or in the direction \"both\".",
                Builder.Events[index].Place
            );
        }
    }

    private Expression Higher(Expression first, Expression second)
    {
        var key = new HigherKey(first, second);
        higher.TryAdd(key, new Expression(Operation.Max, [first, second], second.Place));
        return higher[key];
    }

    private sealed record PathGroup(EventPath First, List<Operand> Tops, SortedDictionary<int, Expression?> Data);

    private sealed record HigherKey(Expression First, Expression Second);
}
