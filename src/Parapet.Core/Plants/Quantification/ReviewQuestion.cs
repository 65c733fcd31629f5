using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What a review must answer in order to settle every chain that reaches an event by one way.</summary>
/// <param name="Text">In a process engineer's words.</param>
/// <param name="Event">The ordered event that its rules belong under.</param>
/// <param name="Via">What those rules name.</param>
/// <param name="AtStake">Roughly the most that the answer could add to the hazard's frequency, per hour.</param>
internal sealed record ReviewQuestion(string Text, string Event, IReadOnlyList<string> Via, double AtStake)
{
    /// <summary>What one meeting can get through. Past it, an event's lesser causes are put as one question.</summary>
    public const int MostInMeeting = 30;

    /// <summary>The open questions of a hazard, from the one with most at stake.</summary>
    /// <param name="hazard">Its trees.</param>
    /// <param name="worst">The estimate of its worst tree in each mode.</param>
    public static List<ReviewQuestion> AllOf(SynthesisedHazard hazard, IEnumerable<TreeEstimate> worst)
    {
        var stakes = new Dictionary<string, double>();
        foreach (var estimate in worst)
        {
            foreach (var node in estimate.Nodes.Where(node => node.Caption?.Event?.OrderSet is not null))
            {
                foreach (var cause in node.Inputs.SelectMany(FirstNamed))
                {
                    var key = KeyOf(node.Caption?.Event?.Name, cause.Caption?.Event?.Name ?? cause.Fault?.Name);
                    stakes[key] =
                        stakes.GetValueOrDefault(key) + (estimate.PassageOf(node) * estimate.FrequencyOf(cause));
                }
            }
        }

        // One question for each line or unit by which an event is reached. A step that is in no tree needs none.
        var steps = hazard.OpenSteps.Select(step => new OpenStep(step, KeyOf(step.Ordered.Name, step.Cause.Name)));
        var byPlace = steps
            .Where(step => stakes.ContainsKey(step.Key))
            .DistinctBy(step => step.Key)
            .OrderBy(step => step.Key, StringComparer.Ordinal)
            .GroupBy(step => KeyOf(step.Ordered.ToString(), step.First.Cause.Tag));
        double StakeOf(IEnumerable<OpenStep> group) => group.Sum(step => stakes[step.Key]);
        var groups = byPlace.Select(group => group.ToList()).OrderByDescending(group => (float)StakeOf(group)).ToList();
        for (var last = groups.Count - 1; last > 0 && groups.Count > MostInMeeting; last--)
        {
            var alike = groups.FindLastIndex(last - 1, group => group[0].Ordered == groups[last][0].Ordered);
            if (alike >= 0)
            {
                groups[alike].AddRange(groups[last]);
                groups.RemoveAt(last);
            }
        }

        return
        [
            .. groups
                .Select(group => Ask(group, StakeOf(group)))
                .OrderByDescending(question => (float)question.AtStake),
        ];
    }

    private static string KeyOf(string? effect, string? cause) => $"{effect}\n{cause}";

    // The nearest nodes that stand for events, past gates that only join them.
    private static IEnumerable<TreeNode> FirstNamed(TreeNode node) =>
        node switch
        {
            { Fault: not null } or { Caption.Event: not null } => [node],
            { Type: NodeType.Guard } => [],
            _ => node.Inputs.SelectMany(FirstNamed),
        };

    private static ReviewQuestion Ask(List<OpenStep> steps, double atStake)
    {
        var orders = steps[0].Orders;
        var causes = Words.List(steps.Select(step => step.First.Cause.Text).Distinct(), "or");
        var loops = orders.Loops.OrderBy(loop => loop.Orders[0]).Select(loop => loop.Tag).ToList();
        var effect = orders.Deviation.Describe();
        var text = loops switch
        {
            [] => $"How large is the {effect} when this happens: {causes}?",
            [var only] => $"Can {only} prevent {effect} when this happens: {causes}?",
            _ => $"Which of {Words.List(loops)} can prevent {effect} when this happens: {causes}?",
        };
        var via = steps.Select(step => step.First.Cause).Where(cause => !cause.IsGroup).Select(cause => cause.Name);
        return new ReviewQuestion(text, orders.Deviation.ToString(), [.. via.Distinct()], atStake);
    }

    private sealed record OpenStep(FirstStep First, string Key)
    {
        public OrderSet Orders => First.Ordered.OrderSet ?? throw new InvalidOperationException("It is not ordered.");

        public Deviation Ordered => Orders.Deviation;
    }
}
