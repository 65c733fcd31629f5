using System.Text.RegularExpressions;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Tables;

/// <summary>Compares the names of columns as people write them.</summary>
internal static partial class HeaderText
{
    /// <summary>How far down a sheet its header may stand, in rows that are not blank.</summary>
    public const int SearchedRows = 100;

    /// <summary>Only the letters and digits, in lower case: "Failure_Mode " gives "failuremode".</summary>
    public static string Key(string text) =>
        string.Concat(Numerals.Narrow(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The key without whatever stands in brackets.</summary>
    public static string KeyWithoutNote(string text) => Key(WithoutNote(text));

    public static string WithoutNote(string text) => Note().Replace(text, " ");

    /// <summary>The text on one line, with single spaces.</summary>
    public static string Tidy(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Whether a row is the header again, as at the top of each printed page.</summary>
    public static bool Repeats(SheetRow row, SheetRow header)
    {
        for (var column = 0; column < Math.Max(row.Width, header.Width); column++)
        {
            if (row[column].Value.Kind != header[column].Value.Kind || row[column].Text != header[column].Text)
            {
                return false;
            }
        }

        return true;
    }

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Note();
}
