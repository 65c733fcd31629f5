using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits.Advice;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Permits.Rules;

namespace Parapet.Core.Permits.Assessment;

/// <summary>
/// Assesses permits against one state of a site, which must have passed <see cref="SiteChecks"/>. It is thread-safe.
/// </summary>
internal sealed class PermitAssessor(
    SiteIndex index,
    AnalysisContext context,
    PermitOptions? options = null,
    NetCache? cache = null,
    IHazardAssessor? hazards = null
)
{
    private readonly PermitOptions options = options ?? new();
    private readonly NetCache cache = cache ?? NetCache.Of(context);
    private readonly SiteView view = new(index);
    private readonly Wording wording = new(index.Site.Clock);

    public PermitAssessor(
        Site site,
        AnalysisContext context,
        PermitOptions? options = null,
        NetCache? cache = null,
        IHazardAssessor? hazards = null
    )
        : this(new SiteIndex(site), context, options, cache, hazards) { }

    public SiteIndex Index => index;

    private Site Site => index.Site;

    /// <summary>The other permits and the equipment that the assessment of a permit reads. It solves nothing.</summary>
    public static PermitInputs InputsOf(SiteIndex index, Permit permit)
    {
        var permits = new SortedSet<string>(StringComparer.Ordinal);
        var tags = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var situation in Surroundings.Of(new SiteView(index), permit).Situations)
        {
            var scenario = situation.Scenario;
            permits.Add(situation.Permit.Id);
            permits.UnionWith(scenario.Concurrent.Select(work => work.Permit.Id));
            permits.UnionWith(scenario.Isolations.Select(span => span.Permit));
            permits.UnionWith(situation.PartnersInRules(withPending: true));
            tags.UnionWith(SiteIndex.NamesOf(scenario.Equipment));
            tags.UnionWith(index.IsolatesPlant(situation.Permit) ? index.PlantTags : []);
            tags.UnionWith(BreachFinder.RulesFor(index, situation.Permit).SelectMany(index.NamesCountedBy));
        }

        permits.Remove(permit.Id);
        return new PermitInputs([.. permits], [.. tags]);
    }

    /// <summary>
    /// The verdict, with its reason, causes and effects. The permit stands in for any of the site's with its id.
    /// </summary>
    public PermitResult Assess(Permit permit, Notes notes, bool withRemedies = false)
    {
        context.Report($"permit {permit.Id}");
        var surroundings = Surroundings.Of(view, permit);
        var work = new Lazy<Examination>(() => Examine(surroundings));
        var result = Remember("permit", [surroundings], surroundings, notes, own => ResultOf(work.Value, own));
        if (withRemedies && result.Verdict == Verdict.Warning)
        {
            result = result with { Remedies = RemediesOf(surroundings, work, NextQuarterHour(options.Now)) };
        }

        // A remembered result has the permit of an earlier reading, which may have stood on another line.
        return result with
        {
            Permit = permit,
        };
    }

    /// <summary>Changes that would clear the permit's warning; none if it has no warning.</summary>
    public IReadOnlyList<Remedy> Remedies(Permit permit, DateTimeOffset? notBefore = null)
    {
        var surroundings = Surroundings.Of(view, permit);
        return RemediesOf(surroundings, new Lazy<Examination>(() => Examine(surroundings)), notBefore);
    }

    public PermitExhibits Charts(Permit permit, bool isExplored)
    {
        if (!isExplored)
        {
            return new PermitExhibits(Model(permit), [], []);
        }

        var analysis = Explore(permit);
        return new PermitExhibits(Model(permit), analysis.WhatIfs(), analysis.Sensitivities(3, ScratchEvaluator()));
    }

    public ComposedModel Model(Permit permit)
    {
        var scenario = Outlined(TemplateSelector.Select(view, permit));
        return ModelOutline.Of(Composer.Compose(index, scenario), scenario);
    }

    public IReadOnlyList<IsolationCase> WhatIfs(Permit permit) => Explore(permit).WhatIfs();

    public IReadOnlyList<Sensitivity> Sensitivities(Permit permit, int most = 3) =>
        Explore(permit).Sensitivities(most, ScratchEvaluator());

    private static DateTimeOffset? NextQuarterHour(DateTimeOffset? time) =>
        time is { } now ? RemedyFinder.OnQuarterHour(now) : null;

    // With no barrier of its own a permit has no net, whatever goes on around it.
    private static WorkScenario Outlined(WorkScenario scenario) =>
        scenario.Running.Count > 0 ? scenario : scenario with { Concurrent = [], Equipment = [], Isolations = [] };

    private static PermitEffect EffectOf(Impact impact) =>
        new(
            impact.With.Verdict,
            impact.Without.Verdict,
            impact.Touched,
            impact.Pushed.Count > 0 || impact.BreaksRule,
            Reasons.Of(impact.With)
        )
        {
            WorstRatio = impact.With.WorstRatio,
        };

    private static Dictionary<string, IReadOnlyDictionary<string, MetricResult>> MetricsOf(OwnStanding own)
    {
        var byBarrier = own.Scenario.Barriers.ToDictionary(
            barrier => barrier.Name,
            _ => new Dictionary<string, MetricResult>()
        );
        foreach (var figure in own.Figures.OfType<MetricFigure>())
        {
            byBarrier[figure.Barrier.Name][figure.Metric.Name] = figure.ToResult();
        }

        return byBarrier.ToDictionary(pair => pair.Key, IReadOnlyDictionary<string, MetricResult> (pair) => pair.Value);
    }

    private ScenarioEvaluator NewEvaluator() => new(index, options, cache, hazards, context);

    // Each failure rate makes a net of its own, which should not crowd the others out of the cache.
    private ScenarioEvaluator ScratchEvaluator() => new(index, options, new NetCache(), hazards, context);

    private WhatIfAnalysis Explore(Permit permit)
    {
        var evaluator = NewEvaluator();
        return new WhatIfAnalysis(
            evaluator,
            new CauseFinder(evaluator, wording),
            TemplateSelector.Select(view, permit)
        );
    }

    // Nothing is remembered that rests on hazards which cannot be told by their content.
    private T Remember<T>(
        string kind,
        List<object?> inputs,
        Surroundings surroundings,
        Notes notes,
        Func<Notes, T> solve
    )
    {
        var readsHazards =
            hazards is not null && surroundings.Situations.Any(situation => index.IsolatesPlant(situation.Permit));
        if (context.Cache is null || (readsHazards && hazards!.Inputs is null))
        {
            return solve(notes);
        }

        inputs.AddRange(options with { Depth = default, Now = null }, Site.Clock, Site.PeakFactor, index.Known);
        inputs.AddRange(readsHazards ? [hazards!.Inputs, Site.PlantTags] : []);
        return context.Remember(kind, inputs, notes, solve);
    }

    // A remedy may move the work anywhere, so it depends on the whole site.
    private IReadOnlyList<Remedy> RemediesOf(
        Surroundings surroundings,
        Lazy<Examination> work,
        DateTimeOffset? notBefore
    ) => Remember("remedies", [surroundings.Own.Permit, Site, notBefore?.UtcTicks], surroundings, new Notes(), _ =>
        {
            var (review, causes, evaluator, _) = work.Value;
            return review.Verdict == Verdict.Warning
                ? new RemedyFinder(new Reviewer(index, evaluator), view, review, notBefore ?? default).Find(causes)
                : [];
        });

    private Examination Examine(Surroundings surroundings)
    {
        var evaluator = NewEvaluator();
        var notes = new Notes();
        var scenario = surroundings.Own.Scenario;
        try
        {
            evaluator.CheckForLoops(scenario);
            var review = new Reviewer(index, evaluator).Review(surroundings, Accuracy.Full, notes);
            return new Examination(review, new CauseFinder(evaluator, wording).Weigh(review), evaluator, notes);
        }
        catch (InputException error) when (error.Problems is [{ Place.File: null } problem])
        {
            // The net knows no files.
            var place = scenario.Barriers is [var barrier] ? barrier.Place : scenario.Permit.Place;
            throw new InputException(
                place,
                $"in the model of permit {Words.Quote(scenario.Permit.Id)}, {problem.Message}"
            );
        }
    }

    private PermitResult ResultOf(Examination examination, Notes notes)
    {
        var (review, weighed, evaluator, ofHazards) = examination;
        var own = review.Own;
        var scenario = own.Scenario;
        var overdue = OverdueTestsOf(review.Permit);
        var causes = new CauseFinder(evaluator, wording).Shown(review, weighed, overdue);
        notes.Add(ofHazards);
        var cautions = ModelAssumptions.State(own, index, notes);
        Caveats.Warn(review, overdue, options, Site.Clock, notes);
        var outlined = Outlined(scenario);
        return new PermitResult(review.Verdict, Reasons.Of(review, weighed, causes, overdue, Site.Clock), review.Permit)
        {
            Metrics = MetricsOf(own),
            Hazards = own.Figures.OfType<HazardFigure>().ToDictionary(hazard => hazard.Name, hazard => hazard.Exposure),
            Templates = ModelOutline.Count(evaluator.NetOf(outlined), outlined),
            Concurrent = [.. scenario.Concurrent.Select(work => work.Permit.Id)],
            ConcurrentWork = [.. scenario.Concurrent.Select(work => WorkSpan.Of(work.Permit))],
            Isolations = scenario.Isolations,
            Causes = causes,
            Affects = review.Impacts.ToDictionary(impact => impact.With.Scenario.Permit.Id, EffectOf),
            Conflicts = own.Situation.Conflicts,
            Breaches = [.. own.Situation.Breaches.Select(found => found.Breach)],
            OverdueTests = overdue,
            Cautions = cautions,
            PeakRatio = own.Figures.Max(figure => figure.PeakRatio),
            WorstRatio = review.WorstRatio,
        };
    }

    private List<OverdueTest> OverdueTestsOf(Permit permit)
    {
        var overdue = new List<OverdueTest>();
        foreach (var item in index.SelectionFor(permit).Equipment)
        {
            if (item.NextTest is { } due && due < permit.To)
            {
                overdue.Add(new OverdueTest(item.Name, Site.Clock.ToLocal(due)));
            }
        }

        return [.. overdue.OrderBy(test => test.Due)];
    }

    /// <summary>A permit's figures and causes, with the evaluator that knows which methods suit its metrics.</summary>
    private sealed record Examination(
        PermitReview Review,
        List<WeighedCause> Causes,
        ScenarioEvaluator Evaluator,
        Notes Notes
    );
}
