using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Plants.Dynamics;

/// <summary>
/// Level, pressure, temperature and flow over a run, with the set points, the limits and the actions.
/// </summary>
internal static class RunCharts
{
    private const int MostCurves = 6;
    private const double LeastMovement = 0.005;

    private static readonly ChartedVariable[] Variables =
    [
        new(Variable.Level, "Level (%)", value => 100 * value),
        new(Variable.Pressure, "Pressure (barg)", value => (value - ProcessValue.Atmosphere) / 1e5),
        new(Variable.Temperature, "Temperature (°C)", value => value - 273.15),
        new(Variable.Flow, "Flow (kg/s)", value => value),
    ];

    public static IEnumerable<Figure> Of(SimulationResult run)
    {
        foreach (var variable in Variables)
        {
            var curves = run
                .Curves.Where(curve => curve.Variable.Variable == variable.Kind && MovementOf(curve) > LeastMovement)
                .OrderByDescending(curve => curve.Marks.Count > 0)
                .ThenByDescending(MovementOf)
                .Take(MostCurves)
                .ToList();
            if (curves.Count > 0)
            {
                yield return new Figure(variable.Label, () => Draw(run, variable, curves).Draw());
            }
        }
    }

    private static double MovementOf(SimulatedCurve curve) =>
        (curve.Values.Max() - curve.Values.Min()) / Math.Max(1e-3, curve.Values.Max(Math.Abs));

    private static LineChart Draw(SimulationResult run, ChartedVariable variable, List<SimulatedCurve> curves)
    {
        var shown = StepsShown(run);
        var isShort = run.Times[shown - 1] < 3;
        var perHour = isShort ? 60 : 1;
        var series = curves.ConvertAll(curve => new Series(
            curve.Variable.ToString(),
            [
                .. Enumerable
                    .Range(0, shown)
                    .Select(step => (perHour * run.Times[step], variable.Show(curve.Values[step]))),
            ]
        ));

        // An action is marked on the first curve, which is one that has a set point or a limit if any has.
        foreach (var (tag, loop) in run.Loops.Where(loop => loop.Value.ActedAt is not null))
        {
            var step = Math.Min(shown - 1, run.Times.Count(time => time < loop.ActedAt));
            series.Add(new Series($"{tag} acts", [series[0].Points[step]], Marked: true, Joined: false));
        }

        var levels = curves
            .SelectMany(curve => curve.Marks)
            .Select(mark => new Level(
                mark.Name,
                variable.Show(mark.Value),
                run.Hazards.ContainsKey(mark.Name) ? Tone.Bad : Tone.Caution
            ));
        return new LineChart(
            variable.Label,
            new Axis(isShort ? "Time (min)" : "Time (h)"),
            new Axis(variable.Label),
            series
        )
        {
            Levels = [.. levels],
        };
    }

    // Most of a long run is a plant at rest, so the chart ends a while after the last event.
    private static int StepsShown(SimulationResult run)
    {
        var events = run
            .Hazards.Values.Select(hazard => hazard.Time)
            .Concat(run.Loops.Values.Select(loop => loop.ActedAt ?? loop.DemandedAt));
        var end = events.Max() is > 0 and var last ? 2 * last : run.Duration;
        return Math.Min(run.Times.Count, run.Times.Count(time => time <= end) + 1);
    }

    private sealed record ChartedVariable(Variable Kind, string Label, Func<double, double> Show);
}
