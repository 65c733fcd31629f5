using Parapet.Core.Findings;
using Parapet.Formats.Tests.Tables;

namespace Parapet.Formats.Tests.Devices.Worksheets;

public sealed partial class WorksheetTests
{
    private const string ByCategory = "Part|λSU (FIT)|λDD (FIT)|λDU (FIT)\n";

    [Theory]
    [InlineData(ByCategory + "K1|70|27|=", "D2")]
    [InlineData(ByCategory + "K1|70|=?|3", "C2")]
    [InlineData(ByCategory + "K1|70|27|3\n=|=|=|=", "B3")]
    [InlineData(ByCategory + "K1|70|27|=0\nK2|1|1|=0", "D2")]
    [InlineData("Part|Rate (FIT)|Effect|Qty\nK1|3|DU|=", "D2")]
    [InlineData("Part|Rate (FIT)|Effect|Share\nK1|3|DU|=", "D2")]
    [InlineData("Part|Rate (FIT)|Effect|Share\nK1|3|DU|50%\n|=|DU|50%", "B3")]
    [InlineData("Part|Rate (FIT)|Effect|Test|Test reliability\nK1|3|DU|90%|=", "E2")]
    public void A_formula_without_a_result_is_refused_by_name(string rows, string cell) =>
        Assert.Contains(
            $"cell {cell} of sheet 'S': its formula",
            Assert.Throws<InputException>(() => Read(Xlsx.FromScript(rows))).Message
        );

    [Theory]
    [InlineData(ByCategory + "K1|70|27|3\nTotal|=|=|=")]
    [InlineData(ByCategory + "K1|70|27|=0\nK2|=''|=''|=3")]
    [InlineData("Part|Rate (FIT)|Effect|λDU (FIT)|Remark\nK1|3|DU|=|=\nK1|27|DD|=\nK1|70|SU|=")]
    public void A_formula_that_no_rate_rests_on_or_that_has_a_result_is_no_fault(string rows) =>
        AssertRelays(Read(Xlsx.FromScript(rows)));

    [Fact]
    public void A_zero_that_a_spreadsheet_calculated_is_zero() =>
        AssertRelays(Read(Xlsx.Of(("S", ByCategory + "K1|70|27|=0\nK2|0|0|3", ""))));

    [Fact]
    public void Hidden_rows_count_and_hidden_sheets_do_not_and_both_are_named()
    {
        var notes = new Notes();
        AssertRelays(
            Read(Xlsx.Of((".old", ByCategory + "K1|1|1|1", ""), ("S", ByCategory + "K1|70|27|1\n.K2|0|0|2", "")), notes)
        );
        Assert.Contains(notes.Assumptions, note => note.Contains("'.old' (hidden)"));
        Assert.EndsWith("like any other: row 3.", Assert.Single(notes.Warnings).Message);
    }

    [Theory]
    [InlineData("Part,Rate (FIT),Effect\nK1,500,DU\n\nPart,Mode,Rate (FIT),Effect,DC\nK2,open,3,DU,0", "rows 1 and 4")]
    [InlineData("Part,Rate (FIT),Effect\nK1,3,DU\nTotal,3,\n\nEffect,Part,Rate (FIT)\nDU,K2,500", "rows 1 and 5")]
    [InlineData("Part,Mode,λSU (FIT),λDU (FIT)\nK1,a,3,4\nPart,,λSU (fpmh),λDU (fpmh)\nK2,,1,1", "rows 1 and 3")]
    [InlineData("Mode,λSU (FIT),λDU (FIT)\nTotal loss of output,0,500\nDrift,3,4", "a failure or a total")]
    public void Failure_modes_are_never_passed_over_as_a_title_a_note_or_a_total(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("Device,λSU (FIT),λDU (FIT)\nRelay board,70,3\n\n" + Header + Rows)]
    [InlineData(Header + ",,-,-,%,,%\n" + Rows)]
    [InlineData(Header + "K1,welded,2,50,30%,Dangerous,90%\nTotal,,,50\n\nK1,open,2,50,70%,Safe,0")]
    public void A_summary_a_row_of_units_and_rows_after_a_total_change_nothing(string text) => AssertRelays(Read(text));
}
