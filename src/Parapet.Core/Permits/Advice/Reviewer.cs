using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Permits.Rules;

namespace Parapet.Core.Permits.Advice;

/// <summary>Solves a permit's own figures, and those of the approved permits that it could undermine.</summary>
internal sealed class Reviewer(SiteIndex index, ScenarioEvaluator evaluator)
{
    // Well above the error of the exact solver.
    private const double Noticeable = 1 + 1e-6;

    public PermitReview Review(Surroundings surroundings, Accuracy accuracy, Notes? notes = null)
    {
        var own = StandingOf(surroundings.Own, accuracy, notes);
        var impacts = new List<Impact>();
        foreach (var bystander in surroundings.Bystanders)
        {
            if (bystander.Without is not null || accuracy == Accuracy.Full)
            {
                impacts.Add(ImpactOn(bystander, own.Scenario.Permit, accuracy));
            }
        }

        return new PermitReview(own, impacts);
    }

    /// <summary>Whether the permit would get no warning. It stops at the first reason for one.</summary>
    public bool IsClear(SiteView view, Permit permit, Accuracy accuracy)
    {
        var breaksRule =
            ConflictFinder.Of(view, permit).Exists(conflict => !conflict.Pending)
            || BreachFinder.Of(view, permit).Exists(found => !found.Breach.Pending);
        if (
            breaksRule
            || evaluator.Figures(TemplateSelector.Select(view, permit), accuracy).Any(figure => figure.Exceeded)
        )
        {
            return false;
        }

        var released = view.WithReleased(permit);
        foreach (var other in Surroundings.Approved(view, TemplateSelector.Dependants(index, permit), permit))
        {
            var scenario = TemplateSelector.Select(released, other);
            if (
                CouldRaise(permit, scenario)
                && evaluator.Figures(scenario, accuracy).Any(figure => IsPushed(figure, scenario, permit, accuracy))
            )
            {
                return false;
            }
        }

        return true;
    }

    // Work that isolates nothing there and has no barrier of its own to bring leaves the figures as they are.
    private static bool CouldRaise(Permit permit, WorkScenario scenario) =>
        scenario.Isolations.Any(span => span.Permit == permit.Id)
        || scenario.Concurrent.Any(work =>
            work.Permit.Id == permit.Id && !work.Barriers.All(scenario.Running.Contains)
        );

    private static bool IsWorse(RiskFigure with, RiskFigure? without) =>
        without is null
        || with.Judged.Low > Noticeable * without.Judged.High
        || with.PeakRatio > Noticeable * without.PeakRatioHigh;

    private OwnStanding StandingOf(Situation situation, Accuracy accuracy, Notes? notes = null)
    {
        List<RiskFigure> figures = [.. evaluator.Figures(situation.Scenario, accuracy, notes)];
        return new OwnStanding(situation, figures, GapFinder.WithFigures(situation, figures, evaluator, index));
    }

    private Impact ImpactOn(Bystander bystander, Permit permit, Accuracy accuracy)
    {
        var with = StandingOf(bystander.With, accuracy);
        if (bystander.Without is not { } alone)
        {
            return new Impact(with, with, Touched: false, [], BreaksRule: false);
        }

        var scenario = with.Scenario;
        var couldRaise = CouldRaise(permit, scenario);
        var without =
            couldRaise && accuracy == Accuracy.Full ? StandingOf(alone, accuracy) : with with { Situation = alone };
        var pushed = couldRaise ? with.Exceeded.FindAll(figure => IsPushed(figure, scenario, permit, accuracy)) : [];
        var breaksRule = bystander.With.PartnersInRules(withPending: false).Contains(permit.Id);
        return new Impact(with, without, Touched: with.Figures.Count > 0 || breaksRule, pushed, breaksRule);
    }

    // A permit has a part in an excess if it isolates something that the figure counts, even where another crew has the
    // same item out already. Otherwise it must make the figure worse.
    private bool IsPushed(RiskFigure figure, WorkScenario scenario, Permit permit, Accuracy accuracy)
    {
        if (!figure.Exceeded)
        {
            return false;
        }

        var periods = scenario.Permit.WorkPeriods(index.Site.Clock);
        var own = scenario.Isolations.Where(span => span.Permit == permit.Id).ToList();
        if (
            figure is MetricFigure
            && own.Exists(span =>
                periods.Any(period => span.Overlaps(period.From, period.To))
                && evaluator.Counts(figure, scenario, span.Equipment)
            )
        )
        {
            return true;
        }

        var without = Find(scenario.WithoutPermit(permit.Id));
        if (without is not { Exceeded: true } || IsWorse(figure, without))
        {
            return true;
        }

        var unshared = scenario.WithoutIsolations(span =>
            span.Permit != permit.Id && own.Exists(mine => mine.Equipment == span.Equipment)
        );
        return unshared.Isolations.Count < scenario.Isolations.Count
            && Find(unshared) is { } byItself
            && IsWorse(byItself, Find(unshared.WithoutPermit(permit.Id)));

        RiskFigure? Find(WorkScenario changed) =>
            evaluator.Figures(changed, accuracy).FirstOrDefault(other => other.Subject.Equals(figure.Subject));
    }
}
