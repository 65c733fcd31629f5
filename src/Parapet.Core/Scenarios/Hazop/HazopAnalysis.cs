using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Hazop;

/// <summary>Drafts a HAZOP from a plant, and joins the team's words to its rows.</summary>
internal static class HazopAnalysis
{
    public static HazopDraft Run(Plant plant, ScenarioRegister register, Notes notes, AnalysisContext context)
    {
        var drafted = context.Remember("hazop", [plant], () => new HazopRows(plant, context).All());
        var unplaced = register.HazopRecords.ToDictionary(record => record.Id);
        var rows = new List<HazopRow>();
        foreach (var row in drafted)
        {
            rows.Add(unplaced.Remove(row.Id, out var record) ? row with { Record = record } : row);
        }

        foreach (var row in rows.Where(row => row.Status == ReviewStatus.Changed))
        {
            notes.Warn(
                "hazop-row-changed",
                row.Id,
                "Its causes, consequences or safeguards have changed since the team reviewed it. Review it again.",
                row.Record?.Place ?? default
            );
        }

        var orphans = register.HazopRecords.Where(record => unplaced.ContainsKey(record.Id)).ToList();
        foreach (var record in orphans)
        {
            notes.Warn(
                "hazop-row-gone",
                record.Id,
                "The plant has no such row, so the team's words on it stand apart; "
                    + Spelling.Hint(record.Id, rows.Select(row => row.Id)),
                record.Place
            );
        }

        notes.Assume(
            "The draft holds only what the flowsheet and the unit library know. It lacks start-up, shutdown, "
                + "maintenance, chemistry and layout, and so is optimistic until a team has reviewed it."
        );
        return new HazopDraft(rows, orphans, new WorksheetComparison(plant, rows).With(register.Scenarios));
    }
}
