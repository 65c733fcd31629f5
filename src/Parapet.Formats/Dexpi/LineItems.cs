using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Gives each line its valves and other items, with their types and what the drawing says of their positions.
/// </summary>
internal sealed class LineItems(DraftPlant plant, Signals signals, Actuators actuators)
{
    public void Add()
    {
        foreach (var line in plant.Lines)
        {
            foreach (var (index, part) in line.Path.Index())
            {
                if (!part.IsPipework() || part.IsBlind())
                {
                    line.Items.Add(new DraftItem(TagFor(part, line), part, line, index));
                    Describe(line.Items[^1]);
                }
            }
        }
    }

    private static bool? IsClosedBy(string text) =>
        ForeignNames.Fold(text) switch
        {
            "nc" or "lc" or "csc" or "closed" or "normallyclosed" or "lockedclosed" => true,
            "no" or "lo" or "cso" or "open" or "normallyopen" or "lockedopen" => false,
            _ => null,
        };

    private bool? NormallyClosed(DrawingItem valve)
    {
        var stated = valve.Value("ValvePosition", "NormalPosition", "NormalOperatingPosition", "OperatingPosition");
        stated ??= signals.IsActuated(valve) ? null : valve.Value(Actuators.RestPosition);
        var closed = IsClosedBy(stated ?? "");
        foreach (var label in valve.Labels)
        {
            closed ??= IsClosedBy(label);
        }

        return closed;
    }

    private string TagFor(DrawingItem part, DraftLine line)
    {
        if (actuators.TagOf(part) is { } drawn)
        {
            return plant.Tags.Take(drawn, part);
        }

        var name = part.Value("PipingComponentNumber") is { } number ? $"{line.Tag}-{number}" : part.ReadableName;
        return plant.Tags.MakeUp(name ?? $"{line.Tag}-{part.ItemType() ?? ItemTypes.Fitting}");
    }

    private void Describe(DraftItem item)
    {
        var part = item.Source;
        var letters = Letters.InTag(actuators.TagOf(part));
        item.Closed = NormallyClosed(part);
        item.Type = part.ItemType() ?? ItemTypes.Fitting;
        if (signals.IsActuated(part))
        {
            item.Type = letters.IsOnOffValve ? ItemTypes.TripValve : ItemTypes.ControlValve;
            item.Closed ??= letters.IsBlowdownValve ? true : null;
            item.Fails = actuators.FailPosition(part);
            var supply = part.Is("motor") || letters.Code == "MOV" ? "power" : "instrument-air";
            item.Needs = item.Fails is null ? null : supply;
        }
        else if (letters.Code is "PSV" or "PSE" or "TSV")
        {
            item.Type = ItemTypes.ReliefValve;
        }
        else if (part.IsBlind())
        {
            item.Type = ItemTypes.Valve;
            item.Closed = true;
            plant.Warn(DrawingWarning.AssumedType, item.Tag, "A blind within a line is drafted as a closed valve.");
        }
        else if (part.Is("steamtrap"))
        {
            plant.Warn(
                DrawingWarning.AssumedType,
                item.Tag,
                "A steam trap is drafted as an orifice, which can block or blow through."
            );
        }
        else if (
            part.ItemType() is null
            && !part.IsInstrument()
            && !signals.IsMeasuredAt(part)
            && !part.Is("primaryelement detector")
        )
        {
            plant.Drawing.Omissions.Add(Omission.Failures, item.Tag);
            plant.Warn(
                DrawingWarning.AssumedType,
                item.Tag,
                $"The library has no item of its class, {part.ClassOrKind}. It is drafted as a plain fitting, so any "
                    + "failure of its own is missing."
            );
        }
    }
}
