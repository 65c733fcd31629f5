using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Writes a flowsheet as the <c>plant</c> of a study.</summary>
internal sealed class PlantWriter
{
    private static readonly string[] AtInlet =
    [
        "flow none",
        "flow low",
        "flow high",
        "temperature low",
        "temperature high",
    ];
    private static readonly string[] AtOutlet = ["flow none", "flow low", "flow high", "flow reverse"];

    private readonly DraftPlant plant;
    private readonly DraftWriter writer;
    private readonly PositionScale positions;
    private readonly Dictionary<int, string> loopsByLine = [];

    public PlantWriter(DraftPlant plant, string fileName)
    {
        this.plant = plant;
        positions = new PositionScale(plant);
        List<DraftItem> items = [.. plant.Items];
        List<string> utilities = [.. items.ConvertAll(item => item.Needs).OfType<string>().Distinct()];
        NoteAssumptions(utilities);
        writer = new DraftWriter(
            [$"A draft plant from the drawing {fileName}. Go through each ASSUMED and CHECK before you rely on it."],
            DrawingWarning.BySeriousness(plant.Drawing.Notes)
        );
        writer.Section(0, "plant");
        writer.Comment(
            1,
            "No hazard is called tolerable while this list has an entry. Delete each once you have dealt with it."
        );
        Section("incomplete", plant.Drawing.Omissions.Incomplete(), WriteListItem);
        if (utilities.Count > 0)
        {
            writer.Line(1, $"utilities: {YamlText.List(utilities)}");
        }

        Section("units", plant.Units, WriteUnit);
        Section("lines", plant.Lines, WriteLine);
        Section("items", items, WriteItem);
        Section("loops", plant.Loops, WriteLoop);
        Section("boundary", [.. plant.Lines.SelectMany(Arrivals)], WriteListItem);
        Section("hazards", Hazards(), WriteHazard);
        Yaml = writer.Finish();
    }

    public string Yaml { get; }

    /// <summary>The loop that is written on a line of the draft.</summary>
    public string? LoopAt(int line) => loopsByLine.GetValueOrDefault(line);

    private static string? Port(DraftEnd end) =>
        end.Unit is null ? null : YamlText.Scalar($"{end.Unit.Tag}.{end.Port}");

    private static string Remarks(params string?[] remarks) => string.Join("; ", remarks.OfType<string>());

    private static string[] Arrivals(DraftLine line)
    {
        var isShut = line.Items.Exists(item => item.Closed == true || item.Type == ItemTypes.ReliefValve);
        var deviations = line switch
        {
            _ when isShut || line.Host is not null => [],
            { From.Unit: null } => AtInlet,
            { To.Unit: null } => AtOutlet,
            _ => [],
        };
        return Array.ConvertAll(deviations, deviation => $"{line.Tag} {deviation}");
    }

    private static string OriginOf(DraftLine line)
    {
        if ((line.Path.Find(part => part.IsSegment()) ?? line.Path.FirstOrDefault() ?? line.From.At) is not { } first)
        {
            return "added";
        }

        var pipework = line.Path.FindAll(part =>
            (part.Kind == "PipingComponent" || part.IsPageConnector()) && part.IsPipework()
        );
        var classes = Words.List(pipework.ConvertAll(part => part.ClassOrKind).Distinct());
        var fluid = line.Fluid is { } code ? $"fluid {code}" : null;
        var with = pipework.Count > 0 ? $"with {classes}" : null;
        return Remarks(FormattableString.Invariant($"file line {first.Place.Line}"), fluid, with);
    }

    private void NoteAssumptions(List<string> utilities)
    {
        var notes = plant.Drawing.Notes;
        notes.Assume(
            "The drawing gives no failure data, operating pressures or review of the chains. "
                + "Until they are added there are cut sets but no frequencies, and no unit is taken to be under vacuum."
        );
        notes.Assume(
            "Low, high and no flow, and low and high temperature, can arrive at each open inlet. "
                + "Low, high, no and reverse flow can arrive at each open outlet. Remove from 'boundary' what cannot. "
                + "Nothing else arrives, which is optimistic: add a high pressure or a gas breakthrough where it can."
        );
        if (utilities.Count > 0)
        {
            notes.Assume($"The valves that have a fail position share one supply of {Words.List(utilities, "or")}.");
        }

        plant.Drawing.Omissions.NoteTheHarmless(notes);
    }

    private List<string> Hazards()
    {
        List<string> tops = [];
        foreach (var vessel in plant.Units.FindAll(unit => unit.IsVessel))
        {
            tops.AddRange([$"{vessel.Tag} level high", $"{vessel.Tag} pressure high"]);
        }

        tops.AddRange(plant.Loops.ConvertAll(loop => loop.Against).OfType<string>());
        return tops.Count > 0 ? [.. tops.Distinct()] : [$"{plant.Units[0].Tag} pressure high"];
    }

    private void Section<T>(string key, List<T> entries, Action<T> write)
    {
        if (entries.Count > 0)
        {
            writer.Section(1, key);
            entries.ForEach(write);
        }
    }

    private void WriteListItem(string text) => writer.Line(2, $"- {YamlText.Scalar(text)}");

    private void WriteHazard(string top) =>
        writer.Entry(2, top.Replace(' ', '-'), YamlText.Map(("event", YamlText.Scalar(top))));

    private void WriteUnit(DraftUnit unit)
    {
        var description = unit.Source?.Value("EquipmentDescription", "FunctionalObjectDescription", "Description");
        var keys = YamlText.Map(
            ("type", unit.Type),
            ("description", YamlText.Optional(description)),
            ("volume", unit.IsVessel ? unit.Design.Volume : null),
            ("design_pressure", unit.Design.Pressure),
            ("design_temperature", unit.Design.Temperature),
            ("position", positions.Of(unit))
        );
        writer.Entry(2, unit.Tag, keys, Remarks(unit.Source?.Origin ?? "added", unit.Design.Remark));
    }

    private void WriteLine(DraftLine line)
    {
        static string? Tags(List<DraftItem> items) =>
            items.Count > 0 ? YamlText.List(items.ConvertAll(item => item.Tag)) : null;
        var keys = YamlText.Map(
            ("from", Port(line.From)),
            ("to", Port(line.To)),
            ("bypasses", Tags(line.Bypassed)),
            ("items", Tags(line.Items)),
            ("phase", line.Phase)
        );
        writer.Entry(2, line.Tag, keys, OriginOf(line));
    }

    private void WriteItem(DraftItem item)
    {
        var canBeClosed = item.Type is ItemTypes.Valve or ItemTypes.TripValve or ItemTypes.ControlValve;
        var keys = YamlText.Map(
            ("type", item.LibraryType),
            ("normally", item.Closed == true && canBeClosed ? "closed" : null),
            ("fails", item.Fails),
            ("needs", item.Needs)
        );
        writer.Entry(2, item.Tag, keys, item.Source.Origin);
    }

    private void WriteLoop(DraftLoop loop)
    {
        writer.Entry(2, loop.Tag, loop.Yaml, Remarks(loop.Source.Origin, loop.Remark));
        loopsByLine[writer.LineNumber] = loop.Tag;
    }
}
