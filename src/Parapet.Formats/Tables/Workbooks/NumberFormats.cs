using System.Text.RegularExpressions;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>What a cell's format makes of the number in it.</summary>
internal enum NumberMeaning
{
    Plain,
    Percentage,

    /// <summary>A day, a time of day or both.</summary>
    Date,

    /// <summary>A length of time in days, shown as [h]:mm.</summary>
    Elapsed,
}

/// <summary>Reads the number formats of ECMA-376, Part 1, §18.8.30 and §18.8.31.</summary>
internal static partial class NumberFormats
{
    /// <summary>Day 0 of the 1904 date system, in the days of the 1900 system.</summary>
    public const int Epoch1904 = 1462;

    // The first day of the year 10000.
    private const double LastDay = 2_958_466;

    public static NumberMeaning OfBuiltIn(int id) =>
        id switch
        {
            9 or 10 => NumberMeaning.Percentage,
            46 => NumberMeaning.Elapsed,
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => NumberMeaning.Date,
            _ => NumberMeaning.Plain,
        };

    public static NumberMeaning Of(string format)
    {
        // A percent sign in quotes or after a backslash is only a label, and does not scale the number.
        var codes = Literal().Replace(format, "").Split(';')[0];
        if (Elapsed().IsMatch(codes))
        {
            return NumberMeaning.Elapsed;
        }

        codes = Bracketed().Replace(codes, "");
        if (codes.Contains('%'))
        {
            return NumberMeaning.Percentage;
        }

        return DateCodes().IsMatch(codes) ? NumberMeaning.Date : NumberMeaning.Plain;
    }

    /// <param name="number">What the cell stores.</param>
    /// <param name="meaning">What its format makes of that.</param>
    /// <param name="epoch">The workbook's day 0, in the days of the 1900 system.</param>
    public static CellValue ValueOf(double number, NumberMeaning meaning, int epoch) =>
        meaning switch
        {
            _ when !double.IsFinite(number) => CellValue.Error("#NUM!"),
            NumberMeaning.Percentage => new(CellKind.Percentage, Number: number),
            NumberMeaning.Elapsed when Math.Abs(number) < LastDay => CellValue.Of(
                TimeSpan.FromSeconds(Math.Round(number * 86_400, 3))
            ),

            // A time alone is a fraction of day 0, in either system.
            NumberMeaning.Date when number is >= 0 and < 1 => new(CellKind.Date, Number: number),
            NumberMeaning.Date when number >= 1 && number + epoch < LastDay - 1 => new(
                CellKind.Date,
                Number: number + epoch
            ),
            _ => new(CellKind.Number, Number: number),
        };

    [GeneratedRegex("""["][^"]*["]|[\\_*].""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\[(?:h+|m+|s+)\]", RegexOptions.IgnoreCase)]
    private static partial Regex Elapsed();

    [GeneratedRegex(@"\[[^\]]*\]|General|Standard", RegexOptions.IgnoreCase)]
    private static partial Regex Bracketed();

    // Beside the digits of a number, a letter is a unit that was left unquoted. Only seconds have decimals.
    [GeneratedRegex(@"^[^0#?]*[ymdhs][^0#?]*(?:(?<=s[.,])0+)?[^0#?]*$", RegexOptions.IgnoreCase)]
    private static partial Regex DateCodes();
}
