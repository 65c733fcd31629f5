using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Composition;

/// <summary>Writes conditions in terms of the places of one net.</summary>
/// <param name="links">Tells whose event a name means.</param>
/// <param name="events">The places of each event in the net.</param>
/// <param name="components">Those of each item.</param>
internal sealed class ConditionTranslator(
    BarrierLinks links,
    Dictionary<NameInBarrier, EventPlaces> events,
    Dictionary<string, ComponentPlaces> components
)
{
    private static readonly Func<int, int, int> Sum = (first, second) => first + second;

    /// <summary>Whether a condition can hold only once some event has occurred.</summary>
    public static bool NeedsEvent(Condition condition) =>
        condition switch
        {
            Condition.Fact fact => fact.IsAboutEvent,
            Condition.Vote vote => vote.Parts.Count(part => !NeedsEvent(part)) < vote.Needed,
            _ => false,
        };

    public EventPlaces EventOf(string name, Barrier barrier) =>
        events[new NameInBarrier(links.OwnerOf(name, barrier).Name, name)];

    /// <summary>Every event of a name in the net.</summary>
    public List<EventPlaces> Named(string? name) =>
        [.. events.Where(pair => pair.Key.Name == name).Select(pair => pair.Value)];

    /// <summary>That some event of a name has occurred.</summary>
    public NetExpression AnyNamed(string? name, string? state = null) =>
        NetExpression.Any(Named(name).ConvertAll(places => places.Is(state)));

    /// <summary>Outside a barrier an event's name stands for any event of that name in the model.</summary>
    public NetExpression Translate(Condition condition, Barrier? barrier) =>
        condition switch
        {
            Condition.Not not => NetExpression.Not(Translate(not.Part, barrier)),
            Condition.All all => NetExpression.All(Translate(all.Parts, barrier)),
            Condition.Any any => NetExpression.Any(Translate(any.Parts, barrier)),
            Condition.AtLeast atLeast => Count(Translate(atLeast.Parts, barrier), atLeast.Count),
            Condition.Fact { IsAboutEvent: false } fact => components[fact.Subject].Is(fact.State!),
            Condition.Fact fact when barrier is null => AnyNamed(fact.Subject, fact.State),
            Condition.Fact fact => EventOf(fact.Subject, barrier).Is(fact.State),
            _ => throw new ArgumentOutOfRangeException(nameof(condition)),
        };

    /// <summary>
    /// What shows that an event has set a condition off: by itself, by failing an item, or by isolating one.
    /// </summary>
    public NetExpression SetOff(Condition condition, Barrier? barrier, IEnumerable<IsolationSpan> triggered)
    {
        var signs = BarrierLinks.EventsAskedBy(condition).ConvertAll(fact => Translate(fact, barrier));
        signs.AddRange(links.EventsBehind(condition).ConvertAll(fact => Translate(fact, null)));
        var items = links.NamesWithSupports(BarrierLinks.EquipmentIn(condition));
        foreach (var span in triggered)
        {
            if (items.Contains(span.Equipment))
            {
                signs.Add(AnyNamed(span.FromEvent));
            }
        }

        return NetExpression.Any(signs);
    }

    private static NetExpression Count(List<NetExpression> parts, int needed)
    {
        NetExpression count = 0;
        foreach (var part in parts)
        {
            count = NetExpression.Combine(count, NetExpression.Any(part), Sum);
        }

        return NetExpression.Map(count, value => value >= needed ? 1 : 0);
    }

    // Events come first, so that equipment is looked at only when they leave the condition open.
    private List<NetExpression> Translate(IReadOnlyList<Condition> parts, Barrier? barrier) =>
        [
            .. parts
                .OrderBy(part => !part.SignedFacts.Exists(signed => signed.Fact.IsAboutEvent))
                .Select(part => Translate(part, barrier)),
        ];
}
