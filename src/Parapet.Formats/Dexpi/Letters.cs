using System.Text.RegularExpressions;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// The letters of an instrument, as ISA-5.1 and IEC 62424 use them: the variable first, then what is done with it.
/// </summary>
internal sealed partial record Letters(string Code)
{
    /// <summary>
    /// The variable as a plant names it; null for hand, position, differential, ratio, total and the rest.
    /// </summary>
    public string? Variable =>
        Code switch
        {
            [_, 'D' or 'F' or 'Q', ..] => null,
            ['L', ..] => "level",
            ['P', ..] => "pressure",
            ['T', ..] => "temperature",
            ['F', ..] => "flow",
            ['A' or 'Q', ..] => "composition",
            _ => null,
        };

    public bool IsManual => Code.StartsWith('H');

    // ZSC is a limit switch for "closed", and UC or YC a piece of logic.
    public bool Controls => !IsLogic && Code is not ['Z' or 'G', ..] && Functions.Contains('C');

    // In LST and PZT the letter marks a safety transmitter, which decides nothing.
    public bool Trips =>
        !IsLogic && Functions.AsSpan().ContainsAny('S', 'Z') && Functions is not [.., 'T' or 'E' or 'V' or 'Y'];

    public bool Alarms => !IsLogic && Functions.Contains('A');

    /// <summary>Whether the tag is that of a valve with an actuator, such as FV, PCV, XV or ESDV.</summary>
    public bool IsActuatedValve => IsShutdownValve || IsBlowdownValve || ActuatedValve().IsMatch(Code);

    public bool IsShutdownValve => Code is "SDV" or "ESV" or "ESDV" or "SSV";

    public bool IsBlowdownValve => Code is "BDV" or "EDV" or "EBDV";

    public bool IsOnOffValve => IsShutdownValve || IsBlowdownValve || Code is "XV" or "UV" or "MOV" or [_, 'Z', 'V'];

    public bool IsLogic => Code is "" or ['U' or 'Y' or 'X', ..] or ['P', 'S', 'D', ..] or "ESD" or "SIS" or "PLC";

    private string Functions => Code.Length > 1 ? Code[1..] : "";

    /// <summary>The ways in which it trips: "high", "low", both or neither.</summary>
    public IReadOnlyList<string> TripDirections => Directions("SZ");

    public IReadOnlyList<string> AlarmDirections => Directions("A");

    public static Letters Of(DrawingItem item)
    {
        var stated = item.Value("ProcessInstrumentationFunctionCategory", "MeasuredVariableCode") is { } category
            ? category
                + item.Value(
                    "ProcessInstrumentationFunctions",
                    "ProcessInstrumentationFunctionModifier",
                    "InstrumentTypeModifier"
                )
            : item.Value("Complete function", "TagType");
        var code = string.Concat((stated ?? "").Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

        // A tag or a label may add to the attributes, as LSHH does to L and S.
        var written = item.Labels.Take(1)
            .Prepend(item.Tag)
            .Select(tag => InTag(tag).Code)
            .FirstOrDefault(found => found != "")
            ?? "";
        var limits = item.Labels.Skip(1).Where(label => LimitLabel().IsMatch(label));
        return new((written.StartsWith(code, StringComparison.Ordinal) ? written : code) + string.Concat(limits));
    }

    /// <summary>
    /// The letters in a tag such as "20-LSHH-101A" or "D-20PIC0004": the last capitals before a number, or the whole of
    /// it.
    /// </summary>
    public static Letters InTag(string? tag) =>
        new(
            TagLetters()
                .Matches(tag ?? "")
                .Select(match => match.Groups["code"].Value)
                .LastOrDefault(code => code.Length > 1)
                ?? ""
        );

    // A direction belongs to the functions just before it: LAHSL alarms high and trips low, and LSAH does both high.
    private List<string> Directions(string functions) =>
        [
            .. Limits()
                .Matches(Functions)
                .Where(match => match.Groups["functions"].ValueSpan.ContainsAny(functions))
                .SelectMany(match => match.Groups["ways"].Value)
                .Select(way => way is 'H' or '+' ? "high" : "low")
                .Distinct(),
        ];

    [GeneratedRegex(@"(?<![A-Za-z])(?<code>[A-Z]{1,8}(\+{1,2}|-(?= |$))?)(?=[-_ .]?[0-9]|$)")]
    private static partial Regex TagLetters();

    [GeneratedRegex("(?<functions>[ASZ]{1,3})(?<ways>[HL+-]+)")]
    private static partial Regex Limits();

    // IEC 62424 writes the limits beside the bubble.
    [GeneratedRegex(@"^[ASZ]{0,2}(H{1,3}|L{1,3}|\+{1,2})$")]
    private static partial Regex LimitLabel();

    [GeneratedRegex("^([AFLPT]D?[CZ]?V|[XU]V|MOV)$")]
    private static partial Regex ActuatedValve();
}
