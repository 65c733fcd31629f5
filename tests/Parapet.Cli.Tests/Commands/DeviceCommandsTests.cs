namespace Parapet.Cli.Tests.Commands;

public sealed class DeviceCommandsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_bare_worksheet_is_a_device_named_after_its_file()
    {
        var sheet = scratch.Write("it's a board.csv", "Part,Rate,Effect,Loop test\nK1,30,DU,50%\nK2,10,DU,100%\n");
        Assert.Contains("--unit", Run.Of("fmeda", sheet).Error);

        var device = Run.Json("fmeda", sheet, "--unit", "FIT")["devices"]["it's a board"];
        Close.To(40e-9, (double)device["classified"]["du"]);
        Close.To(25.0 / 40, (double)device["tests"]["Loop test"]["ptc"]);
        Assert.Equal("rate, in FIT", (string)device["worksheet"]["columns"][1]["read_as"]);
        Assert.Equal("K1", (string)device["unrevealed"][0]["mode"]);
    }

    [Fact]
    public void Each_opinion_has_an_entry_for_each_du_row()
    {
        var tests = Run.Json("fmeda", Repository.PathOf("examples/esdv"))["devices"]["esdv"]["tests"];
        var opinion = tests["partial-stroke"]["opinions"]["Dataset 2 (FIT)"];
        var (crisp, fuzzy) = (opinion["revealed"].AsArray(), opinion["fuzzy_revealed"].AsArray());
        Assert.Equal((34, 34), (crisp.Count, fuzzy.Count));
        Close.To(220e-9 * 0.7, (double)crisp[1]);
        Assert.Equal(0, (double)fuzzy[22]);

        var direct = Run.Json("fuzzy", "--inputs", scratch.Write("row.csv", "220,0.7"))["outputs"][0][0];
        Close.To((double)direct * 1e-9, (double)fuzzy[1]);
    }

    [Fact]
    public void The_report_shows_the_fuzzy_system_and_keeps_names_as_text()
    {
        var sheet = scratch.Write("v.csv", "Part,Rate (FIT),Effect,Test\n<script>x</script>,30,DU,50%\nK2,10,DU,1\n");
        Assert.Equal(
            0,
            Run.Of("fmeda", sheet, "--report", scratch.PathOf("r.html"), "--report", scratch.PathOf("r.xlsx")).ExitCode
        );

        var html = File.ReadAllText(scratch.PathOf("r.html"));
        Assert.All(["id=\"device-v\"", "The sets of Probability", "row by row", "&lt;script&gt;x"], part =>
            Assert.Contains(part, html)
        );
        Assert.DoesNotContain("<script>x", html);
        Assert.Contains("Table IV", Run.Of("fuzzy", "--full").Output);
    }

    [Fact]
    public void An_exported_system_evaluates_as_the_built_in_one_and_can_replace_it()
    {
        var (system, inputs) = (
            scratch.PathOf("mine.fis"),
            scratch.Write("in.csv", "Probability,Rate (1/h)\n80%,5e-8\n")
        );
        var builtIn = Run.Json("fuzzy", "--inputs", inputs, "--export", system)["outputs"][0][0];
        Close.To(
            (double)builtIn,
            (double)Run.Json("fuzzy", system, "--inputs", scratch.Write("bare.csv", "50,0.8"))["outputs"][0][0]
        );

        // With every rule concluding the top set, the system flatters a weak test.
        File.WriteAllText(
            system,
            System.Text.RegularExpressions.Regex.Replace(File.ReadAllText(system), @", \d+ \(", ", 37 (")
        );
        var study = scratch.Write(
            "s.yaml",
            "devices: {v: {rates: {du: 50 FIT}, tests: {t: 60%}, fuzzy_system: mine.fis}}"
        );
        Assert.Equal("fuzzy-coverage-strays", (string)Run.Json("fmeda", study)["warnings"][0]["code"]);
    }

    [Fact]
    public void An_export_never_replaces_an_input()
    {
        var inputs = scratch.Write("in.csv", "50,0.8");
        Assert.Equal(2, Run.Of("fuzzy", "--inputs", inputs, "--export", inputs).ExitCode);
        Assert.Equal("50,0.8", File.ReadAllText(inputs));
    }

    [Fact]
    public void The_starter_runs_without_a_warning()
    {
        Assert.Equal(0, Run.Of("new", "device", scratch.Folder).ExitCode);
        var result = Run.Json("fmeda", scratch.Folder);
        Close.To((120 + 120 + 90 + 140) * 1e-9, (double)result["devices"]["valve"]["rates"]["du"]);
        Assert.Empty(result["warnings"].AsArray());
    }
}
