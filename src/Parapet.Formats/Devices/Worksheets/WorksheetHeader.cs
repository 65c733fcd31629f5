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
            var roles = Columns.Where(column => column.Role != ColumnRole.Unused);
            var score = roles.DistinctBy(column => (column.Role, column.Category)).Count();
            score += Columns.Any(column => column.IsRate && column.UnitHours is not null) ? 1 : 0;
            score += HasRate && HasEffect ? 2 : 0;
            return score - (2 * Columns.Count(column => IsEntry(column.Cell)));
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
        var rivals = itemised.Count > 0 ? itemised : complete;
        if (rivals.Count > 1)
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
        row.FilledCount <= MostColumns && 2 * row.Filled.Count(IsEntry) < row.FilledCount;

    // A pair of rows comes after its single ones, so that it wins only if it says more.
    private static IEnumerable<WorksheetHeader> Candidates(Sheet sheet, WorksheetOptions options)
    {
        var rows = sheet.Rows.Take(HeaderText.SearchedRows).Where(CouldName).ToList();
        var headers = rows.ConvertAll(row => new WorksheetHeader(
            row,
            row,
            [.. row.Written.Select(cell => WorksheetColumn.Of(cell))]
        ));
        for (var i = 0; i + 1 < rows.Count; i++)
        {
            var top = rows[i];
            var bottom = rows[i + 1];
            if (bottom.Line == top.Line + 1 && top.Written.Count() > 1 && !bottom.Written.Any(IsEntry))
            {
                headers.Add(new WorksheetHeader(top, bottom, [.. Paired(top, bottom)]));
            }
        }

        return headers.Select(header => header.WithModeRate().With(options.Columns));
    }

    private static bool IsEntry(SheetCell cell) =>
        Numerals.Narrow(cell.Text) is [>= '0' and <= '9', ..] && RateUnits.Parse(cell.Text) is null;

    private static IEnumerable<WorksheetColumn> Paired(SheetRow top, SheetRow bottom)
    {
        // A heading that was merged over several columns is left only in the first of them when it is saved as text.
        var heading = "";
        for (var column = 0; column < Math.Max(top.Width, bottom.Width); column++)
        {
            var upper = top[column];
            var lower = bottom[column];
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
        List<WorksheetColumn> columns = [.. Columns];
        var rates = columns.FindAll(column => column.IsRate);
        var others = rates.FindAll(column => !column.Key.StartsWith("base", StringComparison.Ordinal));
        if (
            rates.Count == 2
            && others is [{ Role: ColumnRole.Rate } rate]
            && columns.Exists(column => column.Role == ColumnRole.Share)
        )
        {
            columns[columns.IndexOf(rate)] = rate with { Role = ColumnRole.ModeRate };
        }

        return this with
        {
            Columns = columns,
        };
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
        WorksheetColumn AsChosen(WorksheetColumn column)
        {
            if (chosen[column.Index].FirstOrDefault() is { } choice)
            {
                return column with { Role = choice.Role, Category = choice.Category, IsChosen = true };
            }

            return Displaced(column)
                ? column with
                {
                    Role = ColumnRole.Unused,
                    Category = null,
                    IsChosen = true,
                }
                : column;
        }

        return this with
        {
            Columns = [.. Columns.Select(AsChosen)],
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

        var named = new HashSet<WorksheetColumn?>();
        if (options.Columns.FirstOrDefault(choice => !named.Add(Named(choice.Name))) is { } twice)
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
