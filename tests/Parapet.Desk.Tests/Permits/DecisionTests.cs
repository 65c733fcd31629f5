using System.Text.Json.Nodes;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Desk.Assessments;
using Parapet.Desk.Barriers;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;
using Parapet.Workspace.Permits;

namespace Parapet.Desk.Tests.Permits;

public class DecisionTests
{
    [Theory, OnBothDatabases]
    public async Task Nobody_decides_on_their_own_permit_and_a_doubtful_release_needs_a_reason(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var own = await desk.Approver.ApplyAsync(desk.Site.HotWork);
        (await desk.Approver.ReleaseAsync(own)).WasRefused(HttpStatusCode.Forbidden, "their own permit");

        var painting = await desk.Applicant.ApplyAsync(desk.Site.Painting);
        (await desk.Approver.ReleaseAsync(painting)).WasRefused(HttpStatusCode.BadRequest, "not assessed");
        (await desk.Approver.ReleaseAsync(painting, "No barrier is touched.")).Succeeded();
        Assert.False(await desk.Approver.IsFlaggedAsync(painting));

        await desk.ReleasedAsync(desk.Site.Swap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        (await desk.Approver.ReleaseAsync(weld, " . ")).WasRefused(HttpStatusCode.BadRequest, "in spite of a warning");
        (
            await desk.Approver.DecideAsync(weld, await desk.Approver.FingerprintAsync(weld), ruling: "reject")
        ).Succeeded();
        Assert.Equal("rejected", await desk.Approver.StatusAsync(weld));
    }

    [Theory, OnBothDatabases]
    public async Task A_decision_is_refused_if_anything_that_it_rests_on_has_changed(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        Func<Task>[] changes =
        [
            () =>
                desk.Applicant.SendAsync(
                    "PUT",
                    $"/api/permits/{weld}",
                    desk.Site.HotWork with
                    {
                        Precautions = "No fire watch",
                    }
                ),
            () => desk.Applicant.RecordAsync("A", "test"),
            () => desk.UploadAsync(desk.Site.Yaml + "# Only a comment is new."),
            () => desk.ReleasedAsync(desk.Site.Swap),
            () => desk.Applicant.RecordAsync("C", "deviation", "late"),
        ];
        foreach (var change in changes)
        {
            var seen = await desk.Approver.FingerprintAsync(weld);
            await change();
            var answer = await desk.Approver.DecideAsync(weld, seen, "It looked safe.");
            answer.WasRefused(HttpStatusCode.Conflict, "changed while you were looking");
            Assert.Equal(await desk.Approver.FingerprintAsync(weld), (string)answer.Json["current"]["fingerprint"]);
        }

        var last = await desk.Approver.FingerprintAsync(weld);
        await desk.ReleasedAsync(desk.Site.Painting, "It is elsewhere.");
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();
        (await desk.Approver.DecideAsync(weld, last, "Those two changes do not bear on it.")).Succeeded();
    }

    [Theory, OnBothDatabases]
    public async Task A_decision_keeps_what_its_maker_saw_and_enough_to_work_it_out_again(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        await desk.ReleasedAsync(desk.Site.Swap);
        (await desk.Applicant.RecordAsync("A", "deviation", "late")).Succeeded();
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var seen = await desk.Approver.GetAsync($"/api/permits/{weld}/assessment");
        (await desk.Approver.ReleaseAsync(weld, "A portable detector stands in.")).Succeeded();
        (await desk.Applicant.RecordAsync("A", "renewal")).Succeeded();
        await desk.UploadAsync(desk.Site.Yaml.Replace("2.85e-5", "2.85e-4", StringComparison.Ordinal));

        var kept = (await desk.Approver.GetAsync($"/api/permits/{weld}/decisions"))[0]["dossier"];
        Assert.True(JsonNode.DeepEquals(seen, kept));

        var assessment = DeskJson.Read<Dossier>(kept.ToJsonString()).Assessment;
        var study = new LoadedStudy(
            await desk.UseAsync((StudyOffice studies) => studies.FindAsync(assessment.StudyVersion))
        );
        var site = ItemState.ApplyAll(assessment.Inputs.Items, study.Study.Site, study.Version);
        var analysis = new SiteAnalysis(study.Study, site with { Permits = assessment.Inputs.Permits });
        var again = analysis.Assess(assessment.Result.Permit, new Notes(), AnalysisContext.Default);
        Assert.Equal(DeskJson.Write(assessment.Result.Metrics), DeskJson.Write(again.Metrics));
    }

    [Theory, OnBothDatabases]
    public async Task A_released_permit_is_flagged_when_its_risk_grows_beyond_what_was_accepted(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        var swap = await desk.Applicant.ApplyAsync(desk.Site.Swap);
        Assert.Equal("warning", await desk.Approver.VerdictAsync(swap));
        Assert.False(await desk.Approver.IsFlaggedAsync(weld));

        (await desk.Approver.ReleaseAsync(swap, "The detector is due.")).Succeeded();
        Close.To(GasLeak.MissedWithBOutForSixHours, await desk.Approver.MissedAsync(weld), 1e-4);
        Assert.Equal(
            weld,
            (string)Assert.Single((await desk.Approver.GetAsync("/api/permits?flagged=true")).AsArray())["id"]
        );

        (await desk.Approver.ReleaseAsync(weld, "A portable detector stands in.")).Succeeded();
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();
        Assert.False(await desk.Approver.IsFlaggedAsync(weld));

        (await desk.Applicant.RecordAsync("A", "deviation", "omission")).Succeeded();
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));
    }

    [Fact]
    public async Task Work_that_was_warned_of_only_for_what_it_does_to_others_is_not_flagged_when_they_are_gone()
    {
        await using var desk = await TestDesk.StartAsync();
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        var swap = await desk.ReleasedAsync(desk.Site.Swap with { Work = ["cleaning"] }, "The detector is due.");
        (await desk.Applicant.StepAsync(weld, "close")).Succeeded();
        Assert.Equal("not-assessed", await desk.Approver.VerdictAsync(swap));
        Assert.False(await desk.Approver.IsFlaggedAsync(swap));
    }

    [Fact]
    public async Task A_permit_that_can_no_longer_be_solved_is_flagged_and_does_not_stop_the_desk()
    {
        await using var desk = await TestDesk.StartAsync();
        var job = await desk.ReleasedAsync(desk.Site.Swap);
        await desk.UploadAsync(
            desk.Site.Yaml.Replace("{shock: {rate: 1e-8 /h}}", "{shock: {when: spare is failed, recovery: {}}}")
        );
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();

        var permit = await desk.Approver.GetAsync($"/api/permits/{job}");
        Assert.Equal(("not-assessed", true), ((string)permit["verdict"], (bool)permit["flagged"]));
        Assert.StartsWith("It could not be assessed", (string)permit["reason"], StringComparison.Ordinal);
        (await desk.Applicant.StepAsync(job, "suspend")).Succeeded();
    }

    [Theory, OnBothDatabases]
    public async Task Of_two_releases_that_are_unsafe_together_only_one_succeeds(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        await Race.RunAsync(desk, desk.Approver, await desk.AddAsync("second approver", "approver"), rounds: 3);
    }
}
