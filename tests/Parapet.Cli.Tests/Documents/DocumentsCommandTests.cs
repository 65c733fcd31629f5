using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Parapet.Cli.Tests.Documents;

public sealed class DocumentsCommandTests(DocumentsCommandTests.Written written)
    : IClassFixture<DocumentsCommandTests.Written>
{
    private const string Markup = "=1+1</w:t><b>&\"";

    private static readonly string Example = Repository.PathOf("examples/lopa");

    public static TheoryData<string> Kinds { get; } =
    ["hazop", "lopa", "requirements", "cause-and-effect", "verification", "test-plan"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_form_has_the_title_block_the_places_to_sign_the_certificates_and_the_hash(string kind)
    {
        using var word = WordprocessingDocument.Open(written.PathOf($"{kind}.docx"), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator()
                .Validate(word, TestContext.Current.CancellationToken)
                .Select(error => error.Description)
        );
        using var workbook = new XLWorkbook(written.PathOf($"{kind}.xlsx"));
        var cells = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.All(workbook.Worksheets.Skip(1), sheet =>
            Assert.Equal("A1", sheet.AutoFilter.Range.FirstCell().Address.ToString())
        );

        var html = File.ReadAllText(written.PathOf($"{kind}.html"));
        Assert.DoesNotContain("<b>", html);
        var hash = Regex.Match(html, @"SHA-256\): ([0-9a-f]{64})").Groups[1].Value;
        Assert.NotEmpty(hash);
        string[] forms =
        [
            System.Net.WebUtility.HtmlDecode(html),
            string.Join('\n', cells.Select(cell => cell.GetString())),
            string.Join('\n', word.MainDocumentPart.Document.Descendants<Word.Text>().Select(text => text.Text)),
        ];
        foreach (var expected in new[] { "NT-4711-", "2027-02-15", "Approved", "Signature", "EX-103", Markup, hash })
        {
            Assert.All(forms, form => Assert.Contains(expected, form));
        }
    }

    [Fact]
    public void The_specification_takes_from_the_scenarios_and_marks_what_is_not_stated()
    {
        var rows = written.Rows("requirements.xlsx", "Specification");
        var second = rows.Single(row => row["Function"] == "SIF-02");
        Assert.Contains("Gas blows through", second["Hazard"]);
        Assert.Equal("40 s", second["Process safety time"]);
        Assert.Contains("RRF 500", second["Required"]);
        Assert.StartsWith("0.1 /y", second["Demand rate"]);
        Assert.StartsWith("Open point", second["Bypass"]);
        Assert.All(rows, row => Assert.All(row.Values, Assert.NotEmpty));
    }

    [Fact]
    public void The_chart_marks_each_function_against_its_own_valves()
    {
        var rows = written.Rows("cause-and-effect.xlsx", "Chart");
        Assert.Equal(["LT-11A, LT-11B", "LT-21A, LT-21B"], rows.Select(row => row["Sensors"]));
        Assert.Equal(["X", ""], rows.Select(row => row["XV-10"]));
        Assert.Equal(["", "X"], rows.Select(row => row["XV-20B"]));
    }

    [Fact]
    public void The_plan_has_a_shared_item_once_and_the_next_due_date()
    {
        var rows = written.Rows("test-plan.xlsx", "Tests by tag");
        Assert.Equal("SIF-01 and SIF-02", Assert.Single(rows, row => row["Tag"] == "SIS-1")["Functions"]);
        Assert.Equal("2027-11-02", rows.Single(row => row["Tag"] == "XV-10")["Next due"]);
        Assert.StartsWith("Open point", rows.Single(row => row["Tag"] == "XV-20A")["Next due"]);
    }

    [Fact]
    public void The_verification_has_the_tags_of_all_functions_on_one_sheet()
    {
        var valve = written.Rows("verification.xlsx", "Tags and certificates").Single(row => row["Tag"] == "XV-20B");
        Assert.Equal(
            ["SIF-02", "1oo2", "valve", "EX-103"],
            [valve["Of"], valve["Voting"], valve["Device"], valve["Certificate"]]
        );
    }

    [Fact]
    public void A_filled_record_sheet_comes_back_as_field_records()
    {
        using var workbook = new XLWorkbook(written.PathOf("test-plan.xlsx"));
        foreach (var row in workbook.Worksheet("Record sheet").RowsUsed().Skip(1))
        {
            row.Cell(5).Value = 12;
            row.Cell(6).Value = row.Cell(1).GetText() == "XV-10" ? 1 : 0;
            row.Cell(7).Value = 0;
        }

        workbook.SaveAs(written.PathOf("records.xlsx"));
        var records = Run.Json("sil", Example, "--set", $"field_records=['{written.PathOf("records.xlsx")}']");
        Assert.Contains("26280", records["functions"]["SIF-01"]["field_records"].ToJsonString());
    }

    [Theory]
    [InlineData("examples/hipps", "lopa", "needs scenarios")]
    [InlineData("examples/lopa", "testplan", "did you mean 'test-plan'?")]
    public void A_document_that_cannot_be_made_is_refused(string study, string kind, string message)
    {
        var run = Run.Of("documents", Repository.PathOf(study), kind, "--out", written.PathOf("none"));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.False(Directory.Exists(written.PathOf("none")));
    }

    public sealed class Written : IDisposable
    {
        private readonly Scratch scratch = new();

        public Written() =>
            Run.Json("documents", Example, "--out", scratch.Folder, "--set", $"documents.client='{Markup}'");

        public static List<Dictionary<string, string>> RowsOf(string path, string sheet)
        {
            using var workbook = new XLWorkbook(path);
            var headings = workbook.Worksheet(sheet).Row(1).CellsUsed().ToList();
            Dictionary<string, string> Named(IXLRow row) =>
                headings.ToDictionary(cell => cell.GetText(), cell => row.Cell(cell.Address.ColumnNumber).GetString());
            return [.. workbook.Worksheet(sheet).RowsUsed().Skip(1).Select(Named)];
        }

        public string PathOf(string name) => scratch.PathOf(name);

        public List<Dictionary<string, string>> Rows(string file, string sheet) => RowsOf(PathOf(file), sheet);

        public void Dispose() => scratch.Dispose();
    }
}
