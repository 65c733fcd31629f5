using Parapet.Core.Findings;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Imports.Registers;

/// <summary>The devices that the study already has, and the models that an instrument index gives to tags.</summary>
internal sealed class KnownDevices
{
    private static readonly ColumnSpec[] IndexColumns =
    [
        new("tag", EquipmentList.TagNames, "kennzeichen|messstelle|repere|instrument|id"),
        new("model", "(model|modell|modele|modelo)(no|number)?|make(and)?model", "device|gerat"),
    ];

    private readonly Dictionary<string, Node> devices = [];
    private readonly ILookup<string, Node> byPlainName;
    private readonly Dictionary<string, string> modelsByTag = [];

    public KnownDevices(ListSource source)
    {
        foreach (var device in source.Neighbours.Entries("devices"))
        {
            devices.TryAdd(device.Key, device);
        }

        byPlainName = devices
            .Values.SelectMany(device => NamesOf(device).Select(name => KeyValuePair.Create(name, device)))
            .ToLookup(pair => pair.Key, pair => pair.Value);
        foreach (var item in source.Neighbours.Entries("equipment"))
        {
            if (item["device"] is { } device)
            {
                modelsByTag[Heading.Fold(item.Key)] = device.Text;
            }
        }

        if (source.Options.Index is { } index)
        {
            ReadIndex(Sheet.Read(index, null), index.Name, source.Notes);
        }
    }

    /// <summary>
    /// The device of that name or certificate, whatever its case and punctuation; null unless there is one.
    /// </summary>
    public Node? Find(string model)
    {
        var alike = byPlainName[Heading.Fold(model)].ToList();
        return devices.GetValueOrDefault(model) ?? (alike.Count == 1 ? alike[0] : null);
    }

    public string? ModelOf(string tag) => modelsByTag.GetValueOrDefault(Heading.Fold(tag));

    // The description of an imported certificate begins with its maker.
    private static IEnumerable<string> NamesOf(Node device)
    {
        var maker = device["description"]?.Text.Split(',')[0] ?? "";
        string[] names = [device.Key, maker + device.Key, device["certificate"]?.Text ?? ""];
        return names.Select(Heading.Fold).Where(name => name.Length > 0).Distinct();
    }

    private void ReadIndex(IReadOnlyList<Sheet> sheets, string file, Notes notes)
    {
        var tables = sheets
            .SelectMany(TableHeader.Candidates)
            .Select(header => new NamedTable(header, IndexColumns, []));
        var table = tables.Where(each => each.Found == IndexColumns.Length).MaxBy(each => each.Score)
            ?? throw new InputException(
                new Place(file),
                "no row is the header of an instrument index; name its columns 'Tag' and 'Model'"
            );
        table.Check((_, _) => "rename one");
        var listed = new Dictionary<string, string>();
        table.Header.Rows.ForEachOrRefuse(row =>
        {
            var cell = table[row, "model"];
            if (cell.IsEmpty() || cell.Name() is not { } model)
            {
                return;
            }

            foreach (var tag in TagText.Expand(table[row, "tag"].Text))
            {
                if (!listed.TryAdd(Heading.Fold(tag), model) && listed[Heading.Fold(tag)] != model)
                {
                    throw cell.Refusal($"{tag} has another model in an earlier row; keep one");
                }

                modelsByTag[Heading.Fold(tag)] = model;
            }
        });
        table.Header.Rows.NoteHidden(Path.GetFileName(file), notes);
        notes.Assume($"A tag that the register gives no model has that of {Path.GetFileName(file)}.");
    }
}
