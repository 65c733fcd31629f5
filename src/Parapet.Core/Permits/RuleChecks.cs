using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>Checks the neighbours, minimums and groups of a site.</summary>
internal static class RuleChecks
{
    public static void Check(SiteIndex index, Problems problems)
    {
        foreach (var neighbourhood in index.Site.Areas.Neighbours)
        {
            CheckNeighbours(index.Site, neighbourhood, problems);
        }

        foreach (var rule in index.Site.Minimums)
        {
            CheckMinimum(index, rule, problems);
        }
    }

    /// <summary>A slip in a group would leave items out of all that names it.</summary>
    public static void CheckGroups(Site site, IReadOnlyList<EquipmentGroup> groups, Problems problems)
    {
        var kinds = new HashSet<string>(
            site.Equipment.Select(item => item.Kind).OfType<string>(),
            StringComparer.OrdinalIgnoreCase
        );
        var voting = new HashSet<string>(
            site.Equipment.Select(item => item.Group).OfType<string>(),
            StringComparer.OrdinalIgnoreCase
        );
        foreach (var group in groups)
        {
            var owner = $"group {Words.Quote(group.Name)}";
            foreach (var area in group.Areas)
            {
                SiteChecks.CheckArea(site.Areas, area, owner, group.Place, problems);
            }

            CheckKnown(group.Kinds, kinds, "kind");
            CheckKnown(group.VotingGroups, voting, "voting group");

            void CheckKnown(IReadOnlyList<string> names, HashSet<string> known, string noun)
            {
                foreach (var name in names.Where(name => !known.Contains(name)))
                {
                    problems.Add(
                        group.Place,
                        $"{owner} names the {noun} {Words.Quote(name)}, which no equipment has; "
                            + $"{Spelling.Hint(name, known)}"
                    );
                }
            }
        }
    }

    private static void CheckNeighbours(Site site, Neighbourhood neighbourhood, Problems problems)
    {
        foreach (var area in neighbourhood.Areas)
        {
            SiteChecks.CheckArea(site.Areas, area, "'neighbours'", neighbourhood.Place, problems);
        }

        if (neighbourhood.Areas.Distinct().Count() < 2)
        {
            problems.Add(neighbourhood.Place, "neighbours are two or more areas; list them under 'areas'");
        }

        if (neighbourhood.Above is { } above && !neighbourhood.Areas.Contains(above))
        {
            problems.Add(
                neighbourhood.Place,
                $"{Words.Quote(above)} is not one of these neighbours; {Spelling.Hint(above, neighbourhood.Areas)}"
            );
        }
    }

    private static void CheckMinimum(SiteIndex index, MinimumRule rule, Problems problems)
    {
        var owner = $"minimum {Words.Quote(rule.Name)}";
        var seen = new HashSet<string>();
        foreach (var name in rule.Of)
        {
            if (!index.Equipment.ContainsKey(name) && !index.PlantTags.Contains(name))
            {
                problems.Add(
                    rule.Place,
                    $"{owner} names the unknown equipment {Words.Quote(name)}; "
                        + $"{Spelling.Hint(name, index.NamesOfItemsAndKinds.Concat(index.PlantTags))}"
                );
                return;
            }

            if (!seen.Add(name))
            {
                problems.Add(
                    rule.Place,
                    $"{owner} lists {Words.Quote(name)} twice, which would count it twice; keep one"
                );
            }
        }

        if (rule.AtLeast > rule.Of.Count)
        {
            problems.Add(
                rule.Place,
                $"{owner} asks for {rule.AtLeast} of {Words.Count(rule.Of.Count, "item")}, which can never hold; lower "
                    + "'at_least', or add items"
            );
        }
    }
}
