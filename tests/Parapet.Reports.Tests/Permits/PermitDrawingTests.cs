using System.Xml.Linq;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Formats.Studies;
using Parapet.Reports.Permits;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.Tests.Permits;

public class PermitDrawingTests
{
    private static readonly Site GasLeak = StudyReader
        .Read(
            StudyFiles.OnDisk(Repository.PathOf("examples/gas-leak/gas-leak.yaml")),
            new Notes(),
            Setting.Parse("permits.WP2.description=<b>Swap</b>")
        )
        .Site;

    private static readonly PermitAssessor Assessor = new(GasLeak, AnalysisContext.Default);
    private static readonly PermitResult Result = Assessor.Assess(GasLeak.Permits[0], new Notes());

    [Fact]
    public void What_is_over_its_limit_is_marked_in_words_too() =>
        Assert.Equal(2, Texts(MetricsChart.Draw(Result)).Count(text => text == "3.40e-6  over"));

    [Fact]
    public void An_isolation_is_drawn_to_scale_within_the_work()
    {
        var bars = TimelineChart
            .Draw(Result, GasLeak.Clock)
            .Descendants("rect")
            .Where(rect => rect.Attribute("rx") is not null)
            .Select(rect => (X: (double)rect.Attribute("x"), Width: (double)rect.Attribute("width")))
            .ToList();
        Close.To(4.0 / 12, (bars[2].X - bars[0].X) / bars[0].Width, 1e-3);
        Close.To(6.0 / 12, bars[2].Width / bars[0].Width, 1e-3);
    }

    [Fact]
    public void The_model_joins_its_instances_as_the_papers_figure_12_does()
    {
        var model = Assessor.Model(GasLeak.Permits[0]);
        var links = model.Links.Select(link => (model.Instances[link.From], model.Instances[link.To])).ToList();
        TemplateInstance[] chain =
        [
            new(Template.Timeline, "WP2"),
            new(Template.Disabler, "B"),
            new(Template.GenericComponent, "B"),
            new(Template.Detector, "B on leak-X1"),
            new(Template.EventOccurrence, "leak-X1"),
        ];
        Assert.All(chain.Zip(chain.Skip(1)), link => Assert.Contains(link, links));
        Assert.Equal(8, Texts(ModelDiagram.Draw(model)).Count(text => text == "Detector"));
    }

    [Fact]
    public void Many_like_instances_are_drawn_as_one()
    {
        var model = new ComposedModel(
            [
                new(Template.EventOccurrence, "leak"),
                .. Enumerable.Range(1, 60).Select(i => new TemplateInstance(Template.Detector, $"D{i}")),
            ],
            [.. Enumerable.Range(1, 60).Select(i => new InstanceLink(i, 0))]
        );
        Assert.Contains("60 × Detector", Texts(ModelDiagram.Draw(model)));
    }

    [Fact]
    public void A_support_stands_between_its_history_and_the_items_that_hang_on_it()
    {
        var model = new ComposedModel(
            [
                new(Template.Timeline, "UPS"),
                new(Template.GenericComponent, "UPS"),
                new(Template.GenericComponent, "GD"),
            ],
            [new(0, 1), new(1, 2)]
        );
        var lefts = ModelDiagram
            .Draw(model)
            .Descendants("rect")
            .Where(rect => rect.Attribute("rx") is not null)
            .Select(rect => (double)rect.Attribute("x"))
            .ToList();
        Assert.True(lefts[0] < lefts[1] && lefts[1] < lefts[2], string.Join(", ", lefts));
    }

    [Fact]
    public void No_drawing_has_inline_style_or_lets_users_text_become_markup()
    {
        var permit = GasLeak.Permits[0];
        XElement[] drawings =
        [
            MetricsChart.Draw(Result),
            TimelineChart.Draw(Result, GasLeak.Clock),
            ModelDiagram.Draw(Assessor.Model(permit)),
            WhatIfChart.Draw(Assessor.WhatIfs(permit)),
            SensitivityChart.Draw(Assessor.Sensitivities(permit)[0]),
        ];
        Assert.All(drawings, drawing => Assert.DoesNotMatch("style=|<b>|NaN", Markup.ToHtml(drawing)));
        Assert.Contains("WP2 <b>Swap</b>", Texts(drawings[1]));
    }

    private static List<string> Texts(XElement drawing) =>
        [.. drawing.Descendants("text").Select(text => text.Nodes().OfType<XText>().Last().Value)];
}
