using System.Text;
using System.Xml;
using Parapet.Core.Findings;

namespace Parapet.Formats.Text;

/// <summary>Opens XML as editors and other programs save it. No DTD is read and no entity is resolved.</summary>
internal static class XmlInput
{
    private const string Doctype = "<!DOCTYPE";

    public static XmlReader Open(InputFile file) =>
        XmlReader.Create(
            new StringReader(Decode(file)),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreComments = true,
            }
        );

    public static InputException Refusal(InputFile file, XmlException error) =>
        new(
            new Place(file.Name, error.LineNumber, error.LinePosition),
            "this is not well-formed XML: "
                + $"{error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "")}"
        );

    private static string Decode(InputFile file)
    {
        // Only a file that is not Unicode needs its declaration believed; editors save it again without changing that
        // line.
        var text = file.ReadText();
        if (
            TextDecoding.IsGuessed(file)
            && text[..Math.Max(0, text.IndexOf("?>", StringComparison.Ordinal))].Split("encoding") is [_, var declared]
            && declared.Split('"', '\'') is [_, var name, ..]
            && CodePagesEncodingProvider.Instance.GetEncoding(name) is { } encoding
        )
        {
            text = encoding.GetString(file.Bytes);
        }

        // A bare <!DOCTYPE name>, which some tools write, declares nothing.
        var at = text.IndexOf(Doctype, StringComparison.Ordinal);
        if (at >= 0 && text.AsSpan(at).IndexOfAny("[\"'>") is > 0 and var end && text[at + end] != '>')
        {
            throw new InputException(
                new Place(file.Name, text.AsSpan(0, at).Count('\n') + 1),
                "a DTD is not read, nor any entity that it declares; remove the DOCTYPE"
            );
        }

        // Blank lines before the XML declaration are moved behind it, so that later lines keep their numbers.
        var trimmed = text.TrimStart();
        return
            trimmed.Length < text.Length
            && trimmed.StartsWith("<?xml", StringComparison.Ordinal)
            && trimmed.Contains("?>")
            ? trimmed.Insert(trimmed.IndexOf("?>", StringComparison.Ordinal) + 2, text[..^trimmed.Length])
            : text;
    }
}
