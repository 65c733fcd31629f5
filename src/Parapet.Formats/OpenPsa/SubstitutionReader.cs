using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Reads delete terms, recovery rules and exchange events. One with no source is the constraint "the hypothesis
/// implies the target" on every top event and sequence. One with a source is a rule for cut sets.
/// </summary>
internal sealed class SubstitutionReader(FormulaReader formulas, Notes notes)
{
    private readonly List<Operand> constraints = [];
    private readonly List<DraftRule> rules = [];
    private readonly List<Operand> operands = [];

    /// <summary>The hypotheses and targets, whose events a case may come to use.</summary>
    public IReadOnlyList<Operand> Operands => operands;

    private FaultTreeBuilder Builder => formulas.Builder;

    public Definition Read(Definition definition)
    {
        var element = definition.Element;
        var name = element["name"] ?? element.Place.ToString();
        var hasSource = element.Children is [{ Tag: "hypothesis" }, { Tag: "source" }, { Tag: "target" }];
        if (!hasSource && element.Children is not [{ Tag: "hypothesis" }, { Tag: "target" }])
        {
            throw element.Refuse("a substitution holds <hypothesis>, then <source> if it has one, then <target>");
        }

        var hypothesis = formulas.Read(element.Children[0].Only("formula"), definition.Scope, formulas.AsDefined);
        var target = element.Children[^1];
        bool? constant = target.Children is [{ Tag: "constant" or "bool" } value] ? value.Truth() : null;
        var added = constant is null ? Events(target, definition.Scope, mustBePlain: hasSource) : [];
        operands.AddRange([hypothesis, .. added]);
        if (hasSource)
        {
            var source = Events(element.Children[1], definition.Scope, mustBePlain: true);
            rules.Add(new DraftRule(name, hypothesis, Indices(source), constant == false ? null : Indices(added)));
            return definition;
        }

        var implied = constant is { } truth ? Builder.House(truth) : Builder.And(added);
        constraints.Add(Builder.Or([Builder.Not(hypothesis), implied], name, element.Label));
        notes.Assume(
            "A substitution with no source rules out the states in which its hypothesis holds and its target does not. "
                + "That lowers every top event and sequence, and their probability goes to no other state."
        );
        return definition;
    }

    /// <summary>The logic under the constraints, with the name and label that it had.</summary>
    public Operand Constrain(Operand top)
    {
        if (constraints.Count == 0)
        {
            return top;
        }

        var name = top.IsGate ? Builder.Gates[top.Index].Name : Builder.Events[top.Index].Name;
        return Builder.And([top, .. constraints], name, top.IsGate ? Builder.Gates[top.Index].Label : null);
    }

    public List<Substitution> Finish(FaultTree whole) =>
        rules.ConvertAll(rule => new Substitution(
            rule.Name,
            whole with
            {
                Top = rule.Hypothesis,
            },
            rule.Source,
            rule.Target
        ));

    private static int[] Indices(List<Operand> events) => [.. events.Select(each => each.Index)];

    private List<Operand> Events(Element list, string scope, bool mustBePlain)
    {
        var events = new List<Operand>();
        foreach (var child in list.Expect(1, int.MaxValue, "basic event"))
        {
            if (child.Tag != "basic-event")
            {
                throw child.Unexpected($"in <{list.Tag}>", ["basic-event"]);
            }

            events.Add(formulas.Read(child, scope, formulas.AsDefined));
            if (mustBePlain && events[^1].IsGate)
            {
                throw child.Refuse(
                    $"{Words.Quote(child.Name)} is in a common-cause group, and so stands in no cut set; use another "
                        + "event"
                );
            }
        }

        return events;
    }

    private sealed record DraftRule(string Name, Operand Hypothesis, int[] Source, int[]? Target);
}
