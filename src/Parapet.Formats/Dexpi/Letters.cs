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

    public bool IsSafetyTransmitter => Functions is [.., 'S' or 'Z', 'T'];

    public bool Alarms => !IsLogic && Functions.Contains('A');

    /// <summary>Whether it controls, trips or alarms, and does not only show or pass on a value.</summary>
    public bool Decides => Controls || Trips || Alarms;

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
        var code = InAttributes(item);

        // A tag or a label may add to the attributes, as LSHH does to L and S.
        var written = InTag(item.Tag).Code;
        if (written.Length == 0 && item.Labels is [var firstLabel, ..])
        {
            written = InTag(firstLabel).Code;
        }

        if (written.StartsWith(code, StringComparison.Ordinal))
        {
            code = written;
        }

        foreach (var label in item.Labels.Skip(1))
        {
            code += LimitLabel().IsMatch(label) ? label : "";
        }

        return new Letters(code);
    }

    /// <summary>
    /// The letters in a tag such as "20-LSHH-101A" or "D-20PIC0004": the last capitals before a number, or the whole of
    /// it.
    /// </summary>
    public static Letters InTag(string? tag)
    {
        var code = "";
        foreach (Match match in TagLetters().Matches(tag ?? ""))
        {
            code = match.Value.Length > 1 ? match.Value : code;
        }

        return new Letters(code);
    }

    private static string InAttributes(DrawingItem item)
    {
        var variable = item.Value("ProcessInstrumentationFunctionCategory", "MeasuredVariableCode");
        var functions = item.Value(
            "ProcessInstrumentationFunctions",
            "ProcessInstrumentationFunctionModifier",
            "InstrumentTypeModifier"
        );
        var stated = variable is null
            ? item.Value("Complete function", "PCE_CAT_FUNC", "TagType")
            : variable + functions;
        return TagBook.WithoutSpaces(stated ?? "").ToUpperInvariant();
    }

    // A direction belongs to the functions just before it: LAHSL alarms high and trips low, and LSAH does both high.
    private List<string> Directions(string functions)
    {
        List<string> directions = [];
        foreach (Match match in Limits().Matches(Functions))
        {
            if (!match.Groups["functions"].ValueSpan.ContainsAny(functions))
            {
                continue;
            }

            foreach (var letter in match.Groups["ways"].Value)
            {
                directions.Add(letter is 'H' or '+' ? "high" : "low");
            }
        }

        return [.. directions.Distinct()];
    }

    [GeneratedRegex(@"(?<![A-Za-z])[A-Z]{1,8}(\+{1,2}|-(?= |$))?(?=[-_ .]?[0-9]|$)")]
    private static partial Regex TagLetters();

    [GeneratedRegex("(?<functions>[ASZ]{1,3})(?<ways>[HL+-]+)")]
    private static partial Regex Limits();

    // IEC 62424 writes the limits beside the bubble.
    [GeneratedRegex(@"^[ASZ]{0,2}(H{1,3}|L{1,3}|\+{1,2})$")]
    private static partial Regex LimitLabel();

    [GeneratedRegex("^([AFLPT]D?[CZ]?V|[XU]V|MOV)$")]
    private static partial Regex ActuatedValve();
}
