using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Decides which outlets of a vessel carry liquid and which gas. DEXPI does not say, so each choice is reported with
/// its reason.
/// </summary>
internal static class VesselPorts
{
    private const string Tops = "tops";
    private const string Bottoms = "bottoms";
    private const string Vent = "vent";

    public static void Assign(DraftUnit vessel, DraftPlant sheet)
    {
        vessel.Inlets.ForEach(end => end.Port = "feed");
        var choices = vessel.Outlets.Select(end => (End: end, Choice: Evidence(end, vessel))).ToList();
        choices.ForEach(outlet => outlet.End.Port = outlet.Choice?.Port ?? "");
        foreach (var (end, _) in choices.Where(outlet => outlet.Choice is null))
        {
            var needsTops = vessel.Type != UnitTypes.Tank && !Uses(vessel, Tops) && Uses(vessel, Bottoms);
            end.Port = needsTops ? Tops : Bottoms;
        }

        SettleType(vessel, sheet);
        if (choices.Count > 0)
        {
            var reasons = choices.Select(outlet =>
                $"{outlet.End.Line.Tag} as {outlet.End.Port} ({outlet.Choice?.Why ?? "a guess"})"
            );
            sheet.Warn(
                DrawingWarning.AssumedConnection,
                vessel.Tag,
                $"The drawing does not name its outlets. Taken are {Words.List(reasons)}."
            );
        }
    }

    private static void SettleType(DraftUnit vessel, DraftPlant sheet)
    {
        string? why = null;
        if (vessel.Type == UnitTypes.Tank)
        {
            vessel.Outlets.FindAll(end => end.Port == Tops).ForEach(end => end.Port = Vent);
            if (vessel.DesignPressures.All(IsNearAtmospheric))
            {
                vessel.Type = UnitTypes.AtmosphericTank;
                why =
                    "It is taken as atmospheric, so its pressure drives no flow of liquid. If it is under pressure, "
                    + "make it a tank.";
            }
        }
        else if (vessel.Type == UnitTypes.Separator && !Uses(vessel, Tops))
        {
            // A separator's model has a gas outlet, and one that is not drawn would pass for a way out.
            (vessel.Type, why) = (
                UnitTypes.Tank,
                "No gas outlet is drawn, so it is drafted as a closed tank, not as a separator."
            );
        }
        else if (vessel.Type == UnitTypes.Separator)
        {
            why = "It is drafted as a separator. If its feed boils on entry, make it a flash-vessel.";
        }

        if (why is not null)
        {
            sheet.Warn(DrawingWarning.AssumedType, vessel.Tag, why);
        }
    }

    // Pressure equipment begins at 0.5 bar gauge. A unit that is not known counts as more.
    private static bool IsNearAtmospheric(string pressure) =>
        pressure.Replace(',', '.').Split(' ', 2) is [var number, var unit]
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && ForeignNames.Fold(unit) switch
        {
            "bar" or "barg" or "bargauge" => value <= 0.5,
            "mbar" or "mbarg" or "millibar" => value <= 500,
            "kpa" or "kpag" or "kilopascal" => value <= 50,
            "pa" or "pascal" or "kgms" => value <= 50_000,
            "psi" or "psig" => value <= 7.25,
            _ => value == 0,
        };

    private static bool Uses(DraftUnit vessel, string port) => vessel.Outlets.Exists(end => end.Port == port);

    private static (string Port, string Why)? Evidence(DraftEnd end, DraftUnit vessel)
    {
        var line = end.Line;
        var nozzle = end.At?.Kind == "Nozzle" ? end.At : null;
        var words = ForeignNames.Fold(
            $"{nozzle?.Tag} {nozzle?.Value("SubTagName")} {nozzle?.Value("Description", "Service")} {line.Fluid}"
        );
        var valves = line
            .Items.Where(item => item.Type == ItemTypes.ControlValve)
            .Select(item => Letters.InTag(item.Tag).Variable)
            .ToList();
        var above = Height(nozzle, vessel.Source);
        return line switch
        {
            _ when line.Has(ItemTypes.ReliefValve) => (Vent, "it has a relief valve"),
            { To.Unit.Type: UnitTypes.Pump } => (Bottoms, "it feeds a pump"),
            { To.Unit.Type: UnitTypes.Compressor } => (Tops, "it feeds a compressor"),
            _ when line.Items.Exists(item => item.Closed == true) && vessel.Outlets.Count > 1 => (
                above > 0 || words.Mentions("vent flare") || line.Has(ItemTypes.TripValve) ? Vent : "drain",
                "it is normally closed"
            ),
            _ when words.Mentions("liquid bottom drain") => (Bottoms, "by its name"),
            _ when words.Mentions("vapor vapour overhead top flare")
                    || words.EndsWith("gas", StringComparison.Ordinal) => (Tops, "by its name"),
            _ when valves.Contains("level") => (Bottoms, "it has a level valve"),
            _ when above > 0 => (Tops, "its nozzle is drawn in the upper half"),
            _ when above < 0 => (Bottoms, "its nozzle is drawn in the lower half"),
            _ when valves.Contains("pressure") && vessel.Outlets.Count > 1 => (Tops, "it has a pressure valve"),
            _ => null,
        };
    }

    // How far the nozzle is above the middle of the vessel, or else of its nozzles; null if the file has no graphics.
    private static double? Height(DrawingItem? nozzle, DrawingItem? vessel)
    {
        static double? Y(DrawingItem? item) => item?.Position?.Y ?? (item?.Nodes is [.., var node] ? node.Y : null);
        List<double> heights = vessel is { Extent: [var low, var high] }
            ? [low.Y, high.Y]
            :
            [
                .. (vessel?.Children ?? [])
                    .Where(child => child.Kind == "Nozzle")
                    .Append(vessel)
                    .Select(Y)
                    .OfType<double>(),
            ];
        return heights.Count > 0 ? Y(nozzle) - ((heights.Min() + heights.Max()) / 2) : null;
    }
}
