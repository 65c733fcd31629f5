using System.Text.RegularExpressions;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Tables;

/// <summary>Finds the unit in a column's name, and puts the units of other languages as a study writes them.</summary>
internal static partial class HeaderUnits
{
    private static readonly Dictionary<string, string> English = WordsFor(
        "y: jahr jahre jahren an ans annee annees ano anos ar jaar jaren anno anni",
        "months: monat monate monaten mois mes meses mnd maned maneder manader maand maanden mesi mth mths",
        "weeks: woche wochen semaine semaines semana semanas uke uker weken wks",
        "d: tag tage tagen jour jours dia dias dag dager dagen giorni",
        "h: std stunde stunden heure heures hora horas time timer uur ore",
        "s: sek sekunden secs seconde secondes segundos sekunder",
        "per: pro par por",
        ": events event occurrences demands failures ereignisse in en i"
    );

    /// <summary>The unit at the end of a name or in its brackets; empty if there is none.</summary>
    public static string In(string name) =>
        Translate(UnitAtEnd().Match(HeaderText.Tidy(Numerals.Narrow(name).Replace('_', ' '))).Groups["unit"].Value);

    /// <summary>"Monate" gives "months", and "events per Jahr" gives "per y". Other words stay.</summary>
    public static string Translate(string unit) =>
        HeaderText.Tidy(Word().Replace(unit, word => English.GetValueOrDefault(Heading.Fold(word.Value), word.Value)));

    /// <summary>Whether a cell holds only a unit, as in the second row of a header.</summary>
    public static bool IsUnit(string text)
    {
        if (text is ['(' or '[', .., ')' or ']'] or "%" or "-")
        {
            return true;
        }

        // Alone, a word such as "Tag" or "S" is more likely the name of a column.
        var unit = text.ToLowerInvariant();
        var isTime = Duration.HoursIn(unit) is not null && (text.Length > 1 || text is "h" or "s");
        return isTime || (text.Length < 30 && Rate.HoursIn(Translate(unit)) is not null);
    }

    private static Dictionary<string, string> WordsFor(params string[] lines)
    {
        var words = new Dictionary<string, string>();
        foreach (var line in lines)
        {
            var sides = line.Split(':', StringSplitOptions.TrimEntries);
            foreach (var word in sides[1].Split(' '))
            {
                words[word] = sides[0];
            }
        }

        return words;
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"[(\[](?<unit>[^()\[\]]+)[)\]]$|(?<unit>%|\b(per|pro|par) .*|/.*"
            + @"|\b(fits?|fpmh|h|hrs?|hours|days|weeks|months|years|yrs?|sec|seconds|monate|monaten|jahre"
            + @"|jahren|mois))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitAtEnd();
}
