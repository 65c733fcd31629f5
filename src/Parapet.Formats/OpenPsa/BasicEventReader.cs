using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Adds each basic event to the builder once, with the data that the model defines, and finds its data again under
/// what a path or a phase has set.
/// </summary>
internal sealed class BasicEventReader(
    ModelIndex index,
    FaultTreeBuilder builder,
    ExpressionReader expressions,
    bool ignoreCommonCause,
    Notes notes
)
{
    // By event of the builder.
    private readonly List<EventOrigin> origins = [];
    private readonly Dictionary<Definition, CommonCauseGroup?> groups = [];
    private readonly Dictionary<Definition, Operand> members = [];
    private readonly Dictionary<GroupKey, IReadOnlyList<BasicEvent>> changedGroups = [];

    public Operand Add(Definition definition)
    {
        if (definition.Group is { } group)
        {
            return Member(definition, group);
        }

        var probability = Read(definition, expressions.AsDefined);
        origins.Add(new EventOrigin(definition, 0));
        return builder.Add(
            new BasicEvent(definition.Id, definition.Element.Label, probability, definition.Element.Place)
        );
    }

    /// <summary>The very expression that the event was added with, unless the setting changes it.</summary>
    public Expression? ProbabilityOf(int index, DataSetting setting)
    {
        var (definition, position) = origins[index];
        if (!groups.TryGetValue(definition, out var defined) || defined is null)
        {
            return Read(definition, setting);
        }

        var group = CommonCauseGroupReader.Read(definition, expressions, setting, notes);
        if (group.Total == defined.Total && group.Factors.SequenceEqual(defined.Factors))
        {
            return builder.Events[index].Probability;
        }

        var known = changedGroups.Keys.FirstOrDefault(each =>
            each.Definition == definition
            && each.Group.Total == group.Total
            && each.Group.Factors.SequenceEqual(group.Factors)
        );
        if (known is null)
        {
            var apart = new FaultTreeBuilder();
            Expand(group, apart);
            known = new GroupKey(definition, group);
            changedGroups.Add(known, apart.Events);
        }

        return changedGroups[known][position].Probability;
    }

    private Expression? Read(Definition definition, DataSetting setting)
    {
        if (setting.Flavour.ValueOf(definition) is { } set)
        {
            return expressions.ReadNumber(set, "", setting);
        }

        return definition.Element.Expect(0, 1, "expression") is [var expression]
            ? expressions.ReadNumber(expression, definition.Scope, setting)
            : null;
    }

    private Operand[] Expand(CommonCauseGroup group, FaultTreeBuilder into) =>
        ignoreCommonCause
            ? [.. group.Members.Select(name => into.Add(new BasicEvent(name, null, group.Total, group.Place)))]
            : group.Expand(into);

    private Operand Member(Definition member, Definition definition)
    {
        if (!groups.TryAdd(definition, null))
        {
            // A group that has no members yet is a faulty one, whose problem is already known.
            return members.TryGetValue(member, out var known) ? known : builder.House(true);
        }

        var group = groups[definition] = CommonCauseGroupReader.Read(
            definition,
            expressions,
            expressions.AsDefined,
            notes
        );
        if (ignoreCommonCause)
        {
            notes.Warn(
                "common-cause-ignored",
                group.Name,
                "Its members are taken to be independent, as was asked. That is optimistic where they back each other "
                    + "up.",
                group.Place
            );
        }

        var operands = Expand(group, builder);
        for (var position = 0; origins.Count < builder.Events.Count; position++)
        {
            origins.Add(new EventOrigin(definition, position));
        }

        for (var i = 0; i < operands.Length; i++)
        {
            members[index.Events.Find(group.Members[i]) ?? member] = operands[i];
        }

        return members[member];
    }

    /// <summary>The event's own definition; or that of its group, and its position among the group's events.</summary>
    private sealed record EventOrigin(Definition Definition, int Position);

    private sealed record GroupKey(Definition Definition, CommonCauseGroup Group);
}
