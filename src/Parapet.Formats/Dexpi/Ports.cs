using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>Puts each line on a port of its unit, and adds what the unit's model needs but the drawing lacks.</summary>
internal static class Ports
{
    public static void Assign(DraftPlant sheet)
    {
        foreach (var line in sheet.Lines.Where(line => line is { From.Unit: null, To.Unit: null, Host: null }).ToList())
        {
            var tee = sheet.AddUnit(sheet.Tags.MakeUp($"{line.Tag}-end"), UnitTypes.Tee);
            line.To.Join(tee);
            sheet.Warn(
                DrawingWarning.AssumedConnection,
                line.Tag,
                $"It reaches no equipment. A line needs a unit, so it ends at {tee.Tag}."
            );
        }

        foreach (var unit in sheet.Units.ToList())
        {
            if (unit.IsVessel)
            {
                VesselPorts.Assign(unit, sheet);
            }
            else if (unit.Type == UnitTypes.Exchanger)
            {
                ExchangerSides.Assign(unit, sheet);
            }
            else
            {
                unit.Inlets.ForEach(end => end.Port = "inlet");
                unit.Outlets.ForEach(end => end.Port = "outlet");
            }

            Complete(unit, sheet);
        }
    }

    // The ports that must have a line. A star marks one that takes any number.
    private static (string[] Inlets, string[] Outlets) Required(string type) =>
        type switch
        {
            UnitTypes.Tank or UnitTypes.AtmosphericTank or UnitTypes.Reactor => (["feed*"], ["bottoms*"]),
            UnitTypes.Separator or UnitTypes.Column => (["feed*"], ["tops*", "bottoms*"]),
            UnitTypes.Exchanger => (["hot-in", "cold-in"], ["hot-out", "cold-out"]),
            UnitTypes.FiredHeater => (["inlet", "fuel"], ["outlet"]),
            UnitTypes.Mixer => (["inlet*"], ["outlet"]),
            UnitTypes.Tee => (["inlet*"], ["outlet*"]),
            _ => (["inlet"], ["outlet"]),
        };

    private static void Complete(DraftUnit unit, DraftPlant sheet)
    {
        var (inlets, outlets) = Required(unit.Type);
        var missing = new List<string>();
        foreach (
            var (rule, isInlet) in inlets.Select(rule => (rule, true)).Concat(outlets.Select(rule => (rule, false)))
        )
        {
            var port = rule.TrimEnd('*');
            var ends = (isInlet ? unit.Inlets : unit.Outlets).FindAll(end => end.Port == port);
            if (ends.Count == 1 || (ends.Count > 1 && port != rule))
            {
                continue;
            }

            var added = sheet.AddLine($"{unit.Tag}-{port}");
            var near = isInlet ? added.To : added.From;
            near.Join(unit, port);
            if (ends.Count == 0)
            {
                missing.Add(port);
                continue;
            }

            var tee = sheet.AddUnit(sheet.Tags.MakeUp($"{added.Tag}-tee"), UnitTypes.Tee);
            near.Opposite.Join(tee, isInlet ? "outlet" : "inlet");
            ends.ForEach(end => end.Join(tee, isInlet ? "inlet" : "outlet"));
            sheet.Warn(
                DrawingWarning.AssumedConnection,
                unit.Tag,
                $"Its {port} takes one line, so {Words.List(ends.Select(end => end.Line.Tag))} "
                    + $"meet at the added tee {tee.Tag}. Check that none of them is a drain, a vent or a utility."
            );
        }

        if (missing.Count > 0 && unit.Source is not null)
        {
            sheet.Warn(
                DrawingWarning.AssumedConnection,
                unit.Tag,
                $"The drawing connects no pipe to its {Words.List(missing, "or")}. "
                    + "An open-ended line stands in; the valves and causes of the real one are missing."
            );
        }
    }
}
