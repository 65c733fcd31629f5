using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Permits.Rules;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// Finds changes that clear a warning. Each one that it offers has been judged like a new application, with its peak,
/// the site's rules and the permits that it affects.
/// </summary>
/// <param name="reviewer">Judges the trials.</param>
/// <param name="view">The site as it is.</param>
/// <param name="review">The permit with the warning.</param>
/// <param name="notBefore">No remedy lies before this.</param>
internal sealed class RemedyFinder(Reviewer reviewer, SiteView view, PermitReview review, DateTimeOffset notBefore)
{
    private const int MostWindowsTried = 24;
    private const int MostOfAKind = 3;
    private const int MostTried = 8;
    private static readonly TimeSpan QuarterHour = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan FarthestMove = TimeSpan.FromDays(14);

    private readonly Permit permit = review.Permit;
    private readonly Wording wording = new(view.Site.Clock);

    // Work with daily hours keeps them, so it moves by whole days.
    private TimeSpan GrainOfMoves => permit.DailyHours is null ? QuarterHour : TimeSpan.FromDays(1);

    /// <summary>The first whole quarter of an hour from a time on.</summary>
    public static DateTimeOffset OnQuarterHour(DateTimeOffset time) =>
        time.AddTicks((QuarterHour.Ticks - (time.UtcTicks % QuarterHour.Ticks)) % QuarterHour.Ticks);

    public IReadOnlyList<Remedy> Find(IReadOnlyList<WeighedCause> causes)
    {
        List<WeighedCause> promising =
        [
            .. causes.Where(cause => cause.Relief == 1 || cause.Excess?.Figure.Severity <= 1),
        ];
        return [.. Windows(), .. Shortenings(promising), .. Services(promising), .. Measures()];
    }

    /// <summary>The time nearest to one that fails which still clears, by bisection in whole grains.</summary>
    private static DateTimeOffset Nearest(
        DateTimeOffset failing,
        DateTimeOffset clearing,
        TimeSpan grain,
        Func<DateTimeOffset, bool> clears
    )
    {
        // Most often the first time that clears is the nearest, which one trial shows.
        for (var isFirst = true; (failing - clearing).Duration() > grain; isFirst = false)
        {
            var steps = isFirst ? 1 : Math.Floor(Math.Ceiling((failing - clearing).Duration() / grain) / 2);
            var middle = failing > clearing ? clearing + (grain * steps) : clearing - (grain * steps);
            if (clears(middle))
            {
                clearing = middle;
            }
            else
            {
                failing = middle;
            }
        }

        return clearing;
    }

    private static List<DateTimeOffset> Edges(Permit of)
    {
        List<DateTimeOffset> edges = [of.From, of.To];
        foreach (var span in of.Spans())
        {
            edges.AddRange(span.From, span.To ?? span.From);
        }

        return edges;
    }

    private static List<Remedy> FirstFew<T>(IEnumerable<T> candidates, Func<T, Remedy?> find) =>
        [.. candidates.Take(MostTried).Select(find).OfType<Remedy>().Take(MostOfAKind)];

    // The search screens its trials. If the full verdict rejects what it finds, it is repeated with that verdict.
    private Remedy? Search(Func<Accuracy, Remedy?> find)
    {
        if (find(Accuracy.Screening) is not { } screened)
        {
            return null;
        }

        return Confirm(screened) ?? (find(Accuracy.Verdict) is { } again ? Confirm(again) : null);
    }

    // The remedy with what remains after it; null if it leaves a warning.
    private Remedy? Confirm(Remedy remedy)
    {
        var (changedView, changed) = Apply(remedy);
        var after = reviewer.Review(Surroundings.Of(changedView, changed), Accuracy.Verdict);
        if (after.Verdict == Verdict.Warning)
        {
            return null;
        }

        // Of the permits that it touches, only those that it undermined are its business.
        var undermined = review.Excesses.Select(excess => excess.Scenario.Permit.Id).ToHashSet();
        var ofOthers = after
            .Impacts.Where(impact => undermined.Contains(impact.With.Scenario.Permit.Id))
            .SelectMany(impact => impact.With.Figures);
        List<RiskFigure> figures =
        [
            .. after.Own.Figures.Concat(ofOthers).Where(figure => figure.Limit is not null && !figure.Exceeded),
        ];
        return remedy with
        {
            Message = $"{remedy.Message} {Reasons.Remaining(after, figures)}".TrimEnd(),
            WorstRatio = figures.Max(figure => (double?)figure.Ratio),
            PeakRatio = figures.Max(figure => figure.PeakRatio),
            From = Local(remedy.From),
            To = Local(remedy.To),
        };
    }

    // A move may cross a change of the clocks.
    private DateTimeOffset? Local(DateTimeOffset? time) => time is { } given ? view.Site.Clock.ToLocal(given) : null;

    private bool Clears(Remedy remedy, Accuracy accuracy)
    {
        var (changedView, changed) = Apply(remedy);
        return reviewer.IsClear(changedView, changed, accuracy);
    }

    private Trial Apply(Remedy remedy)
    {
        if (remedy.Kind is RemedyKind.Test or RemedyKind.Renew)
        {
            var repaired = remedy.Kind == RemedyKind.Renew ? view.WithRepaired(remedy.Equipment!) : view;
            return new Trial(
                view.ItemNamed(remedy.Equipment!) is { } item ? repaired.With(remedy.ApplyTo(item)) : repaired,
                permit
            );
        }

        return remedy.Permit == permit.Id
            ? new Trial(view, remedy.ApplyTo(permit))
            : new Trial(view.With(remedy.ApplyTo(OwnerOf(remedy.Permit, remedy.Equipment!))), permit);
    }

    private Permit OwnerOf(string id, string isolated) =>
        id == permit.Id ? permit : view.Index.PermitsIsolating(isolated).First(other => other.Id == id);

    // The nearest earlier and the nearest later start.
    private List<Remedy> Windows()
    {
        if (
            permit.Status
            is not (PermitStatus.Draft or PermitStatus.Applied or PermitStatus.Released or PermitStatus.Rejected)
        )
        {
            return [];
        }

        var moves = PromisingMoves();
        List<TimeSpan> later = [.. moves.Where(move => move > TimeSpan.Zero)];
        List<TimeSpan> earlier = [.. moves.Reverse().Where(move => move < TimeSpan.Zero)];
        Remedy?[] found = [Search(accuracy => Window(later, accuracy)), Search(accuracy => Window(earlier, accuracy))];
        return [.. found.OfType<Remedy>().OrderBy(remedy => (remedy.From!.Value - permit.From).Duration())];
    }

    // The risk changes course only where the work or one of its isolations begins or ends together with another's, or
    // where an isolation comes within reach of what some work sets off.
    private SortedSet<TimeSpan> PromisingMoves()
    {
        var earliest = notBefore;
        foreach (var item in review.Scenario.Equipment)
        {
            earliest = Period.Later(earliest, item.LastProven ?? earliest);
        }

        // Work that has lost its time may be clear as soon as it can start.
        var moves = new SortedSet<TimeSpan>(
            notBefore > permit.From && permit.DailyHours is null ? [earliest - permit.From] : []
        );
        var ownEdges = WithReach(permit);
        foreach (var theirs in PermitsInTheWay().SelectMany(WithReach).Distinct())
        {
            foreach (var own in ownEdges)
            {
                var move = theirs - own;
                move = permit.DailyHours is null
                    ? move
                    : GrainOfMoves * Math.Sign(move.Ticks) * Math.Ceiling(move.Duration() / GrainOfMoves);
                if (move.Duration() <= FarthestMove && permit.From + move >= earliest)
                {
                    moves.Add(move);
                }
            }
        }

        return moves;

        List<DateTimeOffset> WithReach(Permit of) =>
            view.Index.SelectionFor(of).NeededAfterWork.Count == 0
                ? Edges(of)
                : [.. Edges(of), of.To + TemplateSelector.PlannedAfterWork];
    }

    private List<Permit> PermitsInTheWay()
    {
        var bringsEvents = review.Scenario.Borrowed.Count > 0;
        var others = TemplateSelector
            .Neighbours(view, permit)
            .FindAll(other => other.Isolates.Count > 0 || bringsEvents);
        others.AddRange(Surroundings.Approved(view, TemplateSelector.Dependants(view.Index, permit), permit));
        others.AddRange(ConflictFinder.Candidates(view, permit).FindAll(other => other.IsInForce));
        var counted = BreachFinder.RulesFor(view.Index, permit).SelectMany(view.Index.NamesCountedBy);
        others.AddRange(
            view.Current(counted.SelectMany(view.Index.PermitsIsolating), permit.Id)
                .FindAll(other => other.HoldsIsolations)
        );
        return others;
    }

    // The moves are all in one direction, nearest first.
    private Remedy? Window(List<TimeSpan> moves, Accuracy accuracy)
    {
        var failing = moves.Count > 0 && moves[0] > TimeSpan.Zero ? Period.Later(permit.From, notBefore) : permit.From;
        foreach (var move in moves.Count > MostWindowsTried ? [.. moves[..MostWindowsTried], moves[^1]] : moves)
        {
            if (ClearsAt(permit.From + move))
            {
                var moved = permit.StartingAt(Nearest(failing, permit.From + move, GrainOfMoves, ClearsAt));
                return new Remedy(RemedyKind.Reschedule, permit.Id, wording.Move(permit, moved))
                {
                    From = moved.From,
                    To = moved.To,
                };
            }

            failing = permit.From + move;
        }

        return null;

        bool ClearsAt(DateTimeOffset start) => reviewer.IsClear(view, permit.StartingAt(start), accuracy);
    }

    // Each set of isolations that was weighed as one, by permit. In a breach, also all of the permit's own.
    private List<Remedy> Shortenings(List<WeighedCause> causes)
    {
        var sets = new List<List<IsolationSpan>>();
        var inBreaches = review
            .Own.Situation.Breaches.Where(found => !found.Breach.Pending)
            .Select(found => found.Isolations);
        foreach (var spans in causes.Select(cause => cause.Isolations).Concat(inBreaches))
        {
            foreach (var ofPermit in spans.GroupBy(span => span.Permit))
            {
                if (!sets.Exists(known => known.SequenceEqual(ofPermit)))
                {
                    sets.Add([.. ofPermit]);
                }
            }
        }

        return FirstFew(sets, spans => Search(accuracy => Shorten(spans, accuracy)));
    }

    private Remedy? Shorten(List<IsolationSpan> spans, Accuracy accuracy)
    {
        var planned = OwnerOf(spans[0].Permit, spans[0].Equipment).Spans();
        var numbers = spans.ConvertAll(span =>
            planned.FindIndex(one => one == span || one with { FromEvent = null } == span)
        );
        var lastEnd = review.Excesses.Aggregate(permit.To, (end, excess) =>
            Period.Later(end, excess.Scenario.Permit.To)
        );
        var soonest = Period.Later(spans.Max(span => span.From) + QuarterHour, notBefore);

        // No isolation may come to last longer than was planned.
        var latest = spans.Min(span => span.To ?? lastEnd);
        var remedy = new Remedy(RemedyKind.ShortenIsolation, spans[0].Permit, "")
        {
            Equipment = spans[0].Equipment,
            Isolation = numbers[0],
            FurtherIsolations = numbers[1..],
        };
        if (numbers.Contains(-1) || soonest >= latest || !ClearsBy(soonest))
        {
            return null;
        }

        // Bisection counts from the time that clears, so that is put on a quarter of an hour first.
        var round = OnQuarterHour(soonest);
        var end =
            round < latest && (round == soonest || ClearsBy(round))
                ? Nearest(latest, round, QuarterHour, ClearsBy)
                : soonest;
        return remedy with { To = end, Message = wording.Shorten(spans, end) };

        bool ClearsBy(DateTimeOffset time) => Clears(remedy with { To = time }, accuracy);
    }

    private List<Remedy> Services(List<WeighedCause> causes)
    {
        var firstStart = review.Excesses.Aggregate(permit.From, (start, excess) =>
            Period.Earlier(start, excess.Scenario.Permit.From)
        );
        var items = causes
            .FindAll(weighed => weighed.Cause.Kind is CauseKind.Ageing or CauseKind.Deviation)
            .ConvertAll(weighed => weighed.Cause.Subject);
        return FirstFew(items.Distinct(), name => Service(name, Period.Later(notBefore, firstStart)));
    }

    private Remedy? Service(string name, DateTimeOffset time)
    {
        var isDeviating = view.ItemNamed(name) is not { State: null };
        return (isDeviating ? null : Try(RemedyKind.Test)) ?? Try(RemedyKind.Renew);

        Remedy? Try(RemedyKind kind) =>
            IfItClears(
                new Remedy(kind, permit.Id, wording.Service(kind, name, isDeviating, time))
                {
                    Equipment = name,
                    From = time,
                }
            );
    }

    // Only a measure that brings in a barrier can change anything.
    private List<Remedy> Measures()
    {
        var remedies = new List<Remedy>();
        foreach (var measure in review.Own.Exceeded.Count > 0 ? view.Index.Known.Measures : [])
        {
            var remedy = new Remedy(RemedyKind.AddMeasure, permit.Id, Wording.AddMeasure(measure))
            {
                Measure = measure,
            };
            if (view.Index.BarriersFor(remedy.ApplyTo(permit)).Count > review.Scenario.Barriers.Count)
            {
                remedies.Add(remedy);
            }
        }

        return FirstFew(remedies, IfItClears);
    }

    private Remedy? IfItClears(Remedy remedy) => Clears(remedy, Accuracy.Screening) ? Confirm(remedy) : null;

    /// <summary>The site and the permit with a remedy applied.</summary>
    private sealed record Trial(SiteView View, Permit Permit);
}
