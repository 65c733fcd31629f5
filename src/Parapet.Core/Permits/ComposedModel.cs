using Parapet.Core.Nets;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits;

internal sealed record TemplateInstance(Template Template, string Name);

/// <summary>
/// The instances of the templates in a permit's net, and who sets a place that another reads (Montecchi et al., Figure
/// 12).
/// </summary>
internal sealed record ComposedModel(IReadOnlyList<TemplateInstance> Instances, IReadOnlyList<(int From, int To)> Links)
{
    private const string Detector = nameof(Template.Detector);

    public static IReadOnlyDictionary<string, int> Count(ComposedNet net, Scenario scenario)
    {
        var counts = InUse(net, scenario).CountBy(subnet => subnet.Template).ToDictionary();
        counts[nameof(Template.Timeline)] = scenario.Running.Count == 0 ? 0 : net.Timelines.Of(scenario).Count;
        return Enum.GetNames<Template>().ToDictionary(name => name, counts.GetValueOrDefault);
    }

    public static ComposedModel Of(ComposedNet net, Scenario scenario)
    {
        var subnets = InUse(net, scenario);
        var timelines = scenario.Running.Count == 0 ? [] : net.Timelines.Of(scenario);
        var readers = subnets
            .Index()
            .SelectMany(s => s.Item.Reads.Distinct().Select(place => (place, s.Index)))
            .ToLookup(r => r.place, r => r.Index);
        var owners = subnets
            .Index()
            .SelectMany(s => s.Item.Activities.Select(activity => (activity, s.Index)))
            .ToDictionary();

        // The detectors of one event all share its places, which their links to that event already show.
        var shared = subnets
            .Index()
            .SelectMany(s => s.Item.Writes.SelectMany(place => readers[place]).Select(to => (From: s.Index, To: to)))
            .Where(link => (subnets[link.From].Template, subnets[link.To].Template) is not (Detector, Detector));
        var planned = timelines
            .Index()
            .SelectMany(t =>
                t.Item.Steps.SelectMany(step => readers[step.Place])
                    .Concat(t.Item.History is { } history ? [owners[history.Activity]] : [])
                    .Select(to => (From: subnets.Count + t.Index, To: to))
            );
        return new ComposedModel(
            [
                .. subnets.Select(s => new TemplateInstance(Enum.Parse<Template>(s.Template), s.Name)),
                .. timelines.Select(t => new TemplateInstance(Template.Timeline, t.Name)),
            ],
            [.. shared.Concat(planned).Where(link => link.From != link.To).Distinct()]
        );
    }

    // A Disabler that no isolation drives does nothing.
    private static List<Subnet> InUse(ComposedNet net, Scenario scenario) =>
        [
            .. net.Net.Subnets.Where(subnet =>
                subnet.Template != nameof(Template.Disabler)
                || scenario.Isolations.Any(span => span.Equipment == subnet.Name)
            ),
        ];
}
