using System.Collections.Concurrent;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Tests.Assessments;

/// <summary>
/// An assessment is held up for as long as a test likes, so whatever is answered meanwhile did not wait for it.
/// </summary>
public sealed class SlowAssessmentTests : IDisposable
{
    private readonly ManualResetEventSlim gate = new(initialState: true);
    private readonly ConcurrentQueue<string> assessed = [];
    private readonly TaskCompletionSource held = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Dispose() => gate.Set();

    [Theory, OnBothDatabases]
    public async Task The_site_goes_on_while_a_permit_is_pending_and_that_one_cannot_be_released(Engine engine)
    {
        await using var desk = await TestDesk.StartOwnAsync(engine, adjust: HoldingHotWork);
        var painting = await desk.ReleasedAsync(desk.Site.Painting, "It is elsewhere.");
        gate.Reset();
        var slow = (await desk.Applicant.PostAsync("/api/permits", desk.Site.HotWork)).Succeeded().Json;
        Assert.Equal((true, "not-assessed"), ((bool)slow["pending"], (string)slow["verdict"]));
        await held.Task;

        (await desk.Applicant.StepAsync(painting, "suspend")).Succeeded();
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();
        (await desk.Approver.ReleaseAsync(painting, "Other work is still assessed and released.")).Succeeded();
        (await desk.Approver.DecideAsync((string)slow["id"], "any")).WasRefused(HttpStatusCode.Conflict, "is pending");
        var visitor = await desk.SignInAsync("approver");
        var page = await visitor.GetAsync($"/permits/{slow["id"]}");
        Assert.Contains("The assessment is pending", page.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("fingerprint", page.Body, StringComparison.Ordinal);
        Assert.Contains("Pending WP-0002", (await visitor.GetAsync("/")).Text, StringComparison.Ordinal);

        gate.Set();
        (await desk.Approver.ReleaseAsync((string)slow["id"])).Succeeded();
    }

    [Fact]
    public async Task Released_work_cannot_start_until_a_deviation_is_assessed_and_a_restart_does_not_lose_that()
    {
        await using var desk = await TestDesk.StartOwnAsync(adjust: HoldingHotWork);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        await desk.SettleAsync();
        desk.MoveClockTo(0);
        gate.Reset();
        (await desk.Applicant.RecordAsync("B", "deviation")).Succeeded();
        (await desk.Applicant.StepAsync(weld, "start")).WasRefused(HttpStatusCode.Conflict, "is pending");
        Assert.NotEqual("within-limits", await desk.Approver.VerdictAsync(weld));
        Assert.Single((await desk.Approver.GetAsync("/api/permits?pending=true")).AsArray());
        var copy = await (await desk.SignInAsync("applicant")).GetAsync($"/permits/{weld}/copy");
        Assert.Contains("NOT VALID FOR WORK Its assessment is pending", copy.Text, StringComparison.Ordinal);

        await held.Task;
        await desk.StopAsync();
        await stopped.Task;
        gate.Set();
        await desk.ServeAsync();
        Assert.True((await desk.SettleAsync()).Open(weld).IsFlagged);
    }

    [Fact]
    public async Task A_change_has_only_what_it_touches_assessed_again_and_an_overtaken_assessment_is_stopped()
    {
        await using var desk = await TestDesk.StartOwnAsync(adjust: HoldingHotWork);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        await desk.ReleasedAsync(desk.Site.Painting, "It is elsewhere.");
        await desk.SettleAsync();
        assessed.Clear();
        (await desk.Applicant.RecordAsync("spare", "test")).Succeeded();
        (await desk.Applicant.RecordAsync("A", "test")).Succeeded();
        await desk.SettleAsync();
        Assert.Equal([weld], assessed);

        gate.Reset();
        (await desk.Applicant.RecordAsync("B", "test")).Succeeded();
        await held.Task;
        (await desk.Applicant.StepAsync(weld, "close")).Succeeded();
        await stopped.Task;
    }

    [Fact]
    public async Task Work_that_cannot_be_assessed_within_the_time_limit_is_flagged()
    {
        await using var desk = await TestDesk.StartOwnAsync(adjust: HoldingHotWork);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        await desk.StopAsync();
        gate.Reset();
        await using var hurried = await DeskServer.StartAsync(
            HoldingHotWork(TestDesk.SettingsFor(desk.Store)) with
            {
                AssessmentTime = TimeSpan.FromMilliseconds(1),
                Patience = TimeSpan.FromHours(1),
                Time = desk.Time,
            },
            null
        );
        using var client = new ApiClient(hurried.Address, desk.Applicant.Token);
        (await client.RecordAsync("A", "test")).Succeeded();
        var permit = await client.GetAsync($"/api/permits/{weld}");
        Assert.Equal((true, "not-assessed"), ((bool)permit["flagged"], (string)permit["verdict"]));
        Assert.Contains("longer than the desk's limit", (string)permit["reason"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_release_that_comes_while_another_is_being_assessed_makes_that_one_stale()
    {
        await using var desk = await TestDesk.StartOwnAsync(adjust: settings =>
            HoldingHotWork(settings) with
            {
                Patience = settings.Patience,
            }
        );
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var swap = await desk.Applicant.ApplyAsync(desk.Site.Swap);
        var (weldSeen, swapSeen) = (
            await desk.Approver.FingerprintAsync(weld),
            await desk.Approver.FingerprintAsync(swap)
        );

        // A new process knows no results, so the decision on the welding has to wait for its assessment.
        await desk.SettleAsync();
        await desk.StopAsync();
        gate.Reset();
        await desk.ServeAsync();
        using var approver = new ApiClient(desk.Server.Address, desk.Approver.Token);
        var late = approver.DecideAsync(weld, weldSeen);
        await held.Task;
        (await approver.DecideAsync(swap, swapSeen)).Succeeded();
        gate.Set();
        (await late).WasRefused(HttpStatusCode.Conflict, "changed while you were looking");
    }

    private DeskSettings HoldingHotWork(DeskSettings settings) =>
        settings with
        {
            Patience = TimeSpan.Zero,
            BeforeAssessing = (permit, stop) =>
            {
                assessed.Enqueue(permit.Id);
                if (permit.Work.Contains("hot work") && !gate.IsSet)
                {
                    using var onStop = stop.Register(() => stopped.TrySetResult());
                    held.TrySetResult();
                    gate.Wait(stop);
                }
            },
        };
}
