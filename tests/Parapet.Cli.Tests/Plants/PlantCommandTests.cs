using System.Diagnostics;
using System.Xml.Linq;

namespace Parapet.Cli.Tests.Plants;

public class PlantCommandTests
{
    private static readonly string Modified = Repository.PathOf("examples/ammonia-modified");
    private static readonly string Cooler = Repository.PathOf("examples/cooler");

    [Fact]
    public void The_starter_is_fully_reviewed_and_tolerable()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Run.Of("new", "plant", scratch.Folder).ExitCode);

        var result = Run.Json("synth", scratch.PathOf("study.yaml"), "--strict");

        Assert.Empty(result["warnings"].AsArray());
        Assert.Equal("tolerable", (string)result["hazards"]["liquid-to-compressor"]["verdict"]);
    }

    [Theory]
    [InlineData("loops")]
    [InlineData("units")]
    public void SCRAM_finds_the_same_cut_sets_in_the_export(string detail)
    {
        var scram = Needs.Program("scram");
        using var scratch = new Scratch();
        var hazards = Run.Json("synth", Modified, "--detail", detail, "--out", scratch.PathOf("trees.xml"))["hazards"];

        using var process = Process.Start(scram, [scratch.PathOf("trees.xml"), "-o", scratch.PathOf("found.xml")]);
        process.WaitForExit();

        var found = XDocument
            .Load(scratch.PathOf("found.xml"))
            .Descendants("sum-of-products")
            .ToDictionary(top => (string)top.Attribute("name"), top => (double)top.Attribute("products"));
        Assert.Equal(
            hazards.AsObject().ToDictionary(hazard => hazard.Key, hazard => (double)hazard.Value["cut_set_count"]),
            found
        );
    }

    [Fact]
    public void The_rules_that_chains_prints_can_be_pasted_and_give_the_worst_frequency()
    {
        using var scratch = new Scratch();
        var lines = File.ReadAllLines(Path.Combine(Cooler, "study.yaml"));
        var bare = string.Join(
            '\n',
            lines.TakeWhile(line => line != "  orders:").Concat(lines.SkipWhile(line => line != "  failures:"))
        );
        var before = Run.Json("synth", scratch.Write("bare.yaml", bare))["hazards"][0];

        var rules = Run.Of("chains", scratch.PathOf("bare.yaml"))
            .Output.ReplaceLineEndings("\n")
            .Split('\n')
            .SkipWhile(line => line != "  orders:")
            .TakeWhile(line => line.Length > 0);
        var after = Run.Json("synth", scratch.Write("ruled.yaml", string.Join('\n', rules.Prepend(bare))))["hazards"][
            0
        ];

        Assert.True((int)before["unreviewed_chains"] > 0);
        Assert.Equal(0, (int)after["unreviewed_chains"]);
        Assert.True((double)after["frequency"] >= (double)before["frequency_worst"] * (1 - 1e-9));
    }

    [Fact]
    public void The_report_holds_the_flowsheet_and_a_tree_that_folds()
    {
        using var scratch = new Scratch();
        var run = Run.Of(
            "synth",
            Modified,
            "--report",
            scratch.PathOf("report.html"),
            "--flowsheet",
            scratch.PathOf("sheet.svg"),
            "--out",
            scratch.PathOf("tree.svg")
        );

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("<summary>high pressure in C2, beyond RV1", File.ReadAllText(scratch.PathOf("report.html")));
        var labels = XDocument
            .Load(scratch.PathOf("sheet.svg"))
            .Descendants()
            .Select(element => element.Value)
            .ToHashSet();
        Assert.Superset(
            new HashSet<string> { "C1", "C2", "L2", "L8", "V3", "TV4", "LLTL1: C1 level low", "RV1: C2 pressure high" },
            labels
        );
        Assert.Contains("V3 is open", XDocument.Load(scratch.PathOf("tree.svg")).Root.Value);
    }

    [Fact]
    public void Diagnose_ranks_the_likeliest_cause_first()
    {
        var causes = Run.Json("diagnose", Cooler, "--observed", "A2 temperature high", "W2 flow none")["diagnosis"][
            "causes"
        ];

        Assert.Equal("P1 stopped", (string)causes[0]["event"]);
    }

    [Theory]
    [InlineData("synth", "--top", "C9 level high", "there is no unit or line 'C9'")]
    [InlineData("synth", "--cut-sets", "many", "a whole number or 'all'")]
    [InlineData("synth", "--out", "tree.png", "must end in .xml or .svg")]
    [InlineData("chains", "--event", "C1 pressure high", "no loop gives C1 pressure high orders")]
    [InlineData("diagnose", "--observed", "C2 pressure", "is not an event")]
    public void A_bad_option_is_refused_by_name(string command, string option, string value, string message)
    {
        var run = Run.Of(command, Modified, option, value);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"{option}: ", run.Error);
        Assert.Contains(message, run.Error);
    }
}
