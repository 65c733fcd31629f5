using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Permits.Rules;
using Parapet.Core.Studies;

namespace Parapet.Workspace.Permits;

/// <summary>
/// Assesses permits against one state of a study's site. It is cheap to make, and thread-safe. Each call has its own
/// context, whose <see cref="AnalysisContext.Cache"/> keeps solutions from one call, site or reading to the next.
/// </summary>
/// <param name="study">The study, for the hazards of its plant.</param>
/// <param name="site">Its site with the permits and the state of equipment as they stand.</param>
internal sealed class SiteAnalysis(Study study, Site site)
{
    public Site Site => site;

    public SiteIndex Index { get; } = new(site);

    /// <summary>The other permits and the equipment that <see cref="Assess"/> reads. It solves nothing.</summary>
    public PermitInputs InputsOf(Permit permit) => PermitAssessor.InputsOf(Index, permit);

    /// <summary>The breaches of the site's minimums within a period, whoever makes them. It solves nothing.</summary>
    public IReadOnlyList<Breach> BreachesDuring(Period period) => BreachFinder.During(new SiteView(Index), period);

    /// <summary>The verdict, without remedies. The permit stands in for any of the site's with its id.</summary>
    public PermitResult Assess(Permit permit, Notes notes, AnalysisContext context) =>
        AssessorFor(context).Assess(permit, notes);

    /// <summary>The changes that would clear a permit's warning, none of them before a time.</summary>
    public IReadOnlyList<Remedy> Remedies(Permit permit, DateTimeOffset notBefore, AnalysisContext context) =>
        AssessorFor(context).Remedies(permit, notBefore);

    /// <summary>A permit's result as it would be with a remedy.</summary>
    public PermitResult Try(Permit permit, Remedy remedy, AnalysisContext context)
    {
        var changed = remedy.ApplyTo(site.With(permit));
        var changedPermit = changed.Permits.First(other => other.Id == permit.Id);
        return new SiteAnalysis(study, changed).Assess(changedPermit, new Notes(), context);
    }

    /// <summary>A permit's metrics under other plans of isolations.</summary>
    public IReadOnlyList<IsolationCase> WhatIfs(Permit permit, AnalysisContext context) =>
        AssessorFor(context).WhatIfs(permit);

    /// <summary>A permit's metrics against the failure rates of the few items whose age matters most.</summary>
    public IReadOnlyList<Sensitivity> Sensitivities(Permit permit, int most, AnalysisContext context) =>
        AssessorFor(context).Sensitivities(permit, most);

    private PermitAssessor AssessorFor(AnalysisContext context) =>
        new(Index, context, null, null, StudyExposure.Of(study, context));
}
