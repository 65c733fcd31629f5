using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Gives each line its valves and other items, with their types and positions.</summary>
internal static class LineItems
{
    public static void Add(DraftPlant sheet, Signals signals, Actuators actuators)
    {
        foreach (var line in sheet.Lines)
        {
            foreach (
                var (index, part) in line.Path.Index().Where(step => !step.Item.IsPipework() || step.Item.IsBlind())
            )
            {
                line.Items.Add(new DraftItem(TagFor(part, line, sheet, actuators), part, line, index));
                Describe(line.Items[^1], sheet, signals, actuators);
            }
        }

        var parallel = sheet.Lines.ToLookup(line => (line.From.Unit, line.To.Unit));
        foreach (
            var line in sheet.Lines.Where(line =>
                line.Items.TrueForAll(item => item.Closed is null && !IsAutomatic(item))
            )
        )
        {
            var bypassed = line is { From.Unit.Type: UnitTypes.Tee, To.Unit.Type: UnitTypes.Tee }
                ? parallel[(line.From.Unit, line.To.Unit)].SelectMany(other => other.Items).FirstOrDefault(IsAutomatic)
                : line.Bypassed.FirstOrDefault(IsAutomatic);
            var valve = line.Items.FindLast(item => item.Type == ItemTypes.Valve);
            var why =
                bypassed is not null ? $"it bypasses {bypassed.Tag}"
                : IsDrain(line, valve) ? "no pipe leads on from it"
                : null;
            if (valve is not null && why is not null)
            {
                valve.Closed = true;
                sheet.Warn(
                    DrawingWarning.AssumedPosition,
                    valve.Tag,
                    $"It is taken as normally closed, because {why}."
                );
            }
        }

        if (sheet.Items.Any(item => item is { Type: ItemTypes.Valve, Closed: null }))
        {
            sheet.Drawing.Notes.Assume(
                "A hand valve is normally open unless the drawing or a comment here says otherwise. "
                    + "For one that is really closed, the causes from opening it are missing."
            );
        }
    }

    private static bool IsAutomatic(DraftItem item) =>
        item.Type is ItemTypes.ControlValve or ItemTypes.TripValve or ItemTypes.ReliefValve;

    private static bool IsDrain(DraftLine line, DraftItem? valve) =>
        line.To.Unit is null
        && line.To.At == valve?.Source
        && line.From.Unit is { } unit
        && (unit.IsVessel || unit.Type == UnitTypes.Tee)
        && unit.Outlets.Count > 1;

    private static string TagFor(DrawingItem part, DraftLine line, DraftPlant sheet, Actuators actuators) =>
        actuators.TagOf(part) is { } drawn
            ? sheet.Tags.Take(drawn, part)
            : sheet.Tags.MakeUp(
                part.Value("PipingComponentNumber") is { } number
                    ? $"{line.Tag}-{number}"
                    : part.ReadableName ?? $"{line.Tag}-{part.ItemType() ?? ItemTypes.Fitting}"
            );

    private static void Describe(DraftItem item, DraftPlant sheet, Signals signals, Actuators actuators)
    {
        var part = item.Source;
        var letters = Letters.InTag(actuators.TagOf(part));
        item.Closed = NormallyClosed(part);
        item.Type = part.ItemType() ?? ItemTypes.Fitting;
        if (letters.Code is "PSV" or "PSE" or "TSV" && !signals.IsActuated(part))
        {
            item.Type = ItemTypes.ReliefValve;
        }
        else if (signals.IsActuated(part))
        {
            item.Type = letters.IsOnOffValve ? ItemTypes.TripValve : ItemTypes.ControlValve;
            item.Fails = actuators.FailPosition(part);
            item.Closed ??= letters.IsBlowdownValve ? true : null;
        }
        else if (part.IsBlind())
        {
            (item.Type, item.Closed) = (ItemTypes.Valve, true);
            sheet.Warn(
                DrawingWarning.AssumedType,
                item.Tag,
                $"A blind within a line ({part.Origin}) is drafted as a closed valve."
            );
        }
        else if (part.ItemType() is null && !part.IsInstrument() && !signals.IsMeasuredAt(part))
        {
            sheet.Warn(
                DrawingWarning.AssumedType,
                item.Tag,
                $"The library has no item of its class ({part.Origin}). "
                    + "It is drafted as a plain fitting, so any failure of its own is missing."
            );
        }
    }

    private static bool? NormallyClosed(DrawingItem valve) =>
        valve
            .Labels.Prepend(
                valve.Value("ValvePosition", "NormalPosition", "NormalOperatingPosition", "OperatingPosition") ?? ""
            )
            .Select(text =>
                ForeignNames.Fold(text) switch
                {
                    "nc" or "lc" or "csc" or "closed" or "normallyclosed" or "lockedclosed" => true,
                    "no" or "lo" or "cso" or "open" or "normallyopen" or "lockedopen" => false,
                    _ => (bool?)null,
                }
            )
            .FirstOrDefault(closed => closed is not null);
}
