using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Parapet.Desk.Hosting;
using static Microsoft.Playwright.Assertions;

namespace Parapet.Desk.Tests.Pages;

public partial class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    static BrowserTests() => SetDefaultExpectTimeout(30_000);

    [Fact]
    public async Task A_permit_goes_through_warning_remedy_release_and_reassessment()
    {
        var browser = await chromium.StartAsync();
        await using var desk = await TestDesk.StartAsync();
        await using var inspector = new Inspector(browser, desk.Server.Address);
        await desk.ReleasedAsync(desk.Site.Swap);

        var first = await inspector.OpenAsync(desk.Server.SetUpLink);
        await inspector.InspectAsync(first, "set-up");
        await first.GetByLabel("Your name").FillAsync("first");
        await first.GetByLabel("New password").FillAsync(TestDesk.Password);
        await PressAsync(first, "Make the account");
        await Expect(first.GetByRole(AriaRole.Status)).ToContainTextAsync("The desk is set up");
        await PressAsync(first, "Sign out");
        await Expect(first).ToHaveURLAsync(new Regex("/account/sign-in$"));

        await first.GotoAsync("/apply");
        var applicant = await SignInAsync(first, "applicant");
        await applicant.GetByLabel("Description").FillAsync("Weld a pipe support");
        await applicant.GetByLabel("hot work").CheckAsync();
        await applicant.Locator("[name='form.to']").FillAsync("2027-03-01T19:00");
        await applicant.Locator("[name='form.from']").FillAsync("2027-03-01T07:00");
        await applicant.GetByLabel("Area").SelectOptionAsync("X");
        await PressAsync(applicant, "Add another isolation");
        await Expect(applicant.GetByLabel("Isolated item")).ToHaveCountAsync(2);
        await applicant.GetByLabel("Description").PressAsync("Enter");
        await Expect(applicant.Locator(".verdict")).ToContainTextAsync("Warning");
        await Expect(applicant.Locator(".metrics")).ToContainTextAsync("3.40e-6");
        await inspector.InspectAsync(applicant, "apply-assessed");
        await PressAsync(applicant, "Submit the application");
        await Expect(applicant.Locator("#status")).ToHaveTextAsync("applied");

        var approver = await SignInAsync(await inspector.OpenAsync("/"), "approver");
        await approver.Locator("#applications").GetByText("Weld a pipe support").PressAsync("Enter");
        await PressAsync(approver, "Release despite the warning");
        await Expect(approver.GetByRole(AriaRole.Alert)).ToContainTextAsync("write your reason");
        await approver.Locator("#remedies").GetByRole(AriaRole.Link).First.PressAsync("Enter");
        await Expect(approver.Locator("#trial")).ToContainTextAsync("Within limits");
        await inspector.InspectAsync(approver, "permit-trial");
        await approver.Locator("#trial").GetByRole(AriaRole.Button).PressAsync("Enter");
        await Expect(approver.Locator(".verdict")).ToContainTextAsync("Within limits");

        (await desk.Applicant.RecordAsync("A", "test")).Succeeded();
        await PressAsync(approver, "Release");
        await Expect(approver.GetByRole(AriaRole.Alert)).ToContainTextAsync("changed while you were looking");
        await PressAsync(approver, "Release");
        await Expect(approver.Locator("#status")).ToHaveTextAsync("released");

        await applicant.GotoAsync("/barriers");
        await applicant.GetByRole(AriaRole.Link, new() { Name = "C", Exact = true }).PressAsync("Enter");
        await applicant.GetByLabel("Deviation: omission").CheckAsync();
        await PressAsync(applicant, "Record it");
        await Expect(applicant.Locator("#news"))
            .ToContainTextAsync("Now flagged, with more risk than was accepted: WP-0002");

        await approver.GotoAsync("/");
        await approver.Locator("#attention").GetByText("Weld a pipe support").PressAsync("Enter");
        await Expect(approver.Locator("#flag")).ToBeVisibleAsync();
        await inspector.InspectAsync(approver, "permit-flagged");
        await PressAsync(approver, "Suspend");
        await Expect(approver.Locator("#status")).ToHaveTextAsync("suspended");
    }

    [Fact]
    public async Task Every_page_of_the_demonstration_is_accessible_on_a_phone_at_night_and_loads_nothing_else()
    {
        var browser = await chromium.StartAsync();
        await using var store = await TestDatabase.WithTablesAsync(Engine.Sqlite);
        await using var server = await DeskServer.StartAsync(TestDesk.SettingsFor(store) with { IsDemo = true }, null);
        await using var inspector = new Inspector(browser, server.Address, Inspector.Phone);
        var page = await inspector.OpenAsync("/");
        await PressAsync(page, "Night");
        await inspector.InspectAsync(page, "sign-in");
        await PressAsync(page, "Continue as approver");
        foreach (var verdict in new[] { "Warning", "Not assessed", "Within limits" })
        {
            await Expect(page.Locator("#applications")).ToContainTextAsync(verdict);
        }

        await Expect(page.Locator("#attention")).ToContainTextAsync("Risk has grown");
        Assert.Equal(
            "dark",
            await page.EvaluateAsync<string>("getComputedStyle(document.documentElement).colorScheme")
        );
        await inspector.InspectAsync(page, "meeting");
        var warned = await page.Locator("#applications").GetByText("Weld a pipe support").GetAttributeAsync("href");
        await TourAsync(
            ("permit", warned),
            ("charts", $"{warned}/charts"),
            ("copy", "/permits/WP-0008/copy"),
            ("decision", "/permits/WP-0001/decisions/1"),
            ("apply", "/apply"),
            ("barriers", "/barriers"),
            ("item", "/barriers/item?tag=GD-201"),
            ("history", "/history"),
            ("permit-plant", "/permits/WP-0013"),
            ("permit-conflict", "/permits/WP-0010"),
            ("account", "/account"),
            ("password", "/account/password")
        );

        await page.GotoAsync("/administration");
        await inspector.InspectAsync(page, "fault");
        await page.GotoAsync("/account/sign-in");
        await PressAsync(page, "Continue as administrator");
        await page.GetByRole(AriaRole.Link, new() { Name = "Administration", Exact = true }).WaitForAsync();
        await TourAsync(
            ("accounts", "/administration"),
            ("study", "/administration/study"),
            ("messages", "/administration/messages"),
            ("audit", "/administration/audit")
        );

        async Task TourAsync(params (string Name, string Path)[] stops)
        {
            foreach (var (name, path) in stops)
            {
                Assert.True((await page.GotoAsync(path)).Ok, path);
                await inspector.InspectAsync(page, name);
            }
        }
    }

    // Every button is worked by the keyboard.
    private static Task PressAsync(IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).PressAsync("Enter");

    private static async Task<IPage> SignInAsync(IPage page, string name)
    {
        await page.GetByLabel("Name").FillAsync(name);
        await page.GetByLabel("Password").FillAsync(TestDesk.Password);
        await PressAsync(page, "Sign in");
        return page;
    }
}
