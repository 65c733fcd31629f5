using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;
using Parapet.Formats.Studies;

namespace Parapet.Desk.Tests.Harness;

/// <summary>A desk in this process, on a free loopback port, whose clock moves only when a test moves it.</summary>
internal sealed class TestDesk : IAsyncDisposable
{
    public const string Password = "four unrelated test words";

    private readonly ManualTime time = new();
    private readonly List<IDisposable> clients = [];
    private Snapshot atStart;
    private DeskSettings settings;

    public static Actor Administrator { get; } = new("tester", [DeskRoles.Administrator]);

    /// <summary>How long a test waits for something that must happen, before it fails in place of hanging.</summary>
    public static TimeSpan GiveUpAfter { get; } = TimeSpan.FromMinutes(2);

    public TimeProvider Time => time;

    public GasLeak Site { get; private init; }

    public TestDatabase Store { get; private init; }

    public DeskServer Server { get; private set; }

    public ApiClient Applicant { get; private set; }

    public ApiClient Approver { get; private set; }

    /// <summary>
    /// A desk as <see cref="StartOwnAsync"/> gives it. On SQLite it comes from the <see cref="DeskPool"/>.
    /// </summary>
    public static async Task<TestDesk> StartAsync(Engine engine = Engine.Sqlite)
    {
        if (engine == Engine.Sqlite && DeskPool.Idle.TryTake(out var idle))
        {
            return idle;
        }

        var desk = await StartOwnAsync(engine, adjust: settings =>
            settings with
            {
                SignInsAMinute = int.MaxValue,
                Mail = new(DeskPool.Mail.Address, "desk@site.example", ""),
            }
        );
        desk.atStart = engine == Engine.Sqlite ? new Snapshot(desk.Store.Database) : null;
        return desk;
    }

    /// <summary>
    /// Starts an hour before the shift, which is by default that of the paper's case. No other test uses this desk, so
    /// a test may stop it or use up its allowance of requests.
    /// </summary>
    public static async Task<TestDesk> StartOwnAsync(
        Engine engine = Engine.Sqlite,
        string more = "",
        Func<DeskSettings, DeskSettings> adjust = null,
        DateTimeOffset? shift = null
    )
    {
        var desk = new TestDesk
        {
            Site = new GasLeak(shift ?? new DateTimeOffset(2027, 3, 1, 7, 0, 0, TimeSpan.Zero)),
            Store = await TestDatabase.WithTablesAsync(engine),
        };
        desk.MoveClockTo(-1);
        var settings = SettingsFor(desk.Store) with { Time = desk.time };
        desk.settings = adjust?.Invoke(settings) ?? settings;
        await desk.ServeAsync(StudyFiles.FromText(desk.Site.Yaml + more));
        desk.Applicant = await desk.AddAsync(DeskRoles.Applicant, DeskRoles.Applicant);
        desk.Approver = await desk.AddAsync(DeskRoles.Approver, DeskRoles.Approver);
        return desk;
    }

    /// <summary>Starts on a database that has its study already, and takes that database over.</summary>
    public static async Task<TestDesk> OnAsync(TestDatabase store, DateTimeOffset now)
    {
        var desk = new TestDesk { Site = new GasLeak(now), Store = store };
        desk.MoveClockTo(0);
        desk.settings = SettingsFor(store) with { Time = desk.time };
        await desk.ServeAsync();
        return desk;
    }

    /// <summary>A desk that waits for every assessment, so that no answer depends on how busy the machine is.</summary>
    public static DeskSettings SettingsFor(TestDatabase store) =>
        new(store.Database)
        {
            Urls = ["http://127.0.0.1:0"],
            Patience = TimeSpan.FromHours(1),
            AssessmentTime = TimeSpan.FromMinutes(5),
        };

    /// <summary>A start for a shift that is ahead by the machine's own clock too.</summary>
    public static DateTimeOffset SoonInRealTime() =>
        DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds());

    public void MoveClockTo(double hoursIntoShift) => time.Now = Site.Start.AddHours(hoursIntoShift);

    public async Task<TResult> UseAsync<TService, TResult>(Func<TService, Task<TResult>> use)
    {
        await using var scope = Server.Services.CreateAsyncScope();
        return await use(scope.ServiceProvider.GetRequiredService<TService>());
    }

    public async Task<string> UploadAsync(string yaml)
    {
        await SettleAsync();
        return await UseAsync(
            (StudyOffice studies) => studies.UploadAsync(Administrator, StudyFiles.FromText(yaml), "A test.")
        );
    }

    /// <summary>Makes an account with <see cref="Password"/>, and returns a client with a token of it.</summary>
    public async Task<ApiClient> AddAsync(string name, params string[] roles)
    {
        await UseAsync((AccountOffice accounts) => accounts.CreateAsync(Administrator, name, roles));
        await UseAsync(
            async (UserManager<DeskUser> users) =>
                await users.AddPasswordAsync(await users.FindByNameAsync(name), Password)
        );
        return Keep(
            new ApiClient(
                Server.Listening,
                await UseAsync((TokenOffice tokens) => tokens.IssueAsync(new(name, roles), "A test", days: 30))
            )
        );
    }

    public Visitor Visit() => Keep(new Visitor(Server.Listening));

    public async Task<Visitor> SignInAsync(string name)
    {
        var visitor = Visit();
        Assert.Equal(HttpStatusCode.Found, (await visitor.SignInAsync(name, Password)).Status);
        return visitor;
    }

    /// <summary>Applies for a permit and has it released.</summary>
    public async Task<string> ReleasedAsync(Application application, string reason = null)
    {
        var id = await Applicant.ApplyAsync(application);
        (await Approver.ReleaseAsync(id, reason)).Succeeded();
        return id;
    }

    public async Task<List<Remedy>> RemediesAsync(string id) =>
        DeskJson.Read<List<Remedy>>((await Approver.GetAsync($"/api/permits/{id}/remedies")).ToJsonString());

    /// <summary>Waits until no permit is pending.</summary>
    public Task<Board> SettleAsync() => Server.Services.GetRequiredService<Reassessor>().FinishedAsync();

    /// <summary>
    /// Starts a server on the same database. The clients that were made for the last one are of no use.
    /// </summary>
    public async Task ServeAsync(StudyFiles study = null)
    {
        Server = await DeskServer.StartAsync(settings, study);
        Server.Services.GetRequiredService<IOptions<PasswordHasherOptions>>().Value.IterationCount = 1;
    }

    /// <summary>Checks the log, and the tables against it.</summary>
    public async Task VerifyAsync() =>
        Assert.Empty((await Store.Database.InspectAsync(db => AuditVerifier.VerifyAsync(db))).Faults);

    /// <summary>Stops the server, and leaves its database for another.</summary>
    public async Task StopAsync()
    {
        await (Server?.DisposeAsync() ?? ValueTask.CompletedTask);
        Server = null;
    }

    public async ValueTask DisposeAsync()
    {
        if (atStart is null)
        {
            await RemoveAsync();
            return;
        }

        // Whatever a test has done, the tables must be what the log adds up to.
        await SettleAsync();
        await VerifyAsync();
        MoveClockTo(-1);
        atStart.Restore();
        DeskPool.Idle.Add(this);
    }

    public async Task RemoveAsync()
    {
        atStart?.Dispose();
        clients.ForEach(client => client.Dispose());
        await StopAsync();
        await Store.DisposeAsync();
    }

    private T Keep<T>(T client)
        where T : IDisposable
    {
        clients.Add(client);
        return client;
    }

    private sealed class ManualTime : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
