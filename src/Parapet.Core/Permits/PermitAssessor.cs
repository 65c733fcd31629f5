using System.Runtime.ExceptionServices;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits.Advice;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits;

/// <summary>
/// Assesses permits against one state of a site, which must have passed <see cref="SiteChecks"/>. It is thread-safe.
/// </summary>
internal sealed class PermitAssessor
{
    private readonly SiteIndex index;
    private readonly PermitOptions options;
    private readonly SolutionCache cache;
    private readonly IHazardAssessor? hazards;
    private readonly TemplateSelector selector;
    private readonly Wording wording;

    public PermitAssessor(
        Site site,
        AnalysisContext context,
        PermitOptions? options = null,
        SolutionCache? cache = null,
        IHazardAssessor? hazards = null
    )
        : this(new SiteIndex(site), context, options, cache, hazards) { }

    public PermitAssessor(
        SiteIndex index,
        AnalysisContext context,
        PermitOptions? options,
        SolutionCache? cache,
        IHazardAssessor? hazards
    )
    {
        this.index = index;
        this.options = options ?? new();
        this.hazards = hazards;
        this.cache = cache ?? context.Remember("nets", [], () => new SolutionCache());
        selector = new TemplateSelector(index);
        wording = new Wording(index.Site.Clock);
    }

    public SiteIndex Index => index;

    public Site Site => index.Site;

    /// <summary>
    /// The verdict, with its reason, causes and effects. The permit stands in for any of the site's with its id.
    /// </summary>
    public PermitResult Assess(Permit permit, Notes notes, bool withRemedies = false)
    {
        var judge = NewJudge(cache);
        var review = Examine(judge, permit, notes);
        var (scenario, measures, impacts) = review;
        var suspects = new CauseFinder(judge, wording).Suspects(review);
        var causes = CauseFinder.Causes(review, suspects);
        Caveats.OfSelection(scenario, index.Known, notes);
        Caveats.OfModel(scenario, notes);
        Caveats.OfMeasures(review, options, notes);
        var (verdict, reason) = Conclude(review, causes, notes);
        return new PermitResult(verdict, reason, permit)
        {
            Metrics = scenario.Barriers.ToDictionary(
                barrier => barrier.Name,
                IReadOnlyDictionary<string, MetricResult> (barrier) =>
                    measures
                        .OfType<Measure.OfMetric>()
                        .Where(m => m.Barrier == barrier)
                        .ToDictionary(m => m.Metric.Name, m => m.ToResult())
            ),
            Hazards = measures
                .OfType<Measure.OfHazard>()
                .ToDictionary(hazard => hazard.Name, hazard => hazard.Exposure),
            Templates = ComposedModel.Count(judge.NetOf(Modelled(scenario)), Modelled(scenario)),
            Concurrent = [.. scenario.Concurrent.Select(work => work.Permit.Id)],
            ConcurrentWork = [.. scenario.Concurrent.Select(work => WorkSpan.Of(work.Permit))],
            Isolations = scenario.Isolations,
            Causes = causes,
            Affects = impacts.ToDictionary(impact => impact.Scenario.Permit.Id, EffectOf),
            Remedies = withRemedies ? RemediesOf(judge, review, suspects, null) : [],
            WorstRatio = review.WorstRatio,
        };
    }

    /// <summary>Assesses permits on all cores. Results, notes and any error come in the order of the permits.</summary>
    public IReadOnlyList<PermitResult> AssessAll(IReadOnlyList<Permit> permits, Notes notes, bool withRemedies = false)
    {
        var outcomes = new (PermitResult? Result, Notes Notes, Exception? Error)[permits.Count];

        // Permits of one area share a net, so they are taken together while it is in the cache.
        var order = Enumerable.Range(0, permits.Count).OrderBy(i => permits[i].Area, StringComparer.Ordinal).ToList();
        Parallel.ForEach(order, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            outcomes[i].Notes = new Notes();
            try
            {
                outcomes[i].Result = Assess(permits[i], outcomes[i].Notes, withRemedies);
            }
            catch (Exception error)
            {
                outcomes[i].Error = error;
            }
        });
        foreach (var (_, own, error) in outcomes)
        {
            if (error is not null)
            {
                ExceptionDispatchInfo.Throw(error);
            }

            notes.Add(own);
        }

        Caveats.OfApplications(index, permits, notes);
        return [.. outcomes.Select(outcome => outcome.Result!)];
    }

    /// <summary>Changes that would clear the permit's warning; none if it has no warning.</summary>
    public IReadOnlyList<Remedy> Remedies(Permit permit, DateTimeOffset? notBefore = null)
    {
        var judge = NewJudge(cache);
        var review = Examine(judge, permit, new Notes());
        return RemediesOf(judge, review, new CauseFinder(judge, wording).Suspects(review), notBefore);
    }

    /// <summary>The other permits and the equipment that the assessment of a permit reads. It solves nothing.</summary>
    public PermitInputs InputsOf(Permit permit)
    {
        var released = selector.With(permit.HoldsIsolations ? permit : permit with { Status = PermitStatus.Released });
        var permits = new SortedSet<string>(StringComparer.Ordinal);
        var tags = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var scenario in selector.Dependants(permit).Select(released.Select).Append(selector.Select(permit)))
        {
            permits.Add(scenario.Permit.Id);
            permits.UnionWith(scenario.Concurrent.Select(work => work.Permit.Id));
            permits.UnionWith(scenario.Isolations.Select(span => span.Permit));
            tags.UnionWith(scenario.Equipment.Select(item => item.Name));
            tags.UnionWith(index.IsolatesPlant(scenario.Permit) ? index.Site.PlantTags : []);
        }

        permits.Remove(permit.Id);
        return new PermitInputs([.. permits], [.. tags]);
    }

    public ComposedModel Model(Permit permit)
    {
        var scenario = Modelled(selector.Select(permit));
        return ComposedModel.Of(cache.NetOf(index, scenario), scenario);
    }

    public IReadOnlyList<IsolationCase> WhatIfs(Permit permit) => Explore(permit).WhatIfs();

    // Each rate makes a net of its own, which should not crowd the others out of the cache.
    public IReadOnlyList<Sensitivity> Sensitivities(Permit permit, int most = 3) =>
        Explore(permit).Sensitivities(most, NewJudge(new SolutionCache()));

    // With no barrier of its own a permit has no net, whatever goes on around it.
    private static Scenario Modelled(Scenario scenario) =>
        scenario.Running.Count > 0 ? scenario : scenario with { Concurrent = [], Equipment = [], Isolations = [] };

    // The verdict on a permit's own measures, whatever it does to others.
    private static (Verdict Verdict, string Reason) VerdictOn(IReadOnlyList<Measure> measures, IReadOnlyList<Gap> gaps)
    {
        var (verdict, lead) =
            measures.Any(measure => measure.Exceeded) ? (Verdict.Warning, Wording.Summary(measures))
            : measures.All(measure => measure.Limit is null) ? (Verdict.NotAssessed, Wording.Summary(measures))
            : gaps.Any(gap => gap.IsDecisive) ? (Verdict.NotAssessed, "It is assessed only in part.")
            : (Verdict.WithinLimits, Wording.Summary(measures));
        return (verdict, Joined(lead, gaps));
    }

    private static string Joined(string lead, IReadOnlyList<Gap> gaps) =>
        string.Join(' ', gaps.Select(gap => gap.Message).Prepend(lead));

    private Judge NewJudge(SolutionCache with) => new(index, options, with, hazards);

    private Explorer Explore(Permit permit)
    {
        var judge = NewJudge(cache);
        return new Explorer(judge, new CauseFinder(judge, wording), selector.Select(permit));
    }

    private Review Examine(Judge judge, Permit permit, Notes notes)
    {
        try
        {
            return Review.Of(judge, selector, permit, notes);
        }
        catch (InputException error) when (error.Problems is [{ Place.File: null } problem])
        {
            // The net knows no files.
            var place = index.BarriersFor(permit) is [var barrier] ? barrier.Place : permit.Place;
            throw new InputException(place, $"in the model of permit {Words.Quote(permit.Id)}, {problem.Message}");
        }
    }

    private IReadOnlyList<Remedy> RemediesOf(
        Judge judge,
        Review review,
        IReadOnlyList<Suspect> suspects,
        DateTimeOffset? notBefore
    ) =>
        review.Excesses.Count == 0
            ? []
            : new RemedyFinder(judge, selector, wording, review.Scenario.Permit, notBefore ?? default).Find(
                review,
                suspects
            );

    private (Verdict Verdict, string Reason) Conclude(Review review, IReadOnlyList<Cause> causes, Notes notes)
    {
        var gaps = Gaps.Of(review.Scenario, review.Measures, index);
        foreach (var gap in gaps)
        {
            notes.Warn(gap.Code, review.Scenario.Permit.Id, gap.Message);
        }

        return review.Excesses.Count > 0
            ? (Verdict.Warning, Joined(Wording.Warning(review, causes), gaps))
            : VerdictOn(review.Measures, gaps);
    }

    private Effect EffectOf(Impact impact)
    {
        var (verdict, reason) = VerdictOn(impact.With, Gaps.Of(impact.Scenario, impact.With, index));
        var without = VerdictOn(impact.Without, Gaps.Of(impact.Scenario, impact.Without, index)).Verdict;
        return new Effect(verdict, without, impact.Touched, impact.Pushed.Any(), reason)
        {
            WorstRatio = impact.With.Select(measure => measure.Ratio).DefaultIfEmpty().Max(),
        };
    }
}
