using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Permits;

/// <summary>Kinds, groups and templates, and the slips that can be made in them.</summary>
public class TemplateTests
{
    private const string Platform = """
        areas: {process: [M1, M2], M1: [M1-L, M1-U], M2: [], utility: []}
        equipment_kinds:
          gas detector:
            failure_rate: 1e-6 /h
            last_renewed: 2026-01-01
            beta: 5%
            fails_when: {failed: node is failed}
        groups:
          node: {kind: F&G node, reach: around}
          pumps: {kind: fire pump, reach: site}
        equipment:
          G1: {kind: gas detector, area: M1-L, group: east}
          G2: {kind: Gas Detector, area: M1-L, group: west, failure_rate: 3e-6 /h}
          G3: {kind: gas detector, area: M1-U, group: west}
          G4: {kind: gas detector, area: M2, group: M2-gas}
          N1: {kind: F&G node, area: M1}
          N2: {kind: F&G node, area: M2}
          PA: {kind: fire pump, area: utility}
          PB: {kind: fire pump, area: utility}
        barriers:
          Gas:
            applies_to: {work: [hot work], areas: [process]}
            for_each: innermost-area
            events: {leak: {rate: 1e-5 /h}}
            detection: [{by: [gas detector], event: leak, in: {healthy: {on_time: 90%}}}]
            metrics: {dry: {holds: all of pumps are failed}}
        minimums:
          gas: {at_least: 1, of: [gas detector], for_each: area, areas: [M1, M2]}
        """;

    [Theory]
    [InlineData("innermost-area", "Gas (M2): G4; Gas (M1-L): G1 G2; Gas (M1-U): G3")]
    [InlineData("area", "Gas (process): G1 G2 G3 G4")]
    [InlineData("{voting_group: gas detector}", "Gas (east): G1; Gas (west): G2 G3; Gas (M2-gas): G4")]
    public void A_template_has_an_instance_with_its_own_items_for_each(string each, string expected)
    {
        var site = Read(Platform.Replace("innermost-area", each), out var notes);
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                site.Barriers.Select(barrier => $"{barrier.Name}: {string.Join(' ', barrier.Detection[0].By)}")
            )
        );
        Assert.All(site.Barriers, barrier =>
            Assert.Equal("PA is failed and PB is failed", barrier.Metrics[0].Holds.ToString())
        );
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void An_item_has_its_kinds_data_unless_it_has_its_own_and_hangs_on_what_serves_its_area()
    {
        var site = Read(Platform, out _);
        Assert.Equal([1e-6, 3e-6], site.Equipment.Take(2).Select(item => item.Failure.CumulativeHazard(1)));
        Assert.Equal(
            ["N1", "N1", "N1", "N2"],
            site.Equipment.Take(4).Select(item => item.FailsWhen[0].When.Facts.Single().Subject)
        );
        Assert.Equal([3, 1], site.Minimums.Select(rule => rule.Of.Count));
    }

    [Theory]
    [InlineData("G4: {kind: gas detector", "G4: {kind: gas detectr", "unknown-kind")]
    [InlineData("G4: {kind: gas detector, area: M2", "G4: {kind: gas detector, area: utility", "empty-group")]
    [InlineData(", reach: site", "", "empty-group")]
    [InlineData("[gas detector], event", "[gas detector], voting: 2ooN, event", "vote-out-of-reach")]
    [InlineData(", areas: [process]}\n    for_each: innermost-area", "}", "group-in-many-areas")]
    [InlineData("PA: {", "PA: {last_tested: 2027-01-01, ", "key-unused")]
    [InlineData("PA: {", "PA: {uses: 2, ", "key-unused")]
    [InlineData("PA: {", "PA: {test_interval: 7 d, ", "test-date-unknown")]
    [InlineData("all of pumps are", "PA is", "key-unused")]
    [InlineData("minimums:", "conflicts: {c: {between: [a, b], reach: below}}\nminimums:", "no-neighbours")]
    public void What_cannot_count_is_said(string written, string slip, string code)
    {
        Read(Platform.Replace(written, slip), out var notes);
        Assert.Contains(notes.Warnings, warning => warning.Code == code);
    }

    [Theory]
    [InlineData("by: [gas detector]", "by: [gas detectors]", "did you mean 'gas detector'")]
    [InlineData("all of pumps are", "pumps is", "write 'any of pumps is failed'")]
    [InlineData("all of pumps", "3 of pumps", "can never be failed")]
    [InlineData("{kind: fire pump, reach", "{kind: fire pumps, reach", "did you mean 'fire pump'")]
    [InlineData("areas: [process]}", "areas: [process, utilty]}", "did you mean 'utility'")]
    [InlineData("[gas detector], event", "[gas detector], voting: 2oo3, event", "write 2ooN")]
    [InlineData("[gas detector], event", "[gas detector], voting: most, event", "not a vote")]
    [InlineData("at_least: 1", "at_least: 2", "can never hold")]
    [InlineData("minimums:", "conflicts: {c: {between: [hot work]}}\nminimums:", "two kinds of work")]
    [InlineData("minimums:", "neighbours: [{areas: [M1, M2], above: M3}]\nminimums:", "not one of these neighbours")]
    [InlineData(
        "minimums:",
        "  Watch: {detection: [{by: [N1], event: leak, in: {}}]}\nminimums:",
        "the same 'for_each'"
    )]
    [InlineData(
        "minimums:",
        "permits: {P: {work: x, area: M2, from: 2027-03-01T07:00, to: 2027-03-01T09:00, "
            + "daily_hours: 10:00-12:00}}\nminimums:",
        "all lie outside"
    )]
    public void A_slip_is_refused_with_advice(string written, string slip, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<InputException>(() => Read(Platform.Replace(written, slip), out _)).Message
        );

    [Fact]
    public void A_template_names_the_event_of_the_instance_for_its_own_area()
    {
        const string watch =
            "  Watch: {applies_to: {areas: [process]}, for_each: innermost-area, "
            + "detection: [{by: [PA], event: leak, in: {}}]}";
        var site = Read(Platform.Replace("minimums:", $"{watch}\nminimums:"), out _);
        Assert.Equal(
            "Gas (M1-U)",
            new SiteIndex(site)
                .Links.OwnerOf("leak", site.Barriers.Single(barrier => barrier.Name == "Watch (M1-U)"))
                .Name
        );
    }

    private static Site Read(string yaml, out Notes notes)
    {
        notes = new Notes();
        return StudyReader.Read(StudyFiles.FromText(yaml), notes).Site;
    }
}
