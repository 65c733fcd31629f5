using System.IO.Compression;
using Parapet.Core.Findings;
using Parapet.Formats.Tables;
using Parapet.Formats.Tables.Workbooks;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Tables;

public sealed class SheetTests
{
    private static readonly ColumnSpec[] Specs = [new("tag", "tag(no)?"), new("failures", "failures|n")];

    [Theory]
    [InlineData("a,b\n1,2", "1", "2")]
    [InlineData("a;b\n1,5;2,5", "1,5", "2,5")]
    [InlineData("1,5;2,5\n1,5;2,5", "1,5", "2,5")]
    [InlineData("Title, rev B\na\tb\nx, y\tz", "x, y", "z")]
    [InlineData("sep=;\na,b,c;d\ne,f,g;h", "e,f,g", "h")]
    [InlineData("a,b,c\nd,e,f\n\"x;\"\"y\"\"\", 2\" valve ", "x;\"y\"", "2\" valve")]
    [InlineData("a,b\n９０％,ＸＶ－１", "90%", "ＸＶ－１")]
    public void The_separator_is_found(string text, string first, string second) =>
        Assert.Equal([first, second], Read(text).Rows[^1].Filled.Select(cell => cell.Text));

    [Fact]
    public void A_cell_knows_its_line_after_blank_rows_and_quoted_line_breaks() =>
        Assert.Equal("t.csv:5:2", Read("a,b\n\n\"x\ny\",1\nc,d").Rows[^1][1].Place.ToString());

    [Theory]
    [InlineData("a,b\n\"x,1\ny,2\nz,3\n")]
    [InlineData("a,b\n\"x,1\ny,2\n2\" pipe,3\n")]
    public void An_open_quote_does_not_swallow_rows(string text) =>
        Assert.StartsWith("t.csv:2: a quote", Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("1,200;2.5", 1200)]
    [InlineData("1,200;2,5", 1.2)]
    [InlineData("1.200;2,5", 1200)]
    [InlineData("1.200,7", 1.2)]
    [InlineData("0,125;7", 0.125)]
    [InlineData("1.234,5;7", 1234.5)]
    [InlineData("1,234,567;7", 1234567)]
    [InlineData("1 234,5;7", 1234.5)]
    [InlineData("1'234.5;7", 1234.5)]
    [InlineData("2,5E-09;7", 2.5e-9)]
    [InlineData("2.5 x 10^-6;7", 2.5e-6)]
    [InlineData("2,5×10⁻⁶;7", 2.5e-6)]
    [InlineData("１２．５;7", 12.5)]
    [InlineData("1.200;２，５", 1200)]
    [InlineData("2.5e−6;7", 2.5e-6)]
    [InlineData(".5;7", 0.5)]
    public void Numbers_follow_the_sheets_own_convention(string row, double expected)
    {
        var cells = Read(row).Rows[0].Filled.ToList();
        Assert.Equal(expected, SheetNumbers.Of(cells).Read(cells[0]));
    }

    [Theory]
    [InlineData("1,200;7", "decimal mark")]
    [InlineData("1.200;7", "decimal mark")]
    [InlineData("1.200;2,5;3.5", "decimal mark")]
    [InlineData("1.2.3;7", "not a number")]
    [InlineData("12,34.5;7", "not a number")]
    [InlineData("1e999;7", "not a number")]
    public void A_number_in_doubt_is_refused_with_its_cell(string row, string cause)
    {
        var cells = Read(row).Rows[0].Filled.ToList();
        var message = Assert.Throws<InputException>(() => SheetNumbers.Of(cells).Read(cells[0])).Message;
        Assert.Contains("cell A1", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_workbook_gives_cached_values_dates_errors_and_merged_cells()
    {
        var sheet = Sheet.Read(Xlsx.Of(("S", "K1|=2.5|90%|@45000|#REF!\n|'007", "A1:A2")), null)[0];
        Assert.Equal(
            ["K1", "2.5", "90%", "2023-03-15T00:00:00", "#REF!"],
            sheet.Rows[0].Filled.Select(cell => cell.Text)
        );
        Assert.Equal(["K1", "007"], sheet.Rows[1].Filled.Select(cell => cell.Text));
    }

    [Theory]
    [InlineData("2027-03-01T07:00:00", "2027-03-01T07:00:00")]
    [InlineData("2027-03-01T07:00:00.000Z", "2027-03-01T07:00:00")]
    [InlineData("2027-03-01", "2027-03-01T00:00:00")]
    [InlineData("07:30:00", "1899-12-30T07:30:00")]
    public void A_date_that_is_stored_in_iso_form_is_a_date(string stored, string read) =>
        Assert.Equal(read, Sheet.ReadAll(Xlsx.Of(("S", "@@" + stored, "")))[0].Rows[0][0].Text);

    [Theory]
    [InlineData("22-165", new[] { 22, 165 }, new[] { 21, 166 })]
    [InlineData("5-7, 12, 40-", new[] { 5, 12, 9000 }, new[] { 8, 39 })]
    public void Rows_are_chosen_by_their_numbers(string text, int[] inside, int[] outside)
    {
        bool Holds(int line) => RowRanges.Parse(text).Contains(new SheetRow(new Sheet("t"), line, []));
        Assert.All(inside, line => Assert.True(Holds(line)));
        Assert.All(outside, line => Assert.False(Holds(line)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("9-3")]
    [InlineData("A1:F9")]
    public void Rows_that_are_no_numbers_in_order_are_refused(string text) =>
        Assert.Throws<FormatException>(() => RowRanges.Parse(text));

    [Fact]
    public void A_named_table_is_found_under_a_title()
    {
        var table = Named(Xlsx.Of(("Data", "Rev|B\n\nN (count)|Area|TAG_NO\n3|north|XV-1", "")));
        var row = table.Header.Rows.Single();
        Assert.Equal(("XV-1", 3.0), (table[row, "tag"].Text, table[row, "failures"].Number));
        Assert.Equal(["Area"], table.Unread.Select(heading => heading.Name));
    }

    [Fact]
    public void Two_columns_of_one_meaning_are_refused() =>
        Assert.Contains(
            "could each be",
            Assert
                .Throws<InputException>(() =>
                    Named(InputFile.FromText("t.csv", "tag no,Tag No.\na,b")).Check((_, _) => "")
                )
                .Message
        );

    [Theory]
    [InlineData("=", "formula")]
    [InlineData("#N/A", "#N/A")]
    [InlineData("'#DIV/0!", "#DIV/0!")]
    [InlineData("'Err:502", "Err:502")]
    public void A_formula_that_failed_or_has_no_result_is_not_blank(string cell, string cause)
    {
        var table = Named(Xlsx.Of(("S", "tag|n\nXV-1|" + cell, "")));
        var message = Assert.Throws<InputException>(() => table[table.Header.Rows.Single(), "failures"]).Message;
        Assert.Contains("cell B2", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("#")]
    [InlineData("#12")]
    [InlineData("#A")]
    public void A_number_sign_alone_makes_no_error(string text) => Assert.Equal(CellKind.Text, CellValue.Of(text).Kind);

    [Theory]
    [InlineData("0.0%", "Percentage")]
    [InlineData("0.0\"%\"", "Plain")]
    [InlineData("0.00E+00", "Plain")]
    [InlineData("General", "Plain")]
    [InlineData("0 \"months\"", "Plain")]
    [InlineData("[Red]#,##0;[Blue]-0", "Plain")]
    [InlineData("[$-409]d\\-mmm\\-yy;@", "Date")]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", "Date")]
    [InlineData("[h]:mm", "Elapsed")]
    public void A_format_tells_what_a_number_means(string format, string meaning) =>
        Assert.Equal(meaning, NumberFormats.Of(format).ToString());

    [Fact]
    public void A_formula_that_a_script_wrote_to_an_xls_file_is_not_blank()
    {
        var table = Named(InputFile.Read(Repository.PathOf("tests/Parapet.Formats.Tests/Fixtures/uncalculated.xls")));
        Assert.Equal(4, table[table.Header.Rows.First(), "failures"].Number);
        Assert.Contains(
            "cell B3",
            Assert.Throws<InputException>(() => table[table.Header.Rows.Last(), "failures"]).Message
        );
    }

    [Fact]
    public void A_formula_in_an_xls_file_gives_its_saved_result()
    {
        var bytes = File.ReadAllBytes(Repository.PathOf("tests/Parapet.Formats.Tests/Fixtures/uncalculated.xls"));
        ReadOnlySpan<byte> emptyText = [3, 0, 0, 0, 0, 0, 0xFF, 0xFF];
        BitConverter.GetBytes(8.0).CopyTo(bytes, bytes.AsSpan().IndexOf(emptyText));
        var table = Named(new InputFile("calculated.xls", bytes));
        Assert.Equal(8, table[table.Header.Rows.Last(), "failures"].Number);
    }

    [Fact]
    public void A_cell_past_the_limit_is_refused() =>
        Assert.Throws<LimitException>(() =>
            Sheet.ReadAll(InputFile.FromText("t.csv", "a," + new string('1', Sheet.LongestCell + 1)))
        );

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Assert.Contains(
            "damaged",
            Assert
                .Throws<InputException>(() =>
                    Sheet.ReadAll(new InputFile("b.xlsx", Xlsx.Of(("S", "a", "")).Bytes[..200]))
                )
                .Message
        );

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unopened()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            var megabyte = new byte[1 << 20];
            for (var i = 0; i <= Workbook.MostUnpackedMegabytes; i++)
            {
                entry.Write(megabyte);
            }
        }

        Assert.Throws<LimitException>(() => Sheet.ReadAll(new InputFile("b.xlsx", bytes.ToArray())));
    }

    [Fact]
    public void Too_many_rows_or_columns_are_refused()
    {
        Assert.Throws<LimitException>(() => Read(new string(',', 20_000)));
        Assert.Throws<LimitException>(() => Read(string.Concat(Enumerable.Repeat("a\n", Sheet.MostRows + 1))));
    }

    private static NamedTable Named(InputFile file) =>
        TableHeader
            .Candidates(Sheet.ReadAll(file)[^1])
            .Select(header => new NamedTable(header, Specs, []))
            .MaxBy(table => table.Score);

    private static Sheet Read(string text) => Sheet.ReadAll(InputFile.FromText("t.csv", text))[0];
}
