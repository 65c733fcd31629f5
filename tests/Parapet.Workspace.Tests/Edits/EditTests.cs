using System.Text;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;

namespace Parapet.Workspace.Tests.Edits;

public class EditTests
{
    private const string Devices = """
        # The plant's devices
        devices:  # two of them
          pt:   # a transmitter
            type: B
            rates: {du: 40 FIT, dd: 300 FIT}   # from the certificate
          # The valve is new.
          valve: &valve
            type: A
            parts:
            - body  # forged
            - actuator
          spare: *valve

        """;

    [Theory]
    [InlineData("devices.pt.rates.du", "50 FIT", "du: 40 FIT", "du: 50 FIT")]
    [InlineData("devices.pt.rates.su", "5 FIT", "300 FIT}", "300 FIT, su: 5 FIT}")]
    [InlineData("devices.pt.rates.du", "a, b", "du: 40 FIT", "du: \"a, b\"")]
    [InlineData("devices.pt.tests.full", "90%", "certificate\n", "certificate\n    tests: {full: 90%}\n")]
    [InlineData("devices.valve.parts.1", "spring", "- actuator", "- spring")]
    [InlineData("devices.valve.parts.2", "spring", "- actuator\n", "- actuator\n    - spring\n")]
    [InlineData("devices.valve.parts", "[a]", "parts:\n    - body  # forged\n    - actuator", "parts: [a]")]
    [InlineData("devices.spare.type", "B", "*valve", "{<<: *valve, type: B}")]
    [InlineData("name", "Unit 2", "*valve\n", "*valve\nname: Unit 2\n")]
    public void Setting_a_value_changes_only_its_own_text(string path, string value, string was, string now) =>
        Assert.Equal(Devices.Replace(was, now), OpenStudy.FromText(Devices).Set(path, value).Text());

    [Theory]
    [InlineData("devices.pt.rates.du", "du: 40 FIT, ", "")]
    [InlineData("devices.pt.rates.dd", ", dd: 300 FIT", "")]
    [InlineData("devices.pt.type", "    type: B\n", "")]
    [InlineData("devices.valve.parts.0", "    - body  # forged\n", "")]
    [InlineData("devices.spare.type", "*valve", "{parts: [body, actuator]}")]
    public void Removing_a_value_changes_only_its_own_text(string path, string was, string now) =>
        Assert.Equal(Devices.Replace(was, now), OpenStudy.FromText(Devices).Remove(path).Text());

    [Fact]
    public void An_anchor_that_is_removed_moves_to_its_first_alias() =>
        Assert.EndsWith(
            "  # The valve is new.\n  spare: &valve {type: A, parts: [body, actuator]}\n",
            OpenStudy.FromText(Devices).Remove("devices.valve").Text()
        );

    [Theory]
    [InlineData("a: [x]", "a: [x, z]")]
    [InlineData("a: x  # one", "a: [x, z]  # one")]
    [InlineData("a:", "a: [z]")]
    [InlineData("b: 1", "b: 1\na: [z]")]
    public void An_item_is_added_to_a_list_however_that_is_written(string was, string now) =>
        Assert.Equal(now, OpenStudy.FromText(was).Add("a", "z").Text());

    [Fact]
    public void A_long_value_takes_several_lines()
    {
        var words = string.Join(' ', Enumerable.Repeat("word", 20));
        var edited = OpenStudy
            .FromText("devices:\n  a: {}\n")
            .Set("devices.b", $"{{description: {words}, rates: {{du: 1 FIT}}}}");
        Assert.Equal($"devices:\n  a: {{}}\n  b:\n    description: {words}\n    rates: {{du: 1 FIT}}\n", edited.Text());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-32")]
    public void The_encoding_its_mark_and_the_line_ends_stay(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\n", "\r\n"))];
        var study = InBytes(Saved("# 😀\nname: Süd\n")).Set("name", "Øst").Set("parapet", "1");
        Assert.Equal(Saved("# 😀\nname: Øst\nparapet: 1\n"), study.YamlFiles[0].Bytes);
    }

    [Fact]
    public void Text_that_an_old_code_page_cannot_hold_is_refused_and_not_lost()
    {
        var study = InBytes(Encoding.Latin1.GetBytes("name: Süd\n"));
        Assert.Equal(Encoding.Latin1.GetBytes("name: Øst\n"), study.Set("name", "Øst").YamlFiles[0].Bytes);
        Assert.Contains("save it as UTF-8", Assert.Throws<InputException>(() => study.Set("name", "東")).Message);
    }

    [Fact]
    public void An_edit_goes_to_the_file_that_holds_its_path()
    {
        var study = Studies.InFiles("areas: {site: [a, b]}\n", "areas: {site: [b, c], yard: []}\n");
        Assert.Equal("areas: {site: [b, d], yard: []}\n", study.Set("areas.site.2", "d").Text(1));
        Assert.Equal("areas: {site: [b, c], yard: [e]}\n", study.Add("areas.yard", "e").Text(1));

        var withoutB = study.Remove("areas.site.1");
        Assert.Equal(["areas: {site: [a]}\n", "areas: {site: [c], yard: []}\n"], [withoutB.Text(0), withoutB.Text(1)]);
    }

    [Theory]
    [InlineData("devices.pt.type.x", "1", "is a single value")]
    [InlineData("devices.valve.parts.5", "1", "write an index from 0 to 2")]
    [InlineData("devices.pt.type", "[1", "not valid YAML")]
    [InlineData("devices..type", "1", "is not a path")]
    public void An_edit_that_cannot_be_made_says_why(string path, string value, string says) =>
        Assert.Contains(
            says,
            Assert.Throws<InputException>(() => OpenStudy.FromText(Devices).Set(path, value)).Message
        );

    private static OpenStudy InBytes(byte[] bytes) =>
        OpenStudy.Of(StudyFiles.InMemory("study", new Dictionary<string, byte[]> { ["study.yaml"] = bytes }));
}
