using System.Text.RegularExpressions;

namespace Parapet.Cli.Tests.Manual;

public sealed class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// Each console block is run, and each line that it shows must be in the output. Each diff block is applied to the
    /// copy.
    /// </summary>
    [Fact]
    public void The_tutorial_works_as_written()
    {
        var blocks = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/tutorial.md")).ReplaceLineEndings("\n"),
            "(?s)```(console|diff)\n(.*?)```"
        );
        Assert.InRange(blocks.Count, 6, 30);
        foreach (
            var (kind, lines) in blocks.Select(block =>
                (block.Groups[1].Value, block.Groups[2].Value.TrimEnd().Split('\n'))
            )
        )
        {
            if (kind == "diff")
            {
                Edit(lines);
                continue;
            }

            var output = Squeeze(Execute(lines[0]["$ ".Length..]));
            Assert.All(lines.Skip(1).Where(line => line != "..."), line => Assert.Contains(Squeeze(line), output));
        }
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_the_README_lists_every_page()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");
        foreach (var page in pages.Append(Repository.PathOf("README.md")))
        {
            var targets = Regex
                .Matches(File.ReadAllText(page), @"\]\((?!https?:|#)([^)#]+)")
                .Select(link => link.Groups[1].Value);
            Assert.All(targets, target =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page), target)), $"{page}: {target}")
            );
        }

        Assert.All(pages, page =>
            Assert.Contains($"(docs/{Path.GetFileName(page)})", File.ReadAllText(Repository.PathOf("README.md")))
        );
    }

    // Columns and line breaks depend on the window.
    private static string Squeeze(string text) => Regex.Replace(text, @"\s+", " ").Trim();

    private string Execute(string commandLine)
    {
        string[] words =
        [
            .. Regex
                .Matches(commandLine, "\"([^\"]*)\"|\\S+")
                .Select(word => word.Value.Trim('"'))
                .Select(word =>
                    word.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(word)
                    : word == "draft" || word.EndsWith(".html", StringComparison.Ordinal) ? scratch.PathOf(word)
                    : word
                ),
        ];
        if (words is ["cp", "-r", _, _])
        {
            Array.ForEach(Directory.GetFiles(words[2]), file =>
                scratch.Write($"draft/{Path.GetFileName(file)}", File.ReadAllBytes(file))
            );
            return "";
        }

        var run = Run.Of(words[1..]);
        Assert.Equal(("parapet", 0, ""), (words[0], run.ExitCode, run.Error));
        return run.Output;
    }

    private void Edit(string[] diff)
    {
        string Side(char leftOut) =>
            string.Join('\n', diff.Where(line => line[0] != leftOut).Select(line => line[1..]));
        var study = File.ReadAllText(scratch.PathOf("draft/study.yaml")).ReplaceLineEndings("\n");
        Assert.Equal(2, study.Split(Side('+')).Length);
        scratch.Write("draft/study.yaml", study.Replace(Side('+'), Side('-')));
    }
}
