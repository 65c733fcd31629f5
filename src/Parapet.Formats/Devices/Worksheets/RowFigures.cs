using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Reads the figures of a worksheet's rows, in order, and keeps track of the component that they belong to.
/// </summary>
internal sealed class RowFigures
{
    private const double MostQuantity = 1e6;

    // Three shares of 33% make a whole.
    private const double ShareTolerance = 0.011;

    private readonly WorksheetLayout layout;
    private readonly WorksheetDoubts doubts;
    private readonly SheetNumbers numbers;
    private readonly FractionColumn? shares;
    private readonly FractionColumn? diagnostics;
    private readonly FractionColumn? reliability;
    private readonly FractionColumn[] tests;
    private readonly OrderedDictionary<string, double> sharesByComponent = [];

    public RowFigures(WorksheetLayout layout, WorksheetOptions options, WorksheetDoubts doubts)
    {
        this.layout = layout;
        this.doubts = doubts;
        WorksheetColumn?[] columns =
        [
            .. layout.RateColumns,
            .. layout.Tests,
            layout.Quantity,
            layout.Share,
            layout.DiagnosticCoverage,
            layout.TestReliability,
        ];
        numbers = SheetNumbers.Of(columns.OfType<WorksheetColumn>().SelectMany(layout.Cells), options.Decimal);
        Rates = new RateCells(numbers, layout.Unit, options.UnitHours);
        shares = Fractions(layout.Share);
        diagnostics = Fractions(layout.DiagnosticCoverage);
        reliability = Fractions(layout.TestReliability);
        tests = [.. layout.Tests.Select(Fractions).OfType<FractionColumn>()];

        FractionColumn? Fractions(WorksheetColumn? column) =>
            column is null ? null : new(column, layout.Cells(column), numbers);
    }

    public RateCells Rates { get; }

    /// <summary>The first row of the component that is being read.</summary>
    public SheetRow? Head { get; private set; }

    private string Component => Head?[layout.Component?.Index].Text ?? "";

    /// <summary>Moves on to a row, and returns its name.</summary>
    public string Enter(SheetRow row)
    {
        var component = row[layout.Component?.Index];
        if (Head is null || layout.Component is null || (!component.IsBlank && component.Text != Component))
        {
            Head = row;
        }

        return HeaderText.Tidy(
            (Component, row[layout.Mode?.Index].Text) switch
            {
                ("", "") => $"row {row.Line}",
                ("", var mode) => mode,
                (_, "") => Component,
                (_, var mode) => $"{Component}: {mode}",
            }
        );
    }

    /// <summary>
    /// The row that holds a figure of the whole component. Merged cells that are saved as text leave it in the first.
    /// </summary>
    public SheetRow Source(SheetRow row, WorksheetColumn column)
    {
        if (Head is null || Head == row || !row[column.Index].IsBlank || !row[layout.Component?.Index].IsBlank)
        {
            return row;
        }

        doubts.Assume("These blank cells take the value in their component's first row", row[column.Index].Address);
        return Head;
    }

    public double Quantity(SheetRow row)
    {
        if (layout.Quantity is not { } column)
        {
            return 1;
        }

        var cell = Source(row, column)[column.Index];
        if (cell.IsBlank)
        {
            doubts.Warn(
                "quantity-missing",
                "A blank quantity is taken as 1, which understates the rate if there are more",
                cell
            );
            return 1;
        }

        var quantity = numbers.Read(cell);
        return quantity is >= 0 and <= MostQuantity
            ? quantity
            : throw cell.Refusal($"{Words.Quote(cell.Text)} is not a quantity; write how many there are");
    }

    /// <summary>Read it once for each row, since it counts towards the component's sum.</summary>
    public double Share(SheetRow row, bool required)
    {
        if (shares?.Read(row) is not { } share)
        {
            return shares is null || !required
                ? 1
                : throw row[layout.Share?.Index].Refusal("the mode share is missing; write one");
        }

        if (Component.Length > 0)
        {
            sharesByComponent[Component] = sharesByComponent.GetValueOrDefault(Component) + share;
        }

        return share;
    }

    public double? StatedShare(SheetRow row) => shares?.Read(row);

    public double DiagnosticCoverage(SheetRow row) => diagnostics?.Read(row) ?? 0;

    public Interval[] TestCoverages(SheetRow row) =>
        tests.Length == 0
            ? []
            : Array.ConvertAll(tests, test => (test.ReadEstimate(row) ?? default) * (reliability?.Read(row) ?? 1));

    /// <summary>Notes what shows only once every row is read.</summary>
    public void Finish()
    {
        foreach (var (component, sum) in sharesByComponent)
        {
            // A name that stands for several components has shares that add up to a multiple of the whole.
            if (Math.Abs(sum - Math.Max(1, Math.Round(sum))) > ShareTolerance)
            {
                doubts.Warn(
                    "shares-do-not-add-up",
                    "Mode shares do not add up to 100%, so failures may be missing or counted twice",
                    $"{Words.Quote(component)} has {Words.Percent(sum)}"
                );
            }
        }

        foreach (var column in tests.Concat([shares, diagnostics, reliability]))
        {
            column?.NoteScale(doubts);
        }
    }
}
