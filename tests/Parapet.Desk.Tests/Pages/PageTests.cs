using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace Parapet.Desk.Tests.Pages;

public class PageTests
{
    [Fact]
    public async Task A_rejection_needs_a_reason_which_its_applicant_finds_on_the_meeting_page()
    {
        await using var desk = await TestDesk.StartAsync();
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var (approver, applicant) = (await desk.SignInAsync("approver"), await desk.SignInAsync("applicant"));
        var form = await approver.FormAsync($"/permits/{weld}", "Reject");
        (await form.SendAsync(approver)).WasRefused(HttpStatusCode.BadRequest, "write your reason");
        (await form.With("reason=No fire watch.").SendAsync(approver)).Succeeded();
        Assert.Contains(
            "rejected by approver No fire watch.",
            (await applicant.GetAsync("/")).Text,
            StringComparison.Ordinal
        );
        (await (await applicant.FormAsync("/", "I have read these")).SendAsync(applicant)).Succeeded();
        Assert.DoesNotContain("No fire watch.", (await applicant.GetAsync("/")).Text, StringComparison.Ordinal);
    }

    [Theory, OnBothDatabases]
    public async Task The_record_keeps_every_decision_with_its_countermeasures_and_remedies(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        await desk.ReleasedAsync(desk.Site.HotWork);
        var swap = await desk.ReleasedAsync(
            desk.Site.Swap with
            {
                Isolates = [new("B") { Countermeasure = "Hourly rounds" }],
            },
            "Målt på stedet."
        );
        (await desk.Applicant.StepAsync(swap, "suspend")).Succeeded();
        (await (await desk.AddAsync("night lead", "approver")).ReleaseAsync(swap, "Resumed.")).Succeeded();
        var visitor = await desk.SignInAsync("applicant");

        foreach (var words in new[] { "MÅLT", "night+lead" })
        {
            Assert.Equal(
                swap,
                (string)Assert.Single((await desk.Approver.GetAsync($"/api/permits?text={words}")).AsArray())["id"]
            );
        }

        var csv = (await visitor.GetAsync("/history?handler=csv&text=gas")).Body;
        Assert.Matches(@",approver,.*Målt på stedet\.,1,2,B: Hourly rounds\r\n.*,night lead,.*Resumed\.,1,3,", csv);
        var remedy = (string)
            (await desk.Approver.GetAsync($"/api/permits/{swap}/decisions"))[0]["remedies"][0]["message"];
        var page = (await visitor.GetAsync($"/permits/{swap}/decisions/2")).Text;
        Assert.Contains("Hourly rounds", page, StringComparison.Ordinal);
        Assert.Contains(remedy, page, StringComparison.Ordinal);
    }

    [Theory, OnBothDatabases]
    public async Task The_meeting_lists_the_next_twelve_hours_worst_first(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var (site, applicant) = (desk.Site, desk.Applicant);
        await desk.ReleasedAsync(site.Swap);
        var safe = await applicant.ApplyAsync(site.Swap with { Area = "Y", Isolates = [] });
        var unassessed = await applicant.ApplyAsync(site.Painting);
        var bad = await applicant.ApplyAsync(site.HotWork);
        var worse = await applicant.ApplyAsync(site.HotWork with { From = site.Swap.From, To = site.Swap.To });
        var later = await applicant.ApplyAsync(
            site.Painting with
            {
                From = site.Start.AddHours(11),
                To = site.Start.AddHours(12),
            }
        );

        var page = await (await desk.SignInAsync("approver")).GetAsync("/");
        IEnumerable<string> Listed(string part) =>
            Regex.Matches(page.Find(part), @"href=""/permits/([^""]+)").Select(link => link.Groups[1].Value);
        Assert.Equal([worse, bad, unassessed, safe], Listed("(?s)id=\"applications\"(.*?)<details"));
        Assert.Equal([later], Listed("(?s)<details(.*?)</details>"));
        Assert.Contains("B isolated by WP-0001", page.Text, StringComparison.Ordinal);
    }

    [Theory, OnBothDatabases]
    public async Task The_history_is_searched_and_exported_and_users_text_stays_text(Engine engine)
    {
        const string awkward = "=1+1 <b>Sveis på rør</b> 100%";
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.ReleasedAsync(
            desk.Site.HotWork with
            {
                Description = awkward,
                Precautions = awkward,
            },
            awkward
        );
        await desk.Applicant.ApplyAsync(
            desk.Site.Painting with
            {
                From = desk.Site.Start.AddDays(1),
                To = desk.Site.Start.AddDays(2),
            }
        );
        var visitor = await desk.SignInAsync("approver");

        var permit = $"/permits/{weld}";
        foreach (
            var path in new[] { "/", "/history", permit, $"{permit}/copy", $"{permit}/charts", $"{permit}/decisions/1" }
        )
        {
            var page = await visitor.GetAsync(path);
            Assert.Contains(awkward, page.Text, StringComparison.Ordinal);
            Assert.DoesNotContain("<b>", page.Body, StringComparison.Ordinal);
        }

        (string Query, int Found)[] searches =
        [
            ("", 2),
            ("text=RØR+sveis", 1),
            ("text=%25", 1),
            ("text=_", 0),
            ("text='", 0),
            ("status=applied", 1),
            ("area=X", 1),
            ("to=2027-03-01", 1),
            ("from=2027-03-02", 1),
            ("from=2027-03-03", 0),
        ];
        foreach (var (query, found) in searches)
        {
            Assert.Equal(
                $"{query}: {found}",
                $"{query}: {(await visitor.GetAsync($"/history?{query}")).Find(@"<h2>(\d+) permit")}"
            );
        }

        var csv = (await visitor.GetAsync("/history?handler=csv")).Body.Trim().Split("\r\n");
        Assert.Equal(3, csv.Length);
        Assert.StartsWith(
            $"{weld},released,1,\"'{awkward}\",hot work,X,2027-03-01T07:00+00:00,",
            csv[2],
            StringComparison.Ordinal
        );
        Assert.Contains(",released,approver,", csv[2], StringComparison.Ordinal);

        using var workbook = new XLWorkbook(
            new MemoryStream((await visitor.GetAsync("/history?handler=workbook&area=X")).Bytes)
        );
        var cell = workbook.Worksheet(1).LastRowUsed().Cell(4);
        Assert.Equal((awkward, false), (cell.GetText(), cell.HasFormula));
    }

    [Fact]
    public async Task The_form_reads_times_in_the_sites_zone_and_is_not_submitted_unseen()
    {
        await using var desk = await TestDesk.StartOwnAsync(more: "time_zone: Europe/Oslo");
        var visitor = await desk.SignInAsync("applicant");
        (string, string)[] Form(string from, string to) =>
            [
                ("form.description", "Weld"),
                ("form.work", "hot work"),
                ("form.area", "X"),
                ("form.from", from),
                ("form.to", to),
            ];
        var shift = Form("2027-03-01T08:00", "2027-03-01T20:00");

        var unseen = await visitor.PostAsync("/apply?handler=submit", shift);
        unseen.WasRefused(HttpStatusCode.Conflict, "Read the new assessment");
        (
            await visitor.PostAsync("/apply?handler=submit", [.. shift, ("fingerprint", unseen.Field("fingerprint"))])
        ).Succeeded();
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync("WP-0001"), 1e-4);

        var twice = await visitor.PostAsync("/apply?handler=assess", Form("2027-10-31T02:30", "2027-10-31T08:00"));
        twice.WasRefused(HttpStatusCode.BadRequest, "write 2027-10-31T02:30+02:00 or");
        Assert.Equal("text", twice.Find("type=\"([^\"]+)\" name=\"form.from\""));
        (
            await visitor.PostAsync("/apply?handler=draft", Form("2027-10-31T02:30+01:00", "2027-10-31T08:00"))
        ).Succeeded();
        Assert.Equal("2027-10-31T02:30+01:00", (await visitor.GetAsync("/apply?id=WP-0002")).Field("form.from"));

        (await visitor.PostAsync("/apply?handler=draft", Form("2027-03-01T08:00", "2027-03-02"))).WasRefused(
            HttpStatusCode.BadRequest,
            "time of day"
        );

        var nameless = await visitor.PostAsync(
            "/apply?handler=assess",
            [.. shift, ("form.isolates[0].countermeasure", "Rounds")]
        );
        nameless.WasRefused(HttpStatusCode.BadRequest, "what each isolation");
    }

    [Fact]
    public async Task The_worksite_copy_is_valid_only_while_the_release_holds()
    {
        await using var desk = await TestDesk.StartAsync();
        var visitor = await desk.SignInAsync("applicant");
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        async Task<bool> IsValidAsync() =>
            (await visitor.GetAsync($"/permits/{weld}/copy"))
                .Succeeded()
                .Text.Contains("Released for", StringComparison.Ordinal);

        Assert.False(await IsValidAsync());
        (await desk.Approver.ReleaseAsync(weld)).Succeeded();
        Assert.False(await IsValidAsync());
        desk.MoveClockTo(0);
        Assert.True(await IsValidAsync());
        (await desk.Applicant.RecordAsync("B", "deviation")).Succeeded();
        Assert.False(await IsValidAsync());
    }
}
