using System.Xml.Linq;

namespace Parapet.Reports.Documents;

/// <summary>
/// A piece of a report. Each kind is rendered once for the terminal, for HTML, for a workbook and for DOCX.
/// </summary>
internal abstract record Block;

/// <param name="Title">The heading.</param>
/// <param name="Blocks">What stands under it.</param>
/// <param name="Anchor">The target for links, from <see cref="Documents.Anchor.Of"/>.</param>
/// <param name="Folded">Whether it starts closed on screen. It always prints open.</param>
internal sealed record Section(string Title, IReadOnlyList<Block> Blocks, string? Anchor = null, bool Folded = false)
    : Block;

/// <summary>Running text, in runs that may link elsewhere.</summary>
internal sealed record Paragraph(params IReadOnlyList<Cell> Runs) : Block;

/// <summary>A verdict, or something else that the reader must not miss.</summary>
internal sealed record Callout(Tone Tone, string Title, string Text = "") : Block;

/// <summary>Text whose lines and spaces matter: equations, or YAML to paste.</summary>
internal sealed record Listing(string Text) : Block;

/// <summary>An SVG drawing. It is drawn only for HTML, so other output does not wait for it.</summary>
internal sealed record Figure(string Caption, Func<XElement> Draw) : Block
{
    /// <summary>The same content as a table, for the forms of output that have no drawings.</summary>
    public Table? AsTable { get; init; }
}

/// <param name="Title">What the table shows; it also names it in a workbook.</param>
/// <param name="Columns">The headings, with their units.</param>
/// <param name="Rows">A cell for each column. The rows may be enumerated more than once.</param>
/// <param name="Note">A line under the table.</param>
internal sealed record Table(string Title, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows, string? Note = null)
    : Block
{
    /// <summary>In a chart of marks, the first of the narrow columns, whose headings stand upright.</summary>
    public int? FirstUpright { get; init; }

    /// <summary>Whether it is filled in by hand, so that its rows need height and lines around them.</summary>
    public bool IsForm { get; init; }

    /// <summary>The columns that a reader types in, which need room although they are empty.</summary>
    public IReadOnlyList<string> ToFillIn { get; init; } = [];

    /// <summary>Whether each column holds a number in one of these rows, and so is set to the right.</summary>
    public bool[] NumericColumns(IEnumerable<Cell[]> rows)
    {
        var numeric = new bool[Columns.Count];
        foreach (var row in rows)
        {
            for (var column = 0; column < Math.Min(row.Length, numeric.Length); column++)
            {
                numeric[column] |= row[column].Value is not null;
            }
        }

        return numeric;
    }
}

/// <summary>The same content in two forms: short parts to read, and one long table to sort.</summary>
/// <param name="OnPages">For the terminal, HTML and DOCX.</param>
/// <param name="InWorkbook">For a workbook.</param>
internal sealed record Alternatives(IReadOnlyList<Block> OnPages, params IReadOnlyList<Block> InWorkbook) : Block;

/// <summary>A list, or a tree whose branches fold.</summary>
internal sealed record Outline(IReadOnlyList<Branch> Branches) : Block
{
    public static Outline Of(IEnumerable<string> lines) => new([.. lines.Select(line => new Branch([line], []))]);
}

/// <summary>One line of an outline, and what stands under it.</summary>
internal sealed record Branch(IReadOnlyList<Cell> Runs, IReadOnlyList<Branch> Branches, bool Folded = false);
