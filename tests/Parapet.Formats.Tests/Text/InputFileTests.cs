using System.Text;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Text;

public class InputFileTests
{
    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(12000)]
    [InlineData(12001)]
    [InlineData(1252)]
    public void Text_reads_the_same_in_each_encoding_with_or_without_a_mark(int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var bytes = encoding.GetBytes("name: Kühler €\r\nb\rc\n");
        Assert.Equal("name: Kühler €\nb\nc\n", new InputFile("f", bytes).ReadText());
        Assert.Equal("name: Kühler €\nb\nc\n", new InputFile("f", [.. encoding.Preamble, .. bytes]).ReadText());
    }

    [Fact]
    public void A_missing_file_gets_a_suggestion()
    {
        using var scratch = new Scratch();
        scratch.Write("study.yaml", "");
        Assert.EndsWith(
            "did you mean 'study.yaml'?",
            Assert.Throws<InputException>(() => InputFile.Read(scratch.PathOf("study.yml"))).Message
        );
    }

    [Fact]
    public void A_file_over_the_limit_is_refused()
    {
        using var scratch = new Scratch();
        using (var stream = File.Create(scratch.PathOf("big")))
        {
            stream.SetLength((InputFile.MostMegabytes << 20) + 1);
        }

        Assert.Throws<LimitException>(() => InputFile.Read(scratch.PathOf("big")));
    }
}
