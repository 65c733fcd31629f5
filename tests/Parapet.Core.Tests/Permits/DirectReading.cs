using Parapet.Core.Permits;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Permits;

/// <summary>
/// Plain simulation of one of the <see cref="RandomSites"/>, straight from the manual's words and with no net, as a
/// check on the templates. It takes constant rates for events, and knows that omission is worse than late.
/// </summary>
internal sealed class DirectReading(Site site, SeededRandom random)
{
    private readonly Core.Permits.Barrier barrier = site.Barriers[0];
    private readonly Dictionary<string, (double Hours, string Mode)> faults = [];
    private readonly Dictionary<string, int> spent = [];
    private readonly Dictionary<string, string> occurred = [];
    private readonly HashSet<string> arrived = [];
    private readonly HashSet<Isolation> started = [];
    private readonly HashSet<(string, MetricKind)> seen = [];
    private double now;

    public static Dictionary<string, int> Count(Site site, int runs, int seed)
    {
        var random = new SeededRandom(seed, 1);
        var hits = site.Barriers[0].Metrics.ToDictionary(metric => metric.Name, _ => 0);
        for (var run = 0; run < runs; run++)
        {
            new DirectReading(site, random).Run().ForEach(metric => hits[metric.Name]++);
        }

        return hits;
    }

    private static double Hours(DateTimeOffset? time) => (time.Value - Sites.At(0)).TotalHours;

    private static double RateOf(Lifetime timing) => ((Lifetime.Exponential)timing).Rate.PerHour;

    private List<Metric> Run()
    {
        foreach (var item in site.Equipment)
        {
            var age = -Hours(item.LastRenewed);
            var life = item.Failure.HoursAt(
                (item.State is null ? 0 : item.Failure.CumulativeHazard(age)) - Math.Log(random.Uniform())
            );
            faults[item.Name] = (
                life - age,
                item.Modes.Count == 0 ? "failed"
                : random.Uniform() < item.Modes[0].Share.Value ? item.Modes[0].Name
                : item.Modes[^1].Name
            );
        }

        arrived.UnionWith(
            site.Equipment.Where(item => item.FailsWhen.Any(fault => Holds(fault.When))).Select(item => item.Name)
        );
        var instants = faults
            .Values.Select(fault => fault.Hours)
            .Concat([Hours(site.Permits[1].From), Hours(site.Permits[1].To)])
            .Where(t => t is > 0 and < 12);
        foreach (var instant in instants.Append(12).Order())
        {
            while (Step(instant)) { }
        }

        return
        [
            .. barrier.Metrics.Where(metric =>
                metric.Holds is null ? seen.Contains((metric.Event, metric.Kind)) : Holds(metric.Holds)
            ),
        ];
    }

    private bool Step(double until)
    {
        Settle();
        var moves = new List<(double Rate, Action Do)>();
        foreach (var happening in barrier.Events)
        {
            if (!occurred.ContainsKey(happening.Name) && Holds(happening.When))
            {
                moves.Add(
                    (happening.Timing is null ? double.PositiveInfinity : RateOf(happening.Timing), () =>
                        Occur(happening)
                    )
                );
            }
            else if (occurred.ContainsKey(happening.Name) && happening.Recovery is { } recovery && Holds(recovery.When))
            {
                moves.Add((RateOf(recovery.Timing), () => occurred.Remove(happening.Name)));
            }
        }

        foreach (
            var item in site.Equipment.Where(item => item.FailsWhen is [{ Delay: not null } fault] && Holds(fault.When))
        )
        {
            moves.Add((RateOf(item.FailsWhen[0].Delay), () => arrived.Add(item.Name)));
        }

        var (wait, move) = moves
            .Select(m => (Wait: -Math.Log(random.Uniform()) / m.Rate, m.Do))
            .Append((until - now, null))
            .MinBy(m => m.Item1);
        now = move is null ? until : now + wait;
        move?.Invoke();
        return move is not null;
    }

    private void Settle()
    {
        foreach (var isolation in site.Permits[0].Isolates)
        {
            _ = occurred.ContainsKey(isolation.ToEvent ?? "")
                ? started.Remove(isolation)
                : occurred.ContainsKey(isolation.FromEvent) && started.Add(isolation);
        }

        arrived.RemoveWhere(name => !Holds(Find(name).FailsWhen[0].When));
    }

    private void Occur(BarrierEvent happening)
    {
        if (
            happening.BlockedBy is [var blocker]
            && StateOf(blocker) == "healthy"
            && spent.GetValueOrDefault(blocker) < Find(blocker).Uses
        )
        {
            spent[blocker] = spent.GetValueOrDefault(blocker) + 1;
            return;
        }

        occurred[happening.Name] = "undetected";
        Settle();
        var tries = barrier
            .Detection.Where(detection => detection.Event == happening.Name)
            .SelectMany(detection =>
                detection.By.SelectMany(name => detection.In.Where(chance => chance.State == StateOf(name)))
            )
            .Select(chance =>
                random.Uniform() is var draw && draw < chance.OnTime.Value ? 2
                : draw < chance.OnTime.Value + chance.Late.Value ? 1
                : 0
            );
        var best = tries.DefaultIfEmpty().Max();
        occurred[happening.Name] =
            best == 2 ? "detected on time"
            : best == 1 ? "detected"
            : "undetected";
        seen.UnionWith(
            new[] { MetricKind.Occurs, MetricKind.NotDetectedOnTime, MetricKind.NotDetected }
                .Take(3 - best)
                .Select(kind => (happening.Name, kind))
        );
    }

    private Equipment Find(string name) => site.Equipment.First(item => item.Name == name);

    private string StateOf(string name)
    {
        var (item, swap) = (Find(name), site.Permits[1]);
        if (
            started.Any(isolation => isolation.Equipment == name)
            || (swap.Isolates[0].Equipment == name && now >= Hours(swap.From) && now < Hours(swap.To))
        )
        {
            return item.Modes.Count == 0 ? "failed" : item.Modes[^1].Name;
        }

        return item.FailsWhen is [var fault] && Holds(fault.When) && (fault.Delay is null || arrived.Contains(name))
                ? fault.Mode
            : faults[name].Hours <= now ? faults[name].Mode
            : item.State ?? "healthy";
    }

    private bool Holds(Condition condition) =>
        condition switch
        {
            Condition.Not not => !Holds(not.Part),
            Condition.All all => all.Parts.All(Holds),
            Condition.Any any => any.Parts.Any(Holds),
            Condition.Fact { IsAboutEvent: true } fact => occurred.TryGetValue(fact.Subject, out var state)
                && state.StartsWith(fact.State ?? "", StringComparison.Ordinal),
            Condition.Fact fact => fact.State == "failed"
                ? StateOf(fact.Subject) != "healthy"
                : StateOf(fact.Subject) == fact.State,
            _ => true,
        };
}
