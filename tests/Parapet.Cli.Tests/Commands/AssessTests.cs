using System.Text.Json;
using System.Xml.Linq;
using Json.Schema;
using Parapet.Cli.Commands;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Cli.Tests.Commands;

public sealed class AssessTests : IDisposable
{
    private const string Interval = "functions.low-temperature.subsystems.sensor.tests.0.every";

    private static readonly string Flagship = Repository.PathOf("examples/ammonia");
    private static readonly string Transmitter = Repository.PathOf("examples/3144p/study.yaml");
    private static readonly JsonSchema Schema = JsonSchema.FromText(StudySchema.Json());
    private readonly Scratch scratch = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetDirectories(Repository.PathOf("examples"))
                .Where(folder => Directory.GetFiles(folder, "*.yaml").Length > 0)
                .Select(Path.GetFileName),
        ];

    public static TheoryData<string> Starters => [.. NewCommand.Starters().Select(starter => starter.Key)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_fits_the_schema_and_gives_a_report(string name)
    {
        var folder = Repository.PathOf($"examples/{name}");
        Assert.All(Directory.GetFiles(folder, "*.yaml"), file => Assert.True(FitsSchema(File.ReadAllText(file)), file));
        var run = Run.Of(
            "assess",
            folder,
            "--full",
            "--report",
            scratch.PathOf("r.html"),
            "--report",
            scratch.PathOf("r.xlsx")
        );
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.DoesNotContain("NaN", run.Output + File.ReadAllText(scratch.PathOf("r.html")));
    }

    [Fact]
    public void The_schema_refuses_an_unknown_key() => Assert.False(FitsSchema("devices: {a: {usefull_life: 1 y}}"));

    [Theory]
    [MemberData(nameof(Starters))]
    public void Each_starter_runs_as_it_says_and_is_not_overwritten(string kind)
    {
        var next = Run.Of("new", kind, scratch.Folder)
            .Output.Split("Next: parapet ")[1]
            .Split(" --report")[0]
            .Split(' ', 2);
        Assert.Equal(0, Run.Of(next).ExitCode);
        Assert.Equal(2, Run.Of("new", kind, scratch.Folder).ExitCode);
    }

    [Fact]
    public void The_next_command_quotes_a_folder_with_a_space() =>
        Assert.Contains(
            $"assess \"{Path.Combine(scratch.PathOf("my study"), "study.yaml")}\" ",
            Run.Of("new", "function", scratch.PathOf("my study")).Output
        );

    [Fact]
    public void A_miss_changes_the_exit_code_only_under_strict()
    {
        Assert.Equal(0, Run.Of("assess", Transmitter, "--strict").ExitCode);
        Assert.Equal(0, Run.Of("assess", Transmitter, "--set", "functions.low-temperature.target.sil=3").ExitCode);
        Assert.Equal(
            1,
            Run.Of("assess", Transmitter, "--set", "functions.low-temperature.target.sil=3", "--strict").ExitCode
        );
    }

    [Fact]
    public void A_strict_run_with_nothing_to_check_says_so()
    {
        Assert.Contains("[nothing-to-check]", Run.Of("permit", Transmitter, "--strict").Output);
        Assert.DoesNotContain("[nothing-to-check]", Run.Of("sil", Transmitter, "--strict").Output);
    }

    [Fact]
    public void Check_lists_the_problems_of_every_section_at_once()
    {
        var study = scratch.Write(
            "s.yaml",
            "devices: {a: {rates: {du: 5}}}\nfunctions: {f: {subsystem: {}}}\n"
                + "time_zone: Oslo\npermits: {p: {from: x, to: x}}"
        );
        var run = Run.Of("check", study);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.All(Enumerable.Range(1, 4), line => Assert.Contains($"s.yaml:{line}:", run.Error));
    }

    [Theory]
    [InlineData("did you mean 'assess'", "asess", "x.yaml", "--json")]
    [InlineData("did you mean '--report'", "assess", "x.yaml", "--reprot", "r.html")]
    [InlineData(".html or .xlsx", "assess", "x.yaml", "--report", "r.pdf")]
    [InlineData("cannot go with --sweep", "synth", "x.yaml", "--out", "t.xml", "--sweep", "name=a,b")]
    [InlineData("nothing to compare", "compare", "x.yaml")]
    [InlineData("See 'parapet desk backup --help'", "desk", "backup")]
    public void A_wrong_command_line_is_bad_input(string advice, params string[] arguments)
    {
        var run = Run.Of(arguments);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(advice, run.Error);
    }

    [Fact]
    public void A_study_file_that_notepad_named_is_not_left_out()
    {
        scratch.Write("study.yaml", "name: a");
        scratch.Write("permits.yaml.txt", "permits: {}");
        Assert.Contains("permits.yaml.txt: take .txt off", Run.Of("assess", scratch.Folder).Error);
    }

    [Theory]
    [InlineData(1252, "Trykkføler", "assumptions")]
    [InlineData(1250, "Przełącznik", "warnings")]
    [InlineData(1251, "Датчик", "warnings")]
    [InlineData(932, "圧力計", "warnings")]
    public void A_guessed_code_page_is_named(int codePage, string name, string where)
    {
        var encoding = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(codePage);
        File.WriteAllBytes(scratch.PathOf("s.yaml"), encoding.GetBytes($"name: {name}"));
        Assert.Contains("Windows-1252", Run.Json("check", scratch.PathOf("s.yaml"))[where].ToJsonString());
    }

    [Fact]
    public void A_sweep_gives_what_each_setting_gives()
    {
        var sweep = Run.Json(
            "sil",
            Transmitter,
            "--sweep",
            $"{Interval}=6 months,2 y",
            "--report",
            scratch.PathOf("r.html")
        )["sweep"];
        Assert.Equal("2 y", (string)sweep[1]["value"]);
        Assert.Equal(
            Run.Json("sil", Transmitter, "--set", $"{Interval}=2 y").ToJsonString(),
            sweep[1]["result"].ToJsonString()
        );
        Assert.Contains("<polyline", File.ReadAllText(scratch.PathOf("r.html")));
    }

    [Fact]
    public void Compare_names_the_edit_and_what_it_moved()
    {
        var comparison = Run.Json("compare", Transmitter, "--set", $"{Interval}=2 y")["comparison"];
        Assert.Equal(Interval, (string)Assert.Single(comparison["edits"].AsArray())["path"]);
        var change = Assert.Single(comparison["changes"].AsArray());
        Assert.Equal("worse", (string)change["movement"]);
        Close.To(2, (double)change["new"]["value"] / (double)change["old"]["value"], 1e-3);
    }

    [Fact]
    public void The_report_links_a_permit_down_to_a_device()
    {
        Run.Of("assess", Flagship, "--report", scratch.PathOf("r.html"));
        var html = File.ReadAllText(scratch.PathOf("r.html"));
        var body = XElement.Parse(
            html[html.IndexOf("<body>", StringComparison.Ordinal)..html.IndexOf("</html>", StringComparison.Ordinal)]
        );
        string[] trail = ["permit-WP3", "hazard-overpressure", "function-c1-low-level", "device-esdv"];
        Assert.All(trail.Zip(trail.Skip(1)), step =>
            Assert.Contains(
                "#" + step.Second,
                body.Descendants()
                    .Single(element => (string)element.Attribute("id") == step.First)
                    .Descendants("a")
                    .Select(a => (string)a.Attribute("href"))
            )
        );
    }

    [Fact]
    public void A_damaged_study_is_assessed_or_refused()
    {
        var sheet = File.ReadAllBytes(Path.Combine(Flagship, "esdv.csv"));
        Fuzz.Run([File.ReadAllText(Path.Combine(Flagship, "study.yaml"))], 60, yaml =>
        {
            var files = new Dictionary<string, byte[]>
            {
                ["study.yaml"] = System.Text.Encoding.UTF8.GetBytes(yaml),
                ["esdv.csv"] = sheet,
            };
            Reports
                .Studies.StudyReport.Of(
                    Workspace
                        .OpenStudy.Of(StudyFiles.InMemory("fuzz", files))
                        .Assess(AnalysisContext.Default, Depth.Report)
                )
                .ToJson()
                .Write(Stream.Null);
        });
    }

    private static bool FitsSchema(string yaml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(Plain(YamlReader.Read(yaml, "", new Problems())))).IsValid;

    private static object Plain(Node node) =>
        node.Kind switch
        {
            NodeKind.Map => node.Entries.ToDictionary(entry => entry.Key, Plain),
            NodeKind.List => node.Items.Select(Plain).ToList(),
            NodeKind.Text => node.Text,
            _ => null,
        };
}
