using System.Text;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.Tests.Functions;

public class FunctionReportTests
{
    [Fact]
    public void Each_function_has_its_section_with_diagram_sawtooth_and_contributions()
    {
        var html = Html(StudyFiles.OnDisk(Repository.PathOf("examples/functions")));

        Assert.All(["overpressure-trip", "level-trip", "motor-stop", "the-myth"], name =>
        {
            Assert.Contains($"id=\"{Anchor.Of("function", name)}\"", html);
            Assert.Contains($"Block diagram of {name}", html);
            Assert.Contains($"PFD of {name} over time", html);
        });
        Assert.Contains("met on paper", html);
        Assert.Contains("A score of 58 gives β = 5%", html);
    }

    [Fact]
    public void A_miss_names_each_cap_that_causes_it()
    {
        var html = Html(
            StudyFiles.FromText(
                """
                devices: {valve: {type: A, systematic_capability: 1, useful_life: 20 y, rates: {du: 1000 FIT}}}
                functions:
                  {f: {target: {sil: 2}, subsystems: {s: {device: valve, tests: [{coverage: 70%, every: 1 y}]}}}}
                """
            )
        );

        Assert.Contains("failures that no test reveals", html);
        Assert.Contains("The architecture of s allows SIL 1", html);
        Assert.Contains("is only SC 1", html);
        Assert.Contains("added at least every 5.8", html);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1 /h")]
    public void Extreme_rates_and_hostile_names_still_draw(string rate)
    {
        var html = Html(
            StudyFiles.FromText(
                $$"""
                devices: {"<b>": {useful_life: 20 y, rates: {du: {{rate}} } } }
                functions:
                  {"<img>": {target: {sil: 4}, subsystems: {"<i>": {device: "<b>", voting: 2oo9, beta: 1%} } } }
                """
            )
        );

        Assert.Contains("4 more", html);
        Assert.All(["NaN", "Infinity", "<img>", "<b>", "<i>"], text => Assert.DoesNotContain(text, html));
    }

    private static string Html(StudyFiles files)
    {
        var notes = new Notes();
        var outcome = new Outcome(
            "Study",
            notes,
            FunctionReport.Of(
                FunctionAssessment.Run(
                    StudyReader.Read(files, notes).Functions,
                    notes,
                    AnalysisContext.Default,
                    Depth.Report
                )
            )
        );
        using var stream = new MemoryStream();
        HtmlReport.Write(outcome.ToReport(), stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
