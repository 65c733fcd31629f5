using Parapet.Cli.Running;
using Parapet.Core.Findings;

namespace Parapet.Cli.Tests.Running;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        var path = scratch.Write("report.html", "old");
        Assert.Throws<LimitException>(() => OutputFile.Write(path, [], stream =>
            {
                stream.WriteByte(1);
                throw new LimitException("too large");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void An_input_is_not_overwritten_under_another_name()
    {
        var input = scratch.Write("data/sheet.xlsx", "input");
        Assert.Throws<InputException>(() =>
            OutputFile.WriteText(scratch.PathOf("data/../data/sheet.xlsx"), [input], "x")
        );
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(scratch.PathOf("link"), scratch.PathOf("data"));
            Assert.Throws<InputException>(() => OutputFile.WriteText(scratch.PathOf("link/sheet.xlsx"), [input], "x"));
        }

        Assert.Equal("input", File.ReadAllText(input));
    }
}
