using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Lists;

public class ListImportTests
{
    [Theory]
    [InlineData("tag,last_tested")]
    [InlineData("Tag No.;Date of last proof test")]
    [InlineData("Equipment ID\tLast Test Date (yyyy-mm-dd)")]
    [InlineData("Functional location,Tested on")]
    public void A_last_test_is_found_under_its_usual_names_and_is_no_renewal(string header)
    {
        var draft = Import($"{header}\nGD1{header.First(letter => letter is ',' or ';' or '\t')}2026-11-03").Accepted();
        Assert.Equal("last_tested", draft.At("equipment/GD1"));
        Assert.Equal("2026-11-03", draft.At("equipment/GD1/last_tested"));
    }

    [Fact]
    public void A_column_that_may_mean_something_else_is_read_only_when_the_user_says_so()
    {
        const string list = "Tag,Area,Last calibration,Next visit\nGD1,X,2026-11-03,2027-11-03";
        Assert.Equal("area", Import(list).At("equipment/GD1"));
        Assert.Contains("Last calibration: 2026-11-03", Import(list).Yaml);
        Assert.Equal(["tag", "area", null, null], Import(list).Columns.Select(column => column.ReadAs));

        var chosen = new ListOptions { Columns = [new ColumnMapping("last_tested", "last calibration")] };
        Assert.Equal("2026-11-03", Import(list, chosen).At("equipment/GD1/last_tested"));
    }

    [Theory]
    [InlineData("Failure rate", "2.5e-6 /h", 2.5e-6)]
    [InlineData("Failure rate (FIT)", "2500", 2.5e-6)]
    [InlineData("Failure rate （FIT）", "2500", 2.5e-6)]
    [InlineData("failure_rate_per_hour", "2,5E-06", 2.5e-6)]
    [InlineData("λDU [per 1e6 h]", "2,5", 2.5e-6)]
    [InlineData("Failure rate (FIT)", "0,876 /y", 1e-4)]
    [InlineData("Failure rate (x1e-6 /h)", "2,5", 2.5e-6)]
    [InlineData("MTBF (years)", "10", 1 / 87_600.0)]
    public void A_rate_takes_the_unit_of_its_cell_or_else_of_its_header(string header, string cell, double perHour)
    {
        var draft = Import($"Tag;Installed;{header}\nGD1;2020-01-01;{cell}").Accepted();
        Close.To(perHour, Rate.Parse(draft.At("equipment/GD1/failure_rate")).PerHour);
    }

    [Fact]
    public void Equipment_that_would_never_fail_is_a_warning()
    {
        var draft = Import("Tag,Failure rate,Installed\nA,,2020-01-01\nB,0,2020-01-01\nC,n/a,\nD,5 FIT,2020-01-01");
        Assert.Equal(
            ["A", "B", "C"],
            draft.Notes.Warnings.Where(warning => warning.Code == "no-failure-data").Select(warning => warning.Subject)
        );
    }

    [Theory]
    [InlineData("Permit,From,To,Isolations\nA,2027-03-01,2027-03-02,TBD\nB,2027-03-01,2027-03-02,none")]
    [InlineData("Tag,Status\nA,?\nB,n/a")]
    [InlineData("Tag,Test result\nA,Unknown\nB,pass")]
    public void What_the_list_does_not_know_is_not_taken_for_nothing_in_silence(string list) =>
        Assert.Equal(
            ["A"],
            Import(list)
                .Notes.Warnings.Where(warning => warning.Code == "unknown-value")
                .Select(warning => warning.Subject)
        );

    [Theory]
    [InlineData("North.")]
    [InlineData("Ｎｏｒｔｈ")]
    public void An_area_that_is_spelt_in_two_ways_is_a_warning(string other) =>
        Assert.Contains("separate areas", Import($"Tag,Area\nA,North\nB,{other}").Warned("new-area", "area North"));

    [Fact]
    public void A_rate_without_any_date_is_left_for_the_study_to_refuse()
    {
        var draft = Import("Tag,Failure rate,Last test\nA,5 FIT,never");
        Assert.Equal("failure_rate", draft.At("equipment/A"));
        Assert.Contains(draft.Notes.Warnings, warning =>
            warning.Code == "draft-incomplete" && warning.Message.Contains("last_renewed")
        );
    }

    [Fact]
    public void A_failed_test_is_a_deviation_and_no_passed_test()
    {
        var draft = Import(
                "Tag,Last test,Test result,Status\nA,2026-11-03,FAIL,In "
                    + "service\nB,2026-11-03,Pass,Inhibited\nC,2026-11-03,OK,"
            )
            .Accepted();
        Assert.Equal(["state", "last_tested, state", "last_tested"], "ABC".Select(tag => draft.At($"equipment/{tag}")));
    }

    [Fact]
    public void Odd_tags_stay_as_they_are() =>
        Assert.Equal(
            "NO, 007, a: \"b\", 泵 1, null",
            Import("Tag,Area\nNO,X\n007,X\n\"a: \"\"b\"\"\",X\n\"泵\n1\",X\nnull,X").Accepted().At("equipment")
        );

    [Theory]
    [InlineData("From,To", "2027-03-01 07:00,2027-03-01 19:00", "2027-03-01T07:00", "2027-03-01T19:00")]
    [InlineData(
        "Start date,Start time,End date,End time",
        "2027-03-01,0700,2027-03-02,07.30",
        "2027-03-01T07:00",
        "2027-03-02T07:30"
    )]
    [InlineData("Date,Start,Finish", "1 Mar 2027,7 PM,7 AM", "2027-03-01T19:00", "2027-03-02T07:00")]
    [InlineData("Valid from,Valid until", "2027-03-01,2027-03-03", "2027-03-01T00:00", "2027-03-04T00:00")]
    [InlineData("Start time,Duration (h)", "2027-03-01 19:00,12", "2027-03-01T19:00", "2027-03-02T07:00")]
    [InlineData(
        "Start (UTC),End (UTC)",
        "2027-03-01 07:00,2027-03-01 24:00",
        "2027-03-01T07:00+00:00",
        "2027-03-02T00:00+00:00"
    )]
    public void The_window_of_a_permit_is_read_from_any_usual_columns(
        string headers,
        string cells,
        string from,
        string to
    )
    {
        var draft = Import($"PTW No,{headers}\nW1,{cells}").Accepted();
        Assert.Equal((from, to), (draft.At("permits/W1/from"), draft.At("permits/W1/to")));
        Assert.NotEmpty(draft.Warned("no-status", "status"));
    }

    [Fact]
    public void A_time_zone_gives_each_time_the_offset_of_its_day()
    {
        var oslo = new ListOptions { Clock = SiteClock.ForZone("Europe/Oslo"), Dates = DateOrder.DayFirst };
        var draft = Import("Permit,From,To\nW1,27.03.27 19:00,28.03.27 07:00", oslo);
        Assert.Equal(
            ("2027-03-27T19:00+01:00", "2027-03-28T07:00+02:00"),
            (draft.At("permits/W1/from"), draft.At("permits/W1/to"))
        );
        Assert.Contains(
            "ambiguous",
            Assert
                .Throws<InputException>(() => Import("Permit,From,To\nW1,31.10.27 02:30,31.10.27 09:00", oslo))
                .Message
        );
    }

    [Fact]
    public void Rows_of_one_permit_add_up_their_isolations()
    {
        const string permit = "W1,2027-03-01 07:00,2027-03-01 19:00,Issued";
        var study = InputFile.FromText("study.yaml", "equipment: {A: {uses: 1}, B: {uses: 1}}");
        var draft = Import(
            $"Permit,From,To,Status,Inhibits\n{permit},A; B\n{permit},C",
            new ListOptions { Neighbours = [study] }
        );
        Assert.Equal(("A, B, C", "released"), (draft.At("permits/W1/isolates"), draft.At("permits/W1/status")));
        Assert.Contains("unknown equipment 'C'", Assert.Single(draft.Notes.Warnings).Message);
    }

    [Fact]
    public void An_area_that_the_study_lacks_is_a_warning()
    {
        var study = InputFile.FromText("study.yaml", "areas: {North: [Deck 1]}");
        var draft = Import("Tag,Area,Device\nA,DECK 1,\nB,Nort,", new ListOptions { Neighbours = [study] });
        Assert.Equal("Deck 1", draft.At("equipment/A/area"));
        Assert.Contains("'North'", Assert.Single(draft.Notes.Warnings, warning => warning.Code == "new-area").Message);
    }

    [Theory]
    [InlineData("Tag,Last test\nA,25/03/2026\nB,01/02/2026\nC,02/03/2026", "list.csv:3:2", "--dates")]
    [InlineData("Tag,Failure rate\nA,600", "list.csv:2:2", "no unit")]
    [InlineData("Tag,Failure rate (x1000)\nA,6", "list.csv:2:2", "not a unit")]
    [InlineData("Tag,Description,Last test\nA,#REF!,2026-01-01", "list.csv:2:2", "#REF!")]
    [InlineData("Permit,From,To,Isolations\nW1,2027-03-01,2027-03-01,#N/A", "list.csv:2:4", "#N/A")]
    [InlineData("Permit;From;To;Isolations\nW1;2027-03-01;2027-03-01;#NV", "list.csv:2:4", "#NV")]
    [InlineData("Tag,Test coverage\nA,90", "list.csv:2:2", "90%")]
    [InlineData("Tag,Status\nA,Due", "list.csv:2:2", "--column state=")]
    [InlineData("Tag,Last test\nA,2026-01-01\nA,2026-02-01", "list.csv:3:1", "row 2")]
    [InlineData("Tag,Area,Last test\n,X,2026-01-01", "list.csv:2:1", "no tag")]
    [InlineData("Tag,Last test,Last tested\nA,,", "list.csv:1:3", "--column")]
    [InlineData("Tag,Area", "list.csv:1", "no rows")]
    [InlineData("Colour,Size\nred,2", "list.csv:1", "no row is the header")]
    [InlineData("Component,Failure mode,Rate\nSeal,Leak,5 FIT", "list.csv:1", "parapet fmeda")]
    [InlineData("Permit,Area,From\nW1,X,2027-03-01", "list.csv:2:1", "no end")]
    [InlineData("Permit,From,To\nW1,2027-03-02 07:00,2027-03-01 07:00", "list.csv:2:3", "does not end after")]
    [InlineData("Permit,From,To,Status\nW1,2027-03-01,2027-03-01,", "list.csv:2:4", "released")]
    [InlineData("Permit,From,To,Isolation\nW1,2027-03-01,2027-03-01,Yes", "list.csv:2:4", "write the tags")]
    public void Bad_input_is_refused_at_its_cell(string list, string place, string says)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Import(list)).Problems);
        Assert.Equal(place, problem.Place.ToString());
        Assert.Contains(says, problem.Message);
    }

    [Fact]
    public void A_damaged_list_is_refused_or_gives_well_formed_yaml()
    {
        string[] samples =
        [
            File.ReadAllText(Repository.PathOf("examples/import/equipment.csv")),
            File.ReadAllText(Repository.PathOf("examples/import/permits.csv")),
            "Permit;Date;Start;Duration (h);Level\nW1;25.03.2027;07:00;12;1\nW2;46082;7 pm;1,5;2\n",
        ];
        Fuzz.Run(samples, 400, list => Assert.Null(Record.Exception(Import(list).Root)));
    }

    private static Draft Import(string list, ListOptions options = null) =>
        ListImport.Read(InputFile.FromText("list.csv", list), options ?? new());
}
