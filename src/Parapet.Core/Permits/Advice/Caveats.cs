using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>The warnings and assumptions of an assessment.</summary>
internal static class Caveats
{
    private const int MostNamed = 12;

    public static void OfMeasures(PermitReview review, PermitOptions options, Notes notes)
    {
        var permit = review.Scenario.Permit;
        foreach (var measure in review.Measures.OfType<RiskFigure.OfMetric>())
        {
            var name = $"Metric {measure.Metric.Name} of {measure.Barrier.Name}";
            var estimate = measure.Estimate;
            if (measure.Obstacle is { } obstacle)
            {
                notes.Warn("simulated", permit.Id, $"{name} was simulated, not solved exactly: {obstacle}.");
            }

            if (estimate.IsUpperBound)
            {
                notes.Warn(
                    "no-hits",
                    permit.Id,
                    $"{name} was never seen in {Words.Count(estimate.Runs, "run")}. Its value is a 99% upper bound."
                );
            }
            else if (estimate.IsCutShort)
            {
                notes.Warn(
                    "precision-not-reached",
                    permit.Id,
                    $"{name} did not reach ±{Words.Percent(options.Precision)} within the simulator's limit of work "
                        + $"({Words.Count(estimate.Runs, "run")}). Its interval is less trustworthy."
                );
            }

            if (
                measure.Metric is { Kind: not MetricKind.Holds, Limit: not null }
                && permit.Hours > measure.Metric.Per.Hours
            )
            {
                notes.Assume("Work that is longer than a limit's period gets that limit and no more (conservative).");
            }
        }

        if (review.Measures.Count > 0 && review.Measures.All(measure => measure.Limit is null))
        {
            notes.Warn(
                "no-limit",
                permit.Id,
                "None of its metrics or hazards has a limit. Give them one, so that the figures can be judged."
            );
        }
    }

    /// <summary>
    /// Where no barrier applies the verdict says so. Where some do, nothing else shows that another may be missing.
    /// </summary>
    public static void OfSelection(WorkScenario scenario, BarrierWords known, Notes notes)
    {
        var unnamed = scenario.Permit.Work.Except(known.Work, StringComparer.OrdinalIgnoreCase);
        if (scenario.Barriers.Count > 0 && known.Work.Count > 0 && unnamed.Any())
        {
            notes.Assume(
                "A kind of work that no barrier names brings in no barrier of its own (optimistic if it is another "
                    + "word for "
                    + $"{Words.FirstFew(known.Work, MostNamed)})."
            );
        }
    }

    public static void OfModel(WorkScenario scenario, Notes notes)
    {
        var permit = scenario.Permit;
        var equipment = scenario.Equipment;
        AssumeOf(
            notes,
            equipment.Where(item => item.Failure is null),
            "has no failure data, so it never fails by itself (optimistic)"
        );
        AssumeOf(
            notes,
            equipment.Where(item => item is { Failure: not null, LastTested: not null, TestCoverage: null }),
            "has no test_coverage, so its last test is taken to have revealed every fault (optimistic)"
        );
        AssumeOf(
            notes,
            equipment.Where(item => item is { Failure: not null, State: not null, StateSince: null }),
            "is taken to be in its stated mode and no worse when the work starts (optimistic if the deviation is old: "
                + "give state_since)"
        );
        AssumeOf(
            notes,
            equipment.Where(item => item.FailsWhen.Any(fault => fault.Delay is not null)),
            "has a delayed external fault. If its cause is present when the work starts, the delay has passed "
                + "(conservative)"
        );
        AssumeOf(
            notes,
            equipment.Where(item => (item.Failure is not null || item.State is not null) && item.FailsWhen.Any()),
            "is in the mode of its external fault while that lasts, whatever its own state (optimistic if that is "
                + "worse)"
        );
        AssumeOf(
            notes,
            equipment.Where(item => item.Uses is not null),
            "has all its uses left when the work starts, and no work in another area spends them (optimistic)"
        );
        var serviced = equipment.Where(item => item.LastRenewed > permit.From || item.LastTested > permit.From);
        foreach (var item in serviced.Where(item => item.Failure is not null))
        {
            notes.Warn(
                "renewed-during-work",
                permit.Id,
                $"{item.Name} was renewed or tested after this work started. It is taken to have been so at the start, "
                    + "which is optimistic "
                    + "for the hours before."
            );
        }

        var barriers = scenario.Running.Concat(scenario.Borrowed).ToList();
        var conditions = equipment
            .SelectMany(item => item.FailsWhen.Select(fault => fault.When))
            .SelectMany(condition => condition.Facts)
            .ToList();
        var asked = conditions
            .Concat(barriers.SelectMany(barrier => barrier.Conditions).SelectMany(pair => pair.Condition.Facts))
            .Where(fact => !fact.IsAboutEvent && fact.State != Condition.Fact.Isolated)
            .Select(fact => fact.Subject)
            .ToHashSet();
        if (scenario.Isolations.Any(span => asked.Contains(span.Equipment)))
        {
            notes.Assume(
                "In conditions, isolated equipment counts as failed, and as being in each mode in which it detects "
                    + "nothing "
                    + "(conservative)."
            );
        }

        OfEvents(scenario, barriers, conditions, notes);
        OfConcurrentWork(scenario, notes);
    }

    /// <summary>
    /// Applications do not count against each other, so two that are each within limits may be over them together.
    /// </summary>
    public static void OfApplications(SiteIndex index, IEnumerable<Permit> assessed, Notes notes)
    {
        var asked = index
            .Site.Permits.Where(permit => permit.Status == PermitStatus.Applied)
            .SelectMany(permit => permit.Isolates.Select(isolation => isolation.SpanUnder(permit)))
            .ToLookup(span => span.Equipment);
        var selector = new TemplateSelector(index);
        foreach (var permit in assessed.Where(permit => permit.Status is PermitStatus.Draft or PermitStatus.Applied))
        {
            var pending = selector
                .ReliedOn(permit, index.BarriersFor(permit))
                .SelectMany(name => asked[name])
                .Where(span => span.Permit != permit.Id && span.Overlaps(permit.From, permit.To))
                .Select(span => $"{span.Equipment} by {span.Permit}")
                .Distinct()
                .Order(StringComparer.Ordinal)
                .ToList();
            if (pending.Count > 0)
            {
                notes.Warn(
                    "pending-isolation",
                    permit.Id,
                    "Its figures leave out isolations that are applied for and not yet released "
                        + $"({Words.FirstFew(pending, MostNamed)}). Assess it again after each release."
                );
            }
        }
    }

    private static void OfConcurrentWork(WorkScenario scenario, Notes notes)
    {
        if (scenario.Borrowed.Any())
        {
            notes.Assume(
                "The events of concurrent work are counted from the start of the work under assessment, not before it "
                    + "(optimistic)."
            );
        }

        if (
            scenario.Concurrent.Any(work =>
                work.Barriers.Any(barrier => barrier.Events.Count > 0 && scenario.Running.Contains(barrier))
            )
        )
        {
            notes.Assume(
                "Jobs at the same time under one barrier share its events, which are no likelier for that (optimistic "
                    + "if "
                    + "each job can cause them)."
            );
        }

        var earlier = scenario.Concurrent.Select(work => work.Permit).Where(other => other.From < scenario.Permit.From);
        if (earlier.Any(other => other.Isolates.Any(isolation => isolation.FromEvent is not null)))
        {
            notes.Assume(
                "An isolation that an event starts, under a permit that began before this work, has started "
                    + "(conservative)."
            );
        }
    }

    private static void OfEvents(
        WorkScenario scenario,
        List<Barrier> barriers,
        List<Condition.Fact> externalFacts,
        Notes notes
    )
    {
        var events = barriers.SelectMany(barrier => barrier.Events).ToList();
        bool IsAbsent(string? name) => name is not null && !events.Exists(happening => happening.Name == name);
        foreach (var fact in externalFacts.Where(fact => fact.IsAboutEvent && IsAbsent(fact.Subject)))
        {
            notes.Assume(
                $"The event {fact.Subject}, which a fails_when names, does not occur in work that its barrier does not "
                    + "apply to "
                    + "(optimistic)."
            );
        }

        if (scenario.Triggered.Any(span => IsAbsent(span.FromEvent) || IsAbsent(span.ToEvent)))
        {
            notes.Assume(
                "An isolation that hangs on an event outside the model starts with its permit and does not end on that "
                    + "event "
                    + "(conservative)."
            );
        }

        if (barriers.Exists(barrier => barrier.Detection.Count > 0))
        {
            notes.Assume(
                "A detector gets one try, at the instant of the event (conservative). Tries are independent but for "
                    + "what "
                    + "fails_when states (optimistic if detectors share a blind spot or a common cause)."
            );
        }

        foreach (
            var happening in events.Where(happening => happening.Timing is null or Lifetime.Fixed { Delay.Hours: 0 })
        )
        {
            if (
                scenario.Equipment.FirstOrDefault(item =>
                    item.Uses is not null && happening.BlockedBy.Contains(item.Name)
                ) is
                { } item
            )
            {
                notes.Warn(
                    "blocked-at-once",
                    scenario.Permit.Id,
                    $"The event {happening.Name} takes no time, so it recurs as soon as it is blocked and spends all "
                        + $"of {item.Name} at "
                        + "once. Give it a rate or a delay."
                );
            }
        }
    }

    private static void AssumeOf(Notes notes, IEnumerable<Equipment> items, string predicate)
    {
        var names = items.Select(item => item.Name).ToList();
        if (names.Count > 0)
        {
            notes.Assume(
                $"{(names.Count == 1 ? "Equipment" : "Each of")} {Words.FirstFew(names, MostNamed)} {predicate}."
            );
        }
    }
}
