using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Tests.Hosting;

public class ProcessTests
{
    [Theory, OnBothDatabases]
    public async Task Killing_the_desk_during_writes_loses_no_acknowledged_decision(Engine engine)
    {
        const int writers = 4;
        const int decisionsBeforeKill = 12;
        await using var prepared = await TestDesk.StartOwnAsync(engine, shift: TestDesk.SoonInRealTime());
        var store = prepared.Store;
        await prepared.StopAsync();

        // The process is alone with the database, so that the next one has to recover it.
        ConcurrentBag<string> acknowledged = [];
        using (var doomed = await DeskProcess.StartAsync(store.Options))
        {
            using var applicant = new ApiClient(doomed.Address, prepared.Applicant.Token);
            using var approver = new ApiClient(doomed.Address, prepared.Approver.Token);
            await Task.WhenAll(
                Enumerable
                    .Range(0, writers)
                    .Select(writer =>
                        Assert.ThrowsAnyAsync<HttpRequestException>(async () =>
                        {
                            for (var job = 0; job < 100; job++)
                            {
                                var start = prepared.Site.Start.AddDays((job * writers) + writer);
                                var id = await applicant.ApplyAsync(
                                    prepared.Site.Painting with
                                    {
                                        From = start,
                                        To = start.AddHours(1),
                                    }
                                );
                                if (
                                    (await approver.ReleaseAsync(id, "No barrier is touched.")).Status
                                    == HttpStatusCode.OK
                                )
                                {
                                    acknowledged.Add(id);
                                }

                                if (acknowledged.Count >= decisionsBeforeKill)
                                {
                                    doomed.Kill();
                                }
                            }
                        })
                    )
            );
        }

        await using var next = await DeskServer.StartAsync(TestDesk.SettingsFor(store), null);
        using var reader = new ApiClient(next.Address, prepared.Approver.Token);
        var permits = (await reader.GetAsync("/api/permits"))
            .AsArray()
            .ToDictionary(permit => (string)permit["id"], permit => (string)permit["status"]);
        Assert.InRange(acknowledged.Count, decisionsBeforeKill, decisionsBeforeKill + writers);
        Assert.All(acknowledged, id => Assert.Equal("released", permits[id]));
        foreach (var (id, status) in permits)
        {
            Assert.Equal(
                status == "released" ? 1 : 0,
                (await reader.GetAsync($"/api/permits/{id}/decisions")).AsArray().Count
            );
        }

        (await Command.RunAsync(["desk", "verify", .. store.Options])).Gave(0, "intact");
    }

    [Fact]
    public async Task Two_processes_on_postgres_share_sessions_and_do_not_both_release_what_is_unsafe_together()
    {
        await using var desk = await TestDesk.StartOwnAsync(Engine.Postgres, shift: TestDesk.SoonInRealTime());
        using var other = await DeskProcess.StartAsync(desk.Store.Options);
        using var second = new ApiClient(other.Address, (await desk.AddAsync("second approver", "approver")).Token);
        await Race.RunAsync(desk, desk.Approver, second, rounds: 10);

        // A cookie belongs to the host, whatever the port.
        Assert.Equal(
            HttpStatusCode.OK,
            (await (await desk.SignInAsync("approver")).GetAsync(other.Address + "/history")).Status
        );
        (await Command.RunAsync(["desk", "verify", .. desk.Store.Options])).Gave(0, "intact");
    }

    [Fact]
    public async Task The_first_start_prints_a_link_that_works_once_and_the_desk_logs_and_stops_cleanly()
    {
        using var scratch = new Scratch();
        var study = scratch.Write("study.yaml", new GasLeak(TestDesk.SoonInRealTime()).Yaml);
        using var desk = await DeskProcess.StartAsync(study, "--data", scratch.PathOf("data"));
        var link = new Uri(Regex.Match(desk.Output, @"works once: (\S+)").Groups[1].Value).PathAndQuery;
        using var first = new Visitor(desk.Address);
        using var late = new Visitor(desk.Address);
        (string, string)[] form = [("name", "first"), ("password", TestDesk.Password)];

        Assert.Equal("Healthy", (await late.GetAsync("/healthz")).Body);
        (await late.PostAsync("/account/set-up?token=guess", form)).WasRefused(
            HttpStatusCode.Forbidden,
            "used or out of date"
        );
        (await first.PostAsync(link, ("name", "first"), ("password", "short"))).WasRefused(
            HttpStatusCode.BadRequest,
            "at least 12"
        );
        Assert.Equal("/administration", (await first.PostAsync(link, form)).Location);
        (await first.GetAsync("/administration")).Succeeded();
        (await late.PostAsync(link, ("name", "late"), ("password", TestDesk.Password))).WasRefused(
            HttpStatusCode.Forbidden,
            "used or out of date"
        );

        Assert.Equal(0, await desk.StopAsync());
        Assert.Contains(desk.Log.Select(line => JsonNode.Parse(line)["State"]), state => (int?)state["Status"] == 403);
        Assert.DoesNotContain(desk.Log, line => line.Contains(link.Split('=')[1], StringComparison.Ordinal));
        Assert.Equal(["desk.db"], Directory.GetFiles(scratch.PathOf("data")).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("--demo study.yaml", "it lets anyone in")]
    [InlineData("--demo --data folder", "it lets anyone in")]
    [InlineData("--demo --public-url https://desk.example", "it lets anyone in")]
    [InlineData("--urls 5080", "write it like http://127.0.0.1:5080")]
    [InlineData("--urls https://127.0.0.1:0", "TLS is the job of a proxy")]
    [InlineData("--proxy gateway", "not an IP address")]
    [InlineData("--oidc-client desk", "give both")]
    [InlineData("--database desk.db", "not a PostgreSQL address")]
    [InlineData("--data a --database b", "give one of them")]
    public async Task Options_that_do_not_fit_are_refused(string options, string saying) =>
        (await Command.RunAsync(["serve", .. options.Split(' ')])).Gave(2, saying);

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        await using var desk = await TestDesk.StartAsync();
        (await Command.RunAsync(["serve", "--urls", desk.Server.Address, .. desk.Store.Options])).Gave(2, "--urls: ");
    }
}
