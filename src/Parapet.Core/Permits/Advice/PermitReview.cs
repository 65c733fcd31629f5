using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// A figure that is over its limit, and the scenario that it belongs to: the permit's own, or that of one that it
/// affects.
/// </summary>
internal sealed record Excess(WorkScenario Scenario, RiskFigure Figure);

/// <summary>A permit's own work with its figures, whatever it does to others.</summary>
internal sealed record OwnStanding(Situation Situation, IReadOnlyList<RiskFigure> Figures, IReadOnlyList<Gap> Gaps)
{
    public WorkScenario Scenario => Situation.Scenario;

    public bool HasLimits => Figures.Any(figure => figure.Limit is not null);

    /// <summary>The figures that make a warning, worst first.</summary>
    public List<RiskFigure> Exceeded =>
        [.. Figures.Where(figure => figure.Exceeded).OrderByDescending(figure => figure.Severity)];

    public double WorstRatio => Figures.Count == 0 ? 0 : Figures.Max(figure => figure.Ratio);

    public Verdict Verdict
    {
        get
        {
            if (Exceeded.Count > 0 || Situation.BrokenRules.Count > 0)
            {
                return Verdict.Warning;
            }

            return HasLimits && !Gaps.Any(gap => gap.IsDecisive) ? Verdict.WithinLimits : Verdict.NotAssessed;
        }
    }
}

/// <summary>What releasing a permit does to an approved one.</summary>
/// <param name="With">The other with the permit released.</param>
/// <param name="Without">The other without it.</param>
/// <param name="Touched">Whether the permit enters its figures, or breaks a rule with it.</param>
/// <param name="Pushed">
/// Its figures that are over their limits with the permit having a part in that, worst first.
/// </param>
/// <param name="BreaksRule">Whether the two make a conflict or a breach.</param>
internal sealed record Impact(
    OwnStanding With,
    OwnStanding Without,
    bool Touched,
    IReadOnlyList<RiskFigure> Pushed,
    bool BreaksRule
);

/// <summary>A permit's own standing, and its impact on the permits that are already approved.</summary>
internal sealed record PermitReview(OwnStanding Own, IReadOnlyList<Impact> Impacts)
{
    public WorkScenario Scenario => Own.Scenario;

    public Permit Permit => Own.Scenario.Permit;

    /// <summary>Its own first, and then those that it pushes over; each worst first.</summary>
    public IReadOnlyList<Excess> Excesses { get; } = FindExcesses(Own, Impacts);

    public Verdict Verdict =>
        Excesses.Count > 0 || Impacts.Any(impact => impact.BreaksRule) ? Verdict.Warning : Own.Verdict;

    public double WorstRatio =>
        Excesses.Aggregate(Own.WorstRatio, (worst, excess) => Math.Max(worst, excess.Figure.Ratio));

    private static List<Excess> FindExcesses(OwnStanding own, IReadOnlyList<Impact> impacts)
    {
        var pushed = new List<Excess>();
        foreach (var impact in impacts)
        {
            if (impact.Pushed is [var worst, ..])
            {
                pushed.Add(new Excess(impact.With.Scenario, worst));
            }
        }

        return
        [
            .. own.Exceeded.ConvertAll(figure => new Excess(own.Scenario, figure)),
            .. pushed.OrderByDescending(excess => excess.Figure.Severity),
        ];
    }
}
