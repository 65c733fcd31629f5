using System.Text.RegularExpressions;

namespace Parapet.Cli.Tests.Documents;

public sealed class WorkbookTutorialTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Three_workbooks_give_all_the_documents_as_the_tutorial_shows()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/tutorial-documents.md")).ReplaceLineEndings("\n");
        var output = "";
        foreach (Match block in Regex.Matches(page, "```console\n(.*?)\n```", RegexOptions.Singleline))
        {
            foreach (var line in block.Groups[1].Value.Split('\n').Where(line => line != "..."))
            {
                if (line.StartsWith("$ parapet ", StringComparison.Ordinal))
                {
                    output = Squeeze(Execute(line["$ parapet ".Length..]));
                }
                else
                {
                    Assert.Contains(Squeeze(line), output);
                }
            }
        }

        Assert.Equal(18, Directory.GetFiles(scratch.PathOf("documents")).Length);
        var burner = Rows("requirements.xlsx", "Specification").Single(row => row["Function"] == "SIF-03");
        Assert.Contains("firebox", burner["Hazard"]);
        Assert.Contains("RRF 3,000", burner["Required"]);
        Assert.Equal("not enough for a scenario", burner["Verdict"]);
        Assert.StartsWith("Open point", burner["Spurious-trip target"]);
        Assert.All(Rows("verification.xlsx", "Tags and certificates"), row =>
        {
            Assert.NotEmpty(row["Tag"]);
            Assert.DoesNotContain("none stated", row["Certificate"]);
        });
        Assert.All(Rows("test-plan.xlsx", "Tests by tag"), row =>
            Assert.Matches(@"^\d{4}-\d\d-\d\d$", row["Next due"])
        );
    }

    private static string Squeeze(string text) => Regex.Replace(text, @"\s+", " ").Trim();

    private List<Dictionary<string, string>> Rows(string file, string sheet) =>
        DocumentsCommandTests.Written.RowsOf(scratch.PathOf($"documents/{file}"), sheet);

    private string Execute(string arguments)
    {
        var words = Regex.Matches(arguments, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"')).ToArray();
        for (var index = 1; index < words.Length; index++)
        {
            if (words[index].StartsWith("examples/", StringComparison.Ordinal))
            {
                words[index] = Repository.PathOf(words[index]);
            }
            else if (words[index] is "unit" or "unit/" or "documents")
            {
                words[index] = scratch.PathOf(words[index]);
            }
        }

        var run = Run.Of(words);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }
}
