using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Parapet.Core.Findings;

namespace Parapet.Formats.Text;

/// <summary>
/// Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a mark, or Windows-1252.
/// </summary>
internal static partial class TextDecoding
{
    private const int Windows1252 = 1252;

    public static string Decode(InputFile file)
    {
        // Ctrl-Z ends some old exports.
        var text = EncodingOf(file.Bytes).GetString(file.Bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0'))
        {
            throw new InputException(new Place(file.Name), "this is not a text file");
        }

        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>Whether the file has no Unicode encoding, so that its code page is a guess.</summary>
    public static bool IsGuessed(InputFile file) => EncodingOf(file.Bytes).CodePage == Windows1252;

    /// <summary>
    /// Says so if the code page is a guess: as a warning if the text then looks garbled, and otherwise as an
    /// assumption.
    /// </summary>
    public static void NoteGuess(InputFile file, Notes notes)
    {
        if (Tables.Workbook.Holds(file) || !IsGuessed(file))
        {
            return;
        }

        const string advice =
            "is not Unicode, and is read as Windows-1252. If letters come out wrong, save it as UTF-8.";
        var name = Path.GetFileName(file.Name);
        if (Garbled().IsMatch(Decode(file)))
        {
            notes.Warn("assumed-encoding", name, $"It {advice}");
        }
        else
        {
            notes.Assume($"{name} {advice}");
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
