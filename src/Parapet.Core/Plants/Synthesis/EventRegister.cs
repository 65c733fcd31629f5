using Parapet.Core.Execution;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>An event as a walk sees it. What it bars and what it can lead back to are sets of marks.</summary>
internal sealed class RegisteredEvent(PlantEvent plantEvent, int number, int? mark)
{
    public PlantEvent Event => plantEvent;

    public int Number => number;

    /// <summary>Its own mark, which the views of one flow share. Null if nothing can bar it.</summary>
    public int? Mark => mark;

    /// <summary>The deviations that cannot hold with it.</summary>
    public List<int> Contraries { get; } = [];

    /// <summary>
    /// All that cannot stand among its causes: itself, its contraries, and what drives it the other way.
    /// </summary>
    public List<int> Bars { get; } = [];

    /// <summary>All that stands anywhere among its causes.</summary>
    public Bits Behind { get; set; } = new();
}

/// <summary>
/// Harris's register of events (section 8.2.6), for all that lies behind a top event. It numbers them, so that a walk
/// can keep the repeats and contradictions of a branch as a set.
/// </summary>
internal sealed class EventRegister
{
    private readonly Dictionary<PlantEvent, RegisteredEvent> events = [];
    private readonly Dictionary<object, int> marks = [];

    /// <param name="tops">Where the walk starts.</param>
    /// <param name="isDeveloped">Whether the walk goes on to the causes of an event.</param>
    /// <param name="contradictions">What each event bars.</param>
    /// <param name="budget">Stops the work.</param>
    public EventRegister(
        IReadOnlyList<PlantEvent> tops,
        Func<PlantEvent, bool> isDeveloped,
        Contradictions contradictions,
        Budget budget
    )
    {
        IReadOnlyList<PlantEvent> TermsOf(PlantEvent effect) => isDeveloped(effect) ? effect.Terms.ToArray() : [];
        foreach (var component in StrongComponents.Of(tops, TermsOf))
        {
            budget.Check();
            component.ForEach(Register);
            var behind = new Bits();
            foreach (var member in component)
            {
                AddCauses(isDeveloped(member) ? member.Causes : [], behind);
                events[member].Behind = behind;
            }
        }

        foreach (var entry in events.Values.Where(each => each.Event.Deviation is not null && each.Mark is not null))
        {
            budget.Check();
            var (contraries, opposers) = contradictions.Of(entry.Event);
            entry.Contraries.AddRange(MarksOf(contraries));
            entry.Bars.AddRange(MarksOf([entry.Event.Deviation, .. contraries, .. opposers]));

            // No flow, as an ordered event, stands for the highest order of the low flow too.
            entry.Bars.AddRange(MarksOf([entry.Event.OrderSet?.Deviation]));
        }
    }

    public RegisteredEvent this[PlantEvent plantEvent] => events[plantEvent];

    /// <summary>The mark of having crossed a tee to a neighbouring line.</summary>
    public int MarkOfJunction(string tag) => MarkOf(tag);

    private void Register(PlantEvent plantEvent)
    {
        int? mark = plantEvent.IsWayToLow ? null : MarkOf((object?)plantEvent.Deviation ?? plantEvent);
        events[plantEvent] = new RegisteredEvent(plantEvent, events.Count, mark);
    }

    private void AddCauses(IReadOnlyList<EventCause> causes, Bits behind)
    {
        foreach (var cause in causes)
        {
            if (cause.Junction is { } junction)
            {
                behind.Add(MarkOf(junction));
            }

            foreach (var term in cause.Terms)
            {
                behind.AddAll(events[term].Behind);
                if (events[term].Mark is { } mark)
                {
                    behind.Add(mark);
                }
            }
        }
    }

    private int MarkOf(object barrable)
    {
        marks.TryAdd(barrable, marks.Count);
        return marks[barrable];
    }

    private IEnumerable<int> MarksOf(IEnumerable<object?> barrables) =>
        barrables.OfType<object>().Where(marks.ContainsKey).Select(each => marks[each]);
}
