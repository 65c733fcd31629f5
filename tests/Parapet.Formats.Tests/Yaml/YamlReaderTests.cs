using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Tests.Yaml;

public class YamlReaderTests
{
    private readonly Problems problems = new();

    [Fact]
    public void Tags_stay_text()
    {
        var root = Read("NO: 007\n1E3: [NO, 1E3, 0x10, on, 1_000]\nnull: x");
        Assert.Equal("007", root.Get("NO").Text);
        Assert.Equal(["NO", "1E3", "0x10", "on", "1_000"], root.Get("1E3").AsTexts());
        Assert.Equal("x", root.Get("null").Text);
    }

    [Fact]
    public void Values_keep_their_place_and_path()
    {
        var value = Read("a:\n  b: [x,  y]").Get("a").Get("b").Items[1];
        Assert.Equal((new Place("s.yaml", 2, 11), "a.b.1"), (value.Place, value.Path));
    }

    [Fact]
    public void A_duplicate_key_names_both_places()
    {
        Read("a: 1\nb: 2\na: 3");
        Assert.StartsWith(
            "s.yaml:3:1: duplicate key 'a', first given at s.yaml:1:1",
            Assert.Single(problems.All).ToString()
        );
    }

    [Fact]
    public void A_map_overrides_what_it_merges()
    {
        var merged = Read("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}").Get("b");
        Assert.Equal(("1", "3"), (merged.Get("x").Text, merged.Get("y").Text));
        Assert.Equal(0, problems.Count);
    }

    [Fact]
    public void Names_match_however_their_accents_and_spaces_were_typed() =>
        Assert.Equal("Ventil på A", Assert.Single(Read("Ventil\u00A0pa\u030A A\u200B: 1").Entries).Key);

    [Theory]
    [InlineData("a:\n\tb: 1", "tabs")]
    [InlineData("a: [1, 2\nb: 3", "closed")]
    [InlineData("a: \"open\nb: 3", "quote")]
    [InlineData("a: b: c", "quotes around text")]
    [InlineData("# note\na: 1\nb:\n  c: {d: 1}\n  e:\n    f: {g: 1}\n\th: 2", "not tabs")]
    [InlineData("name:\u00A0x\n\nb:\n  c: 1", "line 1 has a no-break space")]
    [InlineData("```yaml\na: 1\n```", "backticks")]
    [InlineData("a: *nowhere", "no anchor")]
    [InlineData("a: &self [*self]", "no anchor")]
    public void Broken_syntax_gets_advice(string yaml, string advice) =>
        Assert.Matches($@"^s\.yaml:\d+:\d+: .*{advice}", Assert.Throws<InputException>(() => Read(yaml)).Message);

    [Fact]
    public void Deep_nesting_is_refused_even_when_aliases_build_it()
    {
        Assert.Throws<LimitException>(() => Read(new string('[', 100_000)));
        var chain = "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 100).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n"));
        Assert.Contains("nesting", Assert.Throws<LimitException>(() => Read(chain)).Message);
    }

    [Fact]
    public void Aliases_cannot_multiply_without_bound()
    {
        var levels = Enumerable
            .Range(1, 9)
            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 40))}]\n");
        Assert.Contains(
            "aliases",
            Assert.Throws<LimitException>(() => Read("a0: &a0 x\n" + string.Concat(levels))).Message
        );
    }

    [Fact]
    public void A_long_text_is_limited_alone_and_through_aliases()
    {
        var longest = new string('x', YamlReader.LongestText);
        Assert.Equal(longest, Read($"a: {longest}").Get("a").Text);
        Assert.Throws<LimitException>(() => Read($"a: {longest}x"));
        Assert.Throws<LimitException>(() =>
            Read($"a: &a {longest}\nb: [{string.Join(", ", Enumerable.Repeat("*a", 2000))}]")
        );
    }

    [Theory]
    [InlineData("“59 FIT”", "59 FIT")]
    [InlineData("‘operator’s round’", "operator’s round")]
    [InlineData("“A” and “B”", "“A” and “B”")]
    [InlineData("'“A”'", "“A”")]
    public void Curled_quotes_around_a_whole_value_are_quotes(string written, string text) =>
        Assert.Equal(text, Read($"a: {written}").Get("a").Text);

    [Fact]
    public void Among_very_many_names_every_unknown_one_gets_a_suggestion()
    {
        var catalogue = new Catalogue<string>("device");
        Enumerable.Range(0, 50_000).ToList().ForEach(i => catalogue.Add($"d{i}", "x"));
        catalogue.Add("transmitter", "x");
        Read($"[{string.Join(", ", Enumerable.Repeat("transmiter", 100))}]")
            .Items.ToList()
            .ForEach(item => catalogue.Find(item));
        Assert.Equal(
            100,
            problems.All.Count(problem =>
                problem.Message.EndsWith("did you mean 'transmitter'?", StringComparison.Ordinal)
            )
        );
    }

    private Node Read(string yaml) => YamlReader.Read(yaml, "s.yaml", problems);
}
