using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Parapet.Core.Findings;

namespace Parapet.Formats.Text;

/// <summary>
/// Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a mark, or in the code page
/// that the user names, which is otherwise taken to be Windows-1252.
/// </summary>
internal static partial class TextDecoding
{
    private const int Windows1252 = 1252;

    public static string Decode(InputFile file)
    {
        // Ctrl-Z ends some old exports.
        var text = Characters(file).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0'))
        {
            throw new InputException(new Place(file.Name), "this is not a text file");
        }

        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>The encoding of a name or a number, such as windows-1251, shift_jis or 1250.</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..].TrimStart('-') : name;
        try
        {
            return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var page) && page > 0
                ? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new FormatException(
                $"{Words.Quote(name)} is no known encoding; write one such as utf-8, windows-1250, windows-1251, "
                    + "shift_jis or gb18030"
            );
        }
    }

    /// <summary>Whether the file has no Unicode encoding, so that its code page is a guess.</summary>
    public static bool IsGuessed(InputFile file) =>
        file.Encoding is null && EncodingOf(file.Bytes).CodePage == Windows1252;

    /// <summary>
    /// Says so if the code page is a guess: as a warning if the text then looks garbled, and otherwise as an
    /// assumption.
    /// </summary>
    public static void NoteGuess(InputFile file, Notes notes)
    {
        var name = Path.GetFileName(file.Name);
        var stated = $"{name} is read in the encoding that was named for it";
        if (file.Encoding is not null)
        {
            var isUsed = !Tables.Workbook.Holds(file) && !HasMark(file);
            notes.Assume(
                isUsed
                    ? $"{stated}, {file.Encoding.WebName}."
                    : $"{stated} only if it names none itself, which it does."
            );
            return;
        }

        // A study asks this of all its files, after the reader of a worksheet has given that one its encoding.
        if (
            Tables.Workbook.Holds(file)
            || !IsGuessed(file)
            || notes.Assumptions.Any(note => note.StartsWith(stated, StringComparison.Ordinal))
        )
        {
            return;
        }

        const string advice =
            "is not Unicode, and is read as Windows-1252. If letters come out wrong, save it as UTF-8, or for a table "
            + "name its code page with 'encoding' or --encoding.";

        if (Garbled().IsMatch(Decode(file)))
        {
            notes.Warn("assumed-encoding", name, $"It {advice}");
        }
        else
        {
            notes.Assume($"{name} {advice}");
        }
    }

    private static bool HasMark(InputFile file) =>
        file.Bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];

    private static string Characters(InputFile file)
    {
        var encoding = file.Encoding is null || HasMark(file) ? EncodingOf(file.Bytes) : file.Encoding;
        try
        {
            return encoding.GetString(file.Bytes);
        }
        catch (DecoderFallbackException error)
        {
            var line = file.Bytes.AsSpan(0, Math.Clamp(error.Index, 0, file.Bytes.Length)).Count((byte)'\n') + 1;
            throw new InputException(
                new Place(file.Name, line),
                $"this line is not in {encoding.WebName}; name the encoding that the file was saved in"
            );
        }
    }

    // Other scripts turn into runs of accented letters, and Central European letters into signs within a word.
    [GeneratedRegex(@"[^\x00-\x7F]{3}|\p{L}[¹³¿£¥¯¾]+\p{L}|[\x80-\x9F]")]
    private static partial Regex Garbled();

    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252) ?? Encoding.Latin1,
        };
}
