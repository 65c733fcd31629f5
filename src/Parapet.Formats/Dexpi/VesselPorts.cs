using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Decides which outlets of a vessel carry liquid and which gas. DEXPI does not say, so each choice is reported with
/// its reason.
/// </summary>
internal sealed class VesselPorts(DraftUnit vessel, DraftPlant plant)
{
    private const string Tops = "tops";
    private const string Bottoms = "bottoms";
    private const string Vent = "vent";

    public void Assign()
    {
        vessel.Inlets.ForEach(end => end.Port = "feed");
        var choices = vessel.Outlets.ConvertAll(Evidence);
        foreach (var (index, end) in vessel.Outlets.Index())
        {
            end.Port = choices[index]?.Port ?? "";
        }

        foreach (var end in vessel.Outlets.FindAll(end => end.Port == ""))
        {
            var needsTops = vessel.Type != UnitTypes.Tank && !Uses(Tops) && Uses(Bottoms);
            end.Port = needsTops ? Tops : Bottoms;
        }

        if (SettleType() is { } why)
        {
            plant.Warn(DrawingWarning.AssumedType, vessel.Tag, why);
        }

        var reasons = new List<string>();
        foreach (var (index, end) in vessel.Outlets.Index())
        {
            reasons.Add($"{end.Line.Tag} as {end.Port} ({choices[index]?.Why ?? "a guess"})");
        }

        if (reasons.Count > 0)
        {
            plant.Warn(
                DrawingWarning.AssumedConnection,
                vessel.Tag,
                $"The drawing does not name its outlets. Taken are {Words.List(reasons)}."
            );
        }
    }

    private static bool HasValveFor(DraftLine line, string variable) =>
        line.Items.Exists(item => item.Type == ItemTypes.ControlValve && Letters.InTag(item.Tag).Variable == variable);

    private static bool LeadsToVentOrBlanket(DraftEnd end) =>
        end.Line.Manifold.Services.Exists(name =>
            ForeignNames.Fold(name).Mentions("vent exhaust inert nitrogen atmosph abgas")
        );

    // Returns what there is to check about the type.
    private string? SettleType()
    {
        if (vessel.Type == UnitTypes.Separator && !Uses(Tops))
        {
            // A separator's model has a gas outlet, and one that is not drawn would pass for a way out.
            vessel.Type = UnitTypes.Tank;
            return "No gas outlet is drawn, so it is drafted as a closed tank, not as a separator.";
        }

        var tops = vessel.Outlets.FindAll(end => end.Port == Tops);
        var separates = vessel.Source?.Is("separator scrubber abscheider") == true;
        if (vessel.Type == UnitTypes.Separator && (separates || !tops.TrueForAll(LeadsToVentOrBlanket)))
        {
            return "It is drafted as a separator. If its feed boils on entry, make it a flash-vessel.";
        }

        if (vessel.Type == UnitTypes.Separator)
        {
            vessel.Type = UnitTypes.Tank;
            tops.ForEach(end => end.Port = Vent);
            return "Its gas space only breathes to a vent or a blanket, so it is drafted as a tank.";
        }

        if (vessel.Type != UnitTypes.Tank)
        {
            return null;
        }

        tops.ForEach(end => end.Port = Vent);
        if (!vessel.Design.IsNearAtmospheric)
        {
            return null;
        }

        vessel.Type = UnitTypes.AtmosphericTank;
        return "It is taken as atmospheric, so its pressure drives no flow of liquid. If it is under pressure, make it "
            + "a tank.";
    }

    private bool Uses(string port) => vessel.Outlets.Exists(end => end.Port == port);

    private PortChoice? Evidence(DraftEnd end)
    {
        var line = end.Line;
        var nozzle = end.At?.Kind == "Nozzle" ? end.At : null;
        var words = ForeignNames.Fold(
            $"{nozzle?.Tag} {nozzle?.Value("SubTagName")} {nozzle?.Value("Description", "Service")} {line.Fluid}"
        );
        var above = end.Point?.Y - MiddleHeight();
        var isClosed = line.Items.Exists(item => item.Closed == true) && vessel.Outlets.Count > 1;
        var isVent = above > 0 || words.Mentions("vent flare") || line.Has(ItemTypes.TripValve);
        var isNamedForGas =
            words.Mentions("vapor vapour overhead top flare") || words.EndsWith("gas", StringComparison.Ordinal);
        return line switch
        {
            _ when line.Has(ItemTypes.ReliefValve) => new(Vent, "it has a relief valve"),
            { To.Unit.Type: UnitTypes.Pump } => new(Bottoms, "it feeds a pump"),
            { To.Unit.Type: UnitTypes.Compressor } => new(Tops, "it feeds a compressor"),
            _ when isClosed => new(isVent ? Vent : "drain", "it is normally closed"),
            _ when words.Mentions("liquid bottom drain") => new(Bottoms, "by its name"),
            _ when isNamedForGas => new(Tops, "by its name"),
            _ when HasValveFor(line, "level") => new(Bottoms, "it has a level valve"),
            _ when above > 0 => new(Tops, "it is drawn in the upper half"),
            _ when above < 0 => new(Bottoms, "it is drawn in the lower half"),
            _ when HasValveFor(line, "pressure") && vessel.Outlets.Count > 1 => new(Tops, "it has a pressure valve"),
            _ => null,
        };
    }

    // The middle of the vessel, or else of its nozzles; null if the file has no graphics.
    private double? MiddleHeight()
    {
        if (vessel.Source is not { } source)
        {
            return null;
        }

        if (SheetBox.Around(source.Extent) is { } box)
        {
            return box.Middle.Y;
        }

        List<SheetPoint> points = [];
        foreach (var part in source.Children.FindAll(child => child.Kind == "Nozzle").Append(source))
        {
            points.AddRange(part.Position is { } position ? [position] : part.Nodes.TakeLast(1));
        }

        return SheetBox.Around(points)?.Middle.Y;
    }

    private sealed record PortChoice(string Port, string Why);
}
