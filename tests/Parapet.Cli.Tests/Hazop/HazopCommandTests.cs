using System.Text.Json.Nodes;
using ClosedXML.Excel;

namespace Parapet.Cli.Tests.Hazop;

public sealed class HazopCommandTests : IDisposable
{
    private const string Plant = """
        # The drum.
        plant:
          units: {D1: {type: separator, pressure: 20 barg}}
          lines:
            F1: {to: D1.feed, items: [XV1]}
            G1: {from: D1.tops}
            B1: {from: D1.bottoms, items: [LV1]}
          items: {XV1: {type: trip-valve}, LV1: {type: control-valve}}
          loops:
            LC1: {type: control, holds: D1 level, order: 1, sensor: LT1, controller: LIC1, valve: LV1}
            LSHH1: {type: trip, against: D1 level high, order: 2, sensor: LS1, closes: XV1}
          boundary: [F1 liquid flow high]
          hazards: {carry-over: {event: G1 liquid flow some}}

        """;

    private const string Alarm = "plant.loops.LAH1={type: alarm, against: D1 level high, order: 1, sensor: LT2}";

    private readonly Scratch scratch = new();
    private readonly string study;

    public HazopCommandTests() => study = scratch.Write("study.yaml", Plant);

    private string Sheet => scratch.PathOf("hazop.xlsx");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_row_has_its_causes_its_consequences_and_its_safeguards()
    {
        var hazop = Run.Json("hazop", study)["hazop"];
        var high = hazop["D1"]["level high"];
        Assert.Superset(
            new HashSet<string> { "LC1 failed-high", "B1 blocked", "F1 liquid flow high" },
            Set(high["causes"])
        );
        Assert.DoesNotContain("B1 leak", Set(high["causes"]));
        Assert.Contains("G1 liquid flow some", Set(high["consequences"]));
        Assert.Equal(["carry-over"], Set(high["hazards"]));
        Assert.Equal(["LC1", "LSHH1"], Set(high["safeguards"]));
        Assert.Equal(["LC1"], Set(hazop["D1"]["level low"]["safeguards"]));
        Assert.Empty(Set(hazop["D1"]["level low"]["hazards"]));
        Assert.False((bool)hazop["F1"]["temperature low"]["has_cause"]);
    }

    [Fact]
    public void The_words_of_the_team_come_back_and_only_rows_that_move_need_another_review()
    {
        const string remark = "=1+1: \"quoted\", # and\nmore";
        Export();
        Edit("D1 level high", ("Remarks", remark), ("Ruling", "Covered"), ("Actions", "One\nTwo"));
        Edit("D1 temperature high", ("Reviewed", "yes"));
        var read = Run.Json("hazop", study, "--read", Sheet)["hazop"]["D1"];
        Assert.Equal(remark, (string)read["level high"]["remarks"]);
        Assert.Equal(["One", "Two"], Set(read["level high"]["actions"]));
        Assert.Equal("reviewed", (string)read["level high"]["status"]);
        Assert.Equal("not-reviewed", (string)read["level low"]["status"]);
        Assert.StartsWith(Plant, File.ReadAllText(study));

        var before = File.ReadAllText(study);
        Export();
        Run.Json("hazop", study, "--read", Sheet);
        Assert.Equal(before, File.ReadAllText(study));

        var changed = Run.Json("hazop", study, "--set", Alarm)["hazop"]["D1"];
        Assert.Equal("changed", (string)changed["level high"]["status"]);
        Assert.Equal("reviewed", (string)changed["temperature high"]["status"]);
        Assert.Equal(1, Run.Of("hazop", study, "--set", Alarm, "--strict").ExitCode);
    }

    [Fact]
    public void An_old_sheet_loses_nothing_that_was_written_since()
    {
        Export();
        Edit("D1 level high", ("Remarks", "From the sheet"));
        File.AppendAllText(study, "hazop:\n  D1 level high: {remarks: Typed}\n  D1 level low: {ruling: Kept}\n");
        var read = Run.Json("hazop", study, "--read", Sheet);
        Assert.Equal("Typed\nFrom the sheet", (string)read["hazop"]["D1"]["level high"]["remarks"]);
        Assert.Equal("Kept", (string)read["hazop"]["D1"]["level low"]["ruling"]);
        Assert.Contains(read["warnings"].AsArray(), warning => (string)warning["code"] == "hazop-edited-twice");
    }

    [Fact]
    public void A_wrong_cell_is_named_and_the_study_is_left_alone()
    {
        Export();
        Edit("D1 level high", ("Remarks", "Fine"), ("Reviewed", "perhaps"));
        var run = Run.Of("hazop", study, "--read", Sheet);
        Assert.Equal(2, run.ExitCode);
        Assert.Matches(@"hazop\.xlsx:\d+:11: .*'perhaps'", run.Error);
        Assert.Equal(Plant, File.ReadAllText(study));
    }

    [Fact]
    public void It_lists_the_causes_that_only_the_draft_or_the_worksheet_has()
    {
        var scenario =
            "scenarios.s={node: Drum D-1, deviation: More level, causes: {LV-1 fails shut: {}, Foaming: {}}}";
        var differences = Run.Json("hazop", study, "--set", scenario)["hazop_comparison"].AsArray();
        var level = Assert.Single(differences, each => (string)each["row"] == "D1 level high");
        Assert.Equal(["Foaming"], Set(level["only_in_worksheet"]));
        Assert.Contains("B1 blocked", Set(level["only_in_draft"]));
        Assert.DoesNotContain("LC1 failed-high", Set(level["only_in_draft"]));
    }

    private static HashSet<string> Set(JsonNode list) => [.. list.AsArray().Select(item => (string)item)];

    private void Export() => Assert.Equal(0, Run.Of("hazop", study, "--report", Sheet).ExitCode);

    private void Edit(string id, params (string Column, string Text)[] cells)
    {
        using var workbook = new XLWorkbook(Sheet);
        var sheet = workbook.Worksheet("Draft HAZOP");
        var row = sheet.RowsUsed().Single(each => each.Cell(1).GetText() == id);
        foreach (var (column, text) in cells)
        {
            row.Cell(sheet.Row(1).CellsUsed().Single(cell => cell.GetText() == column).Address.ColumnNumber).Value =
                text;
        }

        workbook.Save();
    }
}
