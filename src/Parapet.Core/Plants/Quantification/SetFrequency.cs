using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// The frequency of single cut sets. A member may be a loop's mode that stands for items, some shared with other
/// members.
/// </summary>
internal sealed class SetFrequency(Func<Fault, TreeNode> branchOf, Func<Fault, Figures?> figuresOf, TestCycle grid)
{
    // With more shared items than this in one set, the rest are taken as failed, which errs on the safe side.
    private const int MostShared = 8;

    private readonly Dictionary<Fault, Member> members = [];
    private readonly Dictionary<Fault, double[]> curves = [];

    /// <summary>Per hour; null if the data do not give it.</summary>
    public double? Of(IReadOnlyList<(Fault Fault, EventRoles Roles)> set)
    {
        var shared = set.SelectMany(each => MemberOf(each.Fault).Leaves)
            .CountBy(part => part)
            .Where(each => each.Value > 1 && Lasts(each.Key))
            .Select(each => each.Key)
            .ToList();
        var initiators = set.Where(each => each.Roles.Has(EventRoles.Initiates))
            .SelectMany(each => MemberOf(each.Fault).Leaves)
            .Distinct()
            .Where(part => figuresOf(part)?.Frequency is not null)
            .ToList();
        var frequency = 0.0;
        foreach (var initiator in initiators)
        {
            var others = shared.Where(part => part != initiator).ToList();
            var known = others.Skip(MostShared).Append(initiator).ToDictionary(part => part, _ => true);
            frequency +=
                (figuresOf(initiator)?.Frequency ?? 0)
                * grid.Mean(Together(set, initiator, [.. others.Take(MostShared)], known));
        }

        var isZero =
            initiators.Count > 0
            && set.Count(each => !MemberOf(each.Fault).Leaves.Any(Lasts)) <= 1
            && set.All(each => MemberOf(each.Fault).Leaves.All(part => Lasts(part) || initiators.Contains(part)));
        return frequency > 0 || isZero ? frequency : null;
    }

    /// <summary>How often a fault occurs, per hour.</summary>
    public double? FrequencyOf(Fault fault) => Of([(fault, EventRoles.Starts)]);

    /// <summary>The mean probability that a fault is present.</summary>
    public double? UnavailabilityOf(Fault fault) =>
        MemberOf(fault).Leaves.Any(Lasts) ? grid.Mean(MemberOf(fault).Present) : null;

    private bool Lasts(Fault part) =>
        figuresOf(part) is { Unavailability: not null } figures && !ReferenceEquals(figures, Figures.InItems);

    private Member MemberOf(Fault fault) =>
        members.TryGetValue(fault, out var member)
            ? member
            : members[fault] = new Member(branchOf(fault), [.. branchOf(fault).Faults()], Present(branchOf(fault), []));

    // Shannon's expansion on the shared items leaves the members independent.
    private double[] Together(
        IReadOnlyList<(Fault Fault, EventRoles Roles)> set,
        Fault initiator,
        ReadOnlySpan<Fault> shared,
        Dictionary<Fault, bool> known
    )
    {
        if (shared is [var part, .. var rest])
        {
            known[part] = true;
            var with = Together(set, initiator, rest, known);
            known[part] = false;
            var without = Together(set, initiator, rest, known);
            return [.. Curve(part).Select((present, at) => (present * with[at]) + ((1 - present) * without[at]))];
        }

        var product = Constant(1);
        foreach (var (fault, roles) in set)
        {
            var member = MemberOf(fault);
            var present =
                !roles.Has(EventRoles.Enables) && !member.Leaves.Contains(initiator) ? Constant(0)
                : member.Leaves.Exists(known.ContainsKey) ? Present(member.Branch, known)
                : member.Present;
            for (var at = 0; at < product.Length; at++)
            {
                product[at] *= present[at];
            }
        }

        return product;
    }

    private double[] Present(TreeNode node, Dictionary<Fault, bool> known)
    {
        if (node.Fault is { } fault)
        {
            return known.TryGetValue(fault, out var state) ? Constant(state ? 1 : 0) : Curve(fault);
        }

        // atLeast[k] is the probability that k or more of the inputs so far are present.
        double[][] atLeast = [.. Enumerable.Range(0, node.Min + 1).Select(count => Constant(count == 0 ? 1 : 0))];
        foreach (var input in node.Inputs.Select(input => Present(input, known)))
        {
            for (var count = node.Min; count > 0; count--)
            {
                for (var at = 0; at < input.Length; at++)
                {
                    atLeast[count][at] =
                        count == 1
                            ? Probability.Either(atLeast[1][at], input[at])
                            : (input[at] * atLeast[count - 1][at]) + ((1 - input[at]) * atLeast[count][at]);
                }
            }
        }

        return atLeast[node.Min];
    }

    private double[] Curve(Fault fault) =>
        curves.TryGetValue(fault, out var curve)
            ? curve
            : curves[fault] = figuresOf(fault)?.Unavailability is { } known ? grid.Of(known) : Constant(0);

    private double[] Constant(double value) => [.. Enumerable.Repeat(value, grid.Count)];

    private sealed record Member(TreeNode Branch, List<Fault> Leaves, double[] Present);
}
