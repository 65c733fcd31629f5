using Parapet.Core.Findings;
using Parapet.Core.Studies;

namespace Parapet.Core.Tests.Studies;

public class ResultChangeTests
{
    private static readonly Headline Met = new("function", "trip", "PFDavg", 5e-3, 1e-2, "SIL 2");
    private static readonly Headline Missed = Met with { Value = 2e-2, Verdict = "SIL 1", Missed = true };

    [Fact]
    public void Rounding_is_no_change() =>
        Assert.Empty(ResultChange.Between([Met], [Met with { Value = 5e-3 * (1 + 1e-13) }]));

    [Fact]
    public void The_direction_depends_on_the_measure()
    {
        Assert.Equal(Movement.Worse, Move(Met, Met with { Value = 6e-3 }));
        Assert.Equal(Movement.Better, Move(Met, Met with { Value = 4e-3 }));
        var coverage = new Headline("device", "valve", "coverage", 0.9, HigherIsBetter: true);
        Assert.Equal(Movement.Worse, Move(coverage, coverage with { Value = 0.7 }));
        Assert.Equal(Movement.Worse, Move(Met with { Value = 0 }, Met));
    }

    [Fact]
    public void A_miss_that_goes_away_with_its_target_is_not_called_met()
    {
        Assert.Equal(Movement.NowMet, Move(Missed, Met));
        Assert.Equal(Movement.Removed, Move(Missed, Missed with { Limit = null, Missed = false }));
        Assert.Equal(Movement.Restated, Move(Missed, Missed with { Limit = 0.1, Missed = false }));
        Assert.Equal(Movement.Removed, Assert.Single(ResultChange.Between([Missed], [])).Movement);
    }

    [Fact]
    public void New_misses_come_first()
    {
        var other = Met with { Subject = "other" };
        var changes = ResultChange.Between(
            [other, Met],
            [other with { Value = 1e-3 }, Missed, Missed with { Subject = "added" }]
        );
        Assert.Equal(["trip", "added", "other"], changes.Select(change => change.Subject));
    }

    private static Movement Move(Headline old, Headline now) =>
        Assert.Single(ResultChange.Between([old], [now])).Movement;
}
