using Parapet.Core.Findings;
using Parapet.Formats.Devices;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Imports;
using Parapet.Formats.Studies;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Imports;

/// <summary>The study that a path stands for, and what was noted in making one of a list of certificates.</summary>
internal sealed record DeviceSource(StudyFiles Files, Notes Notes)
{
    private static readonly string[] RateKeys =
    [
        "sd",
        "su",
        "dd",
        "du",
        "safe",
        "dangerous",
        "high",
        "low",
        "no_effect",
        "annunciation",
    ];

    /// <param name="path">A study, a worksheet of one device, or a list of certificates of many.</param>
    /// <param name="keys">What the user says of a table, by the keys that a study has for a worksheet.</param>
    public static DeviceSource Locate(string path, IReadOnlyDictionary<string, string> keys)
    {
        if (BareWorksheet.IsStudy(path))
        {
            return new DeviceSource(BareWorksheet.Locate(path, keys), new Notes());
        }

        var mapping = new ImportMapping
        {
            Settings = keys.Append(new("kind", "devices")).ToDictionary(),
            Units = keys.TryGetValue("unit", out var unit) ? RateKeys.ToDictionary(key => key, _ => unit) : [],
        };
        var file = mapping.Decoding(InputFile.Read(path));
        if (!IsListOfDevices(file, mapping))
        {
            return new DeviceSource(BareWorksheet.Of(file, keys), new Notes());
        }

        var draft = ListImport.ReadUnchecked(file, mapping.ToOptions());
        draft.Notes.Assume(
            "Each row is a device of its own. If the rows are the parts of one, head their names 'Component', with no "
                + "column for a certificate."
        );
        var name = BareWorksheet.NameInStudy(path);
        var contents = new Dictionary<string, byte[]>
        {
            [BareWorksheet.StudyName] = InputFile.FromText(name, draft.Yaml).Bytes,
            [name] = file.Bytes,
        };
        var files = StudyFiles.InMemory(Path.GetFileNameWithoutExtension(path), contents);

        // The list counts as an input, so that reports give its hash, and none is written over it.
        files.Open(new Node(NodeKind.Text, default, new Problems(), name));
        return new DeviceSource(files, draft.Notes);
    }

    private static bool IsListOfDevices(InputFile file, ImportMapping mapping)
    {
        var options = mapping.ToOptions();
        var sheets = Sheet.Read(file, options.Sheet);
        var top = sheets.SelectMany(sheet => sheet.Rows.Take(HeaderText.SearchedRows)).ToList();
        if (
            top.Exists(FoundTable.NamesFailureModes)
            || !top.Exists(row => CertificateSigns.AreIn(row.Filled.Select(cell => cell.Text)))
        )
        {
            return false;
        }

        var tables = sheets.Select(sheet => FoundTable.On(sheet, options)?.Table).OfType<NamedTable>();
        return tables.Any(table =>
            table.Header.Rows.Skip(1).Any()
            && CertificateSigns.AreIn(table.Header.Headings.Select(heading => heading.Name))
        );
    }
}
