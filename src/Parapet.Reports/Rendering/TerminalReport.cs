using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>A report as text, in colour on a terminal and plain when piped.</summary>
internal sealed class TerminalReport(TextWriter writer, int width, bool colour)
{
    private const int MostWarnings = 30;
    private const int NarrowestColumn = 12;
    private const string Gap = "  ";

    // Columns are sized on the first rows, so that a list of a million cut sets streams.
    private const int RowsMeasured = 2000;

    /// <param name="report">What to write.</param>
    /// <param name="full">Whether to add the details, and every warning and assumption, to the summary.</param>
    /// <param name="reportedTo">The files that hold the whole report.</param>
    public void Write(Report report, bool full, IReadOnlyList<string> reportedTo)
    {
        writer.WriteLine(Bold(PlainText.Printable(report.Title)));
        foreach (
            var block in report.Chapters.SelectMany(chapter =>
                full ? chapter.Summary.Concat(chapter.Details()) : chapter.Summary
            )
        )
        {
            Write(block);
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
            Write(new Paragraph($"Wrote {Words.List(reportedTo)}, with {Words.List(Unshown(report.Notes))}."));
        }
        else if (!full)
        {
            Write(new Paragraph($"Add --full or --report FILE.html for {Words.List(Unshown(report.Notes))}."));
        }

        if (report.Verdict is { } verdict)
        {
            Write(verdict);
        }
    }

    public void Write(Warning warning) =>
        Write(new Callout(Tone.Caution, $"Warning on {warning.Subject} [{warning.Code}]", warning.Message));

    public void Write(Block block)
    {
        if (block is not Figure)
        {
            writer.WriteLine();
        }

        switch (block)
        {
            case Section section:
                writer.WriteLine(Bold($"== {PlainText.Printable(section.Title)} =="));
                section.Blocks.ToList().ForEach(Write);
                break;
            case Paragraph paragraph:
                WriteWrapped(Join(paragraph.Runs), "", "");
                break;
            case Callout callout:
                Wrap(callout.Title, width).ToList().ForEach(line => writer.WriteLine(Bold(Paint(line, callout.Tone))));
                callout
                    .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .ToList()
                    .ForEach(line => WriteWrapped(line, Gap, Gap));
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

    private static List<string> Unshown(Notes notes) =>
        [
            "the details",
            .. notes.Warnings.Count > MostWarnings
                ? [Words.Count(notes.Warnings.Count - MostWarnings, "more warning")]
                : (string[])[],
            .. notes.Assumptions.Count > 0 ? [Words.Count(notes.Assumptions.Count, "assumption")] : (string[])[],
        ];

    private static string Join(IEnumerable<Cell> runs) => string.Concat(runs.Select(run => run.Text));

    private static IReadOnlyList<string> Wrap(string text, int columns) =>
        PlainText.Wrap(PlainText.Printable(text), Math.Max(columns, 1));

    private void WriteWrapped(string text, string first, string later)
    {
        foreach (var (index, line) in Wrap(text, Math.Max(width - first.Length, 40)).Index())
        {
            writer.WriteLine((index == 0 ? first : later) + line);
        }
    }

    private void WriteBranches(IReadOnlyList<Branch> branches, string indent)
    {
        foreach (var branch in branches)
        {
            WriteWrapped(Join(branch.Runs), indent + "- ", indent + Gap);
            WriteBranches(branch.Branches, indent + Gap);
        }
    }

    private void WriteTable(Table table)
    {
        var sample = table.Rows.Take(RowsMeasured).ToList();
        var columns = table
            .Columns.Select(
                (name, i) => (Name: name, Cells: sample.Select(row => row.ElementAtOrDefault(i) ?? "").ToList())
            )
            .ToList();
        var numeric = columns.Select(column => column.Cells.Any(cell => cell.Value is not null)).ToArray();
        var widths = Fit([.. columns.Select(column => (column.Name, column.Cells.Select(cell => cell.Text).ToList()))]);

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

    // Headings wrap first; then the widest column of text gives way, down to its longest word.
    private int[] Fit(IReadOnlyList<(string Name, List<string> Texts)> columns)
    {
        static int Widest(IEnumerable<string> texts) => texts.Select(PlainText.Width).DefaultIfEmpty(0).Max();
        bool Overflows(int[] widths) => widths.Sum() + (Gap.Length * (widths.Length - 1)) > width;
        int[] fitted = [.. columns.Select(column => Math.Min(width, Widest([column.Name, .. column.Texts])))];
        if (Overflows(fitted))
        {
            fitted =
            [
                .. columns.Select(column => Math.Min(width, Widest([.. column.Name.Split(' '), .. column.Texts]))),
            ];
            int[] least =
            [
                .. columns.Select(column =>
                    Math.Max(NarrowestColumn, Widest(column.Texts.Append(column.Name).SelectMany(t => t.Split(' '))))
                ),
            ];
            while (
                Overflows(fitted)
                && Enumerable.Range(0, fitted.Length).Where(i => fitted[i] > least[i]).ToList() is [_, ..] loose
            )
            {
                fitted[loose.MaxBy(i => fitted[i])]--;
            }
        }

        return fitted;
    }

    private void WriteRow(Cell[] row, int[] widths, bool[] numeric)
    {
        var cells = widths.Select((columnWidth, i) => Wrap(i < row.Length ? row[i].Text : "", columnWidth)).ToList();
        for (var line = 0; line < cells.Max(lines => lines.Count); line++)
        {
            writer.WriteLine(
                string.Join(
                        Gap,
                        cells.Select(
                            (lines, i) =>
                            {
                                var text = line < lines.Count ? lines[line] : "";
                                var padding = new string(' ', Math.Max(0, widths[i] - PlainText.Width(text)));
                                text = Paint(text, i < row.Length ? row[i].Tone : Tone.Plain);
                                return numeric[i] ? padding + text : text + padding;
                            }
                        )
                    )
                    .TrimEnd()
            );
        }
    }

    private string Bold(string text) => colour ? $"\e[1m{text}\e[0m" : text;

    private string Paint(string text, Tone tone) =>
        colour && tone != Tone.Plain
            ? $"\e[{tone switch { Tone.Good => 32, Tone.Caution => 33, _ => 31 }}m{text}\e[0m"
            : text;
}
