using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Storage;

/// <summary>
/// The fixtures are a database and a backup as the first release wrote them: the gas leakage case with a released
/// isolation of B, hot work released in spite of it, and a deviation. The two that are named demo hold the
/// demonstration site after more work on it. They hold no password, token or key. Never write them anew.
/// </summary>
public class FirstFormatTests
{
    public static string Fixture(string name) => Repository.PathOf($"tests/Parapet.Desk.Tests/Fixtures/{name}");

    [Fact]
    public async Task A_database_of_the_first_format_still_opens()
    {
        await using var store = await TestDatabase.CreateAsync(Engine.Sqlite);
        File.Copy(Fixture("first-format.db"), store.Database.Files[0]);
        (await Command.RunAsync(["desk", "verify", .. store.Options])).Gave(0, "intact");
        await using (var untouched = store.Database.Open())
        {
            Assert.Single(await untouched.Database.GetAppliedMigrationsAsync());
        }

        await CheckAsync(store);
    }

    [Theory, OnBothDatabases]
    public async Task A_backup_of_the_first_format_still_restores(Engine engine)
    {
        await using var store = await TestDatabase.CreateAsync(engine);
        (await Command.RunAsync(["desk", "restore", Fixture("first-format.zip"), .. store.Options])).Gave(0, "intact");
        await CheckAsync(store);
    }

    [Theory, OnBothDatabases]
    public async Task A_busy_site_of_the_first_format_opens_whole(Engine engine)
    {
        var store = await TestDatabase.CreateAsync(engine);
        if (engine == Engine.Postgres)
        {
            var dump = await File.ReadAllTextAsync(Fixture("first-format-demo.sql"));
            await store.RunAsync(dump.Replace("{", "{{").Replace("}", "}}"));
        }
        else
        {
            (await Command.RunAsync(["desk", "restore", Fixture("first-format-demo.zip"), .. store.Options])).Gave(
                0,
                "intact"
            );
        }

        (await Command.RunAsync(["desk", "verify", .. store.Options])).Gave(0, "intact: 61 entries");
        await using var desk = await TestDesk.OnAsync(store, new DateTimeOffset(2026, 12, 25, 0, 40, 0, TimeSpan.Zero));
        var client = await desk.AddAsync("day shift", "approver");
        async Task<string> FoundAsync(string query) =>
            string.Join(
                ' ',
                (await client.GetAsync($"/api/permits?{query}"))
                    .AsArray()
                    .Select(permit => (string)permit["id"])
                    .Order()
            );

        Assert.Equal(14, (await client.GetAsync("/api/permits")).AsArray().Count);
        Assert.Equal("WP-0009", await FoundAsync("text=portable"));

        // WP-0008 was released again with its effect on WP-0009 in view, so that counts as accepted.
        Assert.InRange((await desk.SettleAsync()).Open("WP-0008").Accepted["affects WP-0009"], 3, 4);
        (await client.PostAsync("/api/permits/WP-0006/cancel", new { note = "Old." })).WasRefused(
            HttpStatusCode.Conflict,
            "has begun"
        );
        (await client.PostAsync("/api/permits/WP-0008/cancel", new { note = "Not needed." })).Succeeded();

        // The first release let a renewal with no note end a deviation, and that stands until it is withdrawn.
        Assert.Single((await client.GetAsync("/api/deviations")).AsArray());
        (
            await client.PostAsync("/api/barriers/records/4/withdraw", new { reason = "It was not renewed." })
        ).Succeeded();
        Assert.Equal(2, (await client.GetAsync("/api/deviations")).AsArray().Count);
        (await (await desk.SignInAsync("day shift")).GetAsync("/permits/WP-0009/decisions/9")).Succeeded();
        await desk.VerifyAsync();
    }

    [Fact]
    public void The_migrations_of_both_databases_are_up_to_date()
    {
        using var sqlite = new SqliteDeskDb(SqliteDeskDb.Options(""));
        using var postgres = new PostgresDeskDb(PostgresDeskDb.Options(""));
        Assert.False(sqlite.Database.HasPendingModelChanges());
        Assert.False(postgres.Database.HasPendingModelChanges());
    }

    [Theory, OnBothDatabases]
    public async Task A_database_of_a_later_format_is_left_alone(Engine engine)
    {
        await using var store = await TestDatabase.CreateAsync(engine);
        await Task.WhenAll(
            Enumerable.Range(0, engine == Engine.Postgres ? 3 : 1).Select(_ => Task.Run(store.Database.MigrateAsync))
        );
        await store.RunAsync("INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Later', '99.0')");
        (await Command.RunAsync(["serve", "--urls", "http://127.0.0.1:0", .. store.Options])).Gave(
            2,
            "a newer Parapet wrote this desk"
        );
    }

    private static async Task CheckAsync(TestDatabase store)
    {
        await using var server = await DeskServer.StartAsync(TestDesk.SettingsFor(store), null);
        await using var scope = server.Services.CreateAsyncScope();
        var board = await scope.ServiceProvider.GetRequiredService<BoardKeeper>().CurrentAsync();
        Assert.Equal("late", board.Index.Equipment["A"].State);
        Assert.Equal("B", Assert.Single(board.StandingIsolations).Equipment);

        var decision = await scope
            .ServiceProvider.GetRequiredService<DeskDb>()
            .Decisions.SingleAsync(one => one.PermitId == "WP-0002");
        Assert.Equal((Ruling.Release, Verdict.Warning), (decision.Ruling, decision.Verdict));
        Close.To(
            GasLeak.MissedWithBOutForSixHours,
            decision.ReadDossier().Assessment.Result.Metrics["Gas"]["missed-X1"].Value,
            1e-4
        );
        (await Command.RunAsync(["desk", "verify", .. store.Options])).Gave(0, "intact");
    }
}
