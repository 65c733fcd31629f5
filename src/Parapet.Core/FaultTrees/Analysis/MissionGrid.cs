using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;
using Parapet.Core.Reliability;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// The times at which to evaluate a tree, with weights that give the mean over the mission. The mission is cut at every
/// test, where the curve jumps, and ever finer towards the start of each transient. Each piece gets a Gauss–Legendre
/// rule.
/// </summary>
internal sealed class MissionGrid
{
    public const int MostTests = 100_000;

    private const int PointsPerPiece = 5;
    private const int FewestPieces = 32;
    private const int PiecesWhenUnknown = 4096;

    // Shares of the mission: the time constant that is taken for a transient of unknown speed, and the shortest piece
    // at time 0.
    private const double Sharp = 1e-7;
    private const double FinestAtZero = 1e-40;

    // A share of the time at which a piece starts. Rounding would swamp a shorter one.
    private const double Finest = 1e-12;

    private readonly double mission;
    private readonly TimeGrid grid;

    // Each jump or kink, with the time constant of the quickest transient that starts there.
    private readonly SortedDictionary<double, double> breaks = [];
    private readonly HashSet<RecurringBreak> recurring = [];

    private MissionGrid(ExpressionProgram program, double mission)
    {
        this.mission = mission;
        grid = new TimeGrid(mission);
        Break(0, mission);
        var evaluation = new Evaluation(program, mission);
        foreach (var step in program.Timed.Select(index => program.Steps[index]))
        {
            // A law with no value has arguments out of range, and stands in a branch that is not taken.
            var isIdle = step.RunsOnTheClock && double.IsNaN(evaluation.ValueOf(step.Index));
            if (!isIdle && !program.IsFixedChoice(step))
            {
                AddBreaks(step, Array.ConvertAll(step.Arguments, evaluation.ValueOf));
            }
        }

        grid.AddInstant(0);
        double[] ends = [.. breaks.Keys.Skip(1), mission];
        var width = mission;
        var index = 0;
        foreach (var (start, transient) in breaks)
        {
            // A transient from an earlier break may still be running.
            width = Cover(start, ends[index++], Math.Min(width, transient));
        }
    }

    /// <summary>
    /// In rising order. The points on either side of a jump have no weight; they are there for the peak.
    /// </summary>
    public IReadOnlyList<double> Times => grid.Times;

    public IReadOnlyList<double> Weights => grid.Weights;

    /// <summary>
    /// Whether the data may jump, bend or swing at times that are not known, so that only an even grid could be used.
    /// </summary>
    public bool HasUnknownJumps { get; private set; }

    /// <summary>Null if nothing changes over the mission.</summary>
    public static MissionGrid? Of(ExpressionProgram program, double missionTime) =>
        program.Timed.Count > 0 && missionTime > 0 ? new MissionGrid(program, missionTime) : null;

    /// <summary>
    /// The mean over the mission of a curve that is given at each time. What has no weight need not be finite.
    /// </summary>
    public double Mean(ReadOnlySpan<double> curve) => grid.Mean(curve);

    public void WarnOfUnknownJumps(string subject, Notes notes)
    {
        if (HasUnknownJumps)
        {
            notes.Warn(
                "unknown-jumps",
                subject,
                "An expression may jump or turn at times that are not known. The mean and the peak come from an even "
                    + "grid, which can miss a brief peak."
            );
        }
    }

    private void AddBreaks(ExpressionProgram.ProgramStep step, double[] x)
    {
        switch (step.Operation)
        {
            case Operation.Exponential when step.RunsOnTheClock:
                Break(0, 1 / x[0]);
                break;
            case Operation.Glm when step.RunsOnTheClock:
                Break(0, 1 / (x[1] + x[2]));
                break;
            case Operation.Weibull when step.RunsOnTheClock:
                BreakAlongWeibull(scale: x[0], shape: x[1], delay: x[2]);
                break;
            case Operation.PeriodicTest when step.RunsOnTheClock:
                var test = TestedComponent.From(x);
                var transient = 1 / (test.Rate + (double.IsFinite(test.RepairRate) ? test.RepairRate : 0));
                Break(0, 1 / test.Rate);
                var testEnds = test.Tests with { Shift = test.FirstTest + test.TestDuration };
                BreakEvery(test.Tests, transient, step.Expression.Place);
                BreakEvery(testEnds, transient, step.Expression.Place);
                break;
            case Operation.Exponential or Operation.Glm or Operation.Weibull or Operation.Exp:
                Break(0, Sharp * mission);
                break;
            case Operation.PeriodicTest
            or Operation.Mod
            or Operation.Ceil
            or Operation.Floor
            or (>= Operation.Not and <= Operation.Switch):
            case Operation.Min or Operation.Max or Operation.Abs or Operation.Sin or Operation.Cos or Operation.Tan:
                HasUnknownJumps = true;
                break;
        }
    }

    // Under a shape of 1 the hazard rate starts infinite. With a high one, nearly all failures come within a short time
    // near the scale.
    private void BreakAlongWeibull(double scale, double shape, double delay)
    {
        Break(delay, shape < 1 ? 0 : Math.Min(scale, Sharp * mission));
        if (shape > 2 && scale / shape < 2 * mission / FewestPieces)
        {
            for (var hazard = 64.0; hazard > 1e-9; hazard /= hazard > 0.1 ? 2 : 8)
            {
                Break(delay + (scale * Math.Pow(hazard, 1 / shape)), mission);
            }
        }
    }

    private void BreakEvery(TestSchedule schedule, double transient, Place place)
    {
        if (!recurring.Add(new RecurringBreak(schedule, Math.Min(transient, schedule.Period))))
        {
            return;
        }

        var count = 0;
        foreach (var time in schedule.TimesBefore(mission))
        {
            Break(time, transient);
            if (Math.Max(count++, breaks.Count) > MostTests)
            {
                throw new LimitException(
                    place,
                    $"the mission holds over {Words.Count(MostTests, "test time")}; shorten the mission time"
                );
            }
        }
    }

    private void Break(double time, double transient)
    {
        if (time < mission)
        {
            breaks[time] = Math.Min(transient, breaks.GetValueOrDefault(time, mission));
        }
    }

    // A piece is as wide as the transient plus the time since it began, so pieces double. Returns the width that is due
    // at the end.
    private double Cover(double start, double end, double width)
    {
        var longest = mission / (HasUnknownJumps ? PiecesWhenUnknown : FewestPieces);
        var shortest = start > 0 ? Finest * start : FinestAtZero * mission;
        width = Math.Min(longest, Math.Max(width, shortest));
        var justAfter = Math.Min(Sharp * mission, Math.Min(width, 0.01 * (end - start))) / 100;
        grid.AddInstant(start + justAfter);
        var from = start;
        while (from < end)
        {
            var piece = new TimePiece(from, Math.Min(Math.Max(from + width, Math.BitIncrement(from)), end));
            grid.Add(piece, QuadratureRule.Gauss(PointsPerPiece));
            from = piece.End;
            width = Math.Min(longest, width + piece.Length);
        }

        grid.AddInstant(end);
        return width;
    }

    private readonly record struct RecurringBreak(TestSchedule Schedule, double Transient);
}
