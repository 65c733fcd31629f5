using Parapet.Core.Findings;
using Parapet.Formats.Tests.Tables;

namespace Parapet.Formats.Tests.Devices.Worksheets;

public sealed partial class WorksheetTests
{
    [Theory]
    [InlineData("Part,Rate,Effect\nK1,3,DU", "B1", "no unit")]
    [InlineData("Part,Rate (FIT x 1000),Effect\nK1,3,DU", "B1", "no unit")]
    [InlineData("Part,Rate (per 1000 h),Effect\nK1,3,DU", "B1", "no unit")]
    [InlineData("Part,Rate (1/h),Effect\nK1,300,DU", "B2", "check the unit")]
    [InlineData("Part,Rate (FIT),Field rate (FIT),Effect\nK1,3,4,DU", "C1", "ambiguous")]
    [InlineData("Part,Rate (FIT),Rate (FIT),Effect\nK1,3,4,DU", "C1", "ambiguous")]
    [InlineData("Part,Rate (FIT),Effect,Class\nK1,3,DU,Safe", "D1", "ambiguous")]
    [InlineData("Part,λD (FIT),λDU (FIT)\nK1,30,3", "C1", "ambiguous")]
    [InlineData("Part;Rate (FIT);Effect\nK1;1,200;DU", "B2", "decimal mark")]
    [InlineData("Part,Effect,Rate (FIT)\nK1,DU,2,5", "D2", "separator")]
    [InlineData("Part,Rate (FIT),Effect\nK1,-3,DU", "B2", "negative")]
    [InlineData("Part,Rate (FIT),Effect\nK1,30-10,DU", "B2", "downwards")]
    [InlineData("Part,Rate (FIT),Effect\nK1,high,Safe\nK2,3,DU", "B2", "only a dangerous")]
    [InlineData("Part,Rate (FIT),Effect\nK1,3,DU\nK2,,DU", "B3", "missing")]
    [InlineData("Part,Rate (FIT),Effect\nK1,3,DU\nK2,4,", "C3", "missing")]
    [InlineData("Part,Mode,Rate (FIT),Effect\nK1,a,3,DU\nK2,b,,\nK3,c,4,DU", "D3", "missing")]
    [InlineData("Part,Mode,Rate (FIT),Effect\nK1,a,3,DU\n\nK2,b,,\nK3,c,4,DU", "D4", "missing")]
    [InlineData("Part,Expert 1 (FIT),Expert 2 (FIT),Effect\nK1,3,,DU", "C2", "missing")]
    [InlineData("Part,Expert 1 (FIT),Expert 2 (FIT),Effect\nK1,3,about 9,DU", "C2", "not a rate")]
    [InlineData("Part,Rate (FIT),Effect\nK1,3,Degraded", "C2", "Degraded")]
    [InlineData("Part,Rate (FIT),Effect,DC\nK1,3,D,0.9\nK2,3,D,90", "D2", "fraction or a percentage")]
    [InlineData("Part,Rate (FIT),Effect,DC %\nK1,3,D,60%\nK2,3,D,1", "D3", "fraction or a percentage")]
    [InlineData("Part,Rate (FIT),Effect,DC\nK1,3,D,120%", "D2", "out of range")]
    [InlineData("Part,Rate (FIT),Effect,DC,λDU (FIT)\nK1,30,D,90%,12", "E2", "12 FIT")]
    [InlineData("Part,Base rate (FIT),Mode %,Mode rate (FIT),Effect\nK1,50,30%,25,DU", "D2", "15 FIT")]
    [InlineData("Part,Mode,λSU (FIT),λDU (FIT)\nK1,a,3,4\nK2,b,,", "C3", "no rate")]
    [InlineData(Header + Rows + "Total,,,140,,,\n", "D4", "total of 140")]
    [InlineData(Header + "K1,welded,2,50,,Dangerous,90%\n" + Rows, "E2", "share is missing")]
    [InlineData("Part,Base rate (FIT),Mode %,Field rate (FIT),Effect\nK1,50,30%,50,DU", "D2", "15 FIT")]
    public void What_is_in_doubt_is_refused_with_its_cell(string text, string cell, string cause)
    {
        var message = Assert.Throws<InputException>(() => Read(text)).Message;
        Assert.Contains($"cell {cell}:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("Part|λSU (FIT)|λDU (FIT)\nK1|3|#REF!", "#REF!")]
    [InlineData("Part|Rate (FIT)|Effect\nK1|3|DU\nK2|=|DU", "formula")]
    [InlineData("Part|Rate (FIT)|Effect\nK1|@45000|DU", "date")]
    public void A_workbooks_faulty_cell_is_never_zero(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Xlsx.Of(("S", rows, "")))).Message);

    [Fact]
    public void A_column_of_yes_and_no_is_not_a_rate() =>
        Assert.Contains(
            "'effects'",
            Assert.Throws<InputException>(() => Read("Part,Rate (FIT),Dangerous?\nK1,3,Y")).Message
        );

    [Theory]
    [InlineData("yes", true)]
    [InlineData("no", false)]
    public void A_tick_that_is_read_as_full_coverage_is_named(string tick, bool named)
    {
        var notes = new Notes();
        Read($"Part,Rate (FIT),Effect,Proof test\nK1,3,DU,{tick}", notes);
        Assert.Equal(
            named,
            notes.Assumptions.Any(sentence => sentence.Contains("100%") && sentence.Contains("'Proof test'"))
        );
    }

    [Fact]
    public void Two_worksheets_in_a_workbook_are_ambiguous()
    {
        const string rows = "Part|Rate (FIT)|Effect\nK1|3|DU";
        Assert.Contains(
            "'A' and 'B'",
            Assert.Throws<InputException>(() => Read(Xlsx.Of(("A", rows, ""), ("B", rows, "")))).Message
        );
    }

    [Theory]
    [InlineData("Part,Rate (FIT),Share,Effect\nK1,50,30%,DU", "shares-do-not-add-up")]
    [InlineData("Part,Rate (FIT),Stück,Effect\nK1,50,4,DU", "column-not-used")]
    [InlineData("Part,Rate (FIT),Qty,Effect\nK1,50,,DU\nK2,50,2,DU", "quantity-missing")]
    [InlineData("Part,Rate (FIT),Effect,DC\nK1,50,DD,90%", "coverage-not-applied")]
    [InlineData("Part,Rate (FIT),Effect\nK1,1023,DU\nTotal Dangerous Failure Rate,1021,", "total-differs")]
    [InlineData("Part,Base rate (FIT),Share,SU (FIT),DU (FIT)\nK1,50,100%,20,3", "row-differs")]
    [InlineData("Part,Mode,Rate (FIT),Effect\nK1,a,3,DU\n\nK2,b,,", "row-left-out")]
    [InlineData("Part,λSU (FIT),λDU (FIT)\nK1,3,4\nK2,,", "row-left-out")]
    [InlineData("Part,Rate (FIT),Effect,Not revealed by test\nK1,50,DU,90%", "column-not-used")]
    [InlineData("Part,Rate (FIT),Effect,DC safe\nK1,50,D,90%", "column-not-used")]
    [InlineData("Part,λ drift (FIT),λSU (FIT),λDU (FIT)\nK1,5,30,4", "row-differs")]
    public void What_could_flatter_is_warned_of(string text, string code)
    {
        var notes = new Notes();
        Read(text, notes);
        Assert.Equal(code, Assert.Single(notes.Warnings).Code);
    }
}
