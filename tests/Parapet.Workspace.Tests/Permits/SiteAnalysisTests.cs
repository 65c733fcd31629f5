using System.Text.Json;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Formats.Studies;
using Parapet.Workspace.Permits;

namespace Parapet.Workspace.Tests.Permits;

public class SiteAnalysisTests
{
    private const string Study = """
        areas: {east: [], west: [], shop: []}
        equipment_kinds: {detector: {failure_rate: 1e-5 /h, last_renewed: 2026-01-01}}
        equipment:
          E1: {kind: detector, area: east}
          E2: {kind: detector, area: east}
          W1: {kind: detector, area: west}
          PA: {}
          PB: {}
        barriers:
          Gas:
            applies_to: {work: [hot work], areas: [east, west]}
            for_each: area
            events: {leak: {rate: 1e-5 /h}}
            detection: [{by: [detector], event: leak, in: {healthy: {on_time: 90%}}}]
            metrics: {missed: {not_detected: leak, limit: 1e-4}}
        conflicts: {ignition: {between: [hot work, venting], reach: site}}
        minimums: {water: {at_least: 1, of: [PA, PB]}}
        permits:
          EAST: {work: hot work, area: east, from: 2027-03-01T07:00, to: 2027-03-01T19:00, status: released}
          WEST: {work: hot work, area: west, from: 2027-03-01T07:00, to: 2027-03-01T12:00}
          SWAP: {work: instrument, area: shop, from: 2027-03-01T07:00, to: 2027-03-01T09:00, isolates: [E1]}
          VENT: {work: venting, area: shop, from: 2027-03-01T13:00, to: 2027-03-01T14:00}
          PUMP-A: {work: repair, area: shop, from: 2027-03-01T13:00, to: 2027-03-01T14:00, isolates: [PA]}
          PUMP-B: {work: repair, area: shop, from: 2027-03-01T13:00, to: 2027-03-01T15:00, isolates: [PB]}
        """;

    [Theory]
    [InlineData("areas: {east", "# Every line moves.\nareas: {east", 0)]
    [InlineData("W1: {kind", "W1: {state: failed, kind", 1)]
    [InlineData("E2: {kind", "E2: {last_tested: 2027-01-01, kind", 3)]
    [InlineData("PB: {}", "PB: {state: failed}", 2)]
    [InlineData("12:00}", "13:30}", 2)]
    public void After_an_edit_only_the_permits_that_it_touches_are_solved_again(
        string before,
        string after,
        int touched
    )
    {
        var cache = new ResultCache();
        var first = AssessAll(Study, cache);
        Assert.Equal(AssessAll(Study.Replace(before, after), null), AssessAll(Study.Replace(before, after), cache));
        Assert.Equal(first.Count + touched, cache.TimesSolved("permit"));
    }

    [Theory]
    [InlineData("EAST", "VENT", "E1 E2")]
    [InlineData("SWAP", "EAST VENT", "E1 E2")]
    [InlineData("PUMP-A", "PUMP-B", "PA PB")]
    public void The_inputs_of_a_permit_hold_its_partners_in_figures_and_rules(string id, string permits, string tags)
    {
        var analysis = Open(Study);
        var inputs = analysis.InputsOf(analysis.Site.Permits.Single(permit => permit.Id == id));
        Assert.Equal((permits, tags), (string.Join(' ', inputs.Permits), string.Join(' ', inputs.Tags)));
    }

    [Fact]
    public void A_cancelled_assessment_leaves_nothing_behind_that_stops_the_next()
    {
        using var source = new CancellationTokenSource();
        var context = new AnalysisContext { Cache = new ResultCache() };
        var analysis = Open(Study);
        var cancelling = context with { Cancellation = source.Token, Progress = _ => source.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            analysis.Assess(analysis.Site.Permits[0], new Notes(), cancelling)
        );
        Assert.Equal(Verdict.WithinLimits, analysis.Assess(analysis.Site.Permits[0], new Notes(), context).Verdict);
    }

    private static SiteAnalysis Open(string yaml)
    {
        var study = StudyReader.Read(StudyFiles.FromText(yaml), new Notes());
        return new SiteAnalysis(study, study.Site);
    }

    private static List<string> AssessAll(string yaml, ResultCache cache)
    {
        var analysis = Open(yaml);
        return
        [
            .. analysis.Site.Permits.Select(permit =>
                JsonSerializer.Serialize(analysis.Assess(permit, new Notes(), new AnalysisContext { Cache = cache }))
            ),
        ];
    }
}
