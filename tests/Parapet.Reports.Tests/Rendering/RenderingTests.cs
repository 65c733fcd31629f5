using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.Tests.Rendering;

public class RenderingTests
{
    private const string Hostile = "=1+1</td><script>\"&\e[2J\u202E";
    private const string Shown = "=1+1</td><script>\"&\uFFFD[2J\uFFFD";

    private static Report Sample(params Headline[] headlines)
    {
        var notes = new Notes();
        notes.Warn("code", Hostile, Hostile);
        var table = new Table(
            "Results",
            ["Name", "PFD"],
            [
                [Anchor.Link("device", Hostile), Cell.Scientific(1.23456789e-4)],
                [Anchor.Link("device", "gone"), "007"],
            ]
        );
        var chart = new BarChart(Hostile, new Axis(Hostile), [new Bar(Hostile, 1)]);
        Block[] details =
        [
            new Section(
                Hostile,
                [new Figure(Hostile, chart.Draw), Outline.Of([Hostile]), new Listing(Hostile)],
                Anchor.Of("device", Hostile)
            ),
        ];
        return new Report(Hostile, [new Chapter("Devices", [table], () => details, [])], headlines, notes);
    }

    [Fact]
    public void In_HTML_text_stays_text_and_every_link_has_its_target()
    {
        using var stream = new MemoryStream();
        HtmlReport.Write(Sample(), stream);
        var html = Encoding.UTF8.GetString(stream.ToArray());
        var body = XElement.Parse(
            html[html.IndexOf("<body>", StringComparison.Ordinal)..html.IndexOf("</html>", StringComparison.Ordinal)]
        );
        Assert.Equal(2, html.Split("<script>").Length);
        Assert.Equal(Shown, body.Descendants("h1").Single().Value);
        var targets = body.Descendants().Attributes("id").Select(id => "#" + id.Value).ToList();
        var links = body.Descendants("td").Descendants().Attributes("href").Select(link => link.Value);
        Assert.Equal(2, links.Count());
        Assert.All(links, link => Assert.Contains(link, targets));
    }

    [Fact]
    public void In_a_workbook_text_stays_text_and_numbers_keep_their_digits()
    {
        using var stream = new MemoryStream();
        WorkbookReport.Write(Sample(), stream);
        using var workbook = new XLWorkbook(stream);
        var cells = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Contains(cells, cell => cell.Value.Equals(Shown));
        Assert.Contains(cells, cell => cell.Value.Equals("007"));
        Assert.Equal(1.23456789e-4, Assert.Single(cells, cell => cell.Value.IsNumber).GetDouble());
    }

    [Fact]
    public void On_a_terminal_a_name_cannot_send_control_codes()
    {
        using var text = new StringWriter();
        new TerminalReport(text, 80, colour: false).Write(Sample(), full: true, []);
        Assert.DoesNotContain('\e', text.ToString());
        Assert.Contains($"{Shown}  1.23e-4", text.ToString());
    }

    [Fact]
    public void A_wide_table_wraps_to_the_window_and_loses_no_word()
    {
        using var text = new StringWriter();
        var words = Enumerable.Range(0, 40).Select(i => $"word{i}").ToList();
        new TerminalReport(text, 50, colour: false).Write(
            new Table(
                "T",
                ["Text", "Value"],
                [
                    [string.Join(' ', words), Cell.Number(1)],
                ]
            )
        );
        Assert.All(text.ToString().Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, 50));
        Assert.All(words, word => Assert.Contains(word, text.ToString()));
    }

    [Fact]
    public void The_verdict_is_good_only_when_something_was_judged_and_nothing_missed()
    {
        var met = new Headline("function", "trip", "PFDavg", 1e-3, Limit: 1e-2);
        Assert.Null(Sample(met with { Limit = null }).Verdict);
        Assert.Equal(Tone.Caution, Sample(met).Verdict.Tone);
        Assert.Equal(Tone.Good, (Sample(met) with { Notes = new Notes() }).Verdict.Tone);
        Assert.Equal(Tone.Bad, Sample(met, new Headline("permit", "WP1", "verdict", null, Missed: true)).Verdict.Tone);
    }
}
