using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Turns a worksheet's rows into failure modes: rate × quantity × mode share, split by diagnostic coverage.
/// </summary>
internal sealed class FailureModeReader(
    WorksheetLayout layout,
    RowFigures figures,
    TotalsCheck totals,
    WorksheetDoubts doubts
)
{
    // A figure that the sheet worked out may differ from ours by this much, beside its own rounding.
    private const double Agreement = 0.02;

    private readonly RateCells rates = figures.Rates;

    public List<FailureMode> Modes { get; } = [];

    public int Rows { get; private set; }

    /// <summary>The rows whose rate already includes the mode's share.</summary>
    public HashSet<SheetRow> IncludingShare { get; init; } = [];

    public void Read(SheetRow row)
    {
        Rows++;
        var mode = new FailureMode(figures.Enter(row), default, default)
        {
            ModeType = row[(layout.ModeType ?? layout.Classification)?.Index].Value.Text,
            Coverages = figures.TestCoverages(row),
        };
        if (layout.Categories.Count > 0)
        {
            ReadCategories(row, mode);
        }
        else
        {
            ReadEffect(row, mode);
        }
    }

    private static FailureMode Rated(FailureMode mode, Interval rate, SheetCell cell) =>
        mode with
        {
            Rate = Rate.FromPerHour(rate.High),
            LeastRate = Rate.FromPerHour(rate.Low),
            Place = cell.Place,
        };

    private static string Fit(double perHour) => $"{Words.Number(perHour * 1e9)} FIT";

    // A range for a safe failure has no pessimistic end: the upper flatters the SFF, and the lower the spurious trips.
    private static Interval Checked(Interval rate, Effect effect, SheetCell cell) =>
        rate.IsExact || effect.IsDangerous()
            ? rate
            : throw cell.Refusal("only a dangerous failure may have a word or a range for its rate; write one number");

    private Effect EffectOf(SheetRow row)
    {
        const string known =
            "dangerous, safe, du, dd, su, sd, high, low, diagnosed, no effect, annunciation or no part";
        var cell = layout.EffectCell(row).Checked();
        return layout.EffectOf(cell)
            ?? throw cell.Refusal(
                cell.IsBlank
                    ? $"the effect is missing; write {known}"
                    : $"{Words.Quote(cell.Text)} is not a known effect; write {known}, or map the word under 'effects'"
            );
    }

    private void ReadEffect(SheetRow row, FailureMode mode)
    {
        var effect = EffectOf(row);
        var share = figures.Share(row, required: effect != Effect.NoPart);
        if (effect == Effect.NoPart && layout.Rates.All(column => rates.Read(row, column) is null))
        {
            return;
        }

        var quantity = figures.Quantity(row);
        var coverage = figures.DiagnosticCoverage(row);
        if ((effect == Effect.Du && coverage > 0) || (effect == Effect.Dd && coverage is > 0 and < 1))
        {
            doubts.Warn(
                "coverage-not-applied",
                "A row that is already du or dd is not split by its diagnostic coverage; write 'dangerous' to split it",
                row[layout.DiagnosticCoverage?.Index]
            );
        }

        var opinions = new Interval[layout.Rates.Count];
        for (var i = 0; i < opinions.Length; i++)
        {
            var column = layout.Rates[i];
            var cell = row[column.Index];
            var ofComponent = column.Role == ColumnRole.Rate && !IncludingShare.Contains(row);
            var given = rates.Read(ofComponent && layout.Share is not null ? figures.Source(row, column) : row, column)
                ?? throw cell.Refusal("the rate is missing; write one, or 0");
            opinions[i] =
                Checked(given, effect, cell)
                * (ofComponent ? quantity * share : Factor(cell, given.High, quantity, share));

            var whole = opinions[i].High;
            var du = effect switch
            {
                Effect.Du => whole,
                Effect.Dangerous => whole * (1 - coverage),
                _ => 0,
            };
            totals.Add(cell, new RowSums(given.High, figures.Head == row, quantity, whole, effect, du));
            CheckStatedDu(row, du);
        }

        var mean = new Interval(opinions.Average(opinion => opinion.Low), opinions.Average(opinion => opinion.High));
        mode = Rated(mode, mean, row[layout.Rates[0].Index]);
        effect.AddTo(Modes, opinions.Length > 1 ? mode with { Opinions = opinions } : mode, coverage);
    }

    private void ReadCategories(SheetRow row, FailureMode mode)
    {
        var first = row[layout.Categories[0].Index];
        if (layout.Categories.All(column => row[column.Index].IsBlank))
        {
            throw first.Refusal("this row has no rate in any category; write one, or 0");
        }

        var given = layout.Categories.Select(column => rates.Read(row, column) ?? default).ToList();
        var factor = Factor(
            first,
            given.Sum(rate => rate.High),
            figures.Quantity(row),
            figures.Share(row, required: false)
        );
        foreach (var (column, rate) in layout.Categories.Zip(given))
        {
            var cell = row[column.Index];
            var effect = column.Category.GetValueOrDefault();
            totals.Add(cell, new RowSums(rate.High, Whole: rate.High * factor));
            if (rate.High > 0)
            {
                effect.AddTo(
                    Modes,
                    Rated(mode, Checked(rate, effect, cell) * factor, cell),
                    figures.DiagnosticCoverage(row)
                );
            }
        }
    }

    // A rate that the sheet worked out for the mode may or may not include the quantity. The base rate, if there is
    // one, tells which.
    private double Factor(SheetCell cell, double given, double quantity, double share)
    {
        var row = cell.Row;
        if (
            layout is { BaseRate: { } column, Rates.Count: <= 1 }
            && rates.ReadCheck(figures.Source(row, column), column) is { } whole
        )
        {
            var slack =
                (Agreement * given) + layout.Categories.Concat(layout.Rates).Sum(each => rates.Rounding(row, each));
            var withQuantity = Math.Abs(given - (whole * share * quantity));
            var without = Math.Abs(given - (whole * share));

            if (Math.Min(withQuantity, without) <= slack)
            {
                return withQuantity < without ? 1 : quantity;
            }

            var isOff = layout.Share is not null || given > whole * quantity;
            if (isOff && layout.Categories.Count == 0)
            {
                throw cell.Refusal(
                    $"this gives {Fit(given)}, but the base rate times the mode share is {Fit(whole * share)}; "
                        + "correct one, or choose with 'columns: {rate: NAME}'"
                );
            }

            if (isOff && given > 0)
            {
                doubts.Warn(
                    "row-differs",
                    $"The categories, which are used, do not add up to {Words.Quote(column.Name)}",
                    row
                );
            }
        }

        if (quantity != 1)
        {
            doubts.Assume(
                "The mode's rate is multiplied by the quantity, which overstates it if the sheet has done so already",
                row
            );
        }

        return quantity;
    }

    private void CheckStatedDu(SheetRow row, double ours)
    {
        if (layout.StatedDu is not { } column || rates.ReadCheck(row, column) is not { } stated)
        {
            return;
        }

        totals.Add(row[column.Index], new RowSums(stated, Whole: ours));
        if (Math.Abs(stated - ours) > (Agreement * stated) + rates.Rounding(row, column))
        {
            throw row[column.Index]
                .Refusal(
                    $"this gives {Fit(stated)}, but the row's rate and effect give {Fit(ours)}; "
                        + "correct one, or choose with 'columns: {rate: NAME}'"
                );
        }
    }
}
