using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

/// <summary>Warns of what a sound site says that cannot count, since its writer may believe that it does.</summary>
internal sealed class SiteSlips(Site site, Node root, Notes notes)
{
    private readonly SiteIndex index = new(site);

    public void Warn(EquipmentKinds kinds, List<EquipmentGroup> unusedGroups)
    {
        var blockers = site
            .Barriers.SelectMany(barrier => barrier.Events)
            .SelectMany(happening => happening.BlockedBy)
            .ToHashSet();
        var sharing = site
            .Equipment.Select(item => item.CommonCauseGroup)
            .OfType<string>()
            .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var node in root.EntriesOf("equipment"))
        {
            var item = index.Equipment[node.Key];
            OfFailureData(item, node);
            OfTests(item);
            OfDeviation(item);
            Unused(blockers.Contains(item.Name) ? null : node["uses"], "since no event is blocked_by this item");
            if (item.Failure is not null && sharing.GetValueOrDefault(item.CommonCauseGroup ?? "") < 2)
            {
                Unused(node["beta"], "since no other item has its 'group' or, with no group, its 'kind'");
            }
        }

        OfKinds(kinds);
        foreach (var group in unusedGroups)
        {
            Unused(
                root["groups"]?[group.Name],
                index.Equipment.ContainsKey(group.Name)
                    ? "since an item has the same name"
                    : "since nothing names this group"
            );
        }

        OfVotes();
        OfNeighbours();
        foreach (var permit in site.Permits)
        {
            OfOpenIsolations(permit);
        }
    }

    private static void MarkRead(Node node)
    {
        _ = node.Text;
        foreach (var child in node.Kind == NodeKind.List ? node.Items : node.Entries)
        {
            MarkRead(child);
        }
    }

    private void Unused(Node? node, string why)
    {
        if (node is not null)
        {
            MarkRead(node);
            UnusedKeys.Warn(node, why, notes);
        }
    }

    private void OfFailureData(Equipment item, Node node)
    {
        if (item.Failure is not null)
        {
            Unused(item.LastTested is null ? node["test_coverage"] : null, "until the item has a last_tested");
            return;
        }

        // A date of a test still tells when the next is due, and a mode can still be a known deviation.
        List<string> keys = ["test_coverage", "beta"];
        keys.AddRange(item.TestInterval is null && item.TestDue is null ? ["last_renewed", "last_tested"] : []);
        keys.AddRange(item.State is null && item.FailsWhen.Count == 0 ? ["modes"] : []);
        List<Node> given = [.. node.Entries.Where(entry => keys.Contains(entry.Key))];
        if (given.Count > 0 && index.IsReliedOn(item.Name))
        {
            notes.Warn(
                UnusedKeys.Code,
                item.Name,
                $"It has no failure data, so it never fails, and {Words.List(given.ConvertAll(entry => entry.Path))} "
                    + "can have no effect. Give it or its kind a failure_rate, a distribution or a device.",
                given[0].KeyPlace
            );
        }
    }

    private void OfTests(Equipment item)
    {
        if (item.TestInterval is not null && item.NextTest is null)
        {
            notes.Warn(
                "test-date-unknown",
                item.Name,
                "It has a test_interval and no date to count from, so it is never found overdue. Add last_tested or "
                    + "test_due.",
                item.Place
            );
        }
    }

    // Any name makes an item of equipment, so a slip in the tag of a deviation raises no error.
    private void OfDeviation(Equipment item)
    {
        if (item.State is null || index.IsReliedOn(item.Name))
        {
            return;
        }

        var counted = index.Equipment.Keys.Where(index.IsReliedOn).Concat(site.PlantTags);
        var hint = Spelling.Nearest(item.Name, counted) is { } meant ? $"; did you mean {Words.Quote(meant)}?" : ".";
        notes.Warn(
            "deviation-in-no-barrier",
            item.Name,
            $"No barrier depends on it and it is no tag of the plant, so no figure counts its deviation{hint}"
        );
    }

    private void OfKinds(EquipmentKinds kinds)
    {
        List<string> described = [.. kinds.All.Select(node => node.Key)];
        var inUse = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in site.Equipment)
        {
            if (
                item.Kind is { } kind
                && inUse.Add(kind)
                && !described.Contains(kind, StringComparer.OrdinalIgnoreCase)
                && Spelling.Nearest(kind, described) is { } meant
            )
            {
                notes.Warn(
                    "unknown-kind",
                    item.Name,
                    $"Its kind {Words.Quote(kind)} is not under equipment_kinds, so it gets none of that data; did you "
                        + $"mean {Words.Quote(meant)}?",
                    item.Place
                );
            }
        }

        foreach (var node in kinds.All.Where(node => !inUse.Contains(node.Key)))
        {
            Unused(node, "since no equipment is of this kind");
        }
    }

    private void OfVotes()
    {
        foreach (var barrier in site.Barriers)
        {
            foreach (
                var detection in barrier.Detection.Where(detection =>
                    detection.By.Count > 0 && detection.By.Count < detection.Votes
                )
            )
            {
                notes.Warn(
                    "vote-out-of-reach",
                    barrier.Name,
                    $"{detection.Votes} must see {detection.Event}, and it has only {Words.List(detection.By)}, so "
                        + "that detection never succeeds.",
                    detection.Place
                );
            }
        }
    }

    private void OfNeighbours()
    {
        var neighbours = site.Areas.Neighbours;
        foreach (var rule in site.Areas.Names.Count > 1 ? site.Conflicts : [])
        {
            var isUnmapped = rule.Reach switch
            {
                ConflictReach.Neighbours => neighbours.Count == 0,
                ConflictReach.Below => neighbours.All(neighbourhood => neighbourhood.Above is null),
                _ => false,
            };
            if (isUnmapped)
            {
                notes.Warn(
                    "no-neighbours",
                    rule.Name,
                    "The study does not say which areas adjoin or lie above others, so this conflict reaches only the "
                        + "area itself. Add 'neighbours'.",
                    rule.Place
                );
            }
        }
    }

    private void OfOpenIsolations(Permit permit)
    {
        foreach (
            var isolation in permit.Status is PermitStatus.Suspended or PermitStatus.Expired
                ? root["permits"]![permit.Id]!.ItemsOf("isolates")
                : []
        )
        {
            if (isolation["to"] is { } to && isolation["restored"] is null)
            {
                notes.Warn(
                    UnusedKeys.Code,
                    permit.Id,
                    $"{to.Path} has no effect, since the permit is {permit.Status.Word()}. The isolation counts until "
                        + "it is given as 'restored'.",
                    to.KeyPlace
                );
            }
        }
    }
}
