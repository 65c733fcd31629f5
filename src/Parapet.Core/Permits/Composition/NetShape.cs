using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Composition;

/// <summary>The names of the barriers and items of a net, in the order in which it was composed.</summary>
internal sealed record NetNames(List<string> Barriers, List<string> Items)
{
    public static NetNames Of(WorkScenario scenario) =>
        new(
            [.. scenario.Running.Concat(scenario.Borrowed).Select(barrier => barrier.Name)],
            [.. scenario.Equipment.Select(item => item.Name)]
        );
}

/// <summary>
/// Lists everything that <see cref="Composer"/> reads, with barriers and items by their position and not their name.
/// Two scenarios with equal lists have the same net. A field that the composer comes to read must be added here.
/// </summary>
internal sealed class NetShape
{
    private readonly List<object?> parts = [];
    private readonly Dictionary<string, int> positionOfItem = [];
    private readonly Dictionary<string, int> positionOfGroup = new(StringComparer.OrdinalIgnoreCase);

    // A timing that the exact solver may not take is named in a warning, and a loop in an error.
    private bool namesMayShow;

    public static List<object?> Of(BarrierLinks links, WorkScenario scenario)
    {
        var names = NetNames.Of(scenario);
        var shape = new NetShape();
        foreach (var name in names.Items)
        {
            shape.positionOfItem[name] = shape.positionOfItem.Count;
        }

        shape.parts.AddRange(
            scenario.ExternalFaultsAdd,
            scenario.Running.Count,
            names.Barriers.Count,
            names.Items.Count
        );
        foreach (var barrier in scenario.Running.Concat(scenario.Borrowed))
        {
            shape.parts.AddRange(scenario.Barriers.Contains(barrier), barrier.AppliesTo.Measures.Count > 0);
            shape.AddEach(barrier.EventsNamed(), name =>
                shape.parts.Add(names.Barriers.IndexOf(links.OwnerOf(name, barrier).Name))
            );
            shape.AddEach(barrier.Events, shape.Add);
            shape.AddEach(barrier.Detection, shape.Add);
            shape.AddEach(barrier.Metrics, shape.Add);
        }

        shape.AddEach(scenario.Equipment, shape.Add);
        shape.AddEach([.. scenario.Triggered], shape.Add);
        shape.parts.AddRange(shape.namesMayShow ? [.. names.Barriers, .. names.Items] : []);
        return shape.parts;
    }

    private void AddEach<T>(IReadOnlyList<T> items, Action<T> add)
    {
        parts.Add(items.Count);
        foreach (var item in items)
        {
            add(item);
        }
    }

    private void AddItem(string name) => parts.Add(positionOfItem.GetValueOrDefault(name, -1));

    private void AddTiming(Lifetime? timing)
    {
        parts.Add(timing);
        namesMayShow |= timing is not (null or Lifetime.Exponential);
    }

    private void Add(BarrierEvent happening)
    {
        parts.AddRange(happening.Name, happening.Recovery is null);
        AddTiming(happening.Timing);
        Add(happening.When);
        AddTiming(happening.Recovery?.Timing);
        Add(happening.Recovery?.When);
        AddEach(happening.BlockedBy, AddItem);
        namesMayShow |= happening.Recovery is { Timing: null };
    }

    private void Add(Detection detection)
    {
        parts.AddRange(detection.Event, detection.Votes);
        AddEach(detection.By, AddItem);
        AddEach(detection.In, chance => parts.AddRange(chance.State, chance.OnTime, chance.Late));
    }

    private void Add(Metric metric)
    {
        parts.AddRange(metric.Name, metric.Kind, metric.Event);
        Add(metric.Holds);
    }

    private void Add(Equipment item)
    {
        var group = item.CommonCauseGroup;
        if (group is not null)
        {
            positionOfGroup.TryAdd(group, positionOfGroup.Count);
        }

        parts.AddRange(item.Failure, item.Uses, item.Beta, group is null ? null : positionOfGroup[group]);
        namesMayShow |= item.Failure is not (null or Lifetime.Exponential or Lifetime.Weibull);
        AddEach(item.Modes, parts.Add);
        AddEach(item.FailsWhen, Add);
    }

    private void Add(ExternalFault fault)
    {
        parts.Add(fault.Mode);
        AddTiming(fault.Delay);
        Add(fault.When);
    }

    private void Add(IsolationSpan span)
    {
        AddItem(span.Equipment);
        parts.AddRange(span.FromEvent, span.ToEvent);
    }

    private void Add(Condition? condition)
    {
        parts.Add(condition?.GetType());
        switch (condition)
        {
            case Condition.Fact fact:
                parts.AddRange(fact.State, fact.IsAboutEvent ? fact.Subject : positionOfItem[fact.Subject]);
                break;
            case Condition.Not not:
                Add(not.Part);
                break;
            case Condition.Vote vote:
                parts.Add(vote.Needed);
                AddEach(vote.Parts, Add);
                break;
        }
    }
}
