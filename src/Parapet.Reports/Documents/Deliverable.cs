namespace Parapet.Reports.Documents;

/// <summary>A document that is signed and handed in, ready to render as HTML, DOCX or a workbook.</summary>
/// <param name="Title">Such as "SIL verification".</param>
/// <param name="Study">The study's name.</param>
/// <param name="Footer">What ties a loose page to it: its number, its revision and the inputs' hash.</param>
/// <param name="Cover">The title block, and the places to sign.</param>
/// <param name="Parts">Its chapters.</param>
internal sealed record Deliverable(
    string Title,
    string Study,
    string Footer,
    IReadOnlyList<Block> Cover,
    IReadOnlyList<Section> Parts
);
