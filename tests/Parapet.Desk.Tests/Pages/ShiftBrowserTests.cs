using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Parapet.Desk.Tests.Pages;

/// <summary>The jobs of a real shift, done in a browser as their people would.</summary>
public partial class BrowserTests
{
    [Fact]
    public async Task A_renewal_with_a_wrong_date_is_corrected_on_a_phone()
    {
        var browser = await chromium.StartAsync();
        await using var desk = await TestDesk.StartAsync();
        await using var inspector = new Inspector(browser, desk.Server.Address, Inspector.Phone);
        await desk.ReleasedAsync(desk.Site.Swap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var page = await SignInAsync(await inspector.OpenAsync("/barriers"), "applicant");
        await page.GetByRole(AriaRole.Link, new() { Name = "A", Exact = true }).ClickAsync();
        async Task RenewAsync(string when, string news)
        {
            await page.GetByLabel("It is renewed").CheckAsync();
            await page.Locator("[name=at]").FillAsync(when);
            await page.GetByRole(AriaRole.Button, new() { Name = "Record it" }).DblClickAsync();
            await Expect(page.Locator(".records")).ToContainTextAsync(when[..10]);
            await Expect(page.Locator("#news")).ToContainTextAsync(news);
        }

        await RenewAsync("2026-12-06T08:00", "Recorded: renewed.");
        await RenewAsync("2026-06-12T08:00", "Its date has no effect: A has a later one, 2026-12-06");
        await Expect(page.Locator(".records > li")).ToHaveCountAsync(2);
        var flattered = await desk.Approver.MissedAsync(weld);

        await page.GetByRole(AriaRole.Link, new() { Name = "Correct record 1" }).ClickAsync();
        await page.GetByLabel("Reason").FillAsync("Day and month were swapped.");
        await inspector.InspectAsync(page, "record");
        await PressAsync(page, "Withdraw it");
        await Expect(page.Locator(".facts")).ToContainTextAsync("2026-06-12");
        await Expect(page.Locator(".records")).ToContainTextAsync("It no longer counts: see record 3.");
        await inspector.InspectAsync(page, "item-corrected");

        // Nearly all of the risk is that A has failed unseen, which after t hours has the chance 1 - exp(-9.14e-5 t).
        static double Failed(int month, int day) =>
            1
            - Math.Exp(
                -9.14e-5 * (new DateTime(2027, 3, 1, 14, 0, 0) - new DateTime(2026, month, day, 8, 0, 0)).TotalHours
            );
        Close.To(Failed(6, 12) / Failed(12, 6), await desk.Approver.MissedAsync(weld) / flattered, 0.01);
    }

    [Fact]
    public async Task Releasing_work_despite_a_warning_flags_the_permit_whose_isolation_undermines_it()
    {
        var browser = await chromium.StartAsync();
        await using var desk = await TestDesk.StartAsync();
        await using var inspector = new Inspector(browser, desk.Server.Address);
        var swap = await desk.ReleasedAsync(desk.Site.Swap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        desk.MoveClockTo(4);
        var page = await SignInAsync(await inspector.OpenAsync($"/permits/{weld}"), "approver");
        await page.Locator("#decision").GetByLabel("Reason").FillAsync("A portable detector stands in.");
        await page.GetByRole(AriaRole.Button, new() { Name = "Release despite the warning" }).DblClickAsync();
        await Expect(page.Locator("#news"))
            .ToContainTextAsync($"The permit is released. Now flagged, with more risk than was accepted: {swap}");

        await page.GotoAsync($"/permits/{swap}");
        await Expect(page.Locator("#flag")).ToBeVisibleAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Start the work" })).ToHaveCountAsync(0);
        await page.Locator("#decision").GetByLabel("Reason").FillAsync("The welders know of it.");
        await desk.Store.RunAsync("DELETE FROM \"Sessions\"");
        await PressAsync(page, "Release despite the warning");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Your session has ended");
        await inspector.InspectAsync(page, "session-ended");
        await SignInAsync(page, "approver");
        await PressAsync(page, "Send it again");
        await PressAsync(page, "Start the work");
        await Expect(page.Locator("#status")).ToHaveTextAsync("active");
    }

    [Fact]
    public async Task A_group_of_detectors_is_paused_extended_and_handed_over_to_the_next_shift()
    {
        var browser = await chromium.StartAsync();
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(desk.Site.WithDetectors(32));
        await using var inspector = new Inspector(browser, desk.Server.Address);
        var page = await SignInAsync(await inspector.OpenAsync("/apply"), "applicant");
        await page.GetByLabel("Description").FillAsync("Rewire the gas panel");
        await page.GetByLabel("instrument work").CheckAsync();
        await page.Locator("[name='form.area']").SelectOptionAsync("Z");
        await page.GetByLabel("Isolated item").SelectOptionAsync("all in Z");
        await PressAsync(page, "Level 2");
        await Expect(page.Locator("h1")).ToContainTextAsync("level 2");
        await SubmitAndReleaseAsync("WP-0001");
        desk.MoveClockTo(1);
        await page.ReloadAsync();
        await PressAsync(page, "Start the work");
        await Expect(page.Locator("#status")).ToHaveTextAsync("active");

        await OnAllAsync("Back in service for a pause");
        await page.GetByLabel("The pause ends").FillAsync("2027-03-01T10:00");
        await PressAsync(page, "Record as lifted");
        await Expect(page.Locator("#isolations")).ToContainTextAsync("Lifted by applicant");
        await page.GetByLabel("All 32 that stand").CheckAsync();
        await PressAsync(page, "Set again");
        await Expect(page.Locator("#news")).ToContainTextAsync("set again");

        await page.GetByText("Extend the permit").ClickAsync();
        await page.GetByLabel("New end").FillAsync("2027-03-01T19:00");
        await PressAsync(page, "Ask for the extension");
        await Expect(page.Locator("#extension")).ToContainTextAsync("Only an approver");
        var approver = await SignInAsync(await inspector.OpenAsync("/permits/WP-0001"), "approver");
        await approver.GetByLabel("Reason for your decision").FillAsync("The panel is half rewired.");
        await inspector.InspectAsync(approver, "permit-extension");
        await approver.Locator("#extension").GetByRole(AriaRole.Button).First.ClickAsync();
        await Expect(approver.Locator("#news")).ToContainTextAsync("The permit is extended");

        await page.GetByRole(AriaRole.Link, new() { Name = "Copy to a new application" }).ClickAsync();
        await Expect(page.Locator("[name='form.from']")).ToHaveValueAsync("2027-03-01T19:00");
        await Expect(page.GetByLabel("Isolated item")).ToHaveValueAsync("all in Z");
        await SubmitAndReleaseAsync("WP-0002");
        desk.MoveClockTo(11.9);
        await page.GotoAsync("/permits/WP-0001");
        await OnAllAsync("Stays isolated for another permit");
        await PressAsync(page, "Hand over");
        await Expect(page.Locator("#isolations")).ToContainTextAsync("Handed over to WP-0002");
        await page.Locator("summary", new() { HasText = "Close the permit" }).ClickAsync();
        await PressAsync(page, "Close the permit");
        await Expect(page.Locator("#status")).ToHaveTextAsync("closed");

        // No detector was ever said to be restored, and none is out without an end or uncounted for a minute.
        var standing = (await desk.SettleAsync()).StandingIsolations.ToList();
        Assert.Equal(32, standing.Count);
        var expected = ("WP-0002", desk.Site.Start.AddHours(11.9), desk.Site.Start.AddHours(24));
        Assert.All(standing, span => Assert.Equal(expected, (span.Permit, span.From, span.To.Value)));

        async Task OnAllAsync(string summary)
        {
            await page.GetByLabel("All 32 that stand").CheckAsync();
            await page.GetByText(summary).ClickAsync();
        }

        async Task SubmitAndReleaseAsync(string id)
        {
            await PressAsync(page, "See the assessment");
            await PressAsync(page, "Submit the application");
            await Expect(page.Locator("#status")).ToHaveTextAsync("applied");
            (await desk.Approver.ReleaseAsync(id, "No hot work is planned.")).Succeeded();
        }
    }

    [Fact]
    public async Task Every_printed_sheet_of_the_worksite_copy_has_its_number_version_and_page()
    {
        var browser = await chromium.StartAsync();
        var reader = Needs.Program("pdftotext");
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(desk.Site.WithDetectors(32));
        await using var inspector = new Inspector(browser, desk.Server.Address);
        await desk.ReleasedAsync(desk.Site.Swap);
        (await desk.Applicant.RecordAsync("C", "deviation", "late")).Succeeded();
        var weld = await desk.ReleasedAsync(desk.Site.HotWork with { Isolates = [new("all in Z")] }, "Agreed.");
        var page = await SignInAsync(await inspector.OpenAsync($"/permits/{weld}/copy"), "applicant");
        await Expect(page.Locator("#validity")).ToContainTextAsync("may not start before 2027-03-01 07:00");
        await Expect(page.Locator("#impaired")).ToContainTextAsync("B, isolated by WP-0001");
        await Expect(page.Locator("#impaired")).ToContainTextAsync("C has a deviation: late");
        await Expect(page.Locator("#deadlines"))
            .ToContainTextAsync("17:00 B must be back in service (isolated by WP-0001). Do not let that overrun");
        await inspector.InspectAsync(page, "copy-group");

        using var scratch = new Scratch();
        var file = Path.Combine(Inspector.Folder ?? scratch.Folder, "copy.pdf");
        await page.PdfAsync(new() { Path = file, Format = "A4" });
        using var printing = System.Diagnostics.Process.Start(reader, ["-layout", file, scratch.PathOf("copy.txt")]);
        await printing.WaitForExitAsync();
        var sheets = (await File.ReadAllTextAsync(scratch.PathOf("copy.txt"))).Split(
            '\f',
            StringSplitOptions.RemoveEmptyEntries
        );
        Assert.True(sheets.Length > 1);
        Assert.All(sheets, (sheet, index) =>
            Assert.Matches(
                $"Work permit {weld} · version 2 · MAY NOT START YET +Page {index + 1} of {sheets.Length}",
                sheet
            )
        );
    }
}
