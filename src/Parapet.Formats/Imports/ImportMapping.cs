using System.Text;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Imports;

/// <summary>
/// How a table is read, in a form that the user can save, correct and use again. Values are as written.
/// </summary>
internal sealed record ImportMapping
{
    private static readonly Shape FileShape = Shape.Keys(
        Key.Optional("kind", Shape.Choice([.. ListKind.All.Select(kind => kind.Name)]), "What the table is."),
        Key.Optional("sheet", Shape.Text, "The sheet of a workbook."),
        Key.Optional("rows", Shape.Parsed("rows, such as 22-165", RowRanges.Parse), "The rows to read."),
        Key.Optional("encoding", Shape.Parsed("a code page", TextDecoding.Named), "The code page of a text file."),
        Key.Optional("dates", Shape.Choice<DateOrder>(), "How to read 01/02/2027."),
        Key.Optional("time_zone", Shape.Parsed("an IANA zone", SiteClock.ForZone), "The zone of the table's times."),
        Key.Optional("columns", Shape.ByName(Shape.Text), "Each column's name or letter, with its key."),
        Key.Optional("without", Shape.ListOf(Shape.Text), "The keys that no column is read as."),
        Key.Optional("units", Shape.ByName(Shape.Text), "The unit of each key whose column names none.")
    );

    /// <summary>The value of each of the file's plain keys, such as sheet and dates.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<ColumnMapping> Columns { get; init; } = [];

    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    public static ImportMapping Read(InputFile file)
    {
        var problems = new Problems();
        var root = YamlReader.Read(file.ReadText(), file.Name, problems);
        FileShape.Check(root);
        problems.ThrowIfAny();
        var plain = root.Entries.Where(entry => entry.Kind == NodeKind.Text && entry.Key != "without");
        return new ImportMapping
        {
            Settings = plain.ToDictionary(entry => entry.Key, entry => entry.Text),
            Columns =
            [
                .. root.EntriesOf("columns").Select(entry => new ColumnMapping(entry.Text, entry.Key)),
                .. root.ItemsOf("without").Select(item => new ColumnMapping(item.Text, "")),
            ],
            Units = root.EntriesOf("units").ToDictionary(entry => entry.Key, entry => entry.Text),
        };
    }

    /// <summary>This mapping, but for what a later one says of the same settings, columns and keys.</summary>
    public ImportMapping With(ImportMapping later)
    {
        bool IsReplaced(ColumnMapping earlier) =>
            later.Columns.Any(choice =>
                (choice.Header.Length > 0 && Heading.Fold(choice.Header) == Heading.Fold(earlier.Header))
                || (
                    choice.Key == earlier.Key
                    && (choice.Header.Length == 0 || earlier.Header.Length == 0 || !MayRepeat(choice.Key))
                )
            );
        return new ImportMapping
        {
            Settings = later.Settings.UnionBy(Settings, pair => pair.Key).ToDictionary(),
            Columns = [.. Columns.Where(earlier => !IsReplaced(earlier)), .. later.Columns],
            Units = later.Units.UnionBy(Units, pair => pair.Key).ToDictionary(),
        };
    }

    /// <summary>This mapping with a line for every column of a draft, for the user to go through.</summary>
    public ImportMapping Completed(Draft draft)
    {
        var ignored = Columns
            .Where(choice => choice.Key == ColumnMapping.Ignore)
            .Select(choice => Heading.Fold(choice.Header))
            .ToHashSet();
        string KeyOf(ColumnUse use) =>
            use.ReadAs
            ?? (
                ignored.Overlaps([Heading.Fold(use.Header), Heading.Fold(use.Column)])
                    ? ColumnMapping.Ignore
                    : ColumnMapping.Unread
            );
        var kind = KeyValuePair.Create("kind", draft.Kind.ToString().ToLowerInvariant());
        return this with
        {
            Settings = Settings.Prepend(kind).DistinctBy(pair => pair.Key).ToDictionary(),
            Columns = [.. draft.Columns.Select(use => new ColumnMapping(KeyOf(use), use.NameToChoose))],
        };
    }

    public InputFile Decoding(InputFile table) =>
        Settings.TryGetValue("encoding", out var name) ? table with { Encoding = TextDecoding.Named(name) } : table;

    public ListOptions ToOptions()
    {
        var kind = Settings.GetValueOrDefault("kind");
        var rows = Settings.TryGetValue("rows", out var lines) ? RowRanges.Parse(lines) : null;
        var clock = Settings.TryGetValue("time_zone", out var zone) ? SiteClock.ForZone(zone) : null;
        return new ListOptions
        {
            Kind = ListKind
                .All.FirstOrDefault(each => each.Name.Equals(kind, StringComparison.OrdinalIgnoreCase))
                ?.Kind,
            Sheet = Settings.GetValueOrDefault("sheet"),
            Rows = rows,
            Dates = Settings.TryGetValue("dates", out var order)
                ? (DateOrder)NodeValues.IndexOfChoice(order, NodeValues.NamesOf<DateOrder>())
                : null,
            Clock = clock,
            Columns = Columns,
            Units = Units,
        };
    }

    public string ToText()
    {
        var text = new StringBuilder(
            "# How 'parapet import --mapping' reads a table. Change the key beside a column to correct it.\n"
        );
        if (ListKind.All.FirstOrDefault(each => each.Name == Settings.GetValueOrDefault("kind")) is { } kind)
        {
            text.Append("# A column may be ignore, unread (which warns), or one of:\n");
            foreach (var keys in kind.Columns.Select(column => column.Key).Chunk(4))
            {
                text.Append("#   ").AppendJoin(", ", keys).Append('\n');
            }
        }

        void Line(string indent, string key, string yaml) =>
            text.Append(indent).Append(YamlText.Scalar(key)).Append(": ").Append(yaml).Append('\n');
        foreach (var (key, value) in Settings)
        {
            Line("", key, YamlText.Scalar(value));
        }

        var named = Columns.Where(choice => choice.Header.Length > 0).DistinctBy(choice => choice.Header).ToList();
        text.Append(named.Count > 0 ? "columns:\n" : "");
        named.ForEach(choice => Line("  ", choice.Header, YamlText.Scalar(choice.Key)));
        if (Columns.Any(choice => choice.Header.Length == 0))
        {
            Line(
                "",
                "without",
                YamlText.List(Columns.Where(choice => choice.Header.Length == 0).Select(choice => choice.Key))
            );
        }

        text.Append(Units.Count > 0 ? "units:\n" : "");
        foreach (var (key, unit) in Units)
        {
            Line("  ", key, YamlText.Scalar(unit));
        }

        return text.ToString();
    }

    private static bool MayRepeat(string key) =>
        key is ColumnMapping.Ignore or ColumnMapping.Unread
        || ListKind.All.Any(kind => kind.Columns.Any(column => column.Key == key && column.Repeats));
}
