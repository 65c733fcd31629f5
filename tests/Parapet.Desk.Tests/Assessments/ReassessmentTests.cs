using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Desk.Permits;
using Parapet.Workspace;
using Parapet.Workspace.Permits;

namespace Parapet.Desk.Tests.Assessments;

public class ReassessmentTests
{
    private static readonly string[] Tags = ["A", "B", "C", "spare"];

    /// <summary>
    /// The desk assesses only what it thinks a change touches. This compares that with assessing all anew.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task After_any_steps_each_stored_verdict_is_that_of_a_fresh_assessment(int seed)
    {
        var random = new Random(seed);
        await using var desk = await TestDesk.StartAsync();
        var yaml = desk.Site.WithRules;
        await desk.UploadAsync(yaml);
        var study = OpenStudy.FromText(yaml).Study;
        List<string> ids = [];
        var (hour, compared) = (-1.0, 0);
        for (var step = 0; step < 40; step++)
        {
            desk.MoveClockTo(hour += random.Next(3) * 0.25);
            await TakeAnyStepAsync(desk, random, ids, desk.Site.Start.AddHours(hour));
            var board = await desk.SettleAsync();
            var fresh = new SiteAnalysis(study, board.Site);
            foreach (var permit in board.Permits.Where(one => one.Status.IsLive()))
            {
                var result = fresh.Assess(board.PermitOf(permit), new Notes(), AnalysisContext.Default);
                Assert.Equal(
                    (step, permit.Id, result.Verdict, result.Reason),
                    (step, permit.Id, permit.Verdict, permit.Reason)
                );
                compared++;
            }
        }

        Assert.True(compared > 60);
    }

    // Many of these are refused, which must change nothing either.
    private static async Task TakeAnyStepAsync(TestDesk desk, Random random, List<string> ids, DateTimeOffset now)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var id = ids.Count == 0 ? null : Any([.. ids.TakeLast(4)]);
        var start = now.AddHours(Any(0, 0, 2));
        switch (id is null ? 0 : random.Next(9))
        {
            case 0 or 1 or 2:
                var job = Any(desk.Site.HotWork, desk.Site.Swap, desk.Site.Painting) with
                {
                    From = start,
                    To = start.AddHours(Any(2, 5)),
                    Area = Any("X", "X1", "Y"),
                };
                ids.Add(
                    await desk.Applicant.ApplyAsync(
                        job with
                        {
                            Isolates = job.Isolates.Count > 0 ? [new(Any(Tags))] : [],
                        }
                    )
                );
                await (Any(true, true, false) ? desk.Approver.ReleaseAsync(ids[^1], "Agreed.") : Task.CompletedTask);
                break;
            case 3 or 4:
                await desk.Applicant.RecordAsync(Any(Tags), Any("deviation", "cleared", "renewal", "test"));
                break;
            case 5:
                await desk.Applicant.PostAsync($"/api/permits/{id}/isolations/lift", new { until = now.AddHours(1) });
                break;
            case 6:
                await desk.Applicant.PostAsync($"/api/permits/{id}/isolations/hand-over", new { to = Any([.. ids]) });
                break;
            default:
                var step = Any(
                    "start",
                    "suspend",
                    "close",
                    "cancel",
                    "isolations/restore",
                    "isolations/set-again",
                    "isolations/withdraw-restoration"
                );
                await desk.Applicant.PostAsync($"/api/permits/{id}/{step}", new { note = "A test." });
                break;
        }
    }
}
