using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

/// <summary>
/// Checks a site, whether it came from a study or from a form. Only a site that passes may be assessed.
/// </summary>
internal static class SiteChecks
{
    /// <summary>The longest work that one permit may cover.</summary>
    public const int MostDays = 366;

    private const double Tolerance = 1e-9;

    public static void Check(Site site, Problems problems)
    {
        var index = new SiteIndex(site);
        foreach (
            var area in site.Areas.Declared.Where(area =>
                area.Inside.Any(inner => site.Areas.Encloses(inner, area.Name))
            )
        )
        {
            problems.Add(
                area.Place,
                $"area {Words.Quote(area.Name)} lies inside itself; list under an area only the smaller ones in it"
            );
        }

        foreach (var item in site.Equipment)
        {
            CheckEquipment(index, item, problems);
        }

        foreach (var barrier in site.Barriers)
        {
            BarrierChecks.Check(index, barrier, problems);
        }

        RuleChecks.Check(index, problems);
        foreach (var deviation in site.PlantDeviations.Where(deviation => !index.PlantTags.Contains(deviation.Tag)))
        {
            problems.Add(
                deviation.Place,
                $"{Words.Quote(deviation.Tag)} is no loop or item of the plant; "
                    + $"{Spelling.Hint(deviation.Tag, site.PlantTags)}"
            );
        }

        foreach (var permit in site.Permits)
        {
            CheckPermit(index, permit, problems);
        }
    }

    /// <summary>What is wrong with one permit, which need not be in the site yet.</summary>
    public static IReadOnlyList<Problem> Check(Site site, Permit permit)
    {
        var problems = new Problems();
        CheckPermit(new SiteIndex(site), permit, problems);
        return problems.All;
    }

    public static void CheckArea(AreaMap areas, string? area, string owner, Place place, Problems problems)
    {
        if (area is not null && !areas.Names.Contains(area))
        {
            var hint = areas.Names.Count == 0 ? "list it under 'areas'" : Spelling.Hint(area, areas.Names);
            problems.Add(place, $"{owner} names the unknown area {Words.Quote(area)}; {hint}");
        }
    }

    private static void CheckEquipment(SiteIndex index, Equipment item, Problems problems)
    {
        var owner = $"equipment {Words.Quote(item.Name)}";
        CheckArea(index.Site.Areas, item.Area, owner, item.Place, problems);

        // At a constant rate, a test that reveals every fault is as good as a renewal.
        var testWillDo =
            item is { Failure: Lifetime.Exponential, LastTested: not null, TestCoverage: null or { Value: 1 } };
        if (item.Failure is not null && item.LastRenewed is null && !testWillDo)
        {
            problems.Add(
                item.Place,
                $"{owner} can fail, so its age matters; add 'last_renewed', the time when it was last as good as new"
            );
        }

        if (item is { Beta: not null, Failure: not (null or Lifetime.Exponential or Lifetime.Weibull) })
        {
            problems.Add(
                item.Place,
                $"'beta' of {owner} needs a constant rate or a Weibull distribution; state this common cause with "
                    + "'fails_when'"
            );
        }

        var sum = item.Modes.Sum(mode => mode.Share.Value);
        if (item.Modes.Count > 0 && Math.Abs(sum - 1) > Tolerance)
        {
            problems.Add(
                item.Place,
                $"the modes of {owner} add up to {Words.Number(100 * sum, 9)}%; make their shares add up to 100%"
            );
        }

        static bool IsReserved(string mode) =>
            mode is Equipment.Healthy or Condition.Fact.Isolated || new Condition.Fact("", mode).IsAboutEvent;
        foreach (var mode in item.ModeNames.Where(IsReserved))
        {
            problems.Add(
                item.Place,
                $"{Words.Quote(mode)} has a meaning of its own in conditions; give this mode of {owner} another name"
            );
        }

        if (item.ModeNames.Count() > Equipment.MostModes)
        {
            problems.Add(
                item.Place,
                $"{owner} may have at most {Equipment.MostModes - 1} modes; merge those that have the same effect"
            );
        }

        if (item.State is { } state && !item.ModeNames.Contains(state))
        {
            problems.Add(
                item.Place,
                $"the state {Words.Quote(state)} is not a mode of {owner}; {Spelling.Hint(state, item.ModeNames)}"
            );
        }

        foreach (var fault in item.FailsWhen)
        {
            var listed = item.Modes.Select(mode => mode.Name).ToList();
            if (!listed.Contains(fault.Mode) && Spelling.Nearest(fault.Mode, listed) is { } meant)
            {
                problems.Add(
                    fault.Place,
                    $"{Words.Quote(fault.Mode)} is not a mode of {owner}; did you mean {Words.Quote(meant)}?"
                );
            }

            BarrierChecks.CheckCondition(index, null, fault.When, fault.Place, problems);
        }
    }

    private static void CheckPermit(SiteIndex index, Permit permit, Problems problems)
    {
        var site = index.Site;
        var owner = $"permit {Words.Quote(permit.Id)}";
        var before = problems.Count;
        if (permit.To <= permit.From)
        {
            problems.Add(
                permit.Place,
                $"{owner} ends at {site.Clock.Format(permit.To)}, which is not after its start at "
                    + $"{site.Clock.Format(permit.From)}; make 'to' later than 'from'"
            );
        }
        else if (permit.Hours > MostDays * 24)
        {
            problems.Add(permit.Place, $"{owner} lasts more than {MostDays} days; check the years of 'from' and 'to'");
        }
        else if (permit.WorkPeriods(site.Clock).Count == 0)
        {
            problems.Add(
                permit.Place,
                $"the daily hours of {owner}, {permit.DailyHours}, all lie outside its 'from' and 'to'; correct one of "
                    + "them"
            );
        }

        if (permit.Level is not (1 or 2))
        {
            problems.Add(permit.Place, $"the level of {owner} must be 1 or 2");
        }

        // A study with no areas has nothing that an area could select, so there it only describes the place.
        if (site.Areas.Names.Count > 0)
        {
            CheckArea(site.Areas, permit.Area, owner, permit.Place, problems);
            if (permit.Area is null)
            {
                problems.Add(
                    permit.Place,
                    $"{owner} does not say where the work is; add 'area', and {Spelling.Hint("", site.Areas.Names)}"
                );
            }
        }

        if (permit.Work.Count == 0 && index.Known.Work is [var kind, ..])
        {
            problems.Add(
                permit.Place,
                $"{owner} does not say what kind of work it is; add 'work', such as {Words.Quote(kind)}"
            );
        }

        foreach (var isolation in permit.Isolates)
        {
            CheckIsolation(index, permit, isolation, problems);
        }

        if (
            problems.Count == before
            && permit.Status is PermitStatus.Draft or PermitStatus.Applied or PermitStatus.Released
        )
        {
            CheckHistory(index, permit, problems);
        }
    }

    private static void CheckIsolation(SiteIndex index, Permit permit, Isolation isolation, Problems problems)
    {
        var name = isolation.Equipment;
        var clock = index.Site.Clock;
        var owner = $"permit {Words.Quote(permit.Id)}";
        if (!index.Equipment.ContainsKey(name) && !index.PlantTags.Contains(name))
        {
            problems.Add(
                isolation.Place,
                $"{owner} isolates the unknown equipment {Words.Quote(name)}; "
                    + Spelling.Hint(name, index.Equipment.Keys.Concat(index.Site.PlantTags))
            );
        }

        var triggers = new[] { isolation.FromEvent, isolation.ToEvent }.OfType<string>();
        foreach (var trigger in triggers.Where(trigger => !index.Links.IsEvent(trigger)))
        {
            problems.Add(
                isolation.Place,
                $"{Words.Quote(trigger)} in an isolation of {owner} is neither an ISO 8601 time nor an event; "
                    + Spelling.Hint(trigger, index.Links.EventNames)
            );
        }

        var from = isolation.From ?? permit.From;
        var to = isolation.To ?? permit.To;
        if (to <= from && permit.From < permit.To)
        {
            problems.Add(
                isolation.Place,
                $"{owner} isolates {Words.Quote(name)} from {clock.Format(from)} to {clock.Format(to)}; "
                    + "make the isolation end after it starts"
            );
        }
    }

    // Work that has begun may well see a renewal. Before that, a date after the start is a slip that would hide the
    // equipment's age.
    private static void CheckHistory(SiteIndex index, Permit permit, Problems problems)
    {
        var clock = index.Site.Clock;
        foreach (var item in index.SelectionFor(permit).Equipment)
        {
            CheckDate(item, "last_renewed", item.LastRenewed);
            CheckDate(item, "last_tested", item.LastTested);
        }

        void CheckDate(Equipment item, string key, DateTimeOffset? time)
        {
            if (time > permit.From)
            {
                problems.Add(
                    item.Place,
                    $"'{key}' of equipment {Words.Quote(item.Name)} is {clock.Format(time.Value)}, after the work of "
                        + $"permit {Words.Quote(permit.Id)} starts at {clock.Format(permit.From)}; give the last one "
                        + "before the work, or move the work"
                );
            }
        }
    }
}
