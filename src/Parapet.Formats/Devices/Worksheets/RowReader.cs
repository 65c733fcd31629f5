using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>Turns a worksheet's rows into failure modes: rate × quantity × mode share, split by diagnostic coverage.</summary>
internal sealed class RowReader
{
    // A figure that the sheet worked out may differ from ours by this much, beside its own rounding.
    private const double Agreement = 0.02;
    private const double MostQuantity = 1e6;

    private readonly WorksheetLayout layout;
    private readonly WorksheetDoubts doubts;
    private readonly SheetNumbers numbers;
    private readonly RateCells rates;
    private readonly FractionColumn? shares, diagnostics, reliability;
    private readonly FractionColumn[] tests;
    private readonly OrderedDictionary<string, double> sharesByComponent = [];

    // The first row of the component that is being read.
    private SheetRow? head;

    public RowReader(WorksheetLayout layout, WorksheetOptions options, WorksheetDoubts doubts)
    {
        (this.layout, this.doubts) = (layout, doubts);
        WorksheetColumn?[] others = [layout.Quantity, layout.Share, layout.DiagnosticCoverage, layout.TestReliability];
        numbers = SheetNumbers.Of(layout.RateColumns.Concat(layout.Tests).Concat(others.OfType<WorksheetColumn>()).SelectMany(layout.Cells), options.Decimal);
        rates = new RateCells(numbers, layout.Unit, options.UnitHours);
        Totals = new TotalsCheck(rates);
        (shares, diagnostics, reliability) = (Fractions(layout.Share), Fractions(layout.DiagnosticCoverage), Fractions(layout.TestReliability));
        tests = [.. layout.Tests.Select(Fractions).OfType<FractionColumn>()];

        FractionColumn? Fractions(WorksheetColumn? column) => column is null ? null : new(column, layout.Cells(column), numbers);
    }

    public List<FailureMode> Modes { get; } = [];

    public TotalsCheck Totals { get; }

    public int Rows { get; private set; }

    public SheetCell EffectCell(SheetRow row) =>
        row[layout.Classification?.Index] is { IsBlank: true } && layout.Classification is not null && layout.EffectOf(row[layout.ModeType?.Index]) is not null
            ? row[layout.ModeType?.Index]
            : row[layout.Classification?.Index];

    public void Read(SheetRow row)
    {
        var component = row[layout.Component?.Index];
        if (head is null || layout.Component is null || (!component.IsBlank && component.Text != head[component.Column].Text))
        {
            head = row;
        }

        var name = string.Join(": ", new[] { head[layout.Component?.Index].Text, row[layout.Mode?.Index].Text }.Where(text => text.Length > 0));
        var mode = new FailureMode(name.Length > 0 ? HeaderText.Tidy(name) : $"row {row.Line}", default, default)
        {
            ModeType = row[(layout.ModeType ?? layout.Classification)?.Index].Value.Text,
            Coverages = tests.Length == 0 ? [] : Array.ConvertAll(tests, test => (test.ReadEstimate(row) ?? default) * (reliability?.Read(row) ?? 1)),
        };
        Rows++;
        if (layout.Categories.Count > 0)
        {
            ReadCategories(row, mode);
        }
        else
        {
            ReadEffect(row, mode);
        }
    }

    /// <summary>Notes what shows only once every row is read.</summary>
    public void Finish()
    {
        // A name that stands for several components has shares that add up to a multiple of the whole.
        foreach (var (component, sum) in sharesByComponent.Where(entry => Math.Abs(entry.Value - Math.Max(1, Math.Round(entry.Value))) > 0.011))
        {
            doubts.Add("shares-do-not-add-up", "Mode shares do not add up to 100%, so failures may be missing or counted twice",
                $"{Words.Quote(component)} has {Words.Percent(sum)}");
        }

        foreach (var assumption in tests.Concat([shares, diagnostics, reliability]).Select(column => column?.Assumption).OfType<string>())
        {
            doubts.Add(null, "Bare numbers in the worksheet", assumption.TrimEnd('.'));
        }
    }

    private void ReadEffect(SheetRow row, FailureMode mode)
    {
        var cell = EffectCell(row);
        var effect = layout.EffectOf(cell) ?? throw cell.Refusal(
            $"{(cell.IsBlank ? "the effect is missing" : $"{Words.Quote(cell.Text)} is not a known effect")}; write dangerous, safe, du, dd, su, sd, "
            + $"high, low, diagnosed, no effect, annunciation or no part{(cell.IsBlank ? "" : ", or map the word under 'effects'")}");
        if (effect == Effect.NoPart && layout.Rates.All(column => rates.Read(row, column) is null))
        {
            _ = Share(row, required: false);
            return;
        }

        var (quantity, share, coverage) = (Quantity(row), Share(row, required: effect != Effect.NoPart), diagnostics?.Read(row) ?? 0);
        CheckDiagnostics(row, effect, coverage);
        var opinions = new Interval[layout.Rates.Count];
        for (var i = 0; i < opinions.Length; i++)
        {
            var column = layout.Rates[i];
            var source = column.Role == ColumnRole.Rate && shares is not null ? Source(row, column) : row;
            var given = rates.Read(source, column) ?? throw row[column.Index].Refusal(
                "the rate is missing; write one, or 0. A formula must have been calculated before the file was saved");
            if (!given.IsExact && !effect.IsDangerous())
            {
                throw row[column.Index].Refusal("only a dangerous failure may have a word or a range for its rate; write one number");
            }

            opinions[i] = given * (column.Role == ColumnRole.Rate ? quantity * share : Factor(row, column, given.High, quantity, share));
            var (whole, once) = (opinions[i].High, head == row ? given.High : 0);
            var (dangerous, found) = (effect.IsDangerous() ? whole : 0, effect == Effect.Dd ? 1 : effect == Effect.Du ? 0 : coverage);
            var written = source == row && !row[column.Index].Value.IsSpanned ? given.High : 0;
            Totals.Add(
                column, written, given.High, once, written * quantity, once * quantity, whole, effect == Effect.NoPart ? 0 : whole,
                dangerous, dangerous * found, dangerous * (1 - found), effect is Effect.Safe or Effect.Sd or Effect.Su ? whole : 0);
            CheckStatedDu(row, dangerous * (1 - found));
        }

        var mean = new Interval(opinions.Average(opinion => opinion.Low), opinions.Average(opinion => opinion.High));
        effect.AddTo(Modes, Rated(mode, mean, row[layout.Rates[0].Index]) with { Opinions = opinions.Length > 1 ? opinions : [] }, coverage);
    }

    private void ReadCategories(SheetRow row, FailureMode mode)
    {
        var given = layout.Categories.Select(column => rates.Read(row, column)).ToList();
        var first = layout.Categories[0];
        if (given.TrueForAll(rate => rate is null) && layout.Categories.All(column => row[column.Index].IsBlank))
        {
            throw row[first.Index].Refusal("this row has no rate in any category; write one, or 0");
        }

        var factor = Factor(row, first, given.Sum(rate => rate?.High ?? 0), Quantity(row), Share(row, required: false));
        foreach (var (column, rate) in layout.Categories.Zip(given))
        {
            var effect = column.Category.GetValueOrDefault();
            if (rate is { IsExact: false } && !effect.IsDangerous())
            {
                throw row[column.Index].Refusal("only a dangerous failure may have a word or a range for its rate; write one number");
            }

            Totals.Add(column, rate?.High ?? 0, (rate?.High ?? 0) * factor);
            if (rate is { High: > 0 } share)
            {
                effect.AddTo(Modes, Rated(mode, share * factor, row[column.Index]), diagnostics?.Read(row) ?? 0);
            }
        }
    }

    private static FailureMode Rated(FailureMode mode, Interval rate, SheetCell cell) =>
        mode with { Rate = Rate.FromPerHour(rate.High), LeastRate = Rate.FromPerHour(rate.Low), Place = cell.Place };

    // A rate that the sheet worked out for the mode may or may not include the quantity. The base rate, if there is one, tells which.
    private double Factor(SheetRow row, WorksheetColumn column, double given, double quantity, double share)
    {
        if (layout.BaseRate is { } baseColumn && layout.Rates.Count <= 1 && rates.Read(Source(row, baseColumn), baseColumn) is { High: var whole })
        {
            var slack = (Agreement * given) + layout.Categories.DefaultIfEmpty(column).Sum(each => rates.Rounding(row, each));
            var (withQuantity, without) = (Math.Abs(given - (whole * share * quantity)), Math.Abs(given - (whole * share)));
            if (Math.Min(withQuantity, without) <= slack)
            {
                return withQuantity < without ? 1 : quantity;
            }

            if (shares is not null && layout.Categories.Count == 0)
            {
                throw row[column.Index].Refusal($"this gives {Words.Number(given * 1e9)} FIT, but the base rate times the mode share is "
                    + $"{Words.Number(whole * share * 1e9)} FIT; correct one, or choose with 'columns: {{rate: NAME}}'");
            }

            if (shares is not null && given > 0)
            {
                doubts.Add("row-differs", "The categories do not add up to the base rate times the mode share; the categories are used", $"row {row.Line}");
            }
        }

        if (quantity != 1)
        {
            doubts.Add(null, "The mode's rate is multiplied by the quantity, which overstates it if the sheet has done so already", $"row {row.Line}");
        }

        return quantity;
    }

    // Merged cells that are saved as text leave the component's figures in its first row only.
    private SheetRow Source(SheetRow row, WorksheetColumn column)
    {
        if (head is null || head == row || !row[column.Index].IsBlank || !row[layout.Component?.Index].IsBlank)
        {
            return row;
        }

        doubts.Add(null, "These blank cells take the value in their component's first row", row[column.Index].Address);
        return head;
    }

    private double Quantity(SheetRow row)
    {
        if (layout.Quantity is not { } column)
        {
            return 1;
        }

        var cell = Source(row, column)[column.Index];
        if (cell.IsBlank)
        {
            doubts.Add("quantity-missing", "A blank quantity is taken as 1, which understates the rate if there are more", cell.Address);
            return 1;
        }

        return numbers.Read(cell) is >= 0 and <= MostQuantity and var quantity
            ? quantity
            : throw cell.Refusal($"{Words.Quote(cell.Text)} is not a quantity; write how many there are");
    }

    private double Share(SheetRow row, bool required)
    {
        if (shares?.Read(row) is not { } share)
        {
            return shares is null || !required ? 1 : throw row[layout.Share?.Index].Refusal("the mode share is missing; write one, or 100%");
        }

        if (head?[layout.Component?.Index].Value.Text is { } component)
        {
            sharesByComponent[component] = sharesByComponent.GetValueOrDefault(component) + share;
        }

        return share;
    }

    private void CheckDiagnostics(SheetRow row, Effect effect, double coverage)
    {
        if ((effect == Effect.Du && coverage > 0) || (effect == Effect.Dd && coverage is > 0 and < 1))
        {
            doubts.Add(
                "coverage-not-applied",
                "A row that is already du or dd is not split by its diagnostic coverage; write 'dangerous' to split it",
                row[layout.DiagnosticCoverage?.Index].Address);
        }
    }

    private void CheckStatedDu(SheetRow row, double ours)
    {
        if (layout.StatedDu is not { } column)
        {
            return;
        }

        Totals.Add(column, ours, rates.Read(row, column)?.High ?? 0);
        if (rates.Read(row, column) is { High: var stated } && Math.Abs(stated - ours) > (Agreement * stated) + rates.Rounding(row, column))
        {
            throw row[column.Index].Refusal($"this gives {Words.Number(stated * 1e9)} FIT, but the row's rate and effect give "
                + $"{Words.Number(ours * 1e9)} FIT; correct one, or choose with 'columns: {{du: NAME}}' or 'columns: {{rate: NAME}}'");
        }
    }
}
