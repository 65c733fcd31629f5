using System.Text;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>A report as text, in colour on a terminal and plain when piped.</summary>
internal sealed class TerminalReport(TextWriter writer, int width, bool colour)
{
    private const int MostWarnings = 30;
    private const int NarrowestText = 40;
    private const string Gap = ColumnWidths.Gap;

    // Columns are sized on the first rows, so that a list of a million cut sets streams.
    private const int RowsMeasured = 2000;

    /// <param name="report">What to write.</param>
    /// <param name="full">Whether to add the details, and every warning and assumption, to the summary.</param>
    /// <param name="reportedTo">The files that hold the whole report.</param>
    public void Write(Report report, bool full, IReadOnlyList<string> reportedTo)
    {
        writer.WriteLine(Bold(PlainText.Printable(report.Title)));
        foreach (var chapter in report.Chapters)
        {
            WriteAll(chapter.Summary);
            if (full)
            {
                WriteAll(chapter.Details());
            }
        }

        var warnings = report.Notes.Warnings;
        foreach (var warning in full ? warnings : warnings.Take(MostWarnings))
        {
            Write(warning);
        }

        if (full && report.Notes.Assumptions.Count > 0)
        {
            Write(new Section("Assumptions", [Outline.Of(report.Notes.Assumptions)]));
        }

        if (reportedTo.Count > 0)
        {
            Write(new Paragraph($"Wrote {Words.List(reportedTo)}, with {Unshown(report.Notes)}."));
        }
        else if (!full)
        {
            Write(new Paragraph($"Add --full or --report FILE.html for {Unshown(report.Notes)}."));
        }

        if (report.Verdict is { } verdict)
        {
            Write(verdict);
        }
    }

    public void Write(Warning warning)
    {
        var source = string.IsNullOrEmpty(warning.Place.File) ? "" : $" at {Cell.Source(warning.Place).Text}";
        Write(new Callout(Tone.Caution, $"Warning on {warning.Subject} [{warning.Code}]{source}", warning.Message));
    }

    public void Write(Block block)
    {
        block = (block as Figure)?.AsTable ?? block;
        if (block is not (Figure or Alternatives))
        {
            writer.WriteLine();
        }

        switch (block)
        {
            case Section section:
                writer.WriteLine(Bold($"== {PlainText.Printable(section.Title)} =="));
                WriteAll(section.Blocks);
                break;
            case Alternatives forms:
                WriteAll(forms.OnPages);
                break;
            case Paragraph paragraph:
                WriteWrapped(Cell.Join(paragraph.Runs), "", "");
                break;
            case Callout callout:
                WriteCallout(callout);
                break;
            case Listing listing:
                writer.WriteLine(PlainText.Printable(listing.Text.TrimEnd(), keepLines: true));
                break;
            case Table table:
                WriteTable(table);
                break;
            case Outline outline:
                WriteBranches(outline.Branches, "");
                break;
        }
    }

    private static string Unshown(Notes notes)
    {
        List<string> parts = ["the details"];
        if (notes.Warnings.Count > MostWarnings)
        {
            parts.Add(Words.Count(notes.Warnings.Count - MostWarnings, "more warning"));
        }

        if (notes.Assumptions.Count > 0)
        {
            parts.Add(Words.Count(notes.Assumptions.Count, "assumption"));
        }

        return Words.List(parts);
    }

    private static IReadOnlyList<string> Wrap(string text, int columns) =>
        PlainText.Wrap(PlainText.Printable(text), Math.Max(columns, 1));

    private void WriteAll(IEnumerable<Block> blocks)
    {
        foreach (var block in blocks)
        {
            Write(block);
        }
    }

    private void WriteCallout(Callout callout)
    {
        foreach (var line in Wrap(callout.Title, width))
        {
            writer.WriteLine(Bold(Paint(line, callout.Tone)));
        }

        foreach (var line in callout.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            WriteWrapped(line, Gap, Gap);
        }
    }

    private void WriteWrapped(string text, string firstIndent, string laterIndent)
    {
        var indent = firstIndent;
        foreach (var line in Wrap(text, Math.Max(width - firstIndent.Length, NarrowestText)))
        {
            writer.WriteLine(indent + line);
            indent = laterIndent;
        }
    }

    private void WriteBranches(IReadOnlyList<Branch> branches, string indent)
    {
        foreach (var branch in branches)
        {
            WriteWrapped(Cell.Join(branch.Runs), indent + "- ", indent + Gap);
            WriteBranches(branch.Branches, indent + Gap);
        }
    }

    private void WriteTable(Table table)
    {
        var sample = table.Rows.Take(RowsMeasured).ToList();
        var numeric = table.NumericColumns(sample);
        var widths = ColumnWidths.Fit(table.Columns, sample, width);

        writer.WriteLine(Bold(PlainText.Printable(table.Title)));
        WriteRow([.. table.Columns], widths, numeric);
        writer.WriteLine(string.Join(Gap, widths.Select(columnWidth => new string('─', columnWidth))));
        foreach (var row in sample.Count < RowsMeasured ? sample : table.Rows)
        {
            WriteRow(row, widths, numeric);
        }

        if (table.Note is { } note)
        {
            WriteWrapped(note, "", "");
        }
    }

    private void WriteRow(Cell[] row, int[] widths, bool[] numeric)
    {
        var cells = new Cell[widths.Length];
        var wrapped = new IReadOnlyList<string>[widths.Length];
        var height = 0;
        for (var column = 0; column < widths.Length; column++)
        {
            cells[column] = column < row.Length ? row[column] : "";
            wrapped[column] = Wrap(cells[column].Text, widths[column]);
            height = Math.Max(height, wrapped[column].Count);
        }

        for (var line = 0; line < height; line++)
        {
            var output = new StringBuilder();
            for (var column = 0; column < widths.Length; column++)
            {
                var text = line < wrapped[column].Count ? wrapped[column][line] : "";
                var padding = new string(' ', Math.Max(0, widths[column] - PlainText.Width(text)));
                var painted = Paint(text, cells[column].Tone);
                output.Append(numeric[column] ? padding + painted : painted + padding).Append(Gap);
            }

            writer.WriteLine(output.ToString().TrimEnd());
        }
    }

    private string Bold(string text) => colour ? $"\e[1m{text}\e[0m" : text;

    private string Paint(string text, Tone tone)
    {
        if (!colour || tone == Tone.Plain)
        {
            return text;
        }

        var code = tone switch
        {
            Tone.Good => "32",
            Tone.Caution => "33",
            _ => "31",
        };
        return $"\e[{code}m{text}\e[0m";
    }
}
