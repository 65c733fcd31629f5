using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Writes a flowsheet as the <c>plant</c> of a study.</summary>
internal sealed class PlantWriter
{
    private const string Air = "instrument-air";

    private readonly DraftPlant sheet;
    private readonly DraftWriter writer;
    private readonly Dictionary<int, string> loopsByLine = [];

    public PlantWriter(DraftPlant sheet, string fileName)
    {
        this.sheet = sheet;
        var notes = sheet.Drawing.Notes;
        notes.Assume(
            "The drawing gives no failure data, operating pressures or review of the chains. "
                + "Until they are added there are cut sets but no frequencies, and no unit is taken to be under vacuum."
        );
        notes.Assume(
            "Low, high and no flow, and low and high temperature, can arrive at each open inlet. "
                + "Low, high, no and reverse flow can arrive at each open outlet. Remove from 'boundary' what cannot. "
                + "Nothing else arrives, which is optimistic: add a high pressure or a gas breakthrough where it can."
        );
        if (sheet.Items.Any(NeedsAir))
        {
            notes.Assume($"Every valve with a fail position works from one supply, {Air}.");
        }

        writer = new DraftWriter(
            [$"A draft plant from the drawing {fileName}. Go through each ASSUMED and CHECK before you rely on it."],
            notes
        );
        writer.Section(0, "plant");
        if (sheet.Items.Any(NeedsAir))
        {
            writer.Line(1, $"utilities: [{Air}]");
        }

        Section("units", sheet.Units, WriteUnit);
        Section("lines", sheet.Lines, WriteLine);
        Section("items", sheet.Items, WriteItem);
        Section("loops", sheet.Loops, WriteLoop);
        Section("boundary", sheet.Lines.SelectMany(Arrivals), deviation =>
            writer.Line(2, $"- {YamlText.Scalar(deviation)}")
        );
        Section("hazards", Hazards(), top =>
            writer.Entry(2, top.Replace(' ', '-'), YamlText.Map(("event", YamlText.Scalar(top))))
        );
        Yaml = writer.Finish();
    }

    public string Yaml { get; }

    /// <summary>The loop that is written on a line of the draft.</summary>
    public string? LoopAt(int line) => loopsByLine.GetValueOrDefault(line);

    private static bool NeedsAir(DraftItem item) => item.Fails is not null;

    private static string? Port(DraftEnd end) =>
        end.Unit is null ? null : YamlText.Scalar($"{end.Unit.Tag}.{end.Port}");

    private static IEnumerable<string> Arrivals(DraftLine line)
    {
        string[] deviations = line switch
        {
            { Host: not null } => [],
            { From.Unit: null } => ["flow none", "flow low", "flow high", "temperature low", "temperature high"],
            { To.Unit: null } => ["flow none", "flow low", "flow high", "flow reverse"],
            _ => [],
        };
        var isShut = line.Items.Exists(item => item.Closed == true || item.Type == ItemTypes.ReliefValve);
        return isShut ? [] : deviations.Select(deviation => $"{line.Tag} {deviation}");
    }

    private IEnumerable<string> Hazards()
    {
        var vessels = sheet
            .Units.Where(unit => unit.IsVessel)
            .SelectMany(unit => new[] { $"{unit.Tag} level high", $"{unit.Tag} pressure high" });
        var tops = vessels.Concat(sheet.Loops.Select(loop => loop.Against).OfType<string>()).Distinct().ToList();
        return tops.Count > 0 ? tops : sheet.Units.Take(1).Select(unit => $"{unit.Tag} pressure high");
    }

    private void Section<T>(string key, IEnumerable<T> entries, Action<T> write)
    {
        var all = entries.ToList();
        if (all.Count > 0)
        {
            writer.Section(1, key);
            all.ForEach(write);
        }
    }

    private void WriteUnit(DraftUnit unit)
    {
        var description = unit.Source?.Value("EquipmentDescription", "FunctionalObjectDescription", "Description");
        var limits = unit.DesignPressures;
        writer.Entry(
            2,
            unit.Tag,
            YamlText.Map(("type", unit.Type), ("description", YamlText.Optional(description))),
            (unit.Source?.Origin ?? "added") + (limits.Count > 0 ? $"; designed for {Words.List(limits)}" : "")
        );
    }

    private void WriteLine(DraftLine line)
    {
        var items = line.Items.Count > 0 ? YamlText.List(line.Items.Select(item => item.Tag)) : null;
        var pipework = line
            .Path.Except(line.Items.Select(item => item.Source))
            .Where(part => part.Kind is "PipingComponent" || part.IsPageConnector())
            .Select(part => part.Class.Length > 0 ? part.Class : part.Kind)
            .Distinct()
            .ToList();
        var segment = line.Path.FirstOrDefault(part => part.Kind == "PipingNetworkSegment");
        string?[] origin =
        [
            line.Path.Count == 0
                ? "added"
                : FormattableString.Invariant($"file line {(segment ?? line.Path[0]).Place.Line}"),
            line.Fluid is { } fluid ? $"fluid {fluid}" : null,
            pipework.Count > 0 ? $"with {Words.List(pipework)}" : null,
        ];
        var around = line.Host is null ? null : YamlText.List(line.Bypassed.Select(item => item.Tag));
        var keys = YamlText.Map(
            ("from", Port(line.From)),
            ("to", Port(line.To)),
            ("bypasses", around),
            ("items", items)
        );
        writer.Entry(2, line.Tag, keys, string.Join("; ", origin.OfType<string>()));
    }

    private void WriteItem(DraftItem item)
    {
        var closed =
            item.Closed == true && item.Type is ItemTypes.Valve or ItemTypes.TripValve or ItemTypes.ControlValve;
        var keys = YamlText.Map(
            ("type", item.Type),
            ("normally", closed ? "closed" : null),
            ("fails", item.Fails),
            ("needs", NeedsAir(item) ? Air : null)
        );
        writer.Entry(2, item.Tag, keys, item.Source.Origin);
    }

    private void WriteLoop(DraftLoop loop)
    {
        writer.Entry(2, loop.Tag, loop.Yaml, loop.Source.Origin + (loop.Remark is null ? "" : $"; {loop.Remark}"));
        loopsByLine[writer.LineNumber] = loop.Tag;
    }
}
