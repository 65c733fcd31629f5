using Parapet.Desk.Permits;

namespace Parapet.Desk.Tests.Barriers;

public class PlantTests
{
    private const double DemandsAYear = 0.1 + 0.01;
    private const double FailuresAYear = 2000e-9 * 8760;

    private const string Drum = """
        devices: {switch: {type: A, rates: {du: 2000 FIT, su: 0 FIT}}}
        functions:
          high-level:
            subsystems:
              sensors: {device: switch, voting: 1oo2, beta: 0%, mttr: 0 h, tags: [LS1, LS2],
                tests: [{coverage: 100%, every: 1 y}]}
        plant:
          units: {D1: {type: separator, area: Y}}
          lines: {F1: {to: D1.feed, items: [XV1]}, G1: {from: D1.tops}, B1: {from: D1.bottoms, items: [LV1]}}
          items: {XV1: {type: trip-valve}, LV1: {type: control-valve}}
          loops:
            LC1: {type: control, holds: D1 level, order: 1, valve: LV1}
            LSHH1: {type: trip, against: D1 level high, order: 2, sensor: [LS1, LS2], voting: 1oo2,
              closes: XV1, function: high-level}
          orders: {D1 level high: [{via: B1 part-blocked, causal: 0}]}
          failures:
            LC1 failed-high: {frequency: 0.1 /y}
            LC1 set-high: {frequency: 0 /y}
            LC1 stuck: {probability: 0}
            B1 blocked: {frequency: 0.01 /y}
            B1 part-blocked: {frequency: 0 /y}
          hazards: {overfill: {event: D1 level high, tolerable: 1e-2 /y}}
        """;

    [Theory, OnBothDatabases]
    public async Task An_isolated_channel_exposes_the_hazard_and_a_deviation_on_the_other_flags_the_permit(
        Engine engine
    )
    {
        await using var desk = await TestDesk.StartOwnAsync(engine, Drum);
        var job = new Application("Change a level switch", desk.Site.Start, desk.Site.Start.AddHours(12))
        {
            Work = ["calibration"],
            Area = "Y",
            Isolates = [new("LS1")],
        };
        var id = await desk.ReleasedAsync(job);
        async Task<double> ChanceAsync() =>
            (double)(await desk.Approver.ResultAsync(id))["hazards"]["overfill"]["probability"];

        // One switch is left, whose mean unavailability is about half of its failures in a test interval.
        const double demands = DemandsAYear * 12 / 8760;
        Close.To(demands * FailuresAYear / 2, await ChanceAsync(), 0.01);

        var visitor = await desk.SignInAsync("applicant");
        (await visitor.PostAsync("/barriers/item?tag=LS2", ("finding", "Deviation:failed"))).Succeeded();
        Close.To(demands, await ChanceAsync(), 0.01);
        Assert.True(await desk.Approver.IsFlaggedAsync(id));
        var page = (await visitor.GetAsync($"/permits/{id}")).Text;
        Assert.Matches("overfill occurs Plant hazard; .* with no isolation 1.51e-4 1.37e-5 ▲ 11 times the limit", page);
        Assert.Contains(
            "It depends on LS2",
            (await visitor.GetAsync("/barriers/item?tag=LSHH1")).Text,
            StringComparison.Ordinal
        );

        (await desk.Applicant.RecordAsync("LS2", "test")).WasRefused(HttpStatusCode.BadRequest, "come from the study");
        (await desk.Applicant.RecordAsync("LS2", "cleared")).Succeeded();
        Assert.False(await desk.Approver.IsFlaggedAsync(id));
    }

    [Fact]
    public async Task A_deviation_reaches_the_plant_although_its_tag_is_equipment_too()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(
            desk.Site.Yaml.Replace("  spare:", "  LS2: {state: failed}\n  spare:", StringComparison.Ordinal) + Drum
        );
        var id = await desk.Applicant.ApplyAsync(desk.Site.Painting with { Isolates = [new("LS1")] });
        Assert.Equal("warning", await desk.Approver.VerdictAsync(id));
        Assert.Single((await desk.Approver.GetAsync("/api/deviations")).AsArray());

        (await desk.Applicant.RecordAsync("LS2", "cleared")).Succeeded();
        Assert.Equal("within-limits", await desk.Approver.VerdictAsync(id));
        (await desk.Applicant.RecordAsync("LS2", "deviation")).Succeeded();
        Assert.Equal("warning", await desk.Approver.VerdictAsync(id));
    }
}
