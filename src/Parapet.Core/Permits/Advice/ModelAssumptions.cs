using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// States the defaults and approximations of a permit's model. Those that flatter it and that the study could settle
/// are cautions too, which stand beside the verdict.
/// </summary>
internal sealed class ModelAssumptions
{
    private const int MostNamed = 12;

    private readonly WorkScenario scenario;
    private readonly List<Barrier> barriers;
    private readonly IReadOnlyList<Equipment> own;
    private readonly Notes notes;
    private readonly List<string> cautions = [];

    private ModelAssumptions(WorkScenario scenario, SiteIndex index, Notes notes)
    {
        this.scenario = scenario;
        this.notes = notes;
        barriers = [.. scenario.Running, .. scenario.Borrowed];
        own = index.SelectionFor(scenario.Permit).Equipment;
    }

    /// <returns>The cautions.</returns>
    public static List<string> State(OwnStanding standing, SiteIndex index, Notes notes)
    {
        var assumptions = new ModelAssumptions(standing.Scenario, index, notes);
        assumptions.OfSelection(index.Known);
        assumptions.OfEquipment();
        assumptions.OfEvents();
        assumptions.OfDetection();
        assumptions.OfConcurrentWork();
        assumptions.OfFigures(standing.Figures, index.Site);
        return assumptions.cautions;
    }

    private static string? SentenceOn(IEnumerable<Equipment> items, string predicate)
    {
        List<string> names = [.. items.Select(item => item.Name)];
        var lead = names.Count == 1 ? "Equipment" : "Each of";
        return names.Count == 0 ? null : $"{lead} {Words.FirstFew(names, MostNamed)} {predicate}.";
    }

    private void Caution(string? sentence)
    {
        if (sentence is not null && !cautions.Contains(sentence))
        {
            cautions.Add(sentence);
            notes.Assume(sentence);
        }
    }

    private void CautionOn(Func<Equipment, bool> applies, string predicate) =>
        Caution(SentenceOn(own.Where(applies), predicate));

    private void AssumeOf(Func<Equipment, bool> applies, string predicate)
    {
        if (SentenceOn(own.Where(applies), predicate) is { } sentence)
        {
            notes.Assume(sentence);
        }
    }

    // Where no barrier applies the verdict says so. Where some do, nothing else shows that another may be missing.
    private void OfSelection(BarrierWords known)
    {
        if (scenario.Barriers.Count == 0)
        {
            return;
        }

        if (known.Work.Count > 0 && scenario.Permit.Work.Except(known.Work, StringComparer.OrdinalIgnoreCase).Any())
        {
            Caution(
                "A kind of work that no barrier names brings in no barrier of its own (optimistic if it is another "
                    + $"word for {Words.FirstFew(known.Work, MostNamed)})."
            );
        }

        if (known.Risks.Count > 0 && scenario.Permit.Risks.Except(known.Risks, StringComparer.OrdinalIgnoreCase).Any())
        {
            Caution(
                "A risk that no barrier names brings in no barrier of its own (optimistic if it is another word for "
                    + $"{Words.FirstFew(known.Risks, MostNamed)})."
            );
        }
    }

    private void OfEquipment()
    {
        CautionOn(item => item.Failure is null, "has no failure data, so it never fails by itself (optimistic)");
        CautionOn(
            item => item is { Failure: not null, LastTested: not null, TestCoverage: null },
            "has no test_coverage, so its last test is taken to have revealed every fault (optimistic)"
        );
        var blockers = scenario
            .Running.SelectMany(barrier => barrier.Events)
            .SelectMany(happening => happening.BlockedBy)
            .ToHashSet();
        CautionOn(
            item => item.Uses is null && blockers.Contains(item.Name),
            "has no 'uses', so it blocks any number of events (optimistic if it is used up)"
        );
        AssumeOf(
            item => item is { Failure: not null, State: not null },
            "has a known deviation. The value takes it to be no worse than that when it was seen (optimistic); the "
                + "judged value also keeps its chance of a hidden fault"
        );
        AssumeOf(
            item => item.FailsWhen.Any(fault => fault.Delay is not null),
            "has a delayed external fault. If its cause is present when the work starts, the delay has passed "
                + "(conservative)"
        );
        AssumeOf(
            item => item.Uses is not null,
            "has all its uses left when the work starts, and no work in another area spends them (optimistic)"
        );
        if (own.Any(item => item.Beta is not null))
        {
            notes.Assume(
                "A common cause strikes at β times the hazard of the worst item of its group, and fails them all "
                    + "wholly, beside their own faults (conservative)."
            );
        }

        var conditions = barriers.SelectMany(barrier => barrier.Conditions()).Select(placed => placed.Condition);
        var asked = conditions
            .Concat(own.SelectMany(item => item.FailsWhen).Select(fault => fault.When))
            .SelectMany(condition => condition.Facts);
        if (scenario.Isolations.Count > 0 && asked.Any(IsAboutModeOfIsolated))
        {
            notes.Assume(
                "In conditions, isolated equipment counts as failed, and as being in each mode in which it detects "
                    + "nothing (conservative)."
            );
        }

        bool IsAboutModeOfIsolated(Condition.Fact fact) =>
            !fact.IsAboutEvent
            && fact.State != Condition.Fact.Isolated
            && scenario.Isolations.Any(span => span.Equipment == fact.Subject);
    }

    private void OfEvents()
    {
        var present = barriers.SelectMany(barrier => barrier.Events).Select(happening => happening.Name).ToHashSet();
        foreach (var fault in own.SelectMany(item => item.FailsWhen))
        {
            foreach (var fact in fault.When.Facts.Where(fact => fact.IsAboutEvent && IsAbsent(fact.Subject)))
            {
                Caution(
                    $"The event {fact.Subject}, which a fails_when names, does not occur in work that its barrier does "
                        + "not apply to (optimistic)."
                );
            }
        }

        if (scenario.Triggered.Any(span => IsAbsent(span.FromEvent) || IsAbsent(span.ToEvent)))
        {
            notes.Assume(
                "An isolation that hangs on an event outside the model starts with its permit and does not end on that "
                    + "event (conservative)."
            );
        }

        bool IsAbsent(string? name) => name is not null && !present.Contains(name);
    }

    private void OfDetection()
    {
        var independent = SiteIndex.NamesOf([.. own.Where(item => item is { Failure: not null, Beta: null })]);
        var redundant = new HashSet<string>();
        foreach (var detection in scenario.Running.SelectMany(barrier => barrier.Detection))
        {
            notes.Assume(
                "A detector gets one try, at the instant of the event (conservative). Tries are independent but for "
                    + "what fails_when and beta state (optimistic if detectors share a blind spot)."
            );
            List<string> alike = [.. detection.By.Where(independent.Contains)];
            redundant.UnionWith(alike.Count > detection.Votes ? alike : []);
        }

        CautionOn(
            item => redundant.Contains(item.Name),
            "has no beta, so no common cause fails it with the others (optimistic)"
        );
    }

    private void OfConcurrentWork()
    {
        if (barriers.Count > scenario.Running.Count && scenario.Running.Count > 0)
        {
            notes.Assume(
                "The events of concurrent work are counted from the start of the work under assessment, not before it "
                    + "(optimistic)."
            );
        }

        foreach (var (other, theirs) in scenario.Concurrent)
        {
            if (theirs.Any(barrier => barrier.Events.Count > 0 && scenario.Running.Contains(barrier)))
            {
                Caution(
                    "Jobs at the same time under one barrier share its events, which are no likelier for that "
                        + "(optimistic if each job can cause them)."
                );
            }

            if (other.From < scenario.Permit.From && other.Isolates.Any(isolation => isolation.FromEvent is not null))
            {
                notes.Assume(
                    "An isolation that an event starts, under a permit that began before this work, has started "
                        + "(conservative)."
                );
            }
        }
    }

    private void OfFigures(IReadOnlyList<RiskFigure> figures, Site site)
    {
        foreach (var figure in figures)
        {
            if (
                figure.PeakRatio is not null
                && site.PeakFactor is null
                && figure is not MetricFigure { Metric.PeakFactor: not null }
            )
            {
                notes.Assume(
                    $"The worst hourly rate may be {Words.Number(Site.UsualPeakFactor)} times a limit's hourly share "
                        + "before it is a warning. That factor is Parapet's own choice (optimistic against a factor of "
                        + "1); peak_factor sets the site's."
                );
            }

            if (
                figure is MetricFigure { Metric.Kind: not MetricKind.Holds, Limit: not null } metric
                && scenario.Permit.Hours > metric.Metric.Per.Hours
            )
            {
                notes.Assume(
                    "Work that is longer than a limit's period is judged shift by shift. With no daily_hours it is "
                        + "taken to go on round the clock (conservative)."
                );
            }

            if (figure is MetricFigure { Limit: null } unjudged)
            {
                Caution($"Metric {unjudged.Metric.Name} has no limit, so it cannot change the verdict (optimistic).");
            }
        }
    }
}
