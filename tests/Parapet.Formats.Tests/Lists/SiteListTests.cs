using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Lists;

/// <summary>What the lists of a whole site bring: kinds, groups, test plans, nested areas and daily hours.</summary>
public sealed class SiteListTests
{
    [Fact]
    public void Equipment_brings_its_kind_group_interval_and_due_date()
    {
        var draft = Import(
                "Tag;Type;Voting group;Test interval (Monate);Last test;Next test due;Beta\n"
                    + "GD1;Gas detector;M01-G;6;2026-11-03;2027-05-03;5%\nGD2;Gas detector;M01-G;annual;2026-11-03;;"
            )
            .Accepted();
        string[] keys = ["kind", "group", "test_interval", "test_due", "beta"];
        Assert.Equal(
            ["Gas detector", "M01-G", "6 months", "2027-05-03", "5%"],
            keys.Select(key => draft.At($"equipment/GD1/{key}"))
        );
        Assert.Equal("1 y", draft.At("equipment/GD2/test_interval"));
        Assert.Contains("equipment_kinds", draft.Warned("no-failure-data", "kind 'Gas detector'"));
    }

    [Fact]
    public void A_deck_is_nested_in_its_module_under_a_name_of_its_own()
    {
        var draft = Import("Tag,Module,Deck\nA,M01,Lower\nB,M01,Upper\nC,M02,Lower\nD,M02,\nE,M03,M03-L").Accepted();
        Assert.Equal(
            ["M01 Lower", "M01 Upper", "M02 Lower", "M02", "M03-L"],
            "ABCDE".Select(tag => draft.At($"equipment/{tag}/area"))
        );
        Assert.Equal("M01 Lower, M01 Upper", draft.At("areas/M01"));
    }

    [Theory]
    [InlineData("A,Process,M01\nB,Process,M02\nC,Utility,M03", "Process", "M01, M02", "M01")]
    [InlineData("A,Inlet,M01\nB,Outlet,M01\nC,Flare,M02", "M01", "Inlet, Outlet", "Inlet")]
    [InlineData("A,North,M01\nB,South,M01\nC,North,M02", "M01", "M01 North, South", "M01 North")]
    public void The_rows_show_whether_an_area_holds_modules_or_lies_in_one(
        string rows,
        string outer,
        string inner,
        string first
    )
    {
        var draft = Import("Tag,Area,Module\n" + rows).Accepted();
        Assert.Equal((inner, first), (draft.At($"areas/{outer}"), draft.At("equipment/A/area")));
    }

    [Fact]
    public void A_deck_keeps_the_name_that_the_study_has_for_it_and_a_zone_of_explosion_is_no_place()
    {
        var study = InputFile.FromText("site.yaml", "areas: {M01: [Lower], M02: []}");
        var draft = Import(
            "Permit,Module,Deck,Zone,From,To\nA,M01,Lower,Zone "
                + "1,2027-03-01,2027-03-01\nB,M02,Lower,2,2027-03-01,2027-03-01",
            new ListOptions { Neighbours = [study] }
        );
        Assert.Equal(("Lower", "M02 Lower"), (draft.At("permits/A/area"), draft.At("permits/B/area")));
    }

    [Fact]
    public void An_area_list_brings_its_nesting_and_each_pair_of_neighbours_once()
    {
        var draft = Import(
                "Area,Part of,Neighbours,Above\nM01,Process,M02,\nM02,Process,M01,\nM01-L,M01,M01-U,M01-U\nM01-U,M01,,"
            )
            .Accepted();
        Assert.Equal(("M01, M02", "M01-L, M01-U"), (draft.At("areas/Process"), draft.At("areas/M01")));
        Assert.Contains(
            "neighbours:\n  - {areas: [M01, M02]}\n  - {areas: [M01-L, M01-U], above: M01-U}\n",
            draft.Yaml
        );
    }

    [Theory]
    [InlineData("07:00-19:00", "2027-03-01T07:00", "2027-03-05T19:00", "07:00-19:00")]
    [InlineData("Night (1900 – 0700)", "2027-03-01T19:00", "2027-03-06T07:00", "19:00-07:00")]
    [InlineData("7 am to 3:30 pm", "2027-03-01T07:00", "2027-03-05T15:30", "07:00-15:30")]
    [InlineData("Day", "2027-03-01T00:00", "2027-03-06T00:00", null)]
    public void Work_over_several_days_brings_its_daily_hours(string hours, string from, string to, string? daily)
    {
        var draft = Import($"Permit,From,To,Working hours\nW,2027-03-01,2027-03-05,{hours}").Accepted();
        Assert.Equal(
            (from, to, daily),
            (draft.At("permits/W/from"), draft.At("permits/W/to"), draft.At("permits/W/daily_hours"))
        );
    }

    [Fact]
    public void Isolations_count_in_every_column_and_in_the_rows_that_continue_a_permit() =>
        Assert.Equal(
            "A, B, C",
            Import("Permit,From,To,Isolations,Inhibits\nW,2027-03-01,2027-03-01,A,B\n,,,C,").At("permits/W/isolates")
        );

    [Theory]
    [InlineData("Area,Neighbours\nM01,M2\nM02,", "cell B2: there is no area 'M2'")]
    [InlineData("Area,Above\nA,B\nB,A", "cell B3")]
    [InlineData("Tag,Test interval\nA,6", "cell B2: '6' has no unit")]
    [InlineData("Permit,From,To,Daily start\nW,2027-03-01,2027-03-05,07:00", "a start and an end")]
    public void What_is_in_doubt_is_refused(string list, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Import(list)).Message);

    private static Draft Import(string list, ListOptions options = null) =>
        ListImport.Read(InputFile.FromText("list.csv", list), options ?? new());
}
