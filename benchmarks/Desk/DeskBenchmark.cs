using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;
using Parapet.Desk.Storage;

namespace Parapet.Benchmarks.Desk;

/// <summary>
/// Many people load the meeting page again and again, while a deviation comes every two seconds. Then work is
/// suspended while a slow assessment runs.
/// </summary>
internal sealed partial class DeskBenchmark : IBenchmark
{
    private const int Seconds = 20;
    private const int WarmUpSeconds = 5;

    // Just enough to keep a user within the desk's limit of 50 requests a second.
    private static readonly TimeSpan Breath = TimeSpan.FromMilliseconds(20);

    public string Name => "desk";

    public string Description =>
        "The desk under 50 users, and beside a slow assessment. --database ADDRESS: on an empty PostgreSQL database.";

    public void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        var postgres = bench.Option("database");
        var password = Guid.NewGuid().ToString();
        var token = await BusySite.FillAsync(
            postgres is null ? Database.InFolder(bench.Folder) : Database.OnPostgres(postgres),
            password
        );
        string[] storage = postgres is null ? ["--data", bench.Folder] : ["--database", postgres];
        var start = new ProcessStartInfo(bench.Parapet, ["serve", "--urls", "http://127.0.0.1:0", .. storage])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var desk = Process.Start(start) ?? throw new InvalidOperationException("The desk did not start.");
        desk.BeginErrorReadLine();
        try
        {
            await MeasureAsync(desk, password, token);
            desk.Refresh();
            Console.WriteLine(
                $"On {(postgres is null ? "SQLite" : "PostgreSQL")}, with {BusySite.OpenPermits} open and "
                    + $"{Words.Count(BusySite.PastPermits, "past permit")}. The load comes from the same machine. "
                    + $"The desk's peak memory was {desk.PeakWorkingSet64 >> 20} MB.\n"
            );
        }
        finally
        {
            desk.Kill();
            await desk.WaitForExitAsync();
        }
    }

    private static async Task MeasureAsync(Process desk, string password, string token)
    {
        var address = await AddressAsync(desk);
        var users = await Task.WhenAll(
            Enumerable.Range(0, BusySite.Users).Select(user => SignInAsync(address, $"user{user}", password))
        );
        using var system = Client(address);
        system.DefaultRequestHeaders.Authorization = new("Bearer", token);
        var changes = 0;
        async Task<HttpResponseMessage> ChangeAsync()
        {
            // The list of flags is answered once the permits that the deviation touches are assessed again.
            var tag = $"GD-{changes % BusySite.Areas}-{2 + (changes++ / BusySite.Areas % 6)}";
            using var recorded = await system.PostAsJsonAsync("/api/deviations", new { tag });
            recorded.EnsureSuccessStatusCode();
            return await system.GetAsync("/api/permits?flagged=true&take=1");
        }

        Task<Load[]> RushAsync(int seconds) =>
            Task.WhenAll(
                Load.OfAsync(desk, seconds, Breath, users.Select(user => Page(user, "/"))),
                Load.OfAsync(desk, seconds, TimeSpan.FromSeconds(2), [ChangeAsync])
            );
        Task<Load> AloneAsync(Func<Task<HttpResponseMessage>> request) => Load.OfAsync(desk, 3, Breath, [request]);

        await RushAsync(WarmUpSeconds);
        var rush = await RushAsync(Seconds);
        Bench.Table(
            [
                "Request",
                "Answers",
                "Errors",
                "Median, ms",
                "95th percentile, ms",
                "Slowest, ms",
                "Desk's CPU an answer, ms",
            ],
            [
                rush[0].Row($"Meeting page, {BusySite.Users} users at once"),
                [.. rush[1].Row("A deviation with re-assessment, meanwhile")[..^1], "–"],
                (await AloneAsync(ChangeAsync)).Row("A deviation with re-assessment, alone"),
                (await AloneAsync(Page(users[0], "/"))).Row("Meeting page, alone"),
                (await AloneAsync(Page(users[1], "/permits/P0"))).Row("Permit page, alone"),
                (await AloneAsync(Page(users[2], "/history?text=4711"))).Row("History search, alone"),
            ]
        );
        Array.ForEach(users, user => user.Dispose());
        await SlowDraft.MeasureAsync(system);
    }

    private static Func<Task<HttpResponseMessage>> Page(HttpClient user, string path) =>
        () => user.GetAsync(path, HttpCompletionOption.ResponseHeadersRead);

    private static HttpClient Client(Uri address) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = address };

    private static async Task<Uri> AddressAsync(Process desk)
    {
        while (await desk.StandardOutput.ReadLineAsync() is { } line)
        {
            if (Ready().Match(line) is { Success: true } found)
            {
                return new Uri(found.Groups[1].Value);
            }
        }

        throw new InvalidOperationException("The desk stopped before it was ready.");
    }

    private static async Task<HttpClient> SignInAsync(Uri address, string name, string password)
    {
        var user = Client(address);
        var token = FormToken().Match(await user.GetStringAsync("/account/password")).Groups[1].Value;
        using var form = new FormUrlEncodedContent([
            new("name", name),
            new("password", password),
            new("__RequestVerificationToken", token),
        ]);
        using var answer = await user.PostAsync("/account/sign-in", form);
        return answer.StatusCode == HttpStatusCode.Found
            ? user
            : throw new InvalidOperationException($"{name} could not sign in.");
    }

    [GeneratedRegex(@"desk is at (\S+)")]
    private static partial Regex Ready();

    [GeneratedRegex("__RequestVerificationToken\"[^>]* value=\"([^\"]+)")]
    private static partial Regex FormToken();

    private sealed record Load(List<double> Milliseconds, int Errors, double CpuMilliseconds)
    {
        /// <summary>Repeats each request in a loop of its own, and times it to the last byte of the answer.</summary>
        public static async Task<Load> OfAsync(
            Process desk,
            int seconds,
            TimeSpan pause,
            IEnumerable<Func<Task<HttpResponseMessage>>> requests
        )
        {
            ConcurrentBag<double> times = [];
            var errors = 0;
            desk.Refresh();
            var clock = Stopwatch.StartNew();
            var before = desk.TotalProcessorTime;
            await Task.WhenAll(
                requests.Select(async request =>
                {
                    while (clock.Elapsed.TotalSeconds < seconds)
                    {
                        var start = clock.Elapsed;
                        using var answer = await request();
                        await answer.Content.CopyToAsync(Stream.Null);
                        times.Add((clock.Elapsed - start).TotalMilliseconds);
                        Interlocked.Add(ref errors, answer.StatusCode == HttpStatusCode.OK ? 0 : 1);
                        await Task.Delay(pause);
                    }
                })
            );
            desk.Refresh();
            var used = (desk.TotalProcessorTime - before).TotalMilliseconds;
            return new([.. times.Order()], errors, used);
        }

        public string[] Row(string name) =>
            [
                name,
                $"{Milliseconds.Count}",
                $"{Errors}",
                At(0.5),
                At(0.95),
                At(1),
                $"{CpuMilliseconds / Milliseconds.Count:0.0}",
            ];

        private string At(double share) => $"{Milliseconds[(int)Math.Ceiling(share * Milliseconds.Count) - 1]:0}";
    }
}
