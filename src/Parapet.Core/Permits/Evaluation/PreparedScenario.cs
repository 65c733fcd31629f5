using Parapet.Core.Nets;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Evaluation;

/// <summary>Another reading of a scenario, which a verdict must also hold for.</summary>
/// <param name="Prepared">The scenario in that reading.</param>
/// <param name="Basis">What the reading is, as words to follow a figure's standing.</param>
internal sealed record CautiousView(PreparedScenario Prepared, string Basis);

/// <summary>A scenario with its net and its timelines, which all its metrics share.</summary>
internal sealed record PreparedScenario(WorkScenario Scenario, ComposedNet Net, IReadOnlyList<NetTimeline> Timelines)
{
    public IReadOnlyList<CautiousView> CautiousViews { get; private init; } = [];

    public static PreparedScenario Of(WorkScenario whole, SiteIndex index, NetCache cache)
    {
        var scenario = Trimmed(whole, index);
        var prepared = Prepare(scenario);
        var views = new List<CautiousView>();
        var adding = scenario with
        {
            ExternalFaultsAdd = prepared.Net.HasMildExternalFault,
            DeviationsAdd = scenario.Equipment.Any(item => item is { State: not null, Failure: not null }),
        };
        if (adding.ExternalFaultsAdd || adding.DeviationsAdd)
        {
            views.Add(new CautiousView(Prepare(adding), "if a known fault hides a worse one"));
        }

        if (WithoutHelpfulLosses(adding, prepared.Net.MayHelpWhenLost) is { } unaided)
        {
            views.Add(new CautiousView(Prepare(unaided), "with no credit for a deviation or another crew's isolation"));
        }

        return views.Count == 0 ? prepared : prepared with { CautiousViews = views };

        PreparedScenario Prepare(WorkScenario one)
        {
            var net = cache.NetOf(index, one);
            return new PreparedScenario(one, net, net.Timelines.Of(one));
        }
    }

    // Null if there are none.
    private static WorkScenario? WithoutHelpfulLosses(WorkScenario scenario, HashSet<string> mayHelp)
    {
        if (mayHelp.Count == 0)
        {
            return null;
        }

        var unaided = scenario.WithoutIsolations(span =>
            span.Permit != scenario.Permit.Id && mayHelp.Contains(span.Equipment)
        );
        var isChanged = unaided.Isolations.Count < scenario.Isolations.Count;
        foreach (var item in scenario.Equipment)
        {
            if (item.State is not null && mayHelp.Contains(item.Name))
            {
                unaided = unaided.With(item with { State = null });
                isChanged = true;
            }
        }

        return isChanged ? unaided : null;
    }

    // Without the barriers of concurrent work, if slicing would drop them anyway. The net is then shared more widely.
    private static WorkScenario Trimmed(WorkScenario scenario, SiteIndex index)
    {
        var borrowed = scenario.Borrowed;
        if (borrowed.Count == 0 || scenario.Triggered.Any())
        {
            return scenario;
        }

        var own = index.SelectionFor(scenario.Permit).Names;
        List<Equipment> equipment = [.. scenario.Equipment.Where(item => own.Contains(item.Name))];
        return equipment.Exists(item => IsReachedBy(borrowed, item))
            ? scenario
            : scenario with
            {
                Concurrent = [],
                Equipment = equipment,
            };
    }

    // Other work reaches an item by an event that fails it, or by spending its uses.
    private static bool IsReachedBy(List<Barrier> borrowed, Equipment item)
    {
        foreach (var fault in item.FailsWhen)
        {
            if (fault.When.SignedFacts.Exists(signed => signed.Fact.IsAboutEvent))
            {
                return true;
            }
        }

        return item.Uses is not null
            && borrowed.SelectMany(barrier => barrier.Events).Any(happening => happening.BlockedBy.Contains(item.Name));
    }
}
