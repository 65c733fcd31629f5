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
    private readonly AnalysisContext context;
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
        this.cache = cache ?? SolutionCache.Of(context);
        this.context = context;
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
        context.Report($"permit {permit.Id}");
        var result =
            context.Cache is not null && ModelsReadFor(permit) is { } inputs
                ? context.Remember("permit", inputs, notes, own => Solve(permit, own))
                : Solve(permit, notes);
        var remedies = withRemedies && result.Verdict == Verdict.Warning ? Remedies(permit) : [];
        return result with { Permit = permit, Remedies = remedies };
    }

    public PermitCharts Charts(Permit permit, bool isExplored) =>
        isExplored ? new(Model(permit), WhatIfs(permit), Sensitivities(permit)) : new(Model(permit), [], []);

    // Null if the hazards cannot be told by their content.
    private List<object?>? ModelsReadFor(Permit permit)
    {
        var released = selector.With(permit.HoldsIsolations ? permit : permit with { Status = PermitStatus.Released });
        List<object?> inputs = [options with { Depth = default }, Site.Clock, index.Known];
        foreach (var scenario in selector.Dependants(permit).Select(released.Select).Append(selector.Select(permit)))
        {
            inputs.AddRange(scenario, Gaps.Of(scenario, [], index));
            if (hazards is not null && index.IsolatesPlant(scenario.Permit))
            {
                if (hazards.Inputs is null)
                {
                    return null;
                }

                inputs.AddRange(hazards.Inputs, Site.PlantTags);
            }
        }

        return inputs;
    }

    private PermitResult Solve(Permit permit, Notes notes)
    {
        var evaluator = NewEvaluator(cache);
        var review = Examine(evaluator, permit, notes);
        var (scenario, measures, impacts) = review;
        var suspects = new CauseFinder(evaluator, wording).Suspects(review);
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
                        .OfType<RiskFigure.OfMetric>()
                        .Where(m => m.Barrier == barrier)
                        .ToDictionary(m => m.Metric.Name, m => m.ToResult())
            ),
            Hazards = measures
                .OfType<RiskFigure.OfHazard>()
                .ToDictionary(hazard => hazard.Name, hazard => hazard.Exposure),
            Templates = ModelOutline.Count(evaluator.NetOf(Modelled(scenario)), Modelled(scenario)),
            Concurrent = [.. scenario.Concurrent.Select(work => work.Permit.Id)],
            ConcurrentWork = [.. scenario.Concurrent.Select(work => WorkSpan.Of(work.Permit))],
            Isolations = scenario.Isolations,
            Causes = causes,
            Affects = impacts.ToDictionary(impact => impact.Scenario.Permit.Id, EffectOf),

            WorstRatio = review.WorstRatio,
        };
    }

    /// <summary>Changes that would clear the permit's warning; none if it has no warning.</summary>
    public IReadOnlyList<Remedy> Remedies(Permit permit, DateTimeOffset? notBefore = null)
    {
        var evaluator = NewEvaluator(cache);
        var review = Examine(evaluator, permit, new Notes());
        return RemediesOf(evaluator, review, new CauseFinder(evaluator, wording).Suspects(review), notBefore);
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
        return ModelOutline.Of(cache.NetOf(index, scenario), scenario);
    }

    public IReadOnlyList<IsolationCase> WhatIfs(Permit permit) => Explore(permit).WhatIfs();

    // Each rate makes a net of its own, which should not crowd the others out of the cache.
    public IReadOnlyList<Sensitivity> Sensitivities(Permit permit, int most = 3) =>
        Explore(permit).Sensitivities(most, NewEvaluator(new SolutionCache(outlastsReading: false)));

    // With no barrier of its own a permit has no net, whatever goes on around it.
    private static WorkScenario Modelled(WorkScenario scenario) =>
        scenario.Running.Count > 0 ? scenario : scenario with { Concurrent = [], Equipment = [], Isolations = [] };

    // The verdict on a permit's own measures, whatever it does to others.
    private static (Verdict Verdict, string Reason) VerdictOn(
        IReadOnlyList<RiskFigure> measures,
        IReadOnlyList<Gap> gaps
    )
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

    private ScenarioEvaluator NewEvaluator(SolutionCache with) => new(index, options, with, hazards, context);

    private WhatIfAnalysis Explore(Permit permit)
    {
        var evaluator = NewEvaluator(cache);
        return new WhatIfAnalysis(evaluator, new CauseFinder(evaluator, wording), selector.Select(permit));
    }

    private PermitReview Examine(ScenarioEvaluator evaluator, Permit permit, Notes notes)
    {
        try
        {
            return PermitReview.Of(evaluator, selector, permit, notes);
        }
        catch (InputException error) when (error.Problems is [{ Place.File: null } problem])
        {
            // The net knows no files.
            var place = index.BarriersFor(permit) is [var barrier] ? barrier.Place : permit.Place;
            throw new InputException(place, $"in the model of permit {Words.Quote(permit.Id)}, {problem.Message}");
        }
    }

    private IReadOnlyList<Remedy> RemediesOf(
        ScenarioEvaluator evaluator,
        PermitReview review,
        IReadOnlyList<WeighedCause> suspects,
        DateTimeOffset? notBefore
    ) =>
        review.Excesses.Count == 0
            ? []
            : new RemedyFinder(evaluator, selector, wording, review.Scenario.Permit, notBefore ?? default).Find(
                review,
                suspects
            );

    private (Verdict Verdict, string Reason) Conclude(PermitReview review, IReadOnlyList<Cause> causes, Notes notes)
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
