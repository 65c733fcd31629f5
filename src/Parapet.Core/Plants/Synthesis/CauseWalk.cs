using System.Numerics;
using Parapet.Core.Execution;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Walks back through the event network from a top event (Harris, section 8.3.6), and drops each branch that repeats
/// or contradicts an event above it.
/// </summary>
/// <remarks>
/// Ways that come to an event by the same last steps share one visit, which bars only what all of them bar. With no
/// limit on those steps the walk is exact, but it grows exponentially round a header or a recycle. With a limit it
/// keeps some branches that a longer memory would drop, and loses none.
/// </remarks>
/// <param name="register">The events behind the top.</param>
/// <param name="orderingOf">Gives the ordering of an ordered event.</param>
/// <param name="memory">How many of the last steps tell two visits apart.</param>
/// <param name="endsAtOrdered">Whether ordered events other than the top are left undeveloped.</param>
internal sealed class CauseWalk(
    EventRegister register,
    Func<PlantEvent, ChainOrdering> orderingOf,
    int memory,
    bool endsAtOrdered
)
{
    // Each set of the loops in doubt is followed by itself. Past this many, none of them is credited.
    private const int MostInDoubt = 3;

    private readonly OrderedDictionary<VisitKey, Visit> visits = [];
    private readonly Queue<Visit> waiting = [];

    public IReadOnlyList<Visit> Tops { get; private set; } = [];

    public IReadOnlyCollection<Visit> Visits => visits.Values;

    /// <summary>False if it would take more visits than are allowed.</summary>
    public bool Run(IReadOnlyList<PlantEvent> tops, int mostVisits, Budget budget)
    {
        var start = new WayAbove(new Bits(), RecentSteps.None);
        Tops = [.. tops.Select(top => Arrive(top, start, null, null, default))];
        while (waiting.TryDequeue(out var visit))
        {
            budget.Check();
            if (visits.Count > mostVisits)
            {
                return false;
            }

            visit.IsWaiting = false;
            if (!endsAtOrdered || visit.Event.OrderSet is null || Tops.Contains(visit))
            {
                visit.Ways = FindWays(visit);
            }
        }

        SpreadEndings();
        return true;
    }

    // A chain through an AND gate is followed along each of its deviations in turn, so that the worst orders hold.
    private static bool IsMain(EventCause cause, int at)
    {
        if (cause.Terms.Any(term => term.Deviation is not null))
        {
            return cause.Terms[at].Deviation is not null;
        }

        return cause.Terms.Any(term => term.IsGroup) ? cause.Terms[at].IsGroup : at == 0;
    }

    // No flow is the far end of its orders. A variable that its control loop holds moves nothing but that loop's valve.
    private static int LeastOrder(EventCause cause, PlantEvent term, OrderSet orders, bool evenIfHeld)
    {
        if (term.Deviation != orders.Deviation)
        {
            return orders.Highest;
        }

        var effective = cause.IsResponse || evenIfHeld ? 0 : orders.BeyondControl;
        return Math.Min(orders.Highest, Math.Max(cause.LeastOrder, effective));
    }

    // False if one of the loops in doubt turns out to have credit. The doubt ends when none of them can have any.
    private static bool Follow(ref CreditInDoubt? doubt, PlantEvent from, EventCause cause, PlantEvent next, int order)
    {
        if (doubt is null)
        {
            return true;
        }

        var (ordering, loops, state, passed) = doubt;
        state = ordering.Step(state, from, cause, next);
        if (next.OrderSet is not null)
        {
            state = ordering.At(state, next, order);
            passed++;
        }

        if ((ordering.Credited(state) & loops) != 0)
        {
            return false;
        }

        loops &= ~(state.Defeated | state.Unable);
        var isOver = loops == 0 || next.Fault is not null || passed > IndirectMeasurement.MostBetween;
        doubt = isOver ? null : new CreditInDoubt(ordering, loops, state.Only(loops), passed);
        return true;
    }

    private List<Way> FindWays(Visit visit)
    {
        var entry = visit.Key.Entry;
        var below = new WayAbove(visit.Barred, visit.Key.Recent).Barring(entry.Bars);
        if (entry.Bars.Count > 0)
        {
            below = below with { Recent = below.Recent.Then(entry) };
        }

        List<Way> ways = [];
        var isFollowed = visit.Key.Ordering is not null || visit.Key.Doubt is not null;
        foreach (var cause in visit.Event.Causes)
        {
            if (Across(cause, below) is not { } above || cause.Terms.Any(term => above.Bars(register[term])))
            {
                continue;
            }

            for (var at = 0; at < cause.Terms.Count; at++)
            {
                if (isFollowed ? IsMain(cause, at) : at == 0)
                {
                    AddWays(visit, new FollowedCause(cause, at, above), ways);
                }
            }
        }

        return ways;
    }

    // A chain crosses a tee once. What acts on the tee by a second crossing acts on it directly too.
    private WayAbove? Across(EventCause cause, WayAbove above)
    {
        if (cause.Junction is null)
        {
            return above;
        }

        var mark = register.MarkOfJunction(cause.Junction);
        return above.Barred.Has(mark) ? null : above.Barring([mark]) with { Recent = above.Recent.ThenAcross(mark) };
    }

    private void AddWays(Visit visit, FollowedCause followed, List<Way> ways)
    {
        var (cause, at, _) = followed;
        var next = cause.Terms[at];
        var ordering = visit.Key.Ordering;
        var state = ordering?.Step(visit.Key.State, visit.Event, cause, next) ?? default;
        if (ordering is not null && next.OrderSet is { } orders)
        {
            AddEndsAtOrdered(visit, followed, new ChainSoFar(ordering, state), orders, ways);
            return;
        }

        var order = next.OrderSet is null ? 0 : LeastOrder(cause, next, next.OrderSet, evenIfHeld: false);
        var doubt = visit.Key.Doubt;
        if (Follow(ref doubt, visit.Event, cause, next, order))
        {
            var main = Arrive(next, WayAboveOf(followed, at), doubt, ordering, state);
            ways.Add(
                WayBy(followed, new TermVisit(main, order), next.Fault is null ? null : ordering?.OrdersOf(state))
            );
        }
    }

    private void AddEndsAtOrdered(
        Visit visit,
        FollowedCause followed,
        ChainSoFar chain,
        OrderSet orders,
        List<Way> ways
    )
    {
        var (cause, at, _) = followed;
        var next = cause.Terms[at];
        var effective = LeastOrder(cause, next, orders, evenIfHeld: false);
        HashSet<Ending> known = [];
        for (var order = LeastOrder(cause, next, orders, evenIfHeld: true); order <= orders.Highest; order++)
        {
            var doubt = visit.Key.Doubt;
            if (!Follow(ref doubt, visit.Event, cause, next, order))
            {
                continue;
            }

            var state = chain.Ordering.At(chain.State, next, order);
            var endings =
                order < effective && !chain.Ordering.IsRuledBy(state, next, order)
                    ? [new Ending(new ChainOrders(0, 0, 0, null) { IsHeld = true }, doubt)]
                    : EndingsAt(next, chain with { State = state }, doubt);

            // A lower order holds every cause of a higher one, so of those that end alike it is the only one needed.
            foreach (var ending in endings.Where(each => endsAtOrdered || (each.Orders.CanHappen && known.Add(each))))
            {
                var main = Arrive(next, WayAboveOf(followed, at), ending.Doubt, null, default);
                ways.Add(WayBy(followed, new TermVisit(main, order), ending.Orders));
            }
        }
    }

    // First with the loops in doubt credited. Then, for each set of them, without them and with only those causes of
    // the ordered event against which they have no credit.
    private List<Ending> EndingsAt(PlantEvent ordered, ChainSoFar chain, CreditInDoubt? outer)
    {
        var (ordering, state) = chain;
        var open = ordering.OpenAt(state, ordered);
        ChainOrders Without(ulong lost) =>
            ordering.OrdersOf(
                state with
                {
                    Seeing = state.Seeing | (open & ~lost),
                    Unable = state.Unable | (lost & state.Undecided),
                }
            );
        if (outer is not null || BitOperations.PopCount(open) > MostInDoubt)
        {
            return [new Ending(Without(open), outer)];
        }

        List<Ending> endings = [new Ending(Without(0), null)];
        for (var lost = open; lost != 0 && !endsAtOrdered; lost = (lost - 1) & open)
        {
            if (Without(lost) != endings[0].Orders)
            {
                endings.Add(new Ending(Without(lost), new CreditInDoubt(ordering, lost, state.Only(lost), Passed: 1)));
            }
        }

        return endings;
    }

    private Way WayBy(FollowedCause followed, TermVisit main, ChainOrders? ending)
    {
        var terms = followed.Cause.Terms;
        var links = new TermVisit[terms.Count];
        for (var at = 0; at < links.Length; at++)
        {
            var order = terms[at].OrderSet is { } orders
                ? LeastOrder(followed.Cause, terms[at], orders, evenIfHeld: false)
                : 0;
            links[at] =
                at == followed.Main
                    ? main
                    : new TermVisit(Arrive(terms[at], WayAboveOf(followed, at), null, null, default), order);
        }

        return new Way(followed.Cause, links, followed.Main, ending);
    }

    // One input of an AND gate cannot come from what contradicts the others.
    private WayAbove WayAboveOf(FollowedCause followed, int at)
    {
        var terms = followed.Cause.Terms;
        return terms.Count == 1
            ? followed.WayAbove
            : followed.WayAbove.Barring(
                terms.Where(other => other != terms[at]).SelectMany(other => register[other].Contraries)
            );
    }

    private Visit Arrive(
        PlantEvent plantEvent,
        WayAbove above,
        CreditInDoubt? doubt,
        ChainOrdering? ordering,
        ChainState state
    )
    {
        var entry = register[plantEvent];
        var isEnd =
            plantEvent.Fault is not null || (endsAtOrdered && plantEvent.OrderSet is not null && Tops.Count > 0);
        if (plantEvent.OrderSet is not null && !isEnd)
        {
            ordering = orderingOf(plantEvent);
            state = ordering.Start;
        }

        var key = isEnd
            ? new VisitKey(entry, null, default, null, RecentSteps.None)
            : new VisitKey(entry, ordering, state, doubt, above.Recent.Bearing(entry, memory));
        var isNew = !visits.TryGetValue(key, out var visit);
        if (visit is null)
        {
            visits[key] = visit = new Visit(key, isEnd ? new Bits() : above.Barred.Copy());
            visit.Barred.KeepShared(entry.Behind);
        }

        // A way that bars less opens branches that the earlier ways had dropped.
        var barsLess = visit.Barred.KeepShared(above.Barred);
        if ((isNew || barsLess) && !isEnd && !visit.IsWaiting)
        {
            visit.IsWaiting = true;
            waiting.Enqueue(visit);
        }

        return visit;
    }

    private void SpreadEndings()
    {
        var before = new Dictionary<Visit, List<Visit>>();
        var news = new Queue<KeyValuePair<Visit, ChainOrders>>();
        foreach (var visit in visits.Values.Where(visit => visit.Key.Ordering is not null))
        {
            foreach (var way in visit.Ways)
            {
                if (way.Ending is { } ending)
                {
                    news.Enqueue(KeyValuePair.Create(visit, ending));
                }
                else
                {
                    before.TryAdd(way.Links[way.Main].Visit, []);
                    before[way.Links[way.Main].Visit].Add(visit);
                }
            }
        }

        while (news.TryDequeue(out var found))
        {
            var (visit, ending) = found;
            if (!visit.Endings.Contains(ending))
            {
                visit.Endings.Add(ending);
                before.GetValueOrDefault(visit)?.ForEach(earlier => news.Enqueue(KeyValuePair.Create(earlier, ending)));
            }
        }
    }

    /// <summary>What the way so far bars, and its last steps.</summary>
    private sealed record WayAbove(Bits Barred, RecentSteps Recent)
    {
        public bool Bars(RegisteredEvent next) => next.Mark is { } mark && Barred.Has(mark);

        public WayAbove Barring(IEnumerable<int> marks)
        {
            var barred = Barred.Copy();
            foreach (var mark in marks)
            {
                barred.Add(mark);
            }

            return this with
            {
                Barred = barred,
            };
        }
    }

    /// <summary>A cause, and the term of it that is followed.</summary>
    private readonly record struct FollowedCause(EventCause Cause, int Main, WayAbove WayAbove);

    private readonly record struct ChainSoFar(ChainOrdering Ordering, ChainState State);

    private readonly record struct Ending(ChainOrders Orders, CreditInDoubt? Doubt);
}
