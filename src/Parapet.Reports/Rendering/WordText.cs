using System.Globalization;
using DocumentFormat.OpenXml;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Parapet.Reports.Rendering;

/// <summary>Runs and paragraphs of DOCX. All text passes through here, so users' text stays text.</summary>
internal static class WordText
{
    public static Word.Paragraph Paragraph(string style, params Cell[] runs)
    {
        var paragraph = new Word.Paragraph(new Word.ParagraphProperties { ParagraphStyleId = new() { Val = style } });
        foreach (var run in runs)
        {
            paragraph.Append(Run(run));
        }

        return paragraph;
    }

    public static Word.Run Run(Cell content, bool bold = false)
    {
        var run = new Word.Run();
        if (bold || content.Tone != Tone.Plain)
        {
            run.RunProperties = new()
            {
                Bold = new(),
                Color = new() { Val = Hex(Palette.Of(content.Tone)) },
            };
        }

        var lines = PlainText.Printable(content.OnLines, keepLines: true).Split('\n');
        for (var line = 0; line < lines.Length; line++)
        {
            if (line > 0)
            {
                run.Append(new Word.Break());
            }

            run.Append(new Word.Text(lines[line]) { Space = SpaceProcessingModeValues.Preserve });
        }

        return run;
    }

    public static Word.Shading Fill(string colour) =>
        new()
        {
            Val = Word.ShadingPatternValues.Clear,
            Color = "auto",
            Fill = Hex(colour),
        };

    public static string Hex(string colour) => colour.TrimStart('#').ToUpperInvariant();

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);
}
