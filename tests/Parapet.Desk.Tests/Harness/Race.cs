namespace Parapet.Desk.Tests.Harness;

/// <summary>
/// Two approvers at once release two permits that are each within limits alone, and over them together.
/// </summary>
internal static class Race
{
    public static async Task RunAsync(TestDesk desk, ApiClient first, ApiClient second, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            var (weld, swap) = (
                await desk.Applicant.ApplyAsync(desk.Site.HotWork),
                await desk.Applicant.ApplyAsync(desk.Site.Swap)
            );

            // These wait for the assessments, so that neither decision finds its own pending.
            await Task.WhenAll(first.FingerprintAsync(weld), second.FingerprintAsync(swap));
            Assert.Equal(
                ["within-limits", "within-limits"],
                [await first.VerdictAsync(weld), await second.VerdictAsync(swap)]
            );

            // Each takes the fingerprint from the other's server, which must have reached the same one.
            var (weldSeen, swapSeen) = (await second.FingerprintAsync(weld), await first.FingerprintAsync(swap));
            var answers = await Task.WhenAll(first.DecideAsync(weld, weldSeen), second.DecideAsync(swap, swapSeen));

            Assert.Equal([HttpStatusCode.OK, HttpStatusCode.Conflict], answers.Select(answer => answer.Status).Order());
            var refused = answers.Single(answer => answer.Status == HttpStatusCode.Conflict);
            Assert.Equal("warning", (string)refused.Json["current"]["assessment"]["result"]["verdict"]);

            await first.StepAsync(swap, "isolations/0/restore");
            (await first.StepAsync(swap, "close")).Succeeded();
            (await second.StepAsync(weld, "close")).Succeeded();
        }
    }
}
