using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Execution;

public class ExecutionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Parallel_work_ends_as_a_plain_loop_would(int threads)
    {
        var context = new AnalysisContext { Threads = threads };
        List<int> items = [.. Enumerable.Range(0, 500)];
        var notes = new Notes();
        var doubled = InOrder.Map(items, context, notes, (item, own) =>
        {
            own.Assume($"{item}");
            return 2 * item;
        });

        Assert.Equal(items.Select(item => 2 * item), doubled);
        Assert.Equal(items.Select(item => $"{item}"), notes.Assumptions);
        var first = Assert.Throws<LimitException>(() =>
            InOrder.Map(items, context, item => item < 123 ? item : throw new LimitException($"{item}"))
        );
        Assert.Equal("123", first.Message);
    }

    [Fact]
    public void Parallel_work_takes_no_more_items_once_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var done = 0;
        Assert.Throws<OperationCanceledException>(() =>
            InOrder.For(1000, new AnalysisContext { Cancellation = stop.Token, Threads = 2 }, _ =>
            {
                Interlocked.Increment(ref done);
                stop.Cancel();
            })
        );
        Assert.InRange(done, 1, 2);
    }

    [Fact]
    public void A_cache_works_once_for_each_key_and_keeps_no_failure()
    {
        var cache = new Cache<int, int>();
        var calls = 0;
        Assert.Throws<OperationCanceledException>(() => cache.GetOrAdd(0, _ => throw new OperationCanceledException()));
        Parallel.For(0, 1000, i => cache.GetOrAdd(i % 10, _ => Interlocked.Increment(ref calls)));
        Assert.Equal(10, calls);
    }

    [Fact]
    public void A_full_cache_drops_what_has_not_been_used()
    {
        var cache = new Cache<int, string>(capacity: 4);
        cache.GetOrAdd(-1, _ => "unused");
        for (var key = 1; key < 20; key++)
        {
            cache.GetOrAdd(key, _ => "");
            cache.GetOrAdd(0, _ => $"since {key}");
        }

        Assert.Equal("since 1", cache.GetOrAdd(0, _ => "dropped"));
        Assert.Equal("dropped", cache.GetOrAdd(-1, _ => "dropped"));
    }

    [Fact]
    public void Equal_models_have_one_fingerprint_and_any_difference_gives_another()
    {
        static Model Usual() =>
            new("a", [Rate.FromPerHour(1e-6)], new() { ["k"] = 1 }, SiteClock.ForZone("Europe/Oslo"), null);
        Assert.Equal(Fingerprint.Of(Usual()), Fingerprint.Of(Usual()));

        Model[] all =
        [
            Usual(),
            Usual() with
            {
                Name = "b",
            },
            Usual() with
            {
                Rates = [Rate.FromPerHour(Math.BitIncrement(1e-6))],
            },
            Usual() with
            {
                Rates = [],
            },
            Usual() with
            {
                ByName = new() { ["k"] = 2 },
            },
            Usual() with
            {
                ByName = new() { ["l"] = 1 },
            },
            Usual() with
            {
                Clock = SiteClock.Utc,
            },
            Usual() with
            {
                Since = DateTimeOffset.UnixEpoch,
            },
            Usual() with
            {
                Since = DateTimeOffset.UnixEpoch.AddTicks(1),
            },
        ];
        Assert.Equal(all.Length, all.Select(Fingerprint.Of).Distinct().Count());
        Assert.NotEqual(Fingerprint.Of(new[] { "ab", "c" }), Fingerprint.Of(new[] { "a", "bc" }));
    }

    [Fact]
    public void A_remembered_result_gives_its_warnings_again()
    {
        var context = new AnalysisContext { Cache = new ResultCache() };
        for (var run = 0; run < 2; run++)
        {
            var notes = new Notes();
            context.Remember("thing", [1], notes, own =>
            {
                own.Warn("code", "subject", "message");
                return 1;
            });
            Assert.Single(notes.Warnings);
        }

        Assert.Equal(1, context.Cache.TimesSolved("thing"));
    }

    private sealed record Model(
        string Name,
        List<Rate> Rates,
        Dictionary<string, int> ByName,
        SiteClock Clock,
        DateTimeOffset? Since
    );
}
