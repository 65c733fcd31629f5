using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using YamlDotNet.RepresentationModel;

namespace Parapet.Formats.Tests.Drafts;

public class YamlTextTests
{
    [Theory]
    [InlineData("NO")]
    [InlineData("y")]
    [InlineData("null")]
    [InlineData("007")]
    [InlineData("1e3")]
    [InlineData("2027-03-01")]
    [InlineData("~")]
    public void Text_that_another_reader_would_take_for_something_else_is_quoted(string text) =>
        Assert.Equal($"\"{text}\"", YamlText.Scalar(text));

    [Theory]
    [InlineData("GD-101")]
    [InlineData("T1.feed")]
    [InlineData("Газ 1")]
    public void Ordinary_tags_stay_plain(string text) => Assert.Equal(text, YamlText.Scalar(text));

    [Fact]
    public void Any_text_survives_as_a_key_a_value_and_a_comment()
    {
        string[] pieces =
        [
            "a",
            "NO",
            "7",
            " ",
            ":",
            ": ",
            " #",
            "\"",
            "'",
            "\\",
            "\n",
            "\r",
            "\t",
            "\0",
            "\u0085",
            "\u2028",
            "\u202e",
            "\ufeff",
            "[",
            "}",
            ",",
            "&",
            "*",
            "!",
            "|",
            ">",
            "%",
            "@",
            "-",
            "? ",
            "---",
            "泵",
            "é",
            "😀",
        ];
        var random = new SeededRandom(9);
        for (var round = 0; round < 500; round++)
        {
            var text = string.Concat(
                Enumerable.Range(0, 1 + random.Below(5)).Select(_ => pieces[random.Below(pieces.Length)])
            );
            var notes = new Notes();
            notes.Warn("code", text, text);
            notes.Warn("code", text + "elsewhere", text);
            var writer = new DraftWriter([text], notes);
            writer.Section(0, "section");
            writer.Entry(1, text, YamlText.Map(("list", YamlText.List([text, text]))), text);

            var stream = new YamlStream();
            stream.Load(new StringReader(writer.Finish()));
            var (key, value) = Assert.Single((YamlMappingNode)stream.Documents[0].RootNode["section"]);
            Assert.Equal(text, ((YamlScalarNode)key).Value);
            Assert.Equal([text, text], ((YamlSequenceNode)value["list"]).Select(item => ((YamlScalarNode)item).Value));
        }
    }
}
