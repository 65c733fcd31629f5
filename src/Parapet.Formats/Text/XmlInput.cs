using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Parapet.Core.Findings;

namespace Parapet.Formats.Text;

/// <summary>Opens XML as editors and other programs save it. No DTD is read and no entity is resolved.</summary>
internal static partial class XmlInput
{
    public static XmlReader Open(InputFile file)
    {
        // Only a file that is not Unicode needs its declaration believed; editors save it again without changing that line.
        var text = file.ReadText();
        if (TextDecoding.IsGuessed(file) && Declaration().Match(text).Groups["encoding"] is { Success: true } name
            && CodePagesEncodingProvider.Instance.GetEncoding(name.Value) is { } encoding)
        {
            text = encoding.GetString(file.Bytes);
        }

        // A bare <!DOCTYPE name>, which some tools write, declares nothing.
        if (Dtd().Match(text) is { Success: true } dtd)
        {
            throw new InputException(
                new Place(file.Name, text.AsSpan(0, dtd.Index).Count('\n') + 1),
                "a DTD is not read, nor any entity that it declares; remove the DOCTYPE");
        }

        // XML allows nothing before its declaration. Blank lines go behind it, so that later lines keep their numbers.
        if (Declaration().Match(text) is { Success: true } declared && declared.Groups["space"] is { Length: > 0 } space)
        {
            text = text[space.Length..declared.Length] + space.Value + text[declared.Length..];
        }

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        return XmlReader.Create(new StringReader(text), settings);
    }

    public static InputException Refusal(InputFile file, XmlException error) => new(
        new Place(file.Name, error.LineNumber, error.LinePosition),
        $"this is not well-formed XML: {error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "")}");

    [GeneratedRegex("""\A(?<space>\s*)<\?xml([^>]*?encoding\s*=\s*["'](?<encoding>[\w.-]+))?[^>]*>""")]
    private static partial Regex Declaration();

    [GeneratedRegex("""<!DOCTYPE[^<>\["']*[\["']""")]
    private static partial Regex Dtd();
}
