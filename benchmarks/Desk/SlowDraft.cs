using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Parapet.Benchmarks.Harness;

namespace Parapet.Benchmarks.Desk;

/// <summary>
/// Times suspensions and deviations while the assessment of a draft runs. Only those count that are answered while the
/// draft is still pending, and a new draft follows as soon as one is assessed.
/// </summary>
internal static class SlowDraft
{
    public const string Area = "Tank farm";
    private const int Samples = 20;
    private const int MostDrafts = 10;
    private const int Detectors = 12;
    private const int Leaks = 12;

    /// <summary>Detectors that wear out, for the study's <c>equipment</c>.</summary>
    public static IEnumerable<string> Equipment(DateTimeOffset now) =>
        Enumerable
            .Range(0, Detectors)
            .Select(number =>
                $"  TD-{number}: {{area: {Area}, distribution: {{weibull: {{shape: 2.5, scale: 6 y}}}}, "
                + $"last_renewed: {now.AddDays(-900 - (40 * number)):u}}}"
            );

    /// <summary>Leaks that recur and whose repair is not exponential, so that they must be simulated.</summary>
    public static IEnumerable<string> Barriers()
    {
        var detectors = string.Join(", ", Enumerable.Range(0, Detectors).Select(number => $"TD-{number}"));
        for (var number = 0; number < Leaks; number++)
        {
            var leak = $"tank-leak-{number}";
            var repair = $"{{distribution: {{weibull: {{shape: 2, scale: 1 h}}}}, when: {leak} is detected}}";
            yield return $"  Tank {number}:";
            yield return $"    applies_to: {{work: [tank cleaning], areas: [{Area}]}}";
            yield return $"    events: {{{leak}: {{rate: {number + 1}e-2 /h, recovery: {repair}}}}}";
            yield return $"    detection: [{{by: [{detectors}], event: {leak}, in: {{healthy: {{on_time: 70%}}}}}}]";
            yield return $"    metrics: {{missed: {{not_detected: {leak}, limit: 1e-3}}}}";
        }
    }

    public static async Task MeasureAsync(HttpClient system)
    {
        var released = await ListAsync(system, "status=released");
        List<double> suspensions = [];
        List<double> deviations = [];
        var longest = TimeSpan.Zero;
        for (var drafts = 0; drafts < MostDrafts && suspensions.Count < Samples; drafts++)
        {
            var clock = Stopwatch.StartNew();
            var draft = await DraftAsync(system, hoursAhead: 1 + drafts);
            while (suspensions.Count < Samples && released.Count > 0 && await IsPendingAsync(system, draft))
            {
                var suspension = await TimeAsync(system, $"/api/permits/{released.Dequeue()}/suspend", new { });
                var deviation = await TimeAsync(system, "/api/deviations", new { tag = $"GD-{suspensions.Count}-1" });
                if (await IsPendingAsync(system, draft))
                {
                    suspensions.Add(suspension);
                    deviations.Add(deviation);
                }
            }

            await system.GetStringAsync($"/api/permits/{draft}/assessment");
            longest = clock.Elapsed > longest ? clock.Elapsed : longest;
        }

        Bench.Table(
            ["While a slow assessment runs", "Answers", "Median, ms", "Slowest, ms"],
            [Row("A suspension", suspensions), Row("A deviation", deviations)]
        );
        Console.WriteLine($"The slow assessment took {longest.TotalSeconds:0} s.\n");
    }

    private static string[] Row(string name, List<double> milliseconds)
    {
        if (milliseconds.Count == 0)
        {
            throw new InvalidOperationException(
                "The draft was assessed too quickly for anything to be timed beside it."
            );
        }

        milliseconds.Sort();
        return [name, $"{milliseconds.Count}", $"{milliseconds[milliseconds.Count / 2]:0}", $"{milliseconds[^1]:0}"];
    }

    private static async Task<string> DraftAsync(HttpClient system, int hoursAhead)
    {
        var from = DateTimeOffset.UtcNow.AddHours(hoursAhead);
        string[] work = ["tank cleaning"];
        var application = new
        {
            description = "Clean the tanks",
            work,
            area = Area,
            from,
            to = from.AddHours(12),
        };
        using var answer = await system.PostAsJsonAsync("/api/permits?draft=true", application);
        return (string)(await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
    }

    private static async Task<Queue<string>> ListAsync(HttpClient system, string query) =>
        new(
            (await system.GetFromJsonAsync<JsonArray>($"/api/permits?{query}"))!.Select(permit =>
                (string)permit!["id"]!
            )
        );

    private static async Task<bool> IsPendingAsync(HttpClient system, string id) =>
        (bool)(await system.GetFromJsonAsync<JsonNode>($"/api/permits/{id}"))!["pending"]!;

    private static async Task<double> TimeAsync(HttpClient system, string path, object body)
    {
        var clock = Stopwatch.StartNew();
        using var answer = await system.PostAsJsonAsync(path, body);
        answer.EnsureSuccessStatusCode();
        return clock.Elapsed.TotalMilliseconds;
    }
}
