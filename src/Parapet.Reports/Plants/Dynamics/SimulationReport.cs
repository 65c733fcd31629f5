using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Plants.Dynamics;

/// <summary>What a sized plant does after some failures.</summary>
internal static class SimulationReport
{
    public static IReadOnlyList<Block> Methods { get; } =
    [
        new Paragraph(SimulationNotes.Screening),
        new Paragraph(
            "Each vessel is one well-mixed hold-up with no loss of heat. Flows follow IEC 60534-2-1, relief API 520 "
                + "Part I and fire API 521, all at second hand. The model is calibrated so that the stated normal "
                + "state is steady, and is integrated by a two-stage Rosenbrock method. A run goes on past a limit, as "
                + "if nothing burst."
        ),
    ];

    public static AreaResult Of(SimulationResult result) =>
        new("simulation", result, result.Headlines, () =>
            new Chapter("Simulation", Summary(result), () => Details(result), Methods)
        );

    /// <summary>A time in the unit that suits its size.</summary>
    public static Cell Time(double? hours) =>
        hours switch
        {
            null => Cell.None,
            < 2.0 / 60 => $"{Words.Number(hours.Value * 3600)} s",
            < 2 => $"{Words.Number(hours.Value * 60)} min",
            _ => $"{Words.Number(hours.Value)} h",
        };

    public static Cell[] ReliefRow(string tag, ReliefLoad load)
    {
        if (load.Capacity is not { } capacity)
        {
            return [tag, Cell.Number(0), Cell.None, "never at its relieving pressure"];
        }

        var verdict =
            load.RequiredFlow > capacity ? new Cell("too small").In(Tone.Bad) : new Cell("large enough").In(Tone.Good);
        return [tag, Cell.Number(load.RequiredFlow), Cell.Number(capacity), verdict];
    }

    private static List<Block> Summary(SimulationResult result)
    {
        var failures = result.Failures.Count == 0 ? "no failure" : Words.List(result.Failures);
        var loops = result.Loops.Select(loop =>
            new[] { loop.Key, Time(loop.Value.DemandedAt), Time(loop.Value.ActedAt) }
        );
        Table[] tables =
        [
            new(
                "Hazards",
                ["Hazard", "Variable", "Limit", "Farthest", "Time to the limit", "Finding"],
                result.Hazards.Select(hazard => HazardRow(hazard.Key, hazard.Value))
            ),
            new("Trips, alarms and relief", ["Loop", "Called at", "Acted at"], loops),
            new(
                "Relief loads",
                ["Valve", "Load (kg/s)", "Capacity (kg/s)", "Finding"],
                result.Relief.Select(relief => ReliefRow(relief.Key, relief.Value))
            ),
        ];
        return
        [
            new Paragraph(
                $"{Time(result.Duration).Text} after {failures}, at the stated sizes. {SimulationNotes.Screening}"
            ),
            .. tables.Where(table => table.Rows.Any()),
        ];
    }

    private static Cell[] HazardRow(string name, SimulatedHazard hazard)
    {
        var finding = hazard switch
        {
            { Reached: true } => new Cell("reached").In(Tone.Bad),
            { Doubt: { } doubt } => new Cell($"not reached, but {doubt}").In(Tone.Caution),
            _ => new Cell("not reached").In(Tone.Good),
        };
        var variable = hazard.Variable.Variable;
        return
        [
            name,
            hazard.Variable.ToString(),
            ProcessValue.Show(variable, hazard.Limit),
            ProcessValue.Show(variable, hazard.Peak),
            Time(hazard.Time),
            finding,
        ];
    }

    private static IEnumerable<Block> Details(SimulationResult result)
    {
        var rows = result.Curves.Select(curve =>
            new Cell[]
            {
                curve.Variable.ToString(),
                ProcessValue.Show(curve.Variable.Variable, curve.Values[0]),
                ProcessValue.Show(curve.Variable.Variable, curve.Values[^1]),
            }
        );
        return
        [
            .. RunCharts.Of(result),
            new Table(
                "The state at the start and the end",
                ["Variable", "Just after the failures", "At the end"],
                rows
            ),
        ];
    }
}
