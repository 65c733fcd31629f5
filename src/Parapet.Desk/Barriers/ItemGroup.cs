using Parapet.Core.Permits;
using Parapet.Desk.Boards;

namespace Parapet.Desk.Barriers;

/// <summary>Items that an application may isolate under one name, such as a module's gas detectors.</summary>
internal sealed record ItemGroup(string Name, IReadOnlyList<string> Members)
{
    /// <summary>The groups of two or more. An item's own name always means the item.</summary>
    public static IReadOnlyList<ItemGroup> AllOn(Board board)
    {
        List<ItemGroup> groups = [];
        var site = board.Site;
        foreach (var area in site.Areas.Names)
        {
            var inside = site
                .Equipment.Where(item => item.Area is not null && site.Areas.Encloses(area, item.Area))
                .ToList();
            var kinds = inside.Where(item => item.Kind is not null).GroupBy(item => item.Kind);
            groups.AddRange(kinds.Select(kind => Of($"every {kind.Key} in {area}", kind)));
            groups.Add(Of($"all in {area}", inside));
        }

        var voting = site.Equipment.Where(item => item.Group is not null).GroupBy(item => item.Group);
        groups.AddRange(voting.Select(group => Of($"group {group.Key}", group)));
        foreach (var barrier in site.Barriers)
        {
            var detectors = barrier.Detection.SelectMany(detection => detection.By).Distinct();
            groups.Add(new ItemGroup($"detectors of {barrier.Name}", [.. detectors]));
        }

        return
        [
            .. groups
                .Where(group => group.Members.Count > 1 && !board.Knows(group.Name))
                .DistinctBy(group => group.Name),
        ];
    }

    private static ItemGroup Of(string name, IEnumerable<Equipment> items) =>
        new(name, [.. items.Select(item => item.Name)]);
}
