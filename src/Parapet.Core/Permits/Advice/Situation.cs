using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Rules;

namespace Parapet.Core.Permits.Advice;

/// <summary>All that the verdict on one permit's own work follows from. Finding it solves nothing.</summary>
/// <param name="Scenario">What goes into its model.</param>
/// <param name="Conflicts">The work that it must not go on together with.</param>
/// <param name="Breaches">The breaches of minimums that concern it.</param>
/// <param name="Gaps">What the study may leave out for it, as far as that shows without its figures.</param>
/// <param name="InNoMinimum">What it isolates, that something relies on and no minimum counts.</param>
internal sealed record Situation(
    WorkScenario Scenario,
    IReadOnlyList<Conflict> Conflicts,
    IReadOnlyList<ExplainedBreach> Breaches,
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<string> InNoMinimum
)
{
    public Permit Permit => Scenario.Permit;

    /// <summary>The conflicts and breaches that make a warning, each as a sentence.</summary>
    public List<string> BrokenRules =>
        [
            .. Conflicts.Where(conflict => !conflict.Pending).Select(conflict => conflict.Message),
            .. Breaches.Where(found => !found.Breach.Pending).Select(found => found.Breach.Message),
        ];

    public static Situation Of(SiteView view, Permit permit)
    {
        var index = view.Index;
        var isolated = permit.Isolates.Select(isolation => isolation.Equipment).Distinct();
        return new Situation(
            TemplateSelector.Select(view, permit),
            ConflictFinder.Of(view, permit),
            BreachFinder.Of(view, permit),
            GapFinder.InStudy(index, permit),
            [.. isolated.Where(name => index.IsReliedOn(name) && index.MinimumsCounting(name).Count == 0)]
        );
    }

    /// <summary>The ids of the permits that have a part in its conflicts and breaches.</summary>
    public List<string> PartnersInRules(bool withPending)
    {
        List<string> partners =
        [
            .. Conflicts.Where(conflict => withPending || !conflict.Pending).Select(conflict => conflict.Permit),
        ];
        foreach (var found in Breaches)
        {
            partners.AddRange(withPending || !found.Breach.Pending ? found.Breach.Permits : []);
        }

        return partners;
    }
}

/// <summary>An approved permit, with and without another.</summary>
/// <param name="With">Its situation with the other released.</param>
/// <param name="Without">Its situation without the other; null if the other has no part in it.</param>
internal sealed record Bystander(Situation With, Situation? Without);

/// <summary>
/// All that the assessment of a permit follows from: its own situation, and those that it could change.
/// </summary>
internal sealed record Surroundings(Situation Own, IReadOnlyList<Bystander> Bystanders)
{
    public IEnumerable<Situation> Situations => Bystanders.Select(bystander => bystander.With).Prepend(Own);

    public static Surroundings Of(SiteView view, Permit permit)
    {
        var own = Situation.Of(view, permit);
        var partners = own.PartnersInRules(withPending: false);
        var found = TemplateSelector.Dependants(view.Index, permit);
        found.AddRange(partners.Count == 0 ? [] : view.Site.Permits.Where(other => partners.Contains(other.Id)));

        var released = view.WithReleased(permit);
        var bystanders = new List<Bystander>();
        foreach (var other in Approved(view, found, permit))
        {
            var with = Situation.Of(released, other);
            var hasPart =
                EntersModel(permit, with.Scenario) || with.PartnersInRules(withPending: false).Contains(permit.Id);
            bystanders.Add(new Bystander(with, hasPart ? WithoutPermit(with, view, permit) : null));
        }

        return new Surroundings(own, bystanders);
    }

    /// <summary>Of some permits, the released and active ones other than this.</summary>
    public static List<Permit> Approved(SiteView view, List<Permit> found, Permit permit) =>
        view.Current(found, permit.Id).FindAll(other => other.Status is PermitStatus.Released or PermitStatus.Active);

    public static bool EntersModel(Permit permit, WorkScenario scenario) =>
        scenario.Concurrent.Any(work => work.Permit.Id == permit.Id)
        || scenario.Isolations.Any(span => span.Permit == permit.Id);

    private static Situation WithoutPermit(Situation with, SiteView view, Permit permit) =>
        with with
        {
            Scenario = with.Scenario.WithoutPermit(permit.Id),
            Conflicts = [.. with.Conflicts.Where(conflict => conflict.Permit != permit.Id)],
            Breaches = with.Breaches.Count == 0 ? [] : BreachFinder.Of(view.Without(permit), with.Permit),
        };
}
