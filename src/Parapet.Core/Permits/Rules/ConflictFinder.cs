namespace Parapet.Core.Permits.Rules;

/// <summary>Finds the work that must not go on together with a permit's. It needs no rates.</summary>
internal static class ConflictFinder
{
    /// <summary>The conflicts with permits that are in force or applied for.</summary>
    public static List<Conflict> Of(SiteView view, Permit permit)
    {
        var conflicts = new List<Conflict>();
        foreach (var other in Candidates(view, permit))
        {
            if (FirstOverlap(view.Site, permit, other) is not { } overlap)
            {
                continue;
            }

            foreach (var rule in view.Site.Conflicts)
            {
                if (Forbids(view.Site, rule, permit, other))
                {
                    var isPending = !other.IsInForce;
                    conflicts.Add(
                        new Conflict(rule.Name, other.Id, isPending, Describe(view.Site, rule, other, overlap))
                    );
                }
            }
        }

        return conflicts;
    }

    /// <summary>
    /// The permits in force or applied for that some rule keeps apart from this one, at whatever time.
    /// </summary>
    public static List<Permit> Candidates(SiteView view, Permit permit)
    {
        var site = view.Site;
        var rules = RulesNaming(site, permit.Work);
        if (rules.Count == 0)
        {
            return [];
        }

        var candidates = view.Current(site.Permits.Where(IsKeptApart), permit.Id);
        candidates.RemoveAll(other =>
            !(other.IsInForce || other.Status == PermitStatus.Applied) || !IsKeptApart(other)
        );
        return candidates;

        bool IsKeptApart(Permit other) => rules.Exists(rule => Forbids(site, rule, permit, other));
    }

    /// <summary>The rules that name any of some kinds of work.</summary>
    public static List<ConflictRule> RulesNaming(Site site, IReadOnlyList<string> work) =>
        [
            .. site.Conflicts.Where(rule =>
                BarrierWords.Share(rule.First, work) || BarrierWords.Share(rule.Second, work)
            ),
        ];

    private static bool Forbids(Site site, ConflictRule rule, Permit one, Permit other) =>
        ForbidsInOrder(site, rule, one, other) || ForbidsInOrder(site, rule, other, one);

    private static bool ForbidsInOrder(Site site, ConflictRule rule, Permit first, Permit second) =>
        BarrierWords.Share(rule.First, first.Work)
        && BarrierWords.Share(rule.Second, second.Work)
        && IsWithin(site, rule.Reach, first.Area, second.Area);

    private static bool IsWithin(Site site, ConflictReach reach, string? first, string? second)
    {
        // Work that does not say where it is could be anywhere.
        if (reach == ConflictReach.Site || first is null || second is null || site.Areas.Overlap(first, second))
        {
            return true;
        }

        // With no map, any two places could adjoin.
        if (site.Areas.Names.Count == 0)
        {
            return reach != ConflictReach.Area;
        }

        return reach switch
        {
            ConflictReach.Neighbours => site.Areas.Adjoin(first, second),
            ConflictReach.Below => site.Areas.IsAbove(first, second),
            _ => false,
        };
    }

    private static Period? FirstOverlap(Site site, Permit permit, Permit other)
    {
        if (!permit.Overlaps(other.From, other.To))
        {
            return null;
        }

        var theirs = other.WorkPeriods(site.Clock);
        foreach (var own in permit.WorkPeriods(site.Clock))
        {
            if (theirs.FirstOrDefault(own.Overlaps) is { } overlapping)
            {
                return own.Intersect(overlapping);
            }
        }

        return null;
    }

    private static string Describe(Site site, ConflictRule rule, Permit other, Period overlap)
    {
        var where = other.Area is null ? "" : $" in {other.Area}";
        var standing = other.IsInForce ? other.Status.Word() : "only applied for";
        var why = rule.Reason is null ? "" : $": {rule.Reason.TrimEnd('.')}";
        return $"It must not go on together with {other.Id} ({string.Join(", ", other.Work)}{where}, {standing}), "
            + $"as it would {site.Clock.Between(overlap.From, overlap.To)}, by the rule {rule.Name}{why}.";
    }
}
