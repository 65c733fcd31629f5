using System.IO.Compression;
using Parapet.Core.Findings;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Tables;

public sealed class SheetTests
{
    private static readonly ColumnSpec[] Specs = [new("tag", true, "tag no"), new("failures", false, "n")];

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

    [Fact]
    public void A_named_table_is_found_under_a_title_on_its_sheet()
    {
        var table = NamedTable.Read(
            Xlsx.Of(("Cover", "Site list", ""), ("Data", "Rev|B\n\nN (count)|Area|TAG_NO\n3|north|XV-1", "")),
            Specs
        );
        Assert.Equal(("XV-1", 3.0), (table[table.Rows[0], "tag"].Text, table[table.Rows[0], "failures"].Number));
        Assert.Equal(["Area"], table.Unused.Select(cell => cell.Text));
    }

    [Theory]
    [InlineData("name,n\na,1", "no header row names 'tag'")]
    [InlineData("tag no,Tag No.\na,b", "could each be")]
    [InlineData("tag,n\na,1,5", "has 3 cells")]
    public void A_named_table_in_doubt_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => NamedTable.Read(InputFile.FromText("t.csv", text), Specs)).Message
        );

    [Fact]
    public void A_named_tables_formula_without_a_result_is_not_blank()
    {
        var table = NamedTable.Read(Xlsx.Of(("S", "tag|n\nXV-1|=", "")), Specs);
        Assert.Contains("cell B2", Assert.Throws<InputException>(() => table[table.Rows[0], "failures"]).Message);
    }

    [Fact]
    public void A_formula_that_a_script_wrote_to_an_xls_file_is_not_blank()
    {
        var table = NamedTable.Read(
            InputFile.Read(Repository.PathOf("tests/Parapet.Formats.Tests/Fixtures/uncalculated.xls")),
            Specs
        );
        Assert.Equal(4, table[table.Rows[0], "failures"].Number);
        Assert.Contains("cell B3", Assert.Throws<InputException>(() => table[table.Rows[1], "failures"]).Message);
    }

    [Fact]
    public void A_formula_in_an_xls_file_gives_its_saved_result()
    {
        var bytes = File.ReadAllBytes(Repository.PathOf("tests/Parapet.Formats.Tests/Fixtures/uncalculated.xls"));
        ReadOnlySpan<byte> emptyText = [3, 0, 0, 0, 0, 0, 0xFF, 0xFF];
        BitConverter.GetBytes(8.0).CopyTo(bytes, bytes.AsSpan().IndexOf(emptyText));
        var table = NamedTable.Read(new InputFile("calculated.xls", bytes), Specs);
        Assert.Equal(8, table[table.Rows[1], "failures"].Number);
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

    private static Sheet Read(string text) => Sheet.ReadAll(InputFile.FromText("t.csv", text))[0];
}
