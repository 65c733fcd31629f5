using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>The row, or the pair of rows, that names a worksheet's columns.</summary>
/// <param name="Top">Its first row.</param>
/// <param name="Bottom">Its last row; the failure modes stand under it.</param>
/// <param name="Columns">The columns that have a name.</param>
internal sealed record WorksheetHeader(SheetRow Top, SheetRow Bottom, IReadOnlyList<WorksheetColumn> Columns)
{
    private const int MostColumns = 1000;

    public int Width => Math.Max(Top.Width, Bottom.Width);

    public IEnumerable<SheetRow> Rows =>
        Top.Sheet.Rows.Where(row =>
            row.Line > Bottom.Line && !HeaderText.Repeats(row, Top) && !HeaderText.Repeats(row, Bottom)
        );

    private bool HasRate => Columns.Any(column => column.IsRate);

    private bool HasEffect =>
        Columns.Any(column =>
            column.Role is ColumnRole.Effect or ColumnRole.ModeType || column.Category is Effect.Du or Effect.Dangerous
        );

    // How much of a worksheet it explains. Figures count against it, since a failure mode's row can hold a header's
    // words too.
    private int Score
    {
        get
        {
            var roles = Columns
                .Where(column => column.Role != ColumnRole.Unused)
                .DistinctBy(column => (column.Role, column.Category));
            var hasUnit = Columns.Any(column => column.IsRate && column.UnitHours is not null);
            return roles.Count()
                + (hasUnit ? 1 : 0)
                + (HasRate && HasEffect ? 2 : 0)
                - (2 * Columns.Count(column => IsEntry(column.Cell)));
        }
    }

    public static WorksheetHeader Find(InputFile file, IReadOnlyList<Sheet> sheets, WorksheetOptions options)
    {
        var best = sheets
            .Select(sheet => Candidates(sheet, options).MaxBy(header => header.Score))
            .OfType<WorksheetHeader>()
            .OrderByDescending(header => header.Score)
            .ToList();

        // A summary of totals by category lacks the failure modes that the worksheet beside it has.
        var complete = best.FindAll(header => header.HasRate && header.HasEffect);
        var itemised = complete.FindAll(header =>
            header.Columns.Any(column => column.Role is ColumnRole.Mode or ColumnRole.Component)
        );
        if ((itemised.Count > 0 ? itemised : complete) is [_, _, ..] rivals)
        {
            throw new InputException(
                new Place(file.Name),
                $"the sheets {Words.List(rivals.Select(header => Words.Quote(header.Top.Sheet.Name ?? "")))} each look "
                    + "like a worksheet; "
                    + "choose one with 'sheet' or --sheet"
            );
        }

        if (itemised.Concat(best).FirstOrDefault() is not { } found || (found.Score <= 0 && options.Columns.Count == 0))
        {
            throw new InputException(
                new Place(file.Name),
                "no row names a worksheet's columns; add a header such as Component, Failure mode, Rate (FIT), Effect"
            );
        }

        found.Check(options);
        return found;
    }

    public static bool CouldName(SheetRow row) =>
        row.Filled.Count() is <= MostColumns and var cells && 2 * row.Filled.Count(IsEntry) < cells;

    // A pair of rows comes after its single ones, so that it wins only if it says more.
    private static IEnumerable<WorksheetHeader> Candidates(Sheet sheet, WorksheetOptions options)
    {
        var rows = sheet.Rows.Take(HeaderText.SearchedRows).Where(CouldName).ToList();
        var singles = rows.Select(row => new WorksheetHeader(
            row,
            row,
            [.. Names(row).Select(cell => WorksheetColumn.Of(cell))]
        ));
        var pairs = rows.Zip(rows.Skip(1))
            .Where(pair =>
                pair.Second.Line == pair.First.Line + 1
                && Names(pair.First).Count() > 1
                && !Names(pair.Second).Any(IsEntry)
            )
            .Select(pair => new WorksheetHeader(pair.First, pair.Second, [.. Paired(pair.First, pair.Second)]));
        return singles.Concat(pairs).Select(header => header.WithModeRate().With(options.Columns));
    }

    private static bool IsEntry(SheetCell cell) =>
        Numerals.Narrow(cell.Text) is [>= '0' and <= '9', ..] && RateUnits.Parse(cell.Text) is null;

    private static IEnumerable<SheetCell> Names(SheetRow row) => row.Filled.Where(cell => !IsRunOn(cell));

    private static bool IsRunOn(SheetCell cell) =>
        cell.Value.IsSpanned && cell.Column > 0 && cell.Row[cell.Column - 1].Text == cell.Text;

    private static IEnumerable<WorksheetColumn> Paired(SheetRow top, SheetRow bottom)
    {
        // A heading that was merged over several columns is left only in the first of them when it is saved as text.
        var heading = "";
        for (var column = 0; column < Math.Max(top.Width, bottom.Width); column++)
        {
            var (upper, lower) = (top[column], bottom[column]);
            heading = upper.IsBlank && !lower.IsBlank ? heading : upper.Text;
            if (
                !upper.IsBlank
                && (lower.IsBlank || !lower.Text.Any(char.IsLetter) || RateUnits.Parse(lower.Text) is not null)
            )
            {
                yield return WorksheetColumn.Of(upper, below: lower.Text);
            }
            else if (!lower.IsBlank)
            {
                yield return WorksheetColumn.Of(lower, above: heading);
            }
        }
    }

    private WorksheetColumn? Named(string name) =>
        Columns.FirstOrDefault(column => HeaderText.Tidy(name).Equals(column.Name, StringComparison.OrdinalIgnoreCase))
        ?? Columns.FirstOrDefault(column => HeaderText.Key(name) == HeaderText.KeyWithoutNote(column.Name))
        ?? Columns.FirstOrDefault(column => name == Sheet.Letters(column.Index));

    // Beside a base rate and a mode share, a plain "Failure rate" is the mode's. Each row is checked for that as it is
    // read.
    private WorksheetHeader WithModeRate()
    {
        var others = Columns
            .Where(column => column.IsRate && !column.Key.StartsWith("base", StringComparison.Ordinal))
            .ToList();
        return
            others is [{ Role: ColumnRole.Rate } rate]
            && Columns.Count(column => column.IsRate) == 2
            && Columns.Any(column => column.Role == ColumnRole.Share)
            ? this with
            {
                Columns =
                [
                    .. Columns.Select(column => column == rate ? rate with { Role = ColumnRole.ModeRate } : column),
                ],
            }
            : this;
    }

    private WorksheetHeader With(IReadOnlyList<ColumnChoice> choices)
    {
        var chosen = choices.ToLookup(choice => Named(choice.Name)?.Index);
        bool Displaced(WorksheetColumn column) =>
            choices.Any(choice =>
                choice.Role == ColumnRole.Rate
                    ? column.IsRate
                    : choice.Role == column.Role && choice.Category == column.Category
            );
        return this with
        {
            Columns =
            [
                .. Columns.Select(column =>
                    chosen[column.Index].FirstOrDefault() is { } choice
                        ? column with
                        {
                            Role = choice.Role,
                            Category = choice.Category,
                            IsChosen = true,
                        }
                    : Displaced(column) ? column with { Role = ColumnRole.Unused, Category = null, IsChosen = true }
                    : column
                ),
            ],
        };
    }

    private void Check(WorksheetOptions options)
    {
        var names = Columns.Select(column => column.Name).ToList();
        if (options.Columns.FirstOrDefault(choice => Named(choice.Name) is null) is { } absent)
        {
            throw new InputException(
                absent.Place,
                $"{Top.Place} has no column {Words.Quote(absent.Name)}; {Spelling.Hint(absent.Name, names)}"
            );
        }

        if (
            options
                .Columns.GroupBy(choice => Named(choice.Name))
                .FirstOrDefault(choices => choices.Count() > 1)
                ?.Last() is
            { } twice
        )
        {
            throw new InputException(
                twice.Place,
                $"the column {Words.Quote(twice.Name)} is named twice; give it one meaning"
            );
        }

        if (!HasRate || !HasEffect)
        {
            var (what, example, key) = HasRate
                ? ("effect", "Effect", "effect")
                : ("failure rate", "Rate (FIT)", "rate");
            throw new InputException(
                Top.Place,
                $"no column gives the {what} among {Words.List(names.Take(20).Select(Words.Quote))}; "
                    + $"name one '{example}', or point to it with 'columns: {{{key}: NAME}}'"
            );
        }
    }
}
