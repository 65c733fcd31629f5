using Parapet.Core.Findings;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>The keys under a device's <c>worksheet</c>.</summary>
internal static class WorksheetKeys
{
    private static readonly ColumnKey[] Columns =
    [
        new("component", ColumnRole.Component, "The component's name."),
        new("mode", ColumnRole.Mode, "The failure mode."),
        new("type", ColumnRole.ModeType, "The mode type, such as FTC."),
        new("effect", ColumnRole.Effect, "The effect."),
        new(
            "rate",
            ColumnRole.Rate,
            "The rate that the quantity and the mode share multiply. Other rate columns are then left out."
        ),
        new("mode_rate", ColumnRole.ModeRate, "The rate of the mode itself."),
        new("unit", ColumnRole.Unit, "Each row's unit of rate."),
        new("quantity", ColumnRole.Quantity, "How many of the component there are."),
        new("share", ColumnRole.Share, "The mode's share of the component's rate."),
        new("diagnostic_coverage", ColumnRole.DiagnosticCoverage, "The share that diagnostics detect."),
        new("test_reliability", ColumnRole.TestReliability, "A factor on every test's coverage."),
        new("tests", ColumnRole.Test, "The coverage of each test."),
        new("ignore", ColumnRole.Unused, "Columns to leave out."),
    ];

    public static Shape Shape { get; } =
        Shape.Keys(
            Key.Required("file", Shape.Text, "A CSV, TSV, XLSX, XLS or ODS file, from the study's folder."),
            Key.Optional("sheet", Shape.Text, "The sheet of a workbook. Default: the only one that is a worksheet."),
            Key.Optional(
                "unit",
                Shape.Parsed("a unit of rate, such as FIT, /h or per 1e6 h", ParseUnit),
                "The unit of rates whose header names none."
            ),
            Key.Optional(
                "decimal",
                Shape.Choice<DecimalMark>(),
                "The decimal mark of numbers written as text. Default: the one that they show."
            ),
            Key.Optional(
                "encoding",
                Shape.Parsed("a code page, such as windows-1251", TextDecoding.Named),
                "The code page of a text file. Default: Unicode if the file is that, or else windows-1252."
            ),
            Key.Optional(
                "rows",
                Shape.Parsed("rows, such as 22-165", RowRanges.Parse),
                "The rows to read, by the spreadsheet's numbers. Default: all under the header."
            ),
            Key.Optional(
                "columns",
                ColumnsShape(),
                "The header or the letter of any column that is not found by its name."
            ),
            Key.Optional(
                "effects",
                Shape.ByName(Shape.Choice<Effect>()),
                "The sheet's own words for effects, each with what it means."
            ),
            Key.Optional(
                "opinions",
                Shape.ListOf(Shape.Text),
                "Rate columns that are different experts' opinions of the same rows."
            ),
            Key.Optional("opinion", Shape.Text, "The same as the device's opinion.")
        );

    public static WorksheetOptions Read(Node node)
    {
        return new WorksheetOptions
        {
            Sheet = node["sheet"]?.Text,
            UnitHours = node["unit"]?.As(ParseUnit),
            Decimal = node["decimal"]?.AsChoice<DecimalMark>(),
            Encoding = node["encoding"]?.Text,
            Rows = node["rows"]?.As(RowRanges.Parse),
            IsBare = node.Place.File == BareWorksheet.StudyName,
            Columns = ReadColumns(node),
            Effects = ReadEffects(node),
        };
    }

    private static List<ColumnChoice> ReadColumns(Node node)
    {
        var choices = new List<ColumnChoice>();
        foreach (var entry in node.EntriesOf("columns"))
        {
            var known = Array.Find(Columns, column => column.Key == entry.Key);
            Effect? category = known is null ? (Effect)DevicesSection.CategoryKeys.ToList().IndexOf(entry.Key) : null;
            foreach (var item in entry.Items)
            {
                choices.Add(new ColumnChoice(item.Text, known?.Role ?? ColumnRole.CategoryRate, item.Place, category));
            }
        }

        choices.AddRange(
            node.ItemsOf("opinions").Select(item => new ColumnChoice(item.Text, ColumnRole.Rate, item.Place))
        );
        return choices;
    }

    private static Dictionary<string, Effect> ReadEffects(Node node)
    {
        var effects = new Dictionary<string, Effect>();
        foreach (var entry in node.EntriesOf("effects"))
        {
            var effect = entry.AsChoice<Effect>();
            if (
                !effects.TryAdd(WorksheetOptions.EffectKey(entry.Key), effect)
                && effects[WorksheetOptions.EffectKey(entry.Key)] != effect
            )
            {
                entry.RefuseKey(
                    $"{Words.Quote(entry.Key)} is mapped twice, since case and spaces do not count; keep one"
                );
            }
        }

        return effects;
    }

    private static Shape ColumnsShape() =>
        Shape.Keys([
            .. Columns.Select(column =>
                Key.Optional(
                    column.Key,
                    column.Role is ColumnRole.Test or ColumnRole.Unused ? Shape.ListOf(Shape.Text) : Shape.Text,
                    column.Description
                )
            ),
            .. DevicesSection.CategoryKeys.Select(key =>
                Key.Optional(key, Shape.Text, $"The {key} rate, in a sheet with a column for each category.")
            ),
        ]);

    private static double ParseUnit(string text) =>
        RateUnits.Parse(text)
        ?? throw new FormatException($"{Words.Quote(text)} is not a unit of rate; write FIT, /h, per 1e6 h or /y");

    private sealed record ColumnKey(string Key, ColumnRole Role, string Description);
}
