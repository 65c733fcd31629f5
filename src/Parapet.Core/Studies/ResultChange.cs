using Parapet.Core.Findings;

namespace Parapet.Core.Studies;

/// <summary>Which way a result moved; the order is that in which a reviewer should read them.</summary>
internal enum Movement
{
    NowMissed,

    /// <summary>It is no longer assessed, or has lost its target: a way to make a miss vanish.</summary>
    Removed,
    Worse,
    Added,

    /// <summary>The limit or the verdict changed, and the number did not get worse.</summary>
    Restated,
    NowMet,
    Better,
}

/// <summary>A result as it stands in one version of a study.</summary>
internal sealed record ResultVersion(double? Value, double? Limit, string? Verdict, bool Missed)
{
    public static ResultVersion? Of(Headline? line) =>
        line is null ? null : new(line.Value, line.Limit, line.Verdict, line.Missed);
}

/// <summary>A result that differs between two versions of a study.</summary>
internal sealed record ResultChange(
    string Kind,
    string Subject,
    string Measure,
    Movement Movement,
    ResultVersion? Old,
    ResultVersion? New
)
{
    // Reordering a study changes the order of sums, and so the last digits.
    private const double Rounding = 1e-9;

    public static IReadOnlyList<ResultChange> Between(IEnumerable<Headline> old, IEnumerable<Headline> @new)
    {
        var before = ByName(old);
        var after = ByName(@new);
        var changes = new List<ResultChange>();
        foreach (var name in after.Keys.Union(before.Keys))
        {
            var was = before.GetValueOrDefault(name);
            var now = after.GetValueOrDefault(name);
            if (MovementOf(was, now) is { } movement)
            {
                changes.Add(
                    new(name.Kind, name.Subject, name.Measure, movement, ResultVersion.Of(was), ResultVersion.Of(now))
                );
            }
        }

        return [.. changes.OrderBy(change => change.Movement)];
    }

    private static OrderedDictionary<ResultName, Headline> ByName(IEnumerable<Headline> lines)
    {
        var byName = new OrderedDictionary<ResultName, Headline>();
        foreach (var line in lines)
        {
            byName.TryAdd(new ResultName(line.Kind, line.Subject, line.Measure), line);
        }

        return byName;
    }

    private static Movement? MovementOf(Headline? was, Headline? now)
    {
        if (now is null)
        {
            return Movement.Removed;
        }

        if (now.Missed && was?.Missed != true)
        {
            return Movement.NowMissed;
        }

        if (was is null)
        {
            return Movement.Added;
        }

        if ((was.Value is not null && now.Value is null) || (was.Limit is not null && now.Limit is null))
        {
            return Movement.Removed;
        }

        var moved = Differ(was.Value, now.Value);
        var isWorse = now.HigherIsBetter ? now.Value < was.Value : now.Value > was.Value;
        if (moved && isWorse)
        {
            return Movement.Worse;
        }

        if (Differ(was.Limit, now.Limit))
        {
            return Movement.Restated;
        }

        if (was.Missed && !now.Missed)
        {
            return Movement.NowMet;
        }

        if (moved)
        {
            return was.Value is null ? Movement.Added : Movement.Better;
        }

        return was.Verdict == now.Verdict ? null : Movement.Restated;
    }

    private static bool Differ(double? first, double? second)
    {
        if (first is not { } x || second is not { } y)
        {
            return first != second;
        }

        var isWithinRounding = Math.Abs(x - y) <= Rounding * Math.Min(Math.Abs(x), Math.Abs(y));
        return x != y && !isWithinRounding;
    }

    private sealed record ResultName(string Kind, string Subject, string Measure);
}
