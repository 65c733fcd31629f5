using CsCheck;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Devices.Worksheets;

public sealed partial class WorksheetTests
{
    [Theory]
    [InlineData("Part,Rate (FIT),Share,Effect,DC\nK1,30,30%,D,90%\nK1,70,70%,S,")]
    [InlineData("Mode,Rate (FIT),Share,Effect,DC\na,30,30%,D,90%\nb,70,70%,S,")]
    [InlineData(
        "Part,Rate (FIT),Share,Effect,DC\nK1,10,20%,D,90%\nK1,40,80%,S,\nK2,20,50%,D,90%\nK2,20,50%,S,\nK3,10,100%,S,"
    )]
    [InlineData("Part,Whole,Rate (FIT),Share,Effect,DC\nK1,60,30,50%,D,90%\nK1,60,30,50%,S,\nK2,40,40,100%,S,")]
    public void A_rate_that_includes_the_share_is_not_shared_again(string text)
    {
        var notes = new Notes();
        AssertRelays(Read(text, notes));
        Assert.Contains(notes.Warnings, warning => warning.Code == "rate-includes-share");
    }

    [Theory]
    [InlineData("Part,Rate (FIT),Share,Effect\nK1,20,50%,DU\nK1,20,50%,SU")]
    [InlineData("Part,Rate (FIT),Share,Effect\nK1,20,30%,DU\nK1,25,70%,SU")]
    public void A_rate_that_may_include_the_share_is_warned_of(string text)
    {
        var notes = new Notes();
        Read(text, notes);
        Assert.Equal("rate-may-include-share", Assert.Single(notes.Warnings).Code);
    }

    [Fact]
    public void A_components_rate_and_its_modes_own_rates_give_the_same_device() =>
        Gen.Select(Gen.Int[1, 900], Gen.Int[5, 45])
            .List[1, 6]
            .Check(
                parts =>
                {
                    string Sheet(bool ownRates) =>
                        "Part;Rate (FIT);Share;Effect\n"
                        + string.Concat(
                            parts.Select(
                                (part, i) =>
                                    $"K{i};{part.Item1 * (ownRates ? part.Item2 : 100)};{part.Item2}%;DU\n"
                                    + $"K{i};{part.Item1 * (ownRates ? 100 - part.Item2 : 100)};"
                                    + $"{100 - part.Item2}%;SU\n"
                            )
                        );
                    var expected = parts.Sum(part => part.Item1 * part.Item2);
                    Close.To(expected, Read(Sheet(ownRates: false)).Rates.Du.Fit);
                    Close.To(expected, Read(Sheet(ownRates: true)).Rates.Du.Fit);
                },
                cases: 60
            );

    [Theory]
    [InlineData("Part,Rate (FIT),Effect,Note\nK1,3,DU\nK1,27,DD\nK1,70,SU\n,100,,FIT")]
    [InlineData("Part,λSU (FIT),λDD (FIT),λDU (FIT),Note\nK1,70,0,1\nK2,0,27,2\n,70,27,3,FIT")]
    [InlineData("λSU (FIT),λDD (FIT),λDU (FIT)\n70,0,1\n0,27,2\n70,27,3")]
    [InlineData("λSU (FIT),λDD (FIT),λDU (FIT)\n30,0,1\n5,27,1\n35,0,1")]
    public void A_last_row_without_a_name_is_a_total_only_if_it_holds_the_sums(string text) => AssertRelays(Read(text));

    [Theory]
    [InlineData("Total,999,", false)]
    [InlineData("K9,999,DU", true)]
    public void Rows_outside_the_chosen_ones_are_left_out_and_failure_modes_among_them_are_named(
        string last,
        bool warns
    )
    {
        var notes = new Notes();
        var file = InputFile.FromText("t.csv", "Part,Rate (FIT),Effect\nK1,3,DU\nK1,27,DD\nK1,70,SU\n" + last);
        AssertRelays(ReadWith(file, new WorksheetOptions { Rows = RowRanges.Parse("2-4") }, notes));
        Assert.Equal(warns, notes.Warnings.Any(warning => warning.Code == "row-left-out"));
    }

    [Fact]
    public void An_error_in_place_of_a_name_is_refused_but_leaves_a_stored_study_open()
    {
        var notes = new Notes();
        var file = InputFile.FromText("t.csv", "Part,Rate (FIT),Effect\n#REF!,3,DU\nK1,27,DD\nK1,70,SU");
        AssertRelays(ReadWith(file, new WorksheetOptions(), notes));
        Assert.EndsWith("A2.", Assert.Single(notes.Warnings).Message);
        Assert.Contains(
            "cell A2",
            Assert.Throws<InputException>(() => ReadWith(file, new WorksheetOptions { IsBare = true }, notes)).Message
        );
    }

    [Fact]
    public void A_study_that_names_a_list_of_certificates_as_one_device_is_warned()
    {
        var notes = new Notes();
        Read("Model,λSU (FIT),λDU (FIT),Certificate\nP1,90,35,C-1\nV1,1600,900,C-2", notes);
        Assert.Equal("devices-added-up", Assert.Single(notes.Warnings).Code);
    }

    [Fact]
    public void A_code_page_that_is_named_is_used_and_is_no_guess()
    {
        var notes = new Notes();
        var file = new InputFile("t.csv", TextDecoding.Named("cp1251").GetBytes("Part,Rate (FIT),Effect\nРеле,3,DU"));
        var device = ReadWith(file, new WorksheetOptions { Encoding = "windows-1251" }, notes);
        TextDecoding.NoteGuess(file, notes);
        Assert.Equal("Реле", device.Parts[0].Modes[0].Name);
        Assert.Empty(notes.Warnings);
        Assert.Contains(
            "t.csv:2: this line is not in utf-8",
            Assert
                .Throws<InputException>(() => ReadWith(file, new WorksheetOptions { Encoding = "utf-8" }, notes))
                .Message
        );
    }

    private static Device ReadWith(InputFile file, WorksheetOptions options, Notes notes) =>
        new("relays", [Worksheet.Read("relays", file, options, notes).Part]);
}
