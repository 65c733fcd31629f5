using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>
/// Turns templates into their instances, and the names of kinds and groups into the items that they pick. The name of
/// an item always means that item. What comes out names only items, so nothing later knows of groups.
/// </summary>
internal sealed partial class GroupExpansion
{
    /// <summary>How many instances one template may have.</summary>
    public const int MostInstances = 2000;

    private readonly AreaMap areas;
    private readonly IReadOnlyList<Equipment> equipment;
    private readonly HashSet<string> itemNames;
    private readonly Dictionary<string, EquipmentGroup> groups = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<Equipment>> members = new(StringComparer.OrdinalIgnoreCase);
    private readonly Problems problems;
    private readonly Notes notes;

    public GroupExpansion(
        AreaMap areas,
        IReadOnlyList<Equipment> equipment,
        IReadOnlyList<EquipmentGroup> declared,
        Problems problems,
        Notes notes
    )
    {
        this.areas = areas;
        this.equipment = equipment;
        this.problems = problems;
        this.notes = notes;
        itemNames = SiteIndex.NamesOf(equipment);
        foreach (var group in declared)
        {
            groups[group.Name] = group;
        }

        foreach (var item in equipment)
        {
            if (item.Kind is { } kind)
            {
                groups.TryAdd(kind, new EquipmentGroup(kind) { Kinds = [kind] });
            }

            if (item.Group is { } voting)
            {
                groups.TryAdd(voting, new EquipmentGroup(voting) { VotingGroups = [voting], Reach = GroupReach.Site });
            }
        }
    }

    /// <summary>Whether anything has named a group.</summary>
    public bool IsUsed(EquipmentGroup group) => members.ContainsKey(group.Name);

    /// <summary>The item with the groups in its <c>fails_when</c> seen from its own area.</summary>
    public Equipment Expand(Equipment item)
    {
        if (groups.Count == 0 || item.FailsWhen.Count == 0)
        {
            return item;
        }

        var scope = new GroupScope(item.Name, item.Area is null ? [] : [item.Area]) { Without = item.Name };
        return item with
        {
            FailsWhen =
            [
                .. item.FailsWhen.Select(fault => fault with { When = Expand(fault.When, scope, fault.Place) }),
            ],
        };
    }

    public List<Barrier> Expand(Barrier barrier, Repetition? repetition)
    {
        if (groups.Count == 0 && repetition is null)
        {
            return [barrier];
        }

        return ScopesOf(barrier.Name, barrier.AppliesTo.Areas, repetition)
            .ConvertAll(scope => InstanceOf(barrier, scope));
    }

    /// <summary>An instance that picks no item is left out.</summary>
    public List<MinimumRule> Expand(MinimumRule rule, IReadOnlyList<string> within, Repetition? repetition)
    {
        var instances = new List<MinimumRule>();
        foreach (var scope in ScopesOf(rule.Name, within, repetition))
        {
            var items = Expand(rule.Of, scope, rule.Place);
            if (items.Count > 0 || repetition is null)
            {
                instances.Add(rule with { Name = scope.Subject, Of = items });
            }
        }

        return instances;
    }

    [GeneratedRegex(
        @"^(?<count>all|any|[1-9][0-9]{0,3}) of (?<group>.+?)( are (?<state>.+))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Counting();

    // Equipment that does not exist does nothing: it is failed, and neither healthy nor isolated.
    private static Condition OfMissing(string state) =>
        state is Equipment.Healthy or Condition.Fact.Isolated ? new Condition.Any([]) : new Condition.All([]);

    private List<GroupScope> ScopesOf(string name, IReadOnlyList<string> within, Repetition? repetition)
    {
        if (repetition is null)
        {
            return [new GroupScope(name, within)];
        }

        var scopes = repetition.Kind switch
        {
            RepeatKind.Area => [.. within.Distinct().Select(OfArea)],
            RepeatKind.InnermostArea => areas.InnermostWithin(within).ConvertAll(OfArea),
            _ => VotingScopes(name, within, repetition),
        };
        if (scopes.Count is 0 or > MostInstances)
        {
            var advice =
                scopes.Count == 0
                    ? "list the areas, or give the items a 'group'"
                    : $"at most {MostInstances} are allowed";
            problems.Add(
                repetition.Place,
                $"'for_each' makes {Words.Count(scopes.Count, "instance")} of {Words.Quote(name)}; {advice}"
            );
            return [];
        }

        return scopes;

        GroupScope OfArea(string area) => new($"{name} ({area})", [area]) { Instance = area };
    }

    private List<GroupScope> VotingScopes(string name, IReadOnlyList<string> within, Repetition repetition)
    {
        var groupName = repetition.Group!;
        if (!groups.TryGetValue(groupName, out var group))
        {
            problems.Add(
                repetition.Place,
                $"there is no kind or group {Words.Quote(groupName)}; {Spelling.Hint(groupName, groups.Keys)}"
            );
            return [];
        }

        var items = Pick(group, new GroupScope(name, within));
        var loose = items.FindAll(item => item.Group is null).ConvertAll(item => item.Name);
        if (loose.Count > 0)
        {
            notes.Warn(
                "no-voting-group",
                name,
                $"It is made for each voting group, and leaves out {Words.FirstFew(loose)}, which are in none.",
                repetition.Place
            );
        }

        var scopes = new List<GroupScope>();
        foreach (
            var voting in items
                .Where(item => item.Group is not null)
                .GroupBy(item => item.Group!, StringComparer.OrdinalIgnoreCase)
        )
        {
            List<string> standing = [.. voting.Select(item => item.Area).OfType<string>().Distinct()];
            scopes.Add(new GroupScope($"{name} ({voting.Key})", standing) { Instance = voting.Key, Voting = group });
        }

        return scopes;
    }

    private Barrier InstanceOf(Barrier barrier, GroupScope scope) =>
        barrier with
        {
            Name = scope.Subject,
            Instance = scope.Instance,
            AppliesTo = barrier.AppliesTo with { Areas = scope.Areas },
            Events = [.. barrier.Events.Select(happening => Expand(happening, scope))],
            Detection = [.. barrier.Detection.Select(detection => Expand(detection, scope))],
            Metrics =
            [
                .. barrier.Metrics.Select(metric =>
                    metric with
                    {
                        Holds = ExpandIfAny(metric.Holds, scope, metric.Place),
                    }
                ),
            ],
        };

    private BarrierEvent Expand(BarrierEvent happening, GroupScope scope) =>
        happening with
        {
            When = ExpandIfAny(happening.When, scope, happening.Place),
            BlockedBy = Expand(happening.BlockedBy, scope, happening.Place),
            Recovery = happening.Recovery is { } recovery
                ? recovery with
                {
                    When = ExpandIfAny(recovery.When, scope, happening.Place),
                }
                : null,
        };

    private Detection Expand(Detection detection, GroupScope scope)
    {
        var unscoped = scope.Areas.Count == 0 ? detection.By : [];
        foreach (var name in unscoped)
        {
            var standing = GroupNamed(name) is { Reach: not GroupReach.Site, Areas: [] } group
                ? Pick(group, scope).DistinctBy(item => item.Area).Count()
                : 0;
            if (standing > 1)
            {
                notes.Warn(
                    "group-in-many-areas",
                    scope.Subject,
                    $"{Words.Quote(name)} picks items in {standing} areas, and each gets a try at {detection.Event}. "
                        + "That is optimistic unless all can see it: add 'for_each', or name the areas that the "
                        + "barrier applies to.",
                    detection.Place
                );
            }
        }

        return detection with
        {
            By = Expand(detection.By, scope, detection.Place),
        };
    }

    private List<string> Expand(IReadOnlyList<string> names, GroupScope scope, Place place) =>
        [.. names.SelectMany(name => ItemsOf(name, scope, place) ?? [name])];

    private Condition? ExpandIfAny(Condition? condition, GroupScope scope, Place place) =>
        condition is null ? null : Expand(condition, scope, place);

    private Condition Expand(Condition condition, GroupScope scope, Place place) =>
        condition.Replace(fact => ExpandFact(fact, scope, place));

    private Condition ExpandFact(Condition.Fact fact, GroupScope scope, Place place)
    {
        var counting = Counting().Match(fact.Subject);
        if (counting.Success && !itemNames.Contains(fact.Subject))
        {
            return ExpandCount(counting, fact, scope, place);
        }

        if (fact.IsAboutEvent || ItemsOf(fact.Subject, scope, place) is not { } items)
        {
            return fact;
        }

        if (items.Count > 1)
        {
            problems.Add(
                place,
                $"{Words.Quote(fact.Subject)} picks several items; write 'any of {fact}', 'all of {fact}' or '2 of "
                    + $"{fact}'"
            );
        }

        return items.Count == 0 ? OfMissing(fact.State!) : fact with { Subject = items[0] };
    }

    private Condition ExpandCount(Match counting, Condition.Fact fact, GroupScope scope, Place place)
    {
        var name = counting.Groups["group"].Value;
        var state = fact.State ?? counting.Groups["state"].Value;
        if (state.Length == 0 || ItemsOf(name, scope, place) is not { } items)
        {
            return fact;
        }

        if (items.Count == 0)
        {
            return OfMissing(state);
        }

        var facts = items.ConvertAll(Condition (item) => new Condition.Fact(item, state));
        var count = counting.Groups["count"].Value;
        if (!int.TryParse(count, CultureInfo.InvariantCulture, out var needed))
        {
            return count.Equals("all", StringComparison.OrdinalIgnoreCase)
                ? new Condition.All(facts)
                : new Condition.Any(facts);
        }

        if (needed > items.Count)
        {
            problems.Add(
                place,
                $"{Words.Quote(name)} picks {Words.Count(items.Count, "item")} for {scope.Subject}, so {needed} of "
                    + $"them can never be {state}; lower the number"
            );
        }

        return new Condition.AtLeast(needed, facts);
    }

    private EquipmentGroup? GroupNamed(string name) => itemNames.Contains(name) ? null : groups.GetValueOrDefault(name);

    // Null if the name is no group's.
    private List<string>? ItemsOf(string name, GroupScope scope, Place place)
    {
        if (GroupNamed(name) is not { } group)
        {
            return null;
        }

        var items = Pick(group, scope).ConvertAll(item => item.Name);
        if (items.Count == 0)
        {
            notes.Warn(
                "empty-group",
                scope.Subject,
                $"{Words.Quote(name)} picks no item here, so it gets no credit. Check the items' kind and area, and "
                    + "the group's reach.",
                place
            );
        }

        return items;
    }

    private List<Equipment> Pick(EquipmentGroup group, GroupScope scope)
    {
        if (!members.TryGetValue(group.Name, out var all))
        {
            all = [.. equipment.Where(item => IsMember(item, group))];
            members[group.Name] = all;
        }

        return group == scope.Voting
            ? all.FindAll(item => string.Equals(item.Group, scope.Instance, StringComparison.OrdinalIgnoreCase))
            : all.FindAll(item => item.Name != scope.Without && IsWithinReach(item, group.Reach, scope.Areas));
    }

    private bool IsMember(Equipment item, EquipmentGroup group) =>
        (group.Kinds.Count == 0 || group.Kinds.Contains(item.Kind, StringComparer.OrdinalIgnoreCase))
        && (group.VotingGroups.Count == 0 || group.VotingGroups.Contains(item.Group, StringComparer.OrdinalIgnoreCase))
        && IsWithinReach(item, GroupReach.Inside, group.Areas);

    private bool IsWithinReach(Equipment item, GroupReach reach, IReadOnlyList<string> from)
    {
        if (reach == GroupReach.Site || from.Count == 0)
        {
            return true;
        }

        return item.Area is { } standing
            && from.Any(area =>
                areas.Encloses(area, standing) || (reach == GroupReach.Around && areas.Encloses(standing, area))
            );
    }

    /// <summary>What a group is seen from.</summary>
    /// <param name="Subject">The barrier, minimum or item that names it.</param>
    /// <param name="Areas">Where that is; none for the whole site.</param>
    private sealed record GroupScope(string Subject, IReadOnlyList<string> Areas)
    {
        /// <summary>The area or the voting group that this instance of a template is for.</summary>
        public string? Instance { get; init; }

        /// <summary>The group that stands for the members of that voting group.</summary>
        public EquipmentGroup? Voting { get; init; }

        /// <summary>An item that is never picked, since it cannot support itself.</summary>
        public string? Without { get; init; }
    }
}
