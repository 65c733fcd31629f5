using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Tests.Studies;

public class StudyTreeTests
{
    private const string Sample = "a: {v1.2: {x: 1}, list: [p, q]}";

    private readonly Problems problems = new();

    [Fact]
    public void A_folder_merges_sections_and_the_parts_of_the_plant()
    {
        using var scratch = new Scratch();
        scratch.Write("a.yaml", "devices: {A: {}}\nplant: {units: {U: {}}, boundary: [x]}\ntime_zone: UTC");
        scratch.Write("b.YML", "devices: {B: {}}\nplant: {units: {V: {}}, boundary: [y]}\ntime_zone: UTC");
        scratch.Write("._a.yaml", "\0\0");
        var root = StudyTree.Read(StudyFiles.OnDisk(scratch.Folder), [], problems);
        Assert.Equal(["A", "B"], root.EntriesOf("devices").Select(entry => entry.Key));
        Assert.Equal(["U", "V"], root.Get("plant").EntriesOf("units").Select(entry => entry.Key));
        Assert.Equal(["x", "y"], root.Get("plant").Get("boundary").AsTexts());
        Assert.Equal(0, problems.Count);
    }

    [Theory]
    [InlineData("devices: {A: {x: 1}}", "devices: {A: {y: 1}}", "devices.A")]
    [InlineData("plant: {units: {U: {x: 1}}}", "plant: {units: {U: {y: 1}}}", "plant.units.U")]
    [InlineData("time_zone: UTC", "time_zone: Europe/Oslo", "time_zone")]
    public void What_two_files_both_define_is_refused(string first, string second, string path)
    {
        Read($"{first}\n---\n{second}");
        Assert.Contains($"duplicate key '{path}'", Assert.Single(problems.All).Message);
    }

    [Fact]
    public void Settings_replace_add_append_and_remove()
    {
        var a = Read(Sample, "a.v1.2.x=2", "a.new.deep={k: [1]}", "a.list.2=r", "a.list.0=null").Get("a");
        Assert.Equal("2", a.Get("v1.2").Get("x").Text);
        Assert.Equal(["1"], a.Get("new").Get("deep").Get("k").AsTexts());
        Assert.Equal(["q", "r"], a.Get("list").AsTexts());
    }

    [Fact]
    public void A_setting_leaves_other_uses_of_an_alias_alone() =>
        Assert.Equal("1", Read("a: &s {x: 1}\nb: *s", "a.x=2").Get("b").Get("x").Text);

    [Theory]
    [InlineData("a.list.3=r", "index from 0 to 2")]
    [InlineData("a.list.0.deeper=r", "single value")]
    [InlineData("a.absent=null", "to remove")]
    [InlineData("a.list=", "path.to.key=value")]
    [InlineData("a.list", "path.to.key=value")]
    public void A_setting_that_cannot_apply_is_refused(string setting, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Sample, setting)).Message);

    [Fact]
    public void A_sweep_splits_only_at_outer_commas() =>
        Assert.Equal(
            ["1 y", "[a, b]", "{x: 1, y: 2}", "'p, q'"],
            Setting.ParseSweep("k=1 y, [a, b],{x: 1, y: 2},'p, q'").Select(setting => setting.Value)
        );

    [Fact]
    public void A_study_in_memory_cannot_reach_the_disk()
    {
        var reference = YamlReader.ReadValue(Repository.PathOf("LICENSE"), default, problems);
        Assert.Throws<InputException>(() => StudyFiles.FromText("name: x").Open(reference));
    }

    [Fact]
    public void The_limit_on_values_holds_for_all_the_files_together()
    {
        var aliases = string.Join(", ", Enumerable.Repeat("*a", 1200));
        var half = System.Text.Encoding.UTF8.GetBytes($"a: [&a {new string('x', YamlReader.LongestText)}, {aliases}]");
        Assert.Single(StudyTree.Read(Copies(half, 1), [], problems).Entries);
        Assert.Throws<LimitException>(() => StudyTree.Read(Copies(half, 2), [], problems));
    }

    [Fact]
    public void The_limit_on_size_holds_for_all_the_files_together()
    {
        var megabyte = new byte[1 << 20];
        Assert.Equal(StudyFiles.MostMegabytes, Copies(megabyte, StudyFiles.MostMegabytes).OpenYaml().Count);
        Assert.Throws<LimitException>(() => Copies(megabyte, StudyFiles.MostMegabytes + 1).OpenYaml());
    }

    [Fact]
    public void A_device_has_a_limit_on_its_tests()
    {
        static StudyFiles With(int tests) =>
            StudyFiles.FromText(
                "devices:\n  a:\n    rates: {du: 1 FIT}\n    tests:\n"
                    + string.Concat(Enumerable.Range(0, tests).Select(i => $"      t{i}: 5%\n"))
            );
        Assert.Equal(200, StudyReader.Read(With(200), new Notes()).Devices[0].TestNames.Count);
        Assert.Throws<LimitException>(() => StudyReader.Read(With(201), new Notes()));
    }

    private static StudyFiles Copies(byte[] content, int count) =>
        StudyFiles.InMemory("s", Enumerable.Range(0, count).ToDictionary(i => $"{i}.yaml", _ => content));

    private Node Read(string yaml, params string[] settings) =>
        StudyTree.Read(StudyFiles.FromText(yaml), [.. settings.Select(Setting.Parse)], problems);
}
