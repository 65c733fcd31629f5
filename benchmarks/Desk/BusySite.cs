using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Formats.Studies;

namespace Parapet.Benchmarks.Desk;

/// <summary>
/// Fills a database with a large site: 25 areas of 8 detectors each, many permits, and the people who use it.
/// </summary>
internal static class BusySite
{
    public const int Users = 50;
    public const int OpenPermits = 200;
    public const int PastPermits = 50_000;
    public const int Areas = 25;
    private const int Detectors = 8;

    /// <returns>A token of the first user.</returns>
    public static async Task<string> FillAsync(Database database, string password)
    {
        var now = TimeProvider.System.WholeSecond();
        await using var server = await DeskServer.StartAsync(
            new(database) { Urls = ["http://127.0.0.1:0"] },
            StudyFiles.FromText(Study(now))
        );
        await using var scope = server.Services.CreateAsyncScope();
        var services = scope.ServiceProvider;
        var users = services.GetRequiredService<UserManager<DeskUser>>();
        for (var user = 0; user < Users; user++)
        {
            var account = await services
                .GetRequiredService<AccountOffice>()
                .CreateAsync(Actor.Desk, $"user{user}", [DeskRoles.Approver]);
            await users.AddPasswordAsync(await users.FindByIdAsync(account.Id) ?? account, password);
        }

        foreach (var batch in Enumerable.Range(OpenPermits, PastPermits).Chunk(2000))
        {
            await AddAsync(batch.Select(number => PermitOf(number, now.AddHours(-number), PermitStatus.Closed)));
        }

        // All of the open permits fall within the meeting's hours, so that the page lists and draws every one.
        PermitStatus[] statuses = [PermitStatus.Applied, PermitStatus.Released];
        await AddAsync(
            Enumerable
                .Range(0, OpenPermits)
                .Select(number => PermitOf(number, now.AddHours(1 + (number % 9)), statuses[number % 2]))
        );
        await services.GetRequiredService<Reassessor>().FinishedAsync();
        return await services
            .GetRequiredService<TokenOffice>()
            .IssueAsync(new("user0", [DeskRoles.Approver]), "The benchmark", days: 1);

        Task AddAsync(IEnumerable<PermitRecord> permits) =>
            services
                .GetRequiredService<BoardKeeper>()
                .ChangeAsync(Actor.Desk, change =>
                {
                    foreach (var permit in permits)
                    {
                        change.Add(permit);
                        change.Audit(PermitActions.Imported, AuditSubject.Permit(permit.Id), permit.Status.Word());
                    }

                    return Task.FromResult(true);
                });
    }

    private static PermitRecord PermitOf(int number, DateTimeOffset start, PermitStatus status) =>
        PermitRecord.Create($"P{number}", PermitRecord.FromStudy, Job(number, start), status);

    private static Application Job(int number, DateTimeOffset start)
    {
        var job = new Application($"Job number {number} on the process deck", start, start.AddHours(6))
        {
            Work = ["hot work"],
            Area = $"M{number % Areas}",
        };
        var detector = $"GD-{number % Areas}-{number / Areas % Detectors}";
        return number % 4 == 3
            ? job with
            {
                Work = ["instrument work"],
                Isolates = [new PlannedIsolation(detector)],
            }
            : job;
    }

    private static string Study(DateTimeOffset now)
    {
        var areas = Enumerable.Range(0, Areas).ToList();
        var detectors = Enumerable.Range(0, Detectors).ToList();
        string[] lines =
        [
            "areas:",
            .. areas.Select(area => $"  M{area}: []"),
            $"  {SlowDraft.Area}: []",
            "equipment:",
            .. SlowDraft.Equipment(now),
            .. areas.SelectMany(
                _ => detectors,
                (area, detector) =>
                    $"  GD-{area}-{detector}: {{area: M{area}, failure_rate: 5e-5 /h, "
                    + $"last_renewed: {now.AddDays(-100 - area - (20 * detector)):u}}}"
            ),
            "barriers:",
            .. SlowDraft.Barriers(),
            .. areas.Select(area =>
                $$$$"""
                      Gas{{{{area}}}}:
                        applies_to: {work: [hot work], areas: [M{{{{area}}}}]}
                        events: {leak: {rate: 1e-4 /h}}
                        detection:
                          - by: [{{{{string.Join(", ", detectors.Select(detector => $"GD-{area}-{detector}"))}}}}]
                            event: leak
                            in: {healthy: {on_time: 60%, late: 30%}}
                        metrics:
                          late: {not_detected_on_time: leak, limit: 1.5e-5}
                          missed: {not_detected: leak, limit: 3e-7}
                    """
            ),
        ];
        return string.Join('\n', lines);
    }
}
