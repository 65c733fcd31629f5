using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Deliverables;

/// <summary>What a document needs and the study lacks. It is never left blank, and never invented.</summary>
internal sealed class OpenPoints
{
    private readonly List<Cell[]> rows = [];

    public int Count => rows.Count;

    /// <summary>Notes an open point, and gives the cell that stands in place of the missing value.</summary>
    /// <param name="subject">The function or the tag.</param>
    /// <param name="what">What is missing.</param>
    /// <param name="remedy">How to close it.</param>
    public Cell Add(string subject, string what, string remedy)
    {
        rows.Add([Cell.Count(rows.Count + 1), subject, what, remedy]);
        return new Cell(FormattableString.Invariant($"Open point {rows.Count}")).In(Tone.Caution);
    }

    public Section ToSection() =>
        new(
            "Open points",
            rows.Count == 0
                ? [new Paragraph("There are none.")]
                : [new Table("", ["Number", "About", "What is open", "To close it"], rows)]
        );

    /// <summary>For the cover.</summary>
    /// <param name="missed">The functions that miss a target or a requirement.</param>
    public Callout Status(IReadOnlyList<string> missed)
    {
        var open = rows.Count == 0 ? "It has no open point" : $"It has {Words.Count(rows.Count, "open point")}";
        if (missed.Count > 0)
        {
            return new Callout(
                Tone.Bad,
                $"Not shown to meet what is required: {Words.FirstFew(missed, 8)}",
                $"{open}."
            );
        }

        return new Callout(rows.Count == 0 ? Tone.Good : Tone.Caution, open);
    }
}
