using Parapet.Core.Findings;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>The reason of a verdict, in one line.</summary>
internal static class Reasons
{
    private const int MostRulesNamed = 2;
    private const double LeastReliefOfClash = 0.1;

    /// <summary>
    /// What is exceeded, by how much and because of what; then all that must be said beside the verdict.
    /// </summary>
    public static string Of(
        PermitReview review,
        IReadOnlyList<WeighedCause> weighed,
        IReadOnlyList<Cause> shown,
        IReadOnlyList<OverdueTest> overdue,
        SiteClock clock
    )
    {
        var sentences = BrokenRules(review.Own.Situation);
        if (review.Excesses.Count > 0)
        {
            var ofFigures = weighed.Where(one =>
                one.Excess is not null
                && shown.Any(cause => cause.Kind == one.Cause.Kind && cause.Subject == one.Cause.Subject)
            );
            sentences.AddRange(OfExcesses(review, [.. ofFigures], clock));
        }
        else if (sentences.Count == 0)
        {
            sentences.AddRange(review.Verdict == Verdict.Warning ? OfRulesOfOthers(review) : Summary(review.Own));
        }

        sentences.AddRange(Beside(review.Own));
        if (overdue.Count > 0)
        {
            var items = Words.FirstFew(overdue.Select(test => test.Equipment));
            sentences.Add(
                overdue.Count == 1 ? $"The test of {items} is overdue." : $"The tests of {items} are overdue."
            );
        }

        sentences.AddRange(Pending(review.Own.Situation));
        return string.Join(' ', sentences);
    }

    /// <summary>The reason for the verdict on a permit's own work alone.</summary>
    public static string Of(OwnStanding standing)
    {
        var sentences = BrokenRules(standing.Situation);
        if (standing.Exceeded is [var worst, ..])
        {
            sentences.Add(Sentence(worst.Describe()));
        }
        else if (sentences.Count == 0)
        {
            sentences.AddRange(Summary(standing));
        }

        return string.Join(' ', sentences.Concat(Beside(standing)));
    }

    /// <summary>What remains once a remedy has cleared a permit's warning.</summary>
    public static string Remaining(PermitReview review, IReadOnlyList<RiskFigure> figures)
    {
        var sentences = new List<string>();
        if (figures.MaxBy(figure => figure.Ratio) is { } nearest)
        {
            sentences.Add($"Then {nearest.Describe()}.");
        }

        sentences.AddRange(Peak(figures));
        if (review.Verdict == Verdict.NotAssessed)
        {
            sentences.Add(
                review.Own.HasLimits ? "It is still assessed only in part." : "Its own work is still not assessed."
            );
        }

        return string.Join(' ', sentences);
    }

    private static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    private static List<string> BrokenRules(Situation situation)
    {
        var rules = situation.BrokenRules;
        return rules.Count <= MostRulesNamed
            ? rules
            : [.. rules[..MostRulesNamed], $"It breaks {Words.Count(rules.Count - MostRulesNamed, "more rule")}."];
    }

    private static IEnumerable<string> OfRulesOfOthers(PermitReview review) =>
        review
            .Impacts.Where(impact => impact.BreaksRule)
            .Select(impact => $"It would break a rule for {impact.With.Scenario.Permit.Id}.");

    private static List<string> Summary(OwnStanding standing)
    {
        if (!standing.HasLimits)
        {
            return standing.Figures.Count == 0
                ? ["No barrier applies to this work, so its risk has not been assessed."]
                : ["No metric or hazard has a limit, so there is nothing to judge the figures by."];
        }

        if (standing.Verdict == Verdict.NotAssessed)
        {
            return ["It is assessed only in part."];
        }

        var nearest = standing.Figures.Where(figure => figure.Limit is not null).MaxBy(figure => figure.Ratio)!;
        return [$"Nearest to a limit: {nearest.Describe()}."];
    }

    private static List<string> OfExcesses(PermitReview review, List<WeighedCause> causes, SiteClock clock)
    {
        var (scenario, figure) = review.Excesses[0];
        var what = figure.Describe();
        if (figure is MetricFigure { Shift: { } shift })
        {
            what = $"in the shift {clock.Between(shift.From, shift.To)}, {what}";
        }

        if (!ReferenceEquals(scenario, review.Scenario))
        {
            var standing = scenario.Permit.Status == PermitStatus.Active ? "under way" : "released";
            what = $"it undermines {scenario.Permit.Id}, which is {standing}: there {what}";
        }

        if (causes is [{ Cause: var first }, ..])
        {
            what += $", {(first.Share > 0.5 ? "mainly" : "partly")} because {first.Message}";
        }

        List<string> sentences = [Sentence(what)];
        if (review.Excesses.Count > 1)
        {
            sentences.Add($"{Words.Count(review.Excesses.Count - 1, "more limit is", "more limits are")} exceeded.");
        }

        var others = review
            .Excesses.Select(excess => excess.Scenario.Permit.Id)
            .Union(causes.FindAll(IsClash).ConvertAll(weighed => weighed.Cause.Subject));
        List<string> unnamed = [.. others.Where(id => id != review.Permit.Id && !Names(what, id))];
        if (unnamed.Count > 0)
        {
            sentences.Add($"It clashes with {Words.FirstFew(unnamed)}.");
        }

        return sentences;
    }

    private static bool IsClash(WeighedCause weighed) =>
        weighed.Cause.Kind == CauseKind.Permit && weighed.Relief >= LeastReliefOfClash;

    private static bool Names(string text, string id) =>
        text.Contains($" {id} ", StringComparison.Ordinal) || text.Contains($" {id},", StringComparison.Ordinal);

    // A peak that is not itself the reason, and the gaps.
    private static List<string> Beside(OwnStanding standing)
    {
        var isPeakSaid = standing.Exceeded is [{ IsOverLimit: false, IsOverPeak: true }, ..];
        return [.. isPeakSaid ? [] : Peak(standing.Figures), .. standing.Gaps.Select(gap => gap.Message)];
    }

    private static List<string> Peak(IReadOnlyList<RiskFigure> figures)
    {
        if (figures.MaxBy(figure => figure.PeakRatio) is not { PeakRatio: > 1 } worst)
        {
            return [];
        }

        // At an even rate, a value that is over its limit has said it all.
        if (worst.IsOverLimit && worst.PeakRatio < 1.05 * worst.Ratio)
        {
            return [];
        }

        var advice = figures.Any(figure => figure.Exceeded) ? "" : ": do not let that overrun";
        return [$"The chance that {worst.Meaning} {worst.DescribePeak()}{advice}."];
    }

    private static List<string> Pending(Situation situation)
    {
        var pending = new SortedSet<string>(
            situation.Breaches.SelectMany(found => found.Applications),
            StringComparer.Ordinal
        );
        pending.UnionWith(situation.Conflicts.Where(conflict => conflict.Pending).Select(conflict => conflict.Permit));
        return pending.Count == 0 ? [] : [$"It would clash with {Words.FirstFew(pending)}, if released."];
    }
}
