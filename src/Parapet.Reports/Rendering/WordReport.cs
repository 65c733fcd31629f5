using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Parapet.Reports.Rendering;

/// <summary>
/// A report or a document as DOCX, on A4 in landscape. It has the text and the tables; drawings are in the HTML.
/// </summary>
internal static class WordReport
{
    private const int DeepestHeading = 4;
    private const int MostLeadingLines = 3;
    private const int IndentPerLevel = 280;

    public static void Write(Report report, Stream stream)
    {
        List<OpenXmlElement> cover = [WordText.Paragraph(WordStyles.Title, report.Title)];
        Write(report.Title, cover, report.Parts(), $"{report.Title} · Parapet {Report.Version}", stream);
    }

    public static void Write(Deliverable document, Stream stream)
    {
        List<OpenXmlElement> cover =
        [
            WordText.Paragraph(WordStyles.Note, document.Study),
            WordText.Paragraph(WordStyles.Title, document.Title),
            .. document.Cover.SelectMany(block => Render(block, 1)),
            new Word.Paragraph(new Word.Run(new Word.Break { Type = Word.BreakValues.Page })),
        ];
        Write($"{document.Title}: {document.Study}", cover, document.Parts, document.Footer, stream);
    }

    private static void Write(
        string title,
        List<OpenXmlElement> cover,
        IEnumerable<Section> parts,
        string footer,
        Stream stream
    )
    {
        // The package is built in memory, since it needs a stream that it can read and seek.
        using var buffer = new MemoryStream();
        using (var package = WordprocessingDocument.Create(buffer, WordprocessingDocumentType.Document))
        {
            package.PackageProperties.Title = PlainText.Printable(title);
            var main = package.AddMainDocumentPart();
            main.AddNewPart<StyleDefinitionsPart>().Styles = WordStyles.All();
            var footerPart = main.AddNewPart<FooterPart>();
            footerPart.Footer = Footer(footer);
            var page = WordStyles.Page(main.GetIdOfPart(footerPart));

            // Each block is written as it is made, so a long document is never held whole.
            using var writer = OpenXmlWriter.Create(main);
            writer.WriteStartDocument();
            writer.WriteStartElement(new Word.Document());
            writer.WriteStartElement(new Word.Body());
            var content = parts.Where(part => part.Blocks.Count > 0).SelectMany(part => Render(part, 1));
            foreach (var element in cover.Concat(content))
            {
                writer.WriteElement(element);
            }

            writer.WriteElement(page);
            writer.WriteEndElement();
            writer.WriteEndElement();
        }

        buffer.WriteTo(stream);
    }

    private static Word.Footer Footer(string text)
    {
        var line = WordText.Paragraph(WordStyles.Note, $"{text} · page ");
        line.Append(new Word.SimpleField(WordText.Run("1")) { Instruction = "PAGE" });
        line.Append(WordText.Run(" of "));
        line.Append(new Word.SimpleField(WordText.Run("1")) { Instruction = "NUMPAGES" });
        return new Word.Footer(line);
    }

    private static IEnumerable<OpenXmlElement> Render(Block block, int level) =>
        block switch
        {
            Section section => Render(section, level),
            Paragraph paragraph => [WordText.Paragraph(WordStyles.Normal, [.. paragraph.Runs])],
            Callout callout => [Render(callout)],
            Listing listing => [WordText.Paragraph(WordStyles.Listing, listing.Text.TrimEnd())],
            Table table => WordTable.Render(table),
            Figure { AsTable: { } table } => WordTable.Render(table),
            Alternatives forms => forms.OnPages.SelectMany(each => Render(each, level)),
            Outline outline => Render(outline.Branches, 1),
            _ => [],
        };

    private static IEnumerable<OpenXmlElement> Render(Section section, int level)
    {
        yield return WordText.Paragraph(WordStyles.Heading(Math.Min(level, DeepestHeading)), section.Title);

        // A line or two that introduce a section stay on the page of what they introduce.
        var leading = section.Blocks.TakeWhile(block => block is Paragraph or Callout).Count();
        var kept = leading <= MostLeadingLines && leading < section.Blocks.Count ? leading : 0;
        foreach (var element in section.Blocks.SelectMany(block => Render(block, level + 1)))
        {
            if (kept-- > 0)
            {
                (element as Word.Paragraph)?.ParagraphProperties?.KeepNext = new();
            }

            yield return element;
        }
    }

    private static Word.Paragraph Render(Callout callout)
    {
        var properties = new Word.ParagraphProperties
        {
            ParagraphStyleId = new() { Val = WordStyles.Normal },
            KeepLines = new(),
            Shading = WordText.Fill(Palette.Tint(callout.Tone)),
        };
        var paragraph = new Word.Paragraph(
            properties,
            WordText.Run(new Cell(callout.Title).In(callout.Tone), bold: true)
        );
        if (callout.Text.Length > 0)
        {
            paragraph.Append(WordText.Run("\n" + callout.Text));
        }

        return paragraph;
    }

    private static IEnumerable<OpenXmlElement> Render(IReadOnlyList<Branch> branches, int depth)
    {
        foreach (var branch in branches)
        {
            var line = WordText.Paragraph(WordStyles.Normal, ["• ", .. branch.Runs]);
            line.ParagraphProperties?.Indentation = new()
            {
                Left = WordText.Number(depth * IndentPerLevel),
                Hanging = WordText.Number(IndentPerLevel / 2),
            };
            yield return line;
            foreach (var inner in Render(branch.Branches, depth + 1))
            {
                yield return inner;
            }
        }
    }
}
