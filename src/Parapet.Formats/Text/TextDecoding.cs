using System.Text;
using System.Text.Unicode;
using Parapet.Core.Findings;

namespace Parapet.Formats.Text;

/// <summary>Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a mark, or Windows-1252.</summary>
internal static class TextDecoding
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

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252) ?? Encoding.Latin1,
    };
}
