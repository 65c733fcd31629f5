using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Tables;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Settles which column is read as what, where several names offer the same thing, and refuses where that is in doubt.
/// </summary>
internal sealed class WorksheetLayout
{
    private readonly WorksheetHeader header;
    private readonly IReadOnlyList<SheetRow> rows;
    private readonly WorksheetOptions options;
    private readonly Dictionary<string, Effect?> effects = [];

    public WorksheetLayout(WorksheetHeader header, IReadOnlyList<SheetRow> rows, WorksheetOptions options)
    {
        this.header = header;
        this.rows = rows;
        this.options = options;
        Component = Likeliest(ColumnRole.Component);
        Mode = Likeliest(ColumnRole.Mode);
        ModeType = Likeliest(ColumnRole.ModeType);
        Unit = Of(ColumnRole.Unit)
            .FirstOrDefault(column => Cells(column).Any(cell => RateUnits.Parse(cell.Text) is not null));
        Quantity = Only(Of(ColumnRole.Quantity), "quantity");
        Share = Only(Figures(ColumnRole.Share), "share");
        DiagnosticCoverage = Only(Figures(ColumnRole.DiagnosticCoverage), "diagnostic_coverage");
        TestReliability = Only(Figures(ColumnRole.TestReliability), "test_reliability");
        Tests = Figures(ColumnRole.Test);
        foreach (var alike in Tests.GroupBy(test => test.Name))
        {
            _ = Only([.. alike], "tests");
        }

        var rates = Figures(ColumnRole.Rate);
        var modeRates = Figures(ColumnRole.ModeRate);
        Rates = OneOrOpinions(modeRates.Count > 0 ? modeRates : rates);
        BaseRate = modeRates.Count > 0 ? Only(rates, "rate") : null;

        var byCategory = Of(ColumnRole.CategoryRate).FindAll(column => !Cells(column).Any() || HoldsFigures(column));
        var effect = ChooseEffect();
        var effectsAreGiven =
            Rates.Count > 0
            && effect is not null
            && (effect.IsChosen || Known(effect) > 0)
            && !byCategory.Any(column => column.IsChosen);
        if (effectsAreGiven || !byCategory.Any(column => column.Category is Effect.Du or Effect.Dangerous))
        {
            Classification = effect
                ?? ModeType
                ?? throw new InputException(
                    header.Top.Place,
                    "no column gives each row's effect; point to one with 'columns: {effect: NAME}', and map its words "
                        + "under 'effects'"
                );
            StatedDu = byCategory.FirstOrDefault(column =>
                column is { Category: Effect.Du, UnitHours: not null } && Rates.Count == 1
            );
            if (Rates.Count == 0)
            {
                throw new InputException(
                    header.Top.Place,
                    "no column holds failure rates; fill one in, or point to it with 'columns: {rate: NAME}'"
                );
            }
        }
        else
        {
            Categories = WithoutSubtotals(byCategory);
            BaseRate = Only(rates, "rate");
            Rates = [];
            DiagnosticCoverage = Categories.Any(column => column.Category is Effect.Dangerous or Effect.Safe)
                ? DiagnosticCoverage
                : null;
        }

        // A share is of a component's rate. Without one, the sheet's rates are the modes' own.
        var hasComponentRate = BaseRate is not null || Rates is [{ Role: ColumnRole.Rate }, ..];
        Share = hasComponentRate ? Share : null;
        WorksheetColumn?[] rated = [.. Rates, .. Categories, BaseRate, StatedDu];
        RateColumns = [.. rated.OfType<WorksheetColumn>()];
    }

    public WorksheetColumn? Component { get; }

    public WorksheetColumn? Mode { get; }

    public WorksheetColumn? ModeType { get; }

    /// <summary>The column that gives each row's effect; null if there is a rate column for each category.</summary>
    public WorksheetColumn? Classification { get; }

    /// <summary>
    /// One column of rates, or several experts' opinions; none if there is a rate column for each category.
    /// </summary>
    public IReadOnlyList<WorksheetColumn> Rates { get; }

    public IReadOnlyList<WorksheetColumn> Categories { get; } = [];

    /// <summary>The whole component's rate, where other columns already give the mode's.</summary>
    public WorksheetColumn? BaseRate { get; }

    /// <summary>The sheet's own result for λDU, to check ours by.</summary>
    public WorksheetColumn? StatedDu { get; }

    public WorksheetColumn? Unit { get; }

    public WorksheetColumn? Quantity { get; }

    public WorksheetColumn? Share { get; }

    public WorksheetColumn? DiagnosticCoverage { get; }

    public WorksheetColumn? TestReliability { get; }

    public IReadOnlyList<WorksheetColumn> Tests { get; }

    public IReadOnlyList<WorksheetColumn> RateColumns { get; }

    public IEnumerable<SheetCell> Cells(WorksheetColumn column) =>
        rows.Select(row => row[column.Index]).Where(cell => !cell.IsBlank);

    /// <summary>The cell with a row's effect. A valve's mode type stands in for a blank one.</summary>
    public SheetCell EffectCell(SheetRow row)
    {
        var effect = row[Classification?.Index];
        var type = row[ModeType?.Index];
        return effect.IsBlank && Classification is not null && EffectOf(type) is not null ? type : effect;
    }

    /// <summary>
    /// The effect that a cell names: in the study's words, in common ones, or as a valve's mode type.
    /// </summary>
    public Effect? EffectOf(SheetCell cell)
    {
        var text = cell.Text;
        if (!effects.TryGetValue(text, out var effect))
        {
            effect = MeaningOf(text);
            effects[text] = effect;
        }

        return effect;
    }

    /// <summary>What a column is read as; null if it is not used.</summary>
    public string? Describe(WorksheetColumn column)
    {
        var unit = (column.UnitHours ?? options.UnitHours) is { } hours ? $", in {RateUnits.Name(hours)}" : "";
        return column switch
        {
            _ when column == Component => "component",
            _ when column == Mode => "failure mode",
            _ when column == ModeType && column == Classification => "mode type and effect",
            _ when column == ModeType => "mode type",
            _ when column == Classification => "effect",
            _ when column == Unit => "unit of rate",
            _ when column == Quantity => "quantity",
            _ when column == Share => "mode share",
            _ when column == DiagnosticCoverage => "diagnostic coverage",
            _ when column == TestReliability => "test reliability",
            _ when column == BaseRate => $"base rate{unit}, to check the row by",
            _ when column == StatedDu => $"du rate{unit}, to check the row by",
            _ when Tests.Contains(column) => "coverage of a test",
            _ when Rates.Contains(column) && Rates.Count > 1 => $"one expert's rate{unit}",
            _ when Rates.Contains(column) && column.Role == ColumnRole.ModeRate => $"mode's rate{unit}",
            _ when Rates.Contains(column) => $"rate{unit}",
            _ when Categories.Contains(column) =>
                $"{NodeValues.NamesOf<Effect>()[(int)column.Category.GetValueOrDefault()]} rate{unit}",
            _ => null,
        };
    }

    public IReadOnlyList<ColumnReading> Readings() =>
        [
            .. header.Columns.Select(column => new ColumnReading(
                Sheet.Letters(column.Index),
                column.Name,
                Describe(column) ?? "not used"
            )),
        ];

    private static WorksheetColumn? Only(IReadOnlyList<WorksheetColumn> columns, string key)
    {
        if (columns is not [var first, var second, ..])
        {
            return columns.SingleOrDefault();
        }

        var otherwise = key == "rate" ? ", or list experts' columns under 'opinions'" : "";
        throw second.Cell.Refusal(
            $"{Words.Quote(first.Name)} and {Words.Quote(second.Name)} could each be the {key.Replace('_', ' ')}, "
                + $"which is ambiguous; choose with 'columns: {{{key}: NAME}}'{otherwise}"
        );
    }

    private static IReadOnlyList<WorksheetColumn> OneOrOpinions(IReadOnlyList<WorksheetColumn> rates)
    {
        var numbered =
            rates.DistinctBy(column => string.Concat(column.Key.Where(c => !char.IsDigit(c)))).Count() == 1
            && rates.DistinctBy(column => column.Key).Count() == rates.Count
            && rates.All(column => column.Key.Any(char.IsDigit));
        return numbered || rates.All(column => column.IsChosen)
            ? rates
            : [.. new[] { Only(rates, "rate") }.OfType<WorksheetColumn>()];
    }

    // λD beside λDD and λDU is their sum. Beside only one of them it leaves the other in doubt.
    private static List<WorksheetColumn> WithoutSubtotals(IReadOnlyList<WorksheetColumn> columns)
    {
        Effect?[] Shares(Effect? side) =>
            side switch
            {
                Effect.Dangerous => [Effect.Dd, Effect.Du],
                Effect.Safe => [Effect.Sd, Effect.Su],
                _ => [],
            };
        var kept = columns
            .Where(column => Shares(column.Category).Count(share => columns.Any(other => other.Category == share)) < 2)
            .ToList();
        foreach (var column in kept.Where(column => column.Category != Effect.Annunciation))
        {
            _ = Only(
                kept.FindAll(other =>
                    other.Category == column.Category || Shares(column.Category).Contains(other.Category)
                ),
                "du"
            );
        }

        return kept;
    }

    private Effect? MeaningOf(string text)
    {
        if (options.Effects.TryGetValue(WorksheetOptions.EffectKey(text), out var mapped))
        {
            return mapped;
        }

        return Effects.ValveModeTypes.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Effect.Dangerous
            : Effects.Parse(text);
    }

    private List<WorksheetColumn> Of(ColumnRole role) =>
        [
            .. header.Columns.Where(column =>
                column.Role == role && (column.IsChosen || column.IsRate || Cells(column).Any())
            ),
        ];

    private WorksheetColumn? Likeliest(ColumnRole role) => Of(role).MinBy(column => column.Rank);

    // A column of prose, such as "Diagnostic" with the name of each one, holds no figures whatever it is called.
    private bool HoldsFigures(WorksheetColumn column) =>
        column.IsChosen
        || column.UnitHours is not null
        || Cells(column).Any(column.IsRate ? RateCells.MayHold : FractionColumn.MayHold);

    private List<WorksheetColumn> Figures(ColumnRole role) => Of(role).FindAll(HoldsFigures);

    private int Known(WorksheetColumn column) => Cells(column).Count(cell => EffectOf(cell) is not null);

    // "Effect" is often prose, with the category in a column beside it.
    private WorksheetColumn? ChooseEffect()
    {
        var offered = Of(ColumnRole.Effect).OrderByDescending(Known).ToList();
        if (offered is [var first, var second, ..] && Known(second) * 2 > Cells(second).Count() && rows.Any(Disagrees))
        {
            return Only(offered, "effect");
        }

        return offered.FirstOrDefault(column =>
            column.IsChosen || Known(column) > 0 || ModeType is null || Known(ModeType) == 0
        );

        bool Disagrees(SheetRow row) =>
            EffectOf(row[offered[0].Index]) is { } one
            && EffectOf(row[offered[1].Index]) is { } other
            && one.IsDangerous() != other.IsDangerous();
    }
}
