using System.Text.RegularExpressions;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>The names that people give a worksheet's columns.</summary>
internal static partial class ColumnNames
{
    private const int LongestName = 200;

    // Whole names, the better ones first. "N" and "Number" are left out: they number rows as often as they count parts.
    private static readonly OrderedDictionary<ColumnRole, string[]> Spellings = new()
    {
        [ColumnRole.Component] = Keys(
            "designator refdes referencedesignator refdesignator reference ref component componentname componentid "
                + "componentref part partname element tag item bauteil komponente composant componente device "
                + "equipment name description"
        ),
        [ColumnRole.Mode] = Keys(
            "failuremode failuremodes mode faultmode fault failure fm ausfallart fehlerart modededéfaillance"
        ),
        [ColumnRole.ModeType] = Keys("failuremodetype modetype failuretype typeoffailure faulttype type"),
        [ColumnRole.Quantity] = Keys(
            "quantity qty count numberoff nooff noofparts numberofparts numberofcomponents pcs anzahl quantité"
        ),
        [ColumnRole.Unit] = Keys("unit units rateunit failurerateunit"),
    };

    public static WorksheetColumn Read(SheetCell cell, string name)
    {
        var column = new WorksheetColumn(cell, name, ColumnRole.Unused);
        if (name.Length > LongestName)
        {
            return column;
        }

        var (hours, rest) = RateUnits.Take(WordStart().Replace(name, " "));
        var key = HeaderText.Key(name);
        var bareKey = HeaderText.KeyWithoutNote(name);
        var isPercent = name.Contains('%');
        foreach (var (role, keys) in Spellings)
        {
            var rank = Array.FindIndex(keys, spelling => spelling == key || spelling == bareKey);
            if (rank >= 0 && hours is null && !isPercent)
            {
                return column with { Role = role, Rank = rank };
            }
        }

        var words = string.Join(
            ' ',
            Word().Matches(rest.Replace("λ", " lambda ").Replace("%", " percent ")).Select(word => word.Value)
        );
        var category = isPercent ? null : CategoryOf(words) ?? CategoryOf(HeaderText.WithoutNote(rest));
        var found = RoleOf(words, hasUnit: hours is not null, namesCategory: category is not null);
        return column with
        {
            Role = found,
            UnitHours = hours,
            Category = found == ColumnRole.CategoryRate ? category : null,
        };
    }

    private static string[] Keys(string list) => list.Split(' ');

    private static Effect? CategoryOf(string words) => Effects.Parse(RateWords().Replace(words, " "));

    private static ColumnRole RoleOf(string words, bool hasUnit, bool namesCategory)
    {
        var isDiagnostic = Diagnostics().IsMatch(words) && !words.Contains("proof");
        var isTest = Test().IsMatch(words);
        return words switch
        {
            _ when Prose().IsMatch(words) => ColumnRole.Unused,
            _ when !hasUnit && (isDiagnostic || isTest) && NotCoverage().IsMatch(words) => ColumnRole.Unused,
            _ when !hasUnit && Reliability().IsMatch(words) => ColumnRole.TestReliability,
            _ when !hasUnit && isDiagnostic => ColumnRole.DiagnosticCoverage,
            _ when !hasUnit && isTest => ColumnRole.Test,
            _ when namesCategory => ColumnRole.CategoryRate,
            _ when !hasUnit && Share().IsMatch(words) => ColumnRole.Share,
            _ when hasUnit || Rate().IsMatch(words) => words.Split(' ').Contains("mode")
                ? ColumnRole.ModeRate
                : ColumnRole.Rate,
            _ when Classification().IsMatch(words) => ColumnRole.Effect,
            _ => ColumnRole.Unused,
        };
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex WordStart();

    [GeneratedRegex(
        @"\b(?:comments?|remarks?|notes?|description|method|procedure|interval|date|justification|sff|mtbf|mttf"
            + @"|source$)\b"
    )]
    private static partial Regex Prose();

    // The share that is missed, read as the share that is found, would flatter.
    [GeneratedRegex(
        @"\b(?:not|missed|residual|safe|id|no|nr|ref|step|number)\b|(?<!dangerous )\bun(?:detected|revealed|covered)\b"
    )]
    private static partial Regex NotCoverage();

    [GeneratedRegex(@"\btest reliability\b|\breliability of (?:the )?(?:proof )?test\b")]
    private static partial Regex Reliability();

    [GeneratedRegex(
        @"\b(?:dc|diag|diagnostics?|diagnose\w*grad)\b"
            + "|^detect(?:ion|ed|ability) (?:percent|coverage)|^(?:coverage|coverage percent|detected|detectable)$"
    )]
    private static partial Regex Diagnostics();

    [GeneratedRegex(@"\b(?:tests?|proof|prooftest|ptc|pt|cpt|stroke|pst|pvst|fst|reveal\w*)\b")]
    private static partial Regex Test();

    [GeneratedRegex(
        @"^(?!.*\b(?:safe|dangerous|detect))"
            + @"(?:.*\b(?:share|distribution|dist|fmd|apportionment|\w*verteilung|\w*anteil)\b"
            + @"|(?:(?=.*\b(?:mode|fm|failures?)\b).*\b|(?=\w+$))(?:percent|percentage|ratio|fraction|split|alpha|α)\b"
            + @"|.*\bmode probability\b)"
    )]
    private static partial Regex Share();

    [GeneratedRegex(
        @"\b(?:rates?|lambda|fr|ausfallrate|fehlerrate|taux)\b|^(?:dataset|data set|expert|opinion) [0-9]+$"
    )]
    private static partial Regex Rate();

    [GeneratedRegex(@"λ|\b(?:lambda|rates?|failures?|in)\b|\blambda(?=[sd][du]?\b)")]
    private static partial Regex RateWords();

    [GeneratedRegex(
        @"\b(?:effects?|classification|class|category|consequence|auswirkung|effet|safe (?:or )?dangerous)\b|^s d$"
    )]
    private static partial Regex Classification();
}
