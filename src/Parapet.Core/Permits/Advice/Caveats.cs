using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>The warnings of an assessment.</summary>
internal static class Caveats
{
    private const int MostNamed = 12;

    public static void Warn(
        PermitReview review,
        IReadOnlyList<OverdueTest> overdue,
        PermitOptions options,
        SiteClock clock,
        Notes notes
    )
    {
        var permit = review.Permit;
        foreach (var figure in review.Own.Figures)
        {
            if (figure is MetricFigure metric)
            {
                OfMethod(metric, permit.Id, options, notes);
            }

            if (figure is { PeakRatio: > 1, Exceeded: false })
            {
                notes.Warn(
                    figure is HazardFigure ? "hazard-peak" : "metric-peak",
                    permit.Id,
                    $"The chance that {figure.Meaning} is within its limit over the whole work, but "
                        + $"{figure.DescribePeak()}. Do not let that overrun."
                );
            }
        }

        if (review.Own.Figures.Count > 0 && !review.Own.HasLimits)
        {
            notes.Warn(
                "no-limit",
                permit.Id,
                "None of its metrics or hazards has a limit. Give them one, so that the figures can be judged."
            );
        }

        foreach (var test in overdue)
        {
            notes.Warn(
                "test-overdue",
                test.Equipment,
                $"Its test was due on {clock.Format(test.Due)}, and work relies on it after that. Test it, or record "
                    + "the test."
            );
        }

        OfModel(review.Scenario, notes);
        foreach (var gap in review.Own.Gaps)
        {
            notes.Warn(gap.Code, permit.Id, gap.Message);
        }
    }

    /// <summary>
    /// Applications do not count against each other, so two that are each within limits may be over them together.
    /// </summary>
    /// <returns>The warning; null if no other application would isolate what this one relies on.</returns>
    public static string? OfApplications(SiteIndex index, Permit permit, Notes notes)
    {
        var pending = new SortedSet<string>(StringComparer.Ordinal);
        foreach (
            var name in permit.Status is PermitStatus.Draft or PermitStatus.Applied
                ? TemplateSelector.ReliedOn(index, permit)
                : []
        )
        {
            foreach (var other in index.PermitsIsolating(name))
            {
                var isApplication = other.Status == PermitStatus.Applied && other.Id != permit.Id;
                if (
                    isApplication
                    && other.Spans().Exists(span => span.Equipment == name && span.Overlaps(permit.From, permit.To))
                )
                {
                    pending.Add($"{name} by {other.Id}");
                }
            }
        }

        if (pending.Count == 0)
        {
            return null;
        }

        var message =
            "Its figures leave out isolations that are applied for and not yet released "
            + $"({Words.FirstFew(pending, MostNamed)}). Assess it again after each release.";
        notes.Warn("pending-isolation", permit.Id, message);
        return message;
    }

    private static void OfMethod(MetricFigure figure, string permit, PermitOptions options, Notes notes)
    {
        var name = $"Metric {figure.Metric.Name} of {figure.Barrier.Name}";
        if (figure.Obstacle is { } obstacle)
        {
            var what = figure.AtEnd.IsExact
                ? "is exact at the end of the work, but its judged value or peak was simulated"
                : "was simulated, not solved exactly";
            notes.Warn("simulated", permit, $"{name} {what}: {obstacle}.");
        }

        if (figure.AtEnd.IsUpperBound)
        {
            notes.Warn(
                "no-hits",
                permit,
                $"{name} was never seen in {Words.Count(figure.AtEnd.Runs, "run")}. Its value is a 99% upper bound."
            );
        }
        else if (figure.AtEnd.IsCutShort || figure.Judged.IsCutShort)
        {
            notes.Warn(
                "precision-not-reached",
                permit,
                $"{name} did not reach ±{Words.Percent(options.Precision)} within the simulator's limit of work "
                    + $"({Words.Count(figure.Judged.Runs, "run")}). Its interval is less trustworthy."
            );
        }
    }

    private static void OfModel(WorkScenario scenario, Notes notes)
    {
        var permit = scenario.Permit;
        foreach (var item in scenario.Equipment)
        {
            if (item.Failure is not null && item.LastProven > permit.From)
            {
                notes.Warn(
                    "renewed-during-work",
                    permit.Id,
                    $"{item.Name} was renewed or tested after this work started. It is taken to have been so at the "
                        + "start, which is optimistic for the hours before."
                );
            }
        }

        foreach (var happening in scenario.Running.Concat(scenario.Borrowed).SelectMany(barrier => barrier.Events))
        {
            var takesNoTime = happening.Timing is null or Lifetime.Fixed { Delay.Hours: 0 };
            if (
                takesNoTime
                && scenario.Equipment.FirstOrDefault(item =>
                    item.Uses is not null && happening.BlockedBy.Contains(item.Name)
                )
                    is { } spent
            )
            {
                notes.Warn(
                    "blocked-at-once",
                    permit.Id,
                    $"The event {happening.Name} takes no time, so it recurs as soon as it is blocked and spends all "
                        + $"of {spent.Name} at once. Give it a rate or a delay."
                );
            }
        }
    }
}
