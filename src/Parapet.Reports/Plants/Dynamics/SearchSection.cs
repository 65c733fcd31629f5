using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Dynamics.Search;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Plants.Dynamics;

/// <summary>Where the simulation and a hazard's synthesised tree agree and differ.</summary>
internal static class SearchSection
{
    public static Section Of(SimulationSummary search)
    {
        var added = search.Reached.Count(set => set.IsNew);
        var lead = new Paragraph(
            $"{Words.Count(search.Runs, "run")} reached {Words.Count(search.Reached.Count, "cut set")}, of which the "
                + $"tree lacked {added}, and settled {Words.Count(search.ChainsSettled, "unreviewed chain")}. "
                + $"{SimulationNotes.Screening}"
        );
        Table[] tables =
        [
            new(
                "Initiators",
                ["Initiator", "Tree", "Simulation", "Safety time", "First action", "Finding"],
                search.Scenarios.Select(ScenarioRow),
                "The safety time is the time to the limit with every loop failed. The first action is that of a trip, "
                    + "an operator or a relief valve, with nothing else failed."
            ),
            new(
                "Cut sets that a run reached",
                ["Events", "Time to the limit", "In the tree"],
                search.Reached.Select(ReachedRow)
            ),
            new(
                "Relief loads",
                ["Initiator", "Valve", "Load (kg/s)", "Capacity (kg/s)", "Finding"],
                search.Scenarios.SelectMany(ReliefRows)
            ),
        ];
        return new Section("Simulation beside the tree", [lead, .. tables.Where(table => table.Rows.Any())]);
    }

    private static Cell[] ScenarioRow(SimulatedScenario scenario)
    {
        var simulation = scenario switch
        {
            { Status: InitiatorStatus.NotSimulated } => "not simulated",
            { Reaches: true } => "reaches the limit",
            _ => "does not reach it",
        };
        var finding = scenario.Status switch
        {
            InitiatorStatus.Simulated => new Cell("the simulated sets stand"),
            InitiatorStatus.Marginal or InitiatorStatus.Undecided => new Cell($"open: {scenario.Reason}").In(
                Tone.Caution
            ),
            _ => new Cell($"the tree's sets stay: {scenario.Reason}"),
        };
        var inTree = scenario.InTree ? "a cause" : "no cause";
        return
        [
            scenario.Initiator,
            inTree,
            simulation,
            SimulationReport.Time(scenario.SafetyTime),
            SimulationReport.Time(scenario.ResponseTime),
            finding,
        ];
    }

    private static Cell[] ReachedRow(ReachedSet set) =>
        [
            string.Join(", ", set.Events),
            SimulationReport.Time(set.Time),
            set.IsNew ? new Cell("added").In(Tone.Caution) : "already there",
        ];

    private static IEnumerable<Cell[]> ReliefRows(SimulatedScenario scenario) =>
        scenario.Relief.Select(
            Cell[] (relief) => [scenario.Initiator, .. SimulationReport.ReliefRow(relief.Key, relief.Value)]
        );
}
