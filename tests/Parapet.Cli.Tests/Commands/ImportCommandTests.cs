using ClosedXML.Excel;

namespace Parapet.Cli.Tests.Commands;

public sealed class ImportCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_drafted_plant_has_the_cut_sets_of_its_drawing()
    {
        var study = scratch.PathOf("plant.yaml");
        var import = Run.Json("import", Example("separator.xml"), "--out", study);
        Assert.Equal(3, (int)import["import"]["counts"]["loops"]);
        Assert.Contains(import["warnings"].AsArray(), warning => (string)warning["subject"] == "V-7");

        var hazards = Run.Json("synth", study, "--cut-sets", "all")["hazards"];
        List<string> CutSets(string hazard) =>
            [
                .. hazards[hazard]
                    ["cut_sets"]
                    .AsArray()
                    .Select(set => string.Join(" + ", set["events"].AsArray().Select(name => (string)name).Order())),
            ];
        Assert.Contains("LIC101 failed-high + LSHH102 fail-danger", CutSets("V-101-level-high"));
        Assert.DoesNotContain(CutSets("V-101-level-high"), set => set.Contains("V-7 open"));
        Assert.Contains("L1002 blocked + PSV101 fail-danger", CutSets("V-101-pressure-high"));
    }

    [Fact]
    public void Imported_lists_merge_with_a_study_and_move_its_verdict()
    {
        scratch.Write(
            "study.yaml",
            """
            time_zone: Europe/Oslo
            areas: {Site: [North, South], North: []}
            barriers:
              gas:
                applies_to: {work: [hot work], areas: [North]}
                events: {leak: {rate: 2.5e-5 /h}}
                detection: [{by: [GD-101], event: leak, in: {healthy: {on_time: 100%}}}]
                metrics: {missed: {not_detected: leak, limit: 1e-5}}
            """
        );
        Run.Json("import", Example("equipment.csv"), "--out", scratch.Folder);
        Assert.Empty(Run.Json("import", Example("permits.csv"), "--out", scratch.Folder)["warnings"].AsArray());

        string Verdict(params string[] more) =>
            (string)Run.Json(["permit", scratch.Folder, "WP-0041", .. more])["permits"]["WP-0041"]["verdict"];
        Assert.Equal("warning", Verdict());
        Assert.Equal("within-limits", Verdict("--set", "permits.WP-0042.status=closed"));
    }

    [Fact]
    public void A_workbook_gives_its_dates_and_times_without_an_option()
    {
        var (book, study) = (scratch.PathOf("lists.xlsx"), scratch.PathOf("permits.yaml"));
        using (var workbook = new XLWorkbook())
        {
            workbook
                .AddWorksheet("Detectors")
                .Cell(1, 1)
                .InsertData(new object[][] { ["Tag", "Last test"], ["GD1", new DateTime(2026, 2, 1)] });
            workbook
                .AddWorksheet("Permits")
                .Cell(3, 2)
                .InsertData(
                    new object[][]
                    {
                        ["Permit", "Start date", "Start time", "End"],
                        [17, new DateTime(2027, 2, 1), new TimeSpan(19, 0, 0), new DateTime(2027, 2, 2)],
                    }
                );
            workbook.SaveAs(book);
        }

        Assert.Contains("--sheet", Run.Of("import", book, "--out", study).Error);
        Run.Json("import", book, "--out", study, "--sheet", "Permits");
        Assert.Contains("\"17\":\n    from: 2027-02-01T19:00\n    to: 2027-02-02T00:00\n", File.ReadAllText(study));
    }

    [Fact]
    public void The_terminal_says_what_each_column_was_read_as()
    {
        var output = Run.Of("import", Example("equipment.csv"), "--out", scratch.Folder).Output;
        Assert.Matches("Last proof test +last_tested", output);
        Assert.Matches("Manufacturer +not read", output);
    }

    [Fact]
    public void A_study_is_replaced_only_by_force_and_only_by_a_whole_draft()
    {
        var study = scratch.Write("study.yaml", "name: mine");
        var list = scratch.Write("list.csv", "Tag,Last test\nGD1,01/02/2026");
        Assert.Contains("--force", Run.Of("import", list, "--out", study, "--dates", "day-first").Error);
        Assert.Equal(2, Run.Of("import", list, "--out", study, "--force").ExitCode);
        Assert.Equal("name: mine", File.ReadAllText(study));

        Run.Json("import", list, "--out", study, "--force", "--dates", "month-first");
        Assert.Contains("last_tested: 2026-01-02", File.ReadAllText(study));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    [Theory]
    [InlineData("list.csv")]
    [InlineData("list.yaml")]
    public void The_input_is_never_replaced(string name)
    {
        var list = scratch.Write(name, "Tag,Area\nGD1,X");
        Assert.Equal(2, Run.Of("import", list, "--out", list, "--force").ExitCode);
        Assert.Equal("Tag,Area\nGD1,X", File.ReadAllText(list));
    }

    [Theory]
    [InlineData("--time-zone", "Europe/Olso", "Europe/Oslo")]
    [InlineData("--dates", "european", "day-first")]
    [InlineData("--column", "last_tested", "key=header")]
    [InlineData("--column", "last_test=Installed", "'last_tested'")]
    [InlineData("--column", "last_tested=Instaled", "'Installed'")]
    public void A_wrong_option_is_refused_with_what_to_write(string option, string value, string says)
    {
        var run = Run.Of("import", Example("equipment.csv"), "--out", scratch.Folder, option, value);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(says, run.Error);
    }

    private static string Example(string name) => Repository.PathOf($"examples/import/{name}");
}
