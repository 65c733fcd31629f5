using System.Text.RegularExpressions;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>What the words of a worksheet's cells mean.</summary>
internal static partial class ScenarioWords
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// The type of a layer that is described so; null if nothing tells. The types whose credit is capped are tried
    /// first, so that a trip in the control system is not taken for a safety function.
    /// </summary>
    public static string? LayerType(string text) =>
        text switch
        {
            _ when Alarm().IsMatch(text) => "alarm",
            _ when Control().IsMatch(text) => "control",
            _ when Trip().IsMatch(text) => "trip",
            _ when Relief().IsMatch(text) => "relief",
            _ when Procedure().IsMatch(text) => "procedure",
            _ when Passive().IsMatch(text) => "passive",
            _ => null,
        };

    /// <summary>Null if nothing tells.</summary>
    public static string? CauseType(string text) =>
        text switch
        {
            _ when Human().IsMatch(text) => "human",
            _ when Control().IsMatch(text) => "control",
            _ when Heading.Fold(text) is "equipment" or "mechanical" or "equipmentfailure" => "equipment",
            _ when Heading.Fold(text) is "external" or "externalevent" => "external",
            _ => null,
        };

    /// <summary>Whether a cell says that it holds what the one above it does.</summary>
    public static bool IsDitto(SheetCell cell) =>
        cell.Text is "\"" or "''" or "〃" or "“" or "”" or "-\"-" or "↑"
        || (
            cell.Text.Length < 20
            && Heading.Fold(cell.Text)
                is "ditto"
                    or "dito"
                    or "idem"
                    or "asabove"
                    or "sameasabove"
                    or "seeabove"
                    or "same"
                    or "wieoben"
        );

    /// <summary>The lines of a cell, without their bullets or numbers.</summary>
    public static List<string> Lines(string text) =>
        [
            .. text.Split('\n')
                .Select(line => HeaderText.Tidy(Bullet().Replace(line, "")))
                .Where(line => line.Any(char.IsLetterOrDigit)),
        ];

    /// <summary>The node that a heading such as "Node 2: Feed line" names; null for any other text.</summary>
    public static string? NodeIn(string text) =>
        NodeHeading().Match(text) is { Success: true } match && match.Groups["name"].Length > 0
            ? match.Groups["name"].Value
            : null;

    /// <summary>A text that is short enough for a name, cut at a word.</summary>
    public static string Shortened(string text)
    {
        const int longest = 60;
        if (text.Length <= longest)
        {
            return text;
        }

        var space = text.LastIndexOf(' ', longest);
        var end = space > longest / 2 ? space : longest;
        return text[..(char.IsHighSurrogate(text[end - 1]) ? end - 1 : end)].TrimEnd(',', ';', ':', '.', ' ');
    }

    [GeneratedRegex(
        @"alarm|alarme|\boperator (?:response|action|intervention)|(?-i:\b[AFLPT]D?I?A[HL]{1,2}(?![a-zA-Z]))",
        AnyCase
    )]
    private static partial Regex Alarm();

    [GeneratedRegex(
        @"\b(?:bpcs|dcs|pcs|pls|control(?:ler)?|regulator|regelung|regler|r[ée]gulation)\b"
            + @"|(?-i:\b[AFLPT]D?[IR]?CV?[- ]?[0-9])",
        AnyCase
    )]
    private static partial Regex Control();

    [GeneratedRegex(
        @"\b(?:sif|sis|ipf|esd|psd|hipps|trips?|interlock|shutdown|abschaltung|verriegelung)(?![a-z])"
            + @"|(?-i:\b[AFLPT]D?[SZ][HL]{1,2}(?![a-zA-Z]))",
        AnyCase
    )]
    private static partial Regex Trip();

    [GeneratedRegex(
        @"\b(?:psv|prv|pse|rv)(?![a-z])|relief|rupture dis[ck]|bursting|safety valve|\bvent\b"
            + @"|sicherheitsventil|berstscheibe|soupape|alivio",
        AnyCase
    )]
    private static partial Regex Relief();

    [GeneratedRegex(
        @"procedur|checklist|inspection|operator|manual|permit|training|round|anweisung|consigne|restricted access",
        AnyCase
    )]
    private static partial Regex Procedure();

    [GeneratedRegex(
        @"bund|dike|dyke|passive|design|fireproof|blast|arrest[eo]r|containment|check valve|non.return"
            + @"|orifice|auffang|r[ée]tention|cubeto",
        AnyCase
    )]
    private static partial Regex Passive();

    [GeneratedRegex(@"\b(?:operator|human|bedienfehler|op[ée]rateur|operador)\b", AnyCase)]
    private static partial Regex Human();

    [GeneratedRegex(@"^\s*(?:[-•*·–]|[0-9]{1,2}(?:\.[0-9]{1,2})*[.)]|[a-z]\))\s+")]
    private static partial Regex Bullet();

    [GeneratedRegex(
        @"^(?:study |hazop )?(?:node|knoten|n(?:oe|œ)ud|nodo)\b(?: no\.?| nr\.?)?[\s:#-]*(?<name>.*)$",
        AnyCase
    )]
    private static partial Regex NodeHeading();
}
