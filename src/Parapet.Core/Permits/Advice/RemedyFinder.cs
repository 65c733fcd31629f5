using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// Finds changes that clear a warning. Each one that it offers has been assessed in full, with the permits that it
/// affects.
/// </summary>
/// <param name="evaluator">Evaluates the trials.</param>
/// <param name="selector">The site as it is.</param>
/// <param name="wording">Puts the remedies in words.</param>
/// <param name="permit">The permit with the warning.</param>
/// <param name="notBefore">No remedy lies before this.</param>
internal sealed class RemedyFinder(
    ScenarioEvaluator evaluator,
    TemplateSelector selector,
    Wording wording,
    Permit permit,
    DateTimeOffset notBefore
)
{
    private const int MostWindowsTried = 24;
    private const int MostOfAKind = 3;
    private const int MostTried = 8;
    private static readonly TimeSpan Grain = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan FarthestMove = TimeSpan.FromDays(14);

    public IReadOnlyList<Remedy> Find(PermitReview review, IReadOnlyList<WeighedCause> suspects)
    {
        var promising = suspects.Where(suspect => suspect.Relief == 1 || suspect.Excess.Figure.Ratio <= 1).ToList();
        var spans = promising
            .Where(suspect => suspect.Cause.Kind == CauseKind.Isolation)
            .SelectMany(suspect =>
                suspect.Excess.Scenario.Isolations.Where(span => span.Equipment == suspect.Cause.Subject)
            )
            .Distinct();
        var items = promising
            .Select(suspect => suspect.Cause)
            .Where(cause => cause.Kind is CauseKind.Ageing or CauseKind.Deviation)
            .Select(c => c.Subject)
            .Distinct();
        var firstStart = Later(notBefore, review.Excesses.Min(excess => excess.Scenario.Permit.From));
        var lastEnd = review.Excesses.Max(excess => excess.Scenario.Permit.To);
        Remedy[] found =
        [
            .. Windows(review.Scenario).OrderBy(remedy => (remedy.From!.Value - permit.From).Duration()),
            .. spans.Take(MostTried).Select(span => Shorten(span, lastEnd)).OfType<Remedy>().Take(MostOfAKind),
            .. items.Take(MostTried).Select(name => Service(name, firstStart)).OfType<Remedy>().Take(MostOfAKind),
        ];
        return [.. found.Select(remedy => remedy with { From = Local(remedy.From), To = Local(remedy.To) })];
    }

    private static DateTimeOffset Later(DateTimeOffset first, DateTimeOffset second) => first > second ? first : second;

    /// <summary>The time nearest to one that fails which still clears, by bisection on quarters of an hour.</summary>
    private static DateTimeOffset Nearest(
        DateTimeOffset failing,
        DateTimeOffset clearing,
        Func<DateTimeOffset, bool> clears
    )
    {
        while (Math.Truncate(Math.Ceiling((failing - clearing).Duration() / Grain) / 2) is > 0 and var steps)
        {
            var middle = clearing + (Grain * (failing > clearing ? steps : -steps));
            (failing, clearing) = clears(middle) ? (failing, middle) : (middle, clearing);
        }

        return clearing;
    }

    // A move may cross a change of the clocks.
    private DateTimeOffset? Local(DateTimeOffset? time) =>
        time is { } given ? selector.Index.Site.Clock.ToLocal(given) : null;

    // The risk changes course only where the work or one of its isolations begins or ends together with another's.
    // Those starts are tried in order of distance, on each side.
    private IEnumerable<Remedy> Windows(WorkScenario scenario)
    {
        if (
            permit.Status
            is not (PermitStatus.Draft or PermitStatus.Applied or PermitStatus.Released or PermitStatus.Rejected)
        )
        {
            yield break;
        }

        static IEnumerable<DateTimeOffset> Edges(Permit of) =>
            of
                .Isolates.Select(isolation => isolation.SpanUnder(of))
                .SelectMany(span => new[] { span.From, span.To ?? span.From })
                .Append(of.From)
                .Append(of.To);
        var earliest = scenario
            .Equipment.SelectMany(item => new[] { item.LastRenewed, item.LastTested })
            .Append(notBefore)
            .Max();
        var others = selector
            .Neighbours(permit)
            .Where(other => other.Isolates.Count > 0 || scenario.Borrowed.Any())
            .Concat(permit.Isolates.Count > 0 || scenario.Running.Count > 0 ? selector.Dependants(permit) : []);
        var moves = others
            .SelectMany(Edges)
            .SelectMany(theirs => Edges(permit).Select(own => theirs - own))
            .Distinct()
            .Where(move => move != TimeSpan.Zero && move.Duration() <= FarthestMove && permit.From + move >= earliest)
            .ToList();
        foreach (var side in moves.GroupBy(move => move > TimeSpan.Zero))
        {
            var starts = side.OrderBy(move => move.Duration()).Select(move => permit.From + move).ToList();
            var failing = side.Key ? Later(permit.From, notBefore) : permit.From;
            foreach (var start in starts.Take(MostWindowsTried).Append(starts[^1]).Distinct())
            {
                if (ClearsAt(start))
                {
                    var moved = permit.StartingAt(Nearest(failing, start, ClearsAt));
                    yield return new Remedy(RemedyKind.Reschedule, permit.Id, wording.Move(permit, moved))
                    {
                        From = moved.From,
                        To = moved.To,
                    };
                    break;
                }

                failing = start;
            }
        }
    }

    private bool ClearsAt(DateTimeOffset start) => PermitReview.IsClear(evaluator, selector, permit.StartingAt(start));

    private Remedy? Shorten(IsolationSpan span, DateTimeOffset lastEnd)
    {
        var owner =
            span.Permit == permit.Id
                ? permit
                : selector.Index.PermitsIsolating[span.Equipment].First(other => other.Id == span.Permit);
        var number = owner
            .Isolates.Select(isolation => isolation.SpanUnder(owner))
            .ToList()
            .FindIndex(planned => planned == span || planned with { FromEvent = null } == span);
        var soonest = Later(span.From + Grain, notBefore);
        var latest = span.To < lastEnd ? span.To.Value : lastEnd;
        var remedy = new Remedy(RemedyKind.ShortenIsolation, owner.Id, "")
        {
            Equipment = span.Equipment,
            Isolation = number,
        };
        if (number < 0 || soonest >= latest || !Clears(soonest))
        {
            return null;
        }

        // Bisection counts from the time that clears, so that is put on a quarter of an hour first.
        var round = soonest + TimeSpan.FromTicks((Grain.Ticks - (soonest.UtcTicks % Grain.Ticks)) % Grain.Ticks);
        var end = round < latest && Clears(round) ? Nearest(latest, round, Clears) : soonest;
        return remedy with { To = end, Message = wording.Shorten(span, end) };

        bool Clears(DateTimeOffset end) =>
            (remedy with { To = end }).ApplyTo(owner) is var changed
            && (
                owner == permit
                    ? PermitReview.IsClear(evaluator, selector, changed)
                    : PermitReview.IsClear(evaluator, selector.With(changed), permit)
            );
    }

    private Remedy? Service(string name, DateTimeOffset time)
    {
        var item = selector.Index.Equipment.GetValueOrDefault(name);
        RemedyKind[] kinds = item is { State: null } ? [RemedyKind.Test, RemedyKind.Renew] : [RemedyKind.Renew];
        return kinds
            .Select(kind => new Remedy(kind, permit.Id, wording.Service(kind, name, item is not { State: null }, time))
            {
                Equipment = name,
                From = time,
            })
            .FirstOrDefault(remedy =>
                (remedy.Kind == RemedyKind.Renew ? selector.WithRepaired(name) : selector) is var repaired
                && PermitReview.IsClear(
                    evaluator,
                    item is null ? repaired : repaired.With(remedy.ApplyTo(item)),
                    permit
                )
            );
    }
}
