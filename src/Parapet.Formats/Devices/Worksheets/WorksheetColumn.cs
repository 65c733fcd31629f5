using System.Text.RegularExpressions;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>A column of a worksheet, and what its name says that it holds.</summary>
/// <param name="Cell">The cell with its name.</param>
/// <param name="Name">The name on one line.</param>
/// <param name="Role">What it is read as.</param>
internal sealed partial record WorksheetColumn(SheetCell Cell, string Name, ColumnRole Role)
{
    // The better spellings of each role come first.
    private static readonly (ColumnRole Role, string[] Keys)[] Spellings =
    [
        (ColumnRole.Component, ("designator refdes referencedesignator refdesignator reference ref component componentname componentid "
            + "componentref part partname element tag item bauteil komponente composant componente device equipment name description").Split(' ')),
        (ColumnRole.Mode, "failuremode failuremodes mode faultmode fault failure fm ausfallart fehlerart fehlermodus modededéfaillance".Split(' ')),
        (ColumnRole.ModeType, "failuremodetype modetype failuretype typeoffailure faulttype type".Split(' ')),
        (ColumnRole.Quantity, "quantity qty count n number numberoff nooff numberofparts numberofcomponents pcs anzahl menge quantité".Split(' ')),
        (ColumnRole.Unit, "unit units rateunit failurerateunit".Split(' ')),
    ];

    public int Index => Cell.Column;

    /// <summary>For a rate, the hours that its unit counts over.</summary>
    public double? UnitHours { get; init; }

    /// <summary>For a <see cref="ColumnRole.CategoryRate"/>, its category.</summary>
    public Effect? Category { get; init; }

    /// <summary>Whether the study names this column, so that its content is not second-guessed.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Among columns of one role, the lowest is the likeliest.</summary>
    public int Rank { get; init; }

    public bool IsRate => Role is ColumnRole.Rate or ColumnRole.ModeRate or ColumnRole.CategoryRate;

    /// <summary>The name without its unit, to compare rate columns by.</summary>
    public string Key => HeaderText.Key(RateUnits.Take(Name).Remainder);

    /// <param name="cell">The cell with the name.</param>
    /// <param name="above">The heading over it, in a header of two rows.</param>
    /// <param name="below">The unit under it, in a header of two rows.</param>
    public static WorksheetColumn Of(SheetCell cell, string above = "", string below = "")
    {
        var name = HeaderText.Tidy($"{cell.Text} {below}");
        var column = Named(cell, name);
        if (above.Length == 0 || above == cell.Text)
        {
            return column;
        }

        var (whole, unit) = (Named(cell, HeaderText.Tidy($"{above} {name}")), RateUnits.Take(above).Hours);
        return column.Role != ColumnRole.Unused ? column with { UnitHours = column.UnitHours ?? unit } : whole;
    }

    private static WorksheetColumn Named(SheetCell cell, string name)
    {
        const int longestName = 200;
        var column = new WorksheetColumn(cell, name, ColumnRole.Unused);
        if (name.Length > longestName || cell.Value.Kind != CellKind.Text)
        {
            return column;
        }

        var (hours, rest) = RateUnits.Take(WordStart().Replace(name, " "));
        var words = " " + string.Join(' ', Word().Matches(rest.Replace("λ", " lambda ").Replace("%", " percent ")).Select(word => word.Value)) + " ";
        foreach (var (role, keys) in hours is null && !name.Contains('%') ? Spellings : [])
        {
            if (Math.Max(Array.IndexOf(keys, HeaderText.Key(name)), Array.IndexOf(keys, HeaderText.KeyWithoutNote(name))) is >= 0 and var rank)
            {
                return column with { Role = role, Rank = rank };
            }
        }

        var category = Effects.Parse(RateWords().Replace(words, " ")) ?? Effects.Parse(RateWords().Replace(HeaderText.WithoutNote(rest), " "));
        var found = words switch
        {
            _ when Prose().IsMatch(words) => ColumnRole.Unused,
            _ when hours is null && Reliability().IsMatch(words) => ColumnRole.TestReliability,
            _ when hours is null && Diagnostics().IsMatch(words) && !words.Contains(" proof ") => ColumnRole.DiagnosticCoverage,
            _ when hours is null && Test().IsMatch(words) => ColumnRole.Test,
            _ when category is not null && !name.Contains('%') => ColumnRole.CategoryRate,
            _ when hours is null && Share().IsMatch(words) => ColumnRole.Share,
            _ when hours is not null || Rate().IsMatch(words) => words.Contains(" mode ") ? ColumnRole.ModeRate : ColumnRole.Rate,
            _ when Classification().IsMatch(words) => ColumnRole.Effect,
            _ => ColumnRole.Unused,
        };
        return column with { Role = found, UnitHours = hours, Category = found == ColumnRole.CategoryRate ? category : null };
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\b(?:comments?|remarks?|notes?|description|method|procedure|interval|date|justification|sff|mtbf|mttf)\b| source $")]
    private static partial Regex Prose();

    [GeneratedRegex(@"\btest reliability\b|\breliability of (?:the )?(?:proof )?test\b")]
    private static partial Regex Reliability();

    [GeneratedRegex(@"\b(?:dc|diag|diagnostics?|diagnose\w*grad)\b|^ (?:detection|detected|detectability) (?:percent|coverage) $|^ coverage (?:percent )?$")]
    private static partial Regex Diagnostics();

    [GeneratedRegex(@"\b(?:tests?|proof|prooftest|ptc|pt|cpt|stroke|pst|pvst|fst|reveal\w*)\b")]
    private static partial Regex Test();

    [GeneratedRegex(
        @"\b(?:share|distribution|dist|fmd|apportionment|\w*verteilung|\w*anteil|répartition)\b|^ (?:alpha|α|percent|percentage|ratio|fraction) $"
        + @"|^(?!.*\b(?:safe|dangerous|detect))(?=.*\b(?:mode|fm|failures?)\b).*\b(?:percent|percentage|ratio|fraction|split|probability|alpha|α)\b")]
    private static partial Regex Share();

    [GeneratedRegex(@"\b(?:rates?|lambda|fr|ausfallrate|fehlerrate|taux)\b|^ (?:dataset|data set|expert|opinion) [0-9]+ $")]
    private static partial Regex Rate();

    [GeneratedRegex(@"λ|\b(?:lambda|rates?|failures?|in)\b|\blambda(?=[sd][du]?\b)")]
    private static partial Regex RateWords();

    [GeneratedRegex(@"\b(?:effects?|classification|class|category|consequence|auswirkung|klassifizierung|effet)\b|\bsafe (?:or )?dangerous\b|^ s d $")]
    private static partial Regex Classification();
}
