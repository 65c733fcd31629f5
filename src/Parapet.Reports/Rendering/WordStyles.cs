using Parapet.Reports.Drawing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Parapet.Reports.Rendering;

/// <summary>
/// The styles and the page of a DOCX file. A site can restyle a document by these names. Lengths are in twentieths of a
/// point.
/// </summary>
internal static class WordStyles
{
    public const string Normal = "Normal";
    public const string Title = "Title";
    public const string Caption = "Caption";
    public const string TableText = "TableText";
    public const string Note = "Note";
    public const string Listing = "Listing";

    /// <summary>Between the margins.</summary>
    public const int TextWidth = PageWidth - (2 * Margin);

    private const int PageWidth = 16838;
    private const int PageHeight = 11906;
    private const int Margin = 850;

    public static string Heading(int level) => $"Heading{WordText.Number(level)}";

    public static Word.Styles All() =>
        new(
            Define(Normal, "Normal", points: 10, before: 40, after: 80),
            Define(TableText, "Table Text", points: 8, before: 30, after: 30),
            Define(Note, "Note", points: 8, before: 60, after: 120, colour: Palette.Muted),
            Define(Listing, "Listing", points: 8.5, before: 60, after: 120, font: "Courier New"),
            Leading(Define(Title, "Title", points: 24, before: 0, after: 240), outlineLevel: null),
            Leading(Define(Caption, "caption", points: 9.5, before: 160, after: 60), outlineLevel: null),
            Leading(Define(Heading(1), "heading 1", points: 15, before: 360, after: 120), outlineLevel: 0),
            Leading(Define(Heading(2), "heading 2", points: 12.5, before: 280, after: 80), outlineLevel: 1),
            Leading(Define(Heading(3), "heading 3", points: 11, before: 200, after: 60), outlineLevel: 2),
            Leading(Define(Heading(4), "heading 4", points: 10, before: 160, after: 60), outlineLevel: 3)
        );

    public static Word.SectionProperties Page(string footerId) =>
        new(
            new Word.FooterReference { Type = Word.HeaderFooterValues.Default, Id = footerId },
            new Word.PageSize
            {
                Width = PageWidth,
                Height = PageHeight,
                Orient = Word.PageOrientationValues.Landscape,
            },
            new Word.PageMargin
            {
                Top = Margin,
                Bottom = Margin + (Margin / 4),
                Left = Margin,
                Right = Margin,
                Header = Margin / 2,
                Footer = Margin / 2,
                Gutter = 0,
            }
        );

    private static Word.Style Define(
        string id,
        string name,
        double points,
        int before,
        int after,
        string colour = Palette.Ink,
        string font = "Arial"
    ) =>
        new()
        {
            Type = Word.StyleValues.Paragraph,
            StyleId = id,
            Default = id == Normal,
            StyleName = new() { Val = name },
            StyleParagraphProperties = new()
            {
                SpacingBetweenLines = new() { Before = WordText.Number(before), After = WordText.Number(after) },
            },
            StyleRunProperties = new()
            {
                RunFonts = new()
                {
                    Ascii = font,
                    HighAnsi = font,
                    ComplexScript = font,
                },
                Color = new() { Val = WordText.Hex(colour) },
                FontSize = new() { Val = WordText.Number((int)(2 * points)) },
            },
        };

    // A heading is bold, and stays on the page of what follows it.
    private static Word.Style Leading(Word.Style style, int? outlineLevel)
    {
        style.StyleRunProperties?.Bold = new();
        style.StyleParagraphProperties?.KeepNext = new();
        if (outlineLevel is { } level)
        {
            style.StyleParagraphProperties?.OutlineLevel = new() { Val = level };
        }

        return style;
    }
}
