using Parapet.Core.Findings;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Tables;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>The keys under a device's <c>worksheet</c>.</summary>
internal static class WorksheetKeys
{
    private static readonly (string Key, ColumnRole Role, string Description)[] Columns =
    [
        ("component", ColumnRole.Component, "The component's name."),
        ("mode", ColumnRole.Mode, "The failure mode."),
        ("type", ColumnRole.ModeType, "The mode type, such as FTC."),
        ("effect", ColumnRole.Effect, "The effect."),
        (
            "rate",
            ColumnRole.Rate,
            "The rate that the quantity and the mode share multiply. Other rate columns are then left out."
        ),
        ("mode_rate", ColumnRole.ModeRate, "The rate of the mode itself."),
        ("unit", ColumnRole.Unit, "Each row's unit of rate."),
        ("quantity", ColumnRole.Quantity, "How many of the component there are."),
        ("share", ColumnRole.Share, "The mode's share of the component's rate."),
        ("diagnostic_coverage", ColumnRole.DiagnosticCoverage, "The share that diagnostics detect."),
        ("test_reliability", ColumnRole.TestReliability, "A factor on every test's coverage."),
        ("tests", ColumnRole.Test, "The coverage of each test."),
        ("ignore", ColumnRole.Unused, "Columns to leave out."),
    ];

    public static Shape Shape { get; } =
        Shape.Keys(
            Key.Required("file", Shape.Text, "A CSV, TSV, XLSX or XLS file, from the study's folder."),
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
        var columns = node.EntriesOf("columns")
            .SelectMany(entry =>
                entry.Items.Select(item =>
                    DevicesSection.CategoryKeys.ToList().IndexOf(entry.Key) is >= 0 and var category
                        ? new ColumnChoice(item.Text, ColumnRole.CategoryRate, item.Place, (Effect)category)
                        : new ColumnChoice(
                            item.Text,
                            Array.Find(Columns, column => column.Key == entry.Key).Role,
                            item.Place
                        )
                )
            );
        return new WorksheetOptions
        {
            Sheet = node["sheet"]?.Text,
            UnitHours = node["unit"]?.As(ParseUnit),
            Decimal = node["decimal"]?.AsChoice<DecimalMark>(),
            Columns =
            [
                .. columns,
                .. node.ItemsOf("opinions").Select(item => new ColumnChoice(item.Text, ColumnRole.Rate, item.Place)),
            ],
            Effects = ReadEffects(node),
        };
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
}
