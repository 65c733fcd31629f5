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

/// <summary>A result that differs between two versions of a study.</summary>
internal sealed record ResultChange(
    string Kind,
    string Subject,
    string Measure,
    Movement Movement,
    ResultChange.Side? Old,
    ResultChange.Side? New
)
{
    // Reordering a study changes the order of sums, and so the last digits.
    private const double Rounding = 1e-9;

    public static IReadOnlyList<ResultChange> Between(IEnumerable<Headline> old, IEnumerable<Headline> @new)
    {
        var (before, after) = (old.ToLookup(KeyOf), @new.ToLookup(KeyOf));
        var changes =
            from key in after.Concat(before).Select(same => same.Key).Distinct()
            let sides = (Old: before[key].FirstOrDefault(), New: after[key].FirstOrDefault())
            let movement = MovementOf(sides.Old, sides.New)
            where movement is not null
            orderby movement
            select new ResultChange(
                key.Kind,
                key.Subject,
                key.Measure,
                movement.Value,
                Side.Of(sides.Old),
                Side.Of(sides.New)
            );
        return [.. changes];
    }

    private static (string Kind, string Subject, string Measure) KeyOf(Headline line) =>
        (line.Kind, line.Subject, line.Measure);

    private static Movement? MovementOf(Headline? old, Headline? @new)
    {
        if (old is null || @new is null)
        {
            return @new is null ? Movement.Removed
                : @new.Missed ? Movement.NowMissed
                : Movement.Added;
        }

        var moved = Differ(old.Value, @new.Value);
        return (old.Missed, @new.Missed) switch
        {
            (false, true) => Movement.NowMissed,
            _ when (old.Value is not null && @new.Value is null) || (old.Limit is not null && @new.Limit is null) =>
                Movement.Removed,
            _ when moved && (@new.HigherIsBetter ? @new.Value < old.Value : @new.Value > old.Value) => Movement.Worse,
            _ when Differ(old.Limit, @new.Limit) => Movement.Restated,
            (true, false) => Movement.NowMet,
            _ when moved => old.Value is null ? Movement.Added : Movement.Better,
            _ => old.Verdict == @new.Verdict ? null : Movement.Restated,
        };
    }

    private static bool Differ(double? a, double? b) =>
        a is { } x && b is { } y
            ? x != y && !(Math.Abs(x - y) <= Rounding * Math.Min(Math.Abs(x), Math.Abs(y)))
            : a != b;

    internal sealed record Side(double? Value, double? Limit, string? Verdict, bool Missed)
    {
        public static Side? Of(Headline? line) =>
            line is null ? null : new(line.Value, line.Limit, line.Verdict, line.Missed);
    }
}
