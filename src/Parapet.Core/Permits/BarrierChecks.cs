using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>Checks that everything that a barrier names exists, and that its chances are possible.</summary>
internal static class BarrierChecks
{
    public static void Check(SiteIndex index, Barrier barrier, Problems problems)
    {
        foreach (var area in barrier.Instance is null ? barrier.AppliesTo.Areas : [])
        {
            SiteChecks.CheckArea(
                index.Site.Areas,
                area,
                $"barrier {Words.Quote(barrier.Name)}",
                barrier.AppliesTo.Place,
                problems
            );
        }

        foreach (var (condition, place) in barrier.Conditions())
        {
            CheckCondition(index, barrier, condition, place, problems);
        }

        foreach (var happening in barrier.Events)
        {
            foreach (var name in happening.BlockedBy)
            {
                FindEquipment(index, name, happening.Place, problems);
            }
        }

        var triedAt = new Dictionary<string, HashSet<string>>();
        foreach (var detection in barrier.Detection)
        {
            CheckDetection(index, barrier, detection, problems);
            triedAt.TryAdd(detection.Event, []);
            foreach (var name in detection.By.Where(name => !triedAt[detection.Event].Add(name)))
            {
                problems.Add(
                    detection.Place,
                    $"{Words.Quote(name)} is listed twice as detecting {Words.Quote(detection.Event)}, "
                        + "which would give it two tries; keep one"
                );
            }
        }

        foreach (var metric in barrier.Metrics)
        {
            if (metric.Event is not null)
            {
                CheckEvent(index, barrier, metric.Event, metric.Place, problems);
            }

            if (metric.Per.Hours == 0)
            {
                problems.Add(
                    metric.Place,
                    $"'per' of metric {Words.Quote(metric.Name)} is zero; give the length of work that its limit is for"
                );
            }
        }
    }

    public static void CheckCondition(
        SiteIndex index,
        Barrier? barrier,
        Condition condition,
        Place place,
        Problems problems
    )
    {
        foreach (var fact in condition.Facts)
        {
            var isEvent = index.Links.IsEvent(fact.Subject);
            var isEquipment = index.Equipment.ContainsKey(fact.Subject);
            if (fact.IsAboutEvent && isEquipment && !isEvent)
            {
                problems.Add(
                    place,
                    $"{Words.Quote(fact.Subject)} is equipment, not an event; "
                        + $"write '{fact with { State = Equipment.Failed }}', "
                        + "or name a mode"
                );
            }
            else if (fact.IsAboutEvent)
            {
                CheckEvent(index, barrier, fact.Subject, place, problems);
            }
            else if (isEvent && !isEquipment)
            {
                problems.Add(
                    place,
                    $"{Words.Quote(fact.State!)} is not a state of the event {Words.Quote(fact.Subject)}; "
                        + Spelling.Hint(
                            fact.State!,
                            [Condition.Fact.Detected, Condition.Fact.DetectedOnTime, Condition.Fact.Undetected]
                        )
                );
            }
            else if (FindEquipment(index, fact.Subject, place, problems) is { } item)
            {
                CheckState(item, fact.State!, place, problems);
            }
        }
    }

    private static void CheckState(Equipment item, string state, Place place, Problems problems)
    {
        List<string> states = [.. item.ModeNames, Equipment.Healthy, Condition.Fact.Isolated];
        if (!states.Contains(state))
        {
            problems.Add(
                place,
                $"{Words.Quote(state)} is not a mode of {Words.Quote(item.Name)}; {Spelling.Hint(state, states)}"
            );
        }
    }

    private static void CheckDetection(SiteIndex index, Barrier barrier, Detection detection, Problems problems)
    {
        CheckEvent(index, barrier, detection.Event, detection.Place, problems);
        var items = detection.By.Select(name => FindEquipment(index, name, detection.Place, problems)).ToList();
        var states = items.SelectMany(item => item?.ModeNames ?? []).Prepend(Equipment.Healthy).Distinct().ToList();
        if (detection.Voters is { } voters && voters != detection.By.Count)
        {
            problems.Add(
                detection.Place,
                $"the vote is written for {Words.Count(voters, "item")}, and barrier {Words.Quote(barrier.Name)} has "
                    + $"{detection.By.Count}; write {detection.Votes}ooN, or correct the list"
            );
        }

        foreach (var chance in detection.In)
        {
            if (items.Count > 0 && !items.Contains(null) && !states.Contains(chance.State))
            {
                problems.Add(
                    chance.Place,
                    $"{Words.Quote(chance.State)} is not a mode of {Words.List(detection.By.Take(5), "or")}; "
                        + Spelling.Hint(chance.State, states)
                );
            }

            if (chance.OnTime.Value + chance.Late.Value > 1 + 1e-12)
            {
                problems.Add(
                    chance.Place,
                    $"on time ({chance.OnTime}) and late ({chance.Late}) add up to more than 100%; "
                        + "'late' is the share that is detected but not on time"
                );
            }
        }
    }

    private static void CheckEvent(SiteIndex index, Barrier? barrier, string name, Place place, Problems problems)
    {
        if (!index.Links.IsEvent(name))
        {
            var known = barrier is { Events.Count: > 0 }
                ? barrier.Events.Select(happening => happening.Name)
                : index.Links.EventNames;
            problems.Add(place, $"there is no event {Words.Quote(name)}; {Spelling.Hint(name, known)}");
            return;
        }

        if (barrier is null)
        {
            return;
        }

        var owners = index.Links.OwnersOf(name, barrier);
        var lacking = $"barrier {Words.Quote(barrier.Name)} has no event {Words.Quote(name)}";
        if (owners.Count == 0)
        {
            problems.Add(
                place,
                $"{lacking}, and no other has one for {barrier.Instance}; give both barriers the same areas"
            );
        }
        else if (owners.Count > 1)
        {
            var advice =
                owners[0].Instance is not null && barrier.Instance is null
                    ? "give this barrier the same 'for_each' and areas"
                    : "give the one that is meant a name of its own";
            problems.Add(place, $"{lacking}, and both {owners[0].Name} and {owners[1].Name} have one; {advice}");
        }
    }

    private static Equipment? FindEquipment(SiteIndex index, string name, Place place, Problems problems)
    {
        if (!index.Equipment.TryGetValue(name, out var item))
        {
            problems.Add(
                place,
                $"there is no equipment {Words.Quote(name)}; {Spelling.Hint(name, index.NamesOfItemsAndKinds)}"
            );
        }

        return item;
    }
}
