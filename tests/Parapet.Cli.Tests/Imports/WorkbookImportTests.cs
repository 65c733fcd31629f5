using System.Text.Json.Nodes;

#pragma warning disable CA1716 // It mirrors the folder that it tests, and no Visual Basic program refers to it.
namespace Parapet.Cli.Tests.Imports;

#pragma warning restore CA1716

/// <summary>An engineer's workbooks through the command line: checking their sums, mappings and revisions.</summary>
public sealed class WorkbookImportTests : IDisposable
{
    private const string Header = "Ref,Consequence,TMEL (/yr),Cause,IEF (/yr),IPL 1,PFD 1,IPL 2,PFD 2\n";
    private const string First =
        Header + "1,Fire,1e-5,a,0.1,Bund,0.01,Alarm,0.1\n2,Spill,1e-3,b,0.5,Bund,0.01,,\n3,Smell,1,c,1,,,,";

    private readonly Scratch scratch = new();

    private string Study => scratch.PathOf("study/lopa.yaml");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_workbooks_make_a_study_and_their_two_mistakes_are_found()
    {
        JsonNode Import(string name) =>
            Run.Json("import", Repository.PathOf($"examples/workbooks/{name}.xlsx"), "--out", scratch.Folder);
        IEnumerable<string> Differing(string name) =>
            Import(name)["import"]
                ["recomputed"]
                .AsArray()
                .Where(result => !(bool)result["agrees"])
                .Select(result => (string)result["cell"]);
        Assert.Equal(["K9"], Differing("certificates"));
        Assert.DoesNotContain("draft-incomplete", Codes(Import("register")));
        Assert.Equal(["P14", "Q14", "R14"], Differing("lopa"));

        // (0.1 + 0.5 × 0.1) /y × 0.3 × 0.5 × 0.01 / 1e-5 /y: the alarm counts against the second cause alone.
        Close.To(22.5, (double)Run.Json("assess", scratch.Folder)["lopa"]["3.1"]["SIF-04"]["required_rrf"], 1e-6);
    }

    [Fact]
    public void A_sheet_that_judges_each_cause_alone_is_told_of_their_sum()
    {
        var sheet =
            "Ref,Consequence,TMEL (/yr),Cause,IEF (/yr),SIF,Required "
            + "SIL\n1,Fire,1e-3,a,0.06,SIF-1,1\n,,,b,0.06,SIF-1,1";
        var warning = Import(sheet)["warnings"].AsArray().Single(each => (string)each["code"] == "result-differs");
        Assert.Contains("as 1, and Parapet finds 2. The sheet is optimistic.", (string)warning["message"]);
    }

    [Fact]
    public void A_registers_own_pfd_is_set_against_ours()
    {
        scratch.Write("study/devices.yaml", "devices: {V: {type: A, rates: {du: 1000 FIT}, tests: {full: 100%}}}");
        var results = Import("SIF,FE model,Proof test (y),MTTR (h),PFDavg\nF,V,1,0,4.4e-3\nG,V,2,0,4.4e-3")["import"]
            ["recomputed"]
            .AsArray();
        Assert.Equal([true, false], results.Select(result => (bool)result["agrees"]));
        Close.To(8.71e-3, (double)results[1]["ours"], 1e-3);
    }

    [Fact]
    public void A_list_of_certificates_is_many_devices_and_is_never_written_over()
    {
        var list = Repository.PathOf("examples/workbooks/certificates.xlsx");
        var devices = Run.Json("fmeda", list)["devices"].AsObject();
        Assert.Equal(7, devices.Count);
        Close.To(420e-9, (double)devices["BV-40"]["rates"]["du"]);

        var copy = scratch.Write("list.xlsx", File.ReadAllBytes(list));
        Assert.Equal(2, Run.Of("fmeda", copy, "--report", copy).ExitCode);
    }

    [Fact]
    public void A_mapping_is_saved_corrected_and_still_holds_at_the_next_import()
    {
        const string sheet = "Ref,Consequence,Cause,How often,Zone\n1,Fire,a,0.1,x";
        var mapping = scratch.PathOf("lopa.mapping");
        Import(sheet, "--save-mapping", mapping);
        var corrected = File.ReadAllText(mapping)
            .Replace("How often: unread", "How often: frequency")
            .Replace("Zone: unread", "Zone: ignore");
        File.WriteAllText(mapping, corrected + "units: {frequency: /y}\n");
        Assert.DoesNotContain("not-mapped", Codes(Import(sheet, "--mapping", mapping)));

        Import(sheet.Replace("0.1", "0.3"));
        Close.To(0.3, PerYear("1"));
        Assert.Equal(
            2,
            Run.Of(
                "import",
                scratch.PathOf("lopa.csv"),
                "--out",
                Study,
                "--save-mapping",
                scratch.PathOf("study/m.yaml")
            ).ExitCode
        );
    }

    [Fact]
    public void A_revised_sheet_changes_what_it_changed_and_keeps_what_was_added_by_hand()
    {
        Import(First);
        Edit("consequence: Fire", "consequence: Fire  # agreed on Monday\n    modifiers: {ignition: 0.5}");
        Edit("layers: [Bund, Alarm]", "layers: [Bund, Alarm, Wall]");
        Edit("layers:\n", "layers:\n  Wall: {type: passive, pfd: 0.1}\n");

        var revised = Import(
            Header + "1,Fire,1e-5,a,0.2,Bund,0.01,,\n2,Spill,1e-3,b,0.5,Bund,0.01,,\n4,Noise,1,d,2,,,,"
        );
        Assert.DoesNotContain("import-conflict", Codes(revised));
        Close.To(0.2 * 0.5 * 0.01 * 0.1, PerYear("1"));
        Assert.Equal(["1", "2", "4"], Run.Json("assess", Study)["scenarios"].AsObject().Select(entry => entry.Key));
        Assert.Contains("# agreed on Monday", File.ReadAllText(Study));
    }

    [Fact]
    public void A_value_that_both_changed_keeps_the_edit_and_goes_on_being_named()
    {
        Import(First);
        Edit("frequency: 0.5 /yr", "frequency: 0.4 /yr");
        var revised = First.Replace("0.5", "0.9");
        Assert.Contains("import-conflict", Codes(Import(revised)));
        Assert.Contains("differs-from-sheet", Codes(Import(revised)));
        Close.To(0.4 * 0.01, PerYear("2"));
    }

    [Fact]
    public void Importing_the_same_sheet_again_changes_no_byte()
    {
        Import(First);
        var untouched = File.ReadAllText(Study);
        Assert.Empty(Import(First)["import"]["changes"].AsArray());
        Assert.Equal(untouched, File.ReadAllText(Study));

        Edit("consequence: Fire", "consequence: Fire\n    remarks: mine");
        var edited = File.ReadAllText(Study);
        Import(First);
        Assert.Equal(edited, File.ReadAllText(Study));
    }

    [Fact]
    public void Another_list_or_a_damaged_record_leaves_the_file_alone()
    {
        Import(First);
        var other = scratch.Write("tags.csv", "Tag,Area\nGD1,X");
        Assert.Contains("--force", Run.Of("import", other, "--out", Study).Error);

        Edit("#: H4sI", "#: AAAA");
        var damaged = File.ReadAllText(Study);
        Assert.Contains("damaged", Run.Of("import", scratch.PathOf("lopa.csv"), "--out", Study).Error);
        Assert.Equal(damaged, File.ReadAllText(Study));
    }

    private static IEnumerable<string> Codes(JsonNode result) =>
        result["warnings"].AsArray().Select(warning => (string)warning["code"]);

    private JsonNode Import(string sheet, params string[] options) =>
        Run.Json(["import", scratch.Write("lopa.csv", sheet), "--out", Study, .. options]);

    private double PerYear(string scenario) =>
        8760 * (double)Run.Json("assess", Study)["scenarios"][scenario]["frequency"];

    private void Edit(string old, string written)
    {
        var text = File.ReadAllText(Study);
        Assert.Contains(old, text);
        File.WriteAllText(Study, text.Replace(old, written));
    }
}
