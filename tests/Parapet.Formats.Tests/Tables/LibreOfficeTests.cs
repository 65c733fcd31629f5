using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Tables;

/// <summary>
/// One workbook that LibreOffice Calc saved in three formats. It counts its days from 1904, and has merged cells, a
/// comment, hidden rows, a hidden sheet, a lookup that failed, and a totals row with no label.
/// </summary>
public sealed class LibreOfficeTests
{
    public static TheoryData<string> Formats => ["xlsx", "ods", "xls"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Its_worksheet_gives_the_rates_and_names_the_hidden_row(string format)
    {
        var notes = new Notes();
        var part = Worksheet.Read("relays", Book(format), new WorksheetOptions(), notes).Part;
        var rates = new Device("relays", [part]).Rates;
        Assert.Equal([70, 27, 3], new[] { rates.Su, rates.Dd, rates.Du }.Select(rate => Math.Round(rate.Fit, 6)));
        Assert.EndsWith("row 6.", Assert.Single(notes.Warnings).Message);
        Assert.Contains(notes.Assumptions, note => note.Contains("'Old' (hidden)"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Its_permits_keep_their_days_and_times(string format)
    {
        var draft = Import(format, "Permits");
        Assert.Equal("2027-03-01T07:00", draft.At("permits/WP-1/from"));
        Assert.Equal("2027-03-01T19:30", draft.At("permits/WP-1/to"));
        Assert.Equal("2027-03-02T00:00", draft.At("permits/WP-2/from"));
        Assert.EndsWith("row 3.", draft.Warned("hidden-rows", "Permits"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Its_failed_lookup_is_no_empty_cell(string format) =>
        Assert.Contains(
            "cell F2 of sheet 'Lookup': it holds the error #N/A",
            Assert.Throws<InputException>(() => Import(format, "Lookup")).Message
        );

    [Theory]
    [MemberData(nameof(Formats))]
    public void Text_in_a_cell_with_a_date_format_stays_text(string format) =>
        Assert.Equal("2026-11-03", Sheet.ReadAll(Book(format))[0].Rows[1][1].Value.Text);

    private static InputFile Book(string format) =>
        InputFile.Read(Repository.PathOf($"tests/Parapet.Formats.Tests/Fixtures/libreoffice.{format}"));

    private static Draft Import(string format, string sheet) =>
        ListImport.Read(Book(format), new ListOptions { Sheet = sheet });
}
