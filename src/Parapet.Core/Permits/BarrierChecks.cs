using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>Checks that everything that a barrier names exists, and that its chances are possible.</summary>
internal static class BarrierChecks
{
    public static void Check(SiteIndex index, Barrier barrier, Problems problems)
    {
        foreach (var area in barrier.AppliesTo.Areas)
        {
            SiteChecks.CheckArea(
                index.Site,
                area,
                $"barrier {Words.Quote(barrier.Name)}",
                barrier.AppliesTo.Place,
                problems
            );
        }

        foreach (var (condition, place) in barrier.Conditions)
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

        var pairs = new HashSet<(string, string)>();
        foreach (var detection in barrier.Detection)
        {
            CheckDetection(index, barrier, detection, problems);
            foreach (var name in detection.By.Where(name => !pairs.Add((name, detection.Event))))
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
            var isEvent = index.BarriersWithEvent[fact.Subject].Any();
            var isEquipment = index.Equipment.ContainsKey(fact.Subject);
            if (fact.IsAboutEvent && isEquipment && !isEvent)
            {
                problems.Add(
                    place,
                    $"{Words.Quote(fact.Subject)} is equipment, not an event; write '{fact with { State = Equipment.Failed }}', "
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
            else if (
                FindEquipment(index, fact.Subject, place, problems) is { } item
                && item.ModeNames.Concat([Equipment.Healthy, Condition.Fact.Isolated]).ToList() is var states
                && !states.Contains(fact.State!)
            )
            {
                problems.Add(
                    place,
                    $"{Words.Quote(fact.State!)} is not a mode of {Words.Quote(item.Name)}; "
                        + $"{Spelling.Hint(fact.State!, states)}"
                );
            }
        }
    }

    private static void CheckDetection(SiteIndex index, Barrier barrier, Detection detection, Problems problems)
    {
        CheckEvent(index, barrier, detection.Event, detection.Place, problems);
        var items = detection.By.Select(name => FindEquipment(index, name, detection.Place, problems)).ToList();
        var states = items.SelectMany(item => item?.ModeNames ?? []).Prepend(Equipment.Healthy).Distinct().ToList();
        foreach (var chance in detection.In)
        {
            if (!items.Contains(null) && !states.Contains(chance.State))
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
        var owners = index.BarriersWithEvent[name].ToList();
        if (owners.Count == 0)
        {
            var known = barrier is { Events.Count: > 0 }
                ? barrier.Events.Select(happening => happening.Name)
                : index.EventNames;
            problems.Add(place, $"there is no event {Words.Quote(name)}; {Spelling.Hint(name, known)}");
        }
        else if (barrier is not null && owners.Count > 1 && !owners.Contains(barrier))
        {
            problems.Add(
                place,
                $"barrier {Words.Quote(barrier.Name)} has no event {Words.Quote(name)}, and both {owners[0].Name} and "
                    + $"{owners[1].Name} have one; give the one that is meant a name of its own"
            );
        }
    }

    private static Equipment? FindEquipment(SiteIndex index, string name, Place place, Problems problems)
    {
        if (!index.Equipment.TryGetValue(name, out var item))
        {
            problems.Add(
                place,
                $"there is no equipment {Words.Quote(name)}; {Spelling.Hint(name, index.Equipment.Keys)}"
            );
        }

        return item;
    }
}
