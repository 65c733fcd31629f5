using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Composition;

/// <summary>Describes a composed net by its templates, for people to check.</summary>
internal static class ModelOutline
{
    /// <summary>How many instances of each template it has.</summary>
    public static IReadOnlyDictionary<string, int> Count(ComposedNet net, WorkScenario scenario)
    {
        var counts = Enum.GetNames<Template>().ToDictionary(name => name, _ => 0);
        foreach (var subnet in net.Net.Subnets)
        {
            counts[subnet.Template]++;
        }

        counts[nameof(Template.Disabler)] = scenario.Equipment.Count(item =>
            scenario.Isolations.Any(span => span.Equipment == item.Name)
        );
        counts[nameof(Template.Timeline)] = TimelinesOf(net, scenario).Count;
        return counts;
    }

    /// <summary>The net must have been composed for this very scenario, since its names are shown.</summary>
    public static ComposedModel Of(ComposedNet net, WorkScenario scenario)
    {
        var subnets = InUse(net, scenario);
        var instances = subnets.ConvertAll(subnet => new TemplateInstance(
            Enum.Parse<Template>(subnet.Template),
            subnet.Name
        ));
        var readers = ReadersOf(subnets);
        var links = new List<InstanceLink>();
        for (var from = 0; from < subnets.Count; from++)
        {
            foreach (var place in subnets[from].Writes)
            {
                LinkToReaders(from, place);
            }
        }

        foreach (var timeline in TimelinesOf(net, scenario))
        {
            var from = instances.Count;
            instances.Add(new TemplateInstance(Template.Timeline, timeline.Name));
            foreach (var step in timeline.Steps)
            {
                LinkToReaders(from, step.Place);
            }

            if (timeline.History is { } history)
            {
                links.Add(
                    new InstanceLink(from, subnets.FindIndex(subnet => subnet.Activities.Contains(history.Activity)))
                );
            }
        }

        return new ComposedModel(instances, [.. links.Distinct()]);

        void LinkToReaders(int from, NetPlace place)
        {
            foreach (var to in readers.GetValueOrDefault(place) ?? [])
            {
                // The detectors of one event all share its places, which their links to that event already show.
                var joinsDetectors =
                    instances[from].Template == Template.Detector && instances[to].Template == Template.Detector;
                if (from != to && !joinsDetectors)
                {
                    links.Add(new InstanceLink(from, to));
                }
            }
        }
    }

    private static IReadOnlyList<NetTimeline> TimelinesOf(ComposedNet net, WorkScenario scenario) =>
        scenario.Running.Count == 0 ? [] : net.Timelines.Of(scenario);

    private static Dictionary<NetPlace, List<int>> ReadersOf(List<Subnet> subnets)
    {
        var readers = new Dictionary<NetPlace, List<int>>();
        for (var index = 0; index < subnets.Count; index++)
        {
            foreach (var place in subnets[index].Reads)
            {
                readers.TryAdd(place, []);
                readers[place].Add(index);
            }
        }

        return readers;
    }

    // A Disabler that no isolation drives does nothing.
    private static List<Subnet> InUse(ComposedNet net, WorkScenario scenario)
    {
        var isolated = scenario.Isolations.Select(span => span.Equipment).ToHashSet();
        return
        [
            .. net.Net.Subnets.Where(subnet =>
                subnet.Template != nameof(Template.Disabler) || isolated.Contains(subnet.Name)
            ),
        ];
    }
}
