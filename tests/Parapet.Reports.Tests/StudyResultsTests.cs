using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Parapet.Core.Findings;

namespace Parapet.Reports.Tests;

public sealed class StudyResultsTests
{
    private static readonly string Study = Repository.PathOf("examples/3144p");

    [Fact]
    public void Each_form_holds_the_same_result_and_leaves_its_stream_open()
    {
        var results = StudyResults.Assess(Study, "functions.low-temperature.target.sil=3");
        var missed = Assert.Single(results.Headlines, line => line.Missed);
        Assert.Equal(("function", "low-temperature", "PFDavg"), (missed.Kind, missed.Subject, missed.Measure));

        // λDU × T / 2, for 59 FIT and a year.
        Close.To(59e-9 * 8760 / 2, missed.Value.Value, 2e-3);

        var json = JsonNode.Parse(Written(results.WriteJson));
        Assert.Equal(missed.Value, (double)json["functions"]["low-temperature"]["pfd_avg"]);
        Assert.Equal(results.Assumptions, json["assumptions"].AsArray().Select(sentence => (string)sentence));
        Assert.Contains(
            Words.Scientific(missed.Value.Value),
            Encoding.UTF8.GetString(Written(results.WriteHtml).ToArray())
        );
        using var workbook = new XLWorkbook(Written(results.WriteWorkbook));
        Assert.Contains(workbook.Worksheet("Summary").CellsUsed(), cell =>
            cell.Value.IsNumber && Math.Abs((cell.GetDouble() / missed.Value.Value) - 1) < 1e-12
        );
    }

    [Fact]
    public void Bad_input_gives_each_problem_with_its_place()
    {
        var problem = Assert.Single(
            Assert.Throws<InputException>(() => StudyResults.Assess(Study, "time_zone=Oslo")).Problems
        );
        Assert.Equal("--set time_zone", problem.Place.File);
    }

    private static MemoryStream Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        stream.Position = 0;
        return stream;
    }
}
