namespace Parapet.Cli.Tests.Commands;

public sealed class FtaCommandTests : IDisposable
{
    private static readonly string Cooling = Repository.PathOf("examples/fault-tree/cooling.xml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_gives_its_closed_forms()
    {
        const double Power = 0.05 * 0.03,
            Rest = 1 - ((1 - 2e-4) * (1 - 0.001) * (1 - (0.009 * 0.009)));
        var json = Run.Json("fta", Cooling, "--importance");
        var tree = json["trees"]["no-cooling"];
        Close.To(Power + ((1 - Power) * Rest), (double)tree["probability"]);
        Close.To(0.03 * (1 - Rest), (double)tree["importance"]["grid"]["birnbaum"]);
        Assert.Equal("""{"1":2,"2":2}""", tree["cut_sets_by_order"].ToJsonString());
        Assert.Equal("""["grid","generator"]""", tree["cut_sets"][0]["events"].ToJsonString());
        Assert.Null(json["trees"]["no-relief"]["importance"]["relief-valve"]["rrw"]);
        Close.To(
            0.01 * (Power + ((1 - Power) * Rest * 0.02)),
            (double)json["sequences"]["cooling-lost"]["rupture"]["probability"]
        );
    }

    [Fact]
    public void A_cut_off_is_honoured_and_reported_and_leaves_the_probability_exact()
    {
        var json = Run.Json("fta", Cooling, "--top", "no-cooling", "--cut-off", "1e-3");
        var tree = json["trees"]["no-cooling"];
        Assert.Equal(
            (2, 2, 2),
            ((int)tree["cut_set_count"], tree["cut_sets"].AsArray().Count, (int)tree["truncation"]["cut_sets_dropped"])
        );
        Assert.Equal("cut-sets-truncated", (string)json["warnings"][0]["code"]);
        Assert.Equal(
            (double)Run.Json("fta", Cooling)["trees"]["no-cooling"]["probability"],
            (double)tree["probability"]
        );
    }

    [Fact]
    public void A_wildcard_that_the_shell_left_alone_names_the_files_of_a_model()
    {
        scratch.Write(
            "tree.xml",
            "<opsa-mef><define-fault-tree name='t'><define-gate name='top'>"
                + "<or><basic-event name='a'/><basic-event name='b'/></or></define-gate></define-fault-tree></opsa-mef>"
        );
        scratch.Write(
            "DATA.XML",
            "<opsa-mef><model-data><define-basic-event name='a'><float value='0.5'/></define-basic-event>"
                + "<define-basic-event name='b'><float value='0.5'/></define-basic-event></model-data></opsa-mef>"
        );
        Assert.Equal(0.75, (double)Run.Json("fta", scratch.PathOf("*.xml"))["trees"]["top"]["probability"]);
        Assert.Contains("no file matches", Run.Of("fta", scratch.PathOf("none/*.xml")).Error);
    }

    [Fact]
    public void A_file_that_is_both_named_and_included_counts_once()
    {
        var (data, alone) = (
            Repository.PathOf("examples/fault-tree/data.xml"),
            Run.Json("fta", Cooling).ToJsonString()
        );
        Assert.Equal(alone, Run.Json("fta", Cooling, data).ToJsonString());
        Assert.Equal(alone, Run.Json("fta", data, Cooling).ToJsonString());
    }

    [Fact]
    public void All_cut_sets_are_streamed()
    {
        var path = Vote(events: 16, min: 6, "<float value='0.5'/>");
        var sets = Run.Json("fta", path, "--cut-sets", "all")["trees"]["top"]["cut_sets"].AsArray();
        Assert.Equal(8008, sets.Select(set => set["events"].ToJsonString()).Distinct().Count());
        Assert.All(sets, set => Assert.Equal(1.0 / 64, (double)set["probability"]));
        Assert.Equal(
            8008,
            Run.Of("fta", path, "--cut-sets", "all").Output.Split('\n').Count(line => line.Contains("1.56e-2"))
        );
    }

    [Fact]
    public void Missing_data_gives_cut_sets_but_never_a_probability()
    {
        var path = Vote(events: 3, min: 2, "");
        var json = Run.Json("fta", path);
        Assert.Null(json["trees"]["top"]["probability"]);
        Assert.Null(json["trees"]["top"]["cut_sets"][0]["probability"]);
        Assert.Equal("no-probability", (string)json["warnings"][0]["code"]);
        Assert.Equal(2, Run.Of("fta", path, "--probability-only").ExitCode);
    }

    [Fact]
    public void The_starter_leads_with_the_mean_and_writes_every_form()
    {
        Assert.Equal(0, Run.Of("new", "fault-tree", scratch.Folder).ExitCode);
        var (html, svg, xml) = (scratch.PathOf("report.html"), scratch.PathOf("tree.svg"), scratch.PathOf("flat.xml"));
        var run = Run.Of(
            "fta",
            scratch.PathOf("tree.xml"),
            "--samples",
            "100",
            "--report",
            html,
            "--out",
            svg,
            "--out",
            xml
        );
        Assert.Matches("Top event +Mean probability +Peak", run.Output);
        Assert.Contains("Fussell–Vesely", File.ReadAllText(html));
        Assert.Contains(">2/3<", File.ReadAllText(svg));
        Close.To(
            (double)Run.Json("fta", scratch.PathOf("tree.xml"))["trees"]["overfill"]["probability_mean"],
            (double)Run.Json("fta", xml)["trees"]["overfill"]["probability_mean"]
        );
    }

    [Theory]
    [InlineData(2, "has no unit", "--mission-time", "8760")]
    [InlineData(2, "or 'all'", "--cut-sets", "many")]
    [InlineData(2, "not a size", "--memory-limit", "500")]
    [InlineData(2, "did you mean 'no-cooling'?", "--top", "no-coolng")]
    [InlineData(2, "did you mean '--importance'?", "--importanse", "--json")]
    [InlineData(2, ".xml or .svg", "--out", "tree.png")]
    [InlineData(3, "time limit", "--time-limit", "0")]
    public void A_bad_option_or_a_limit_has_its_exit_code(int code, string message, string option, string value)
    {
        var run = Run.Of("fta", Cooling, option, value);
        Assert.Equal((code, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    private string Vote(int events, int min, string probability)
    {
        string Each(Func<string, string> element) =>
            string.Concat(Enumerable.Range(0, events).Select(i => element($"e{i}")));
        return scratch.Write(
            "vote.xml",
            $"""
            <opsa-mef><define-fault-tree name='vote'>
              <define-gate name='top'><atleast min='{min}'>{Each(name =>
                $"<event name='{name}'/>"
            )}</atleast></define-gate>
              {Each(name => $"<define-basic-event name='{name}'>{probability}</define-basic-event>")}
            </define-fault-tree></opsa-mef>
            """
        );
    }
}
