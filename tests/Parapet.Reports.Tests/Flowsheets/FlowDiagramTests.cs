using System.Xml.Linq;
using CsCheck;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;
using Parapet.Reports.Flowsheets;
using Parapet.Reports.Plants;
using Parapet.Reports.Tests.Drawing;
using Parapet.Workspace;

namespace Parapet.Reports.Tests.Flowsheets;

public sealed class FlowDiagramTests
{
    private const int CrowdOfFixedUnits = 5;

    private const string Column = """
        plant:
          units:
            PW: {type: pump}
            P1: {type: pump}
            S1: {type: splitter}
            D1: {type: separator}
            E1: {type: heat-exchanger}
            C1: {type: column}
          lines:
            W1: {to: PW.inlet}
            W2: {from: PW.outlet, to: E1.cold-in}
            W3: {from: E1.cold-out}
            FEED: {to: C1.feed}
            BTM: {from: C1.bottoms, items: [LV1]}
            OH: {from: C1.tops, to: E1.hot-in}
            CL: {from: E1.hot-out, to: D1.feed, phase: both}
            OFF: {from: D1.tops}
            SUC: {from: D1.bottoms, to: P1.inlet}
            DIS: {from: P1.outlet, to: S1.inlet}
            RFX: {from: S1.outlet, to: C1.reflux}
            DIST: {from: S1.outlet}
          items:
            LV1: {type: control-valve}
          loops:
            LIC-101: {type: control, holds: C1 level, valve: LV1}
        """;

    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    [InlineData(100)]
    public void In_any_plant_nothing_overlaps_and_everything_is_joined_and_on_the_page(int fixedPercent) =>
        Gen.Select(Gen.Int[0, 99_999], Gen.Int[1, 5])
            .Check(pair => AssertSound(new RandomPlant(pair.Item1).Build(pair.Item2, fixedPercent)), cases: 10);

    [Fact]
    public void The_main_stream_runs_from_left_to_right_with_the_cooling_water_under_it()
    {
        var plant = Read(Column);
        var diagram = new FlowDiagram(plant);
        var process = diagram.Units.Where(unit => unit.Unit.Tag != "PW");
        Assert.Equal(
            ["C1", "E1", "D1", "P1", "S1"],
            process.OrderBy(unit => unit.Centre.X).Select(unit => unit.Unit.Tag)
        );
        Assert.True(diagram.Unit("PW").Box.Top > diagram.Unit("E1").Box.Bottom);
        Assert.Equal(["RFX"], diagram.Lines.Where(line => line.IsReturn).Select(line => line.Line.Tag));
        Assert.Equal(
            ["W1", "W2", "W3"],
            diagram.Lines.Where(line => line.Service == LineService.Utility).Select(line => line.Line.Tag)
        );
        Assert.InRange((double)FlowsheetDrawing.Of(plant).Attribute("width"), 500, 1050);
        AssertSound(plant);
    }

    [Fact]
    public void A_flare_that_serves_several_vessels_is_drawn_aside_and_flags_join_it()
    {
        var drums = Enumerable.Range(1, 3).ToList();
        var lines = drums.Select(i =>
            $"F{i}: {{{(i > 1 ? $"from: D{i - 1}.bottoms, " : "")}to: D{i}.feed}}, G{i}: {{from: D{i}.tops}}, "
            + $"R{i}: {{from: D{i}.vent, to: H.inlet, items: [PSV{i}]}}"
        );
        var plant = Read(
            $$"""
            plant:
              units: {H: {type: mixer}, {{string.Join(", ", drums.Select(i => $"D{i}: {{type: separator}}"))}}}
              lines: {B: {from: D3.bottoms}, OUT: {from: H.outlet}, {{string.Join(", ", lines)}}}
              items: {{{string.Join(", ", drums.Select(i => $"PSV{i}: {{type: relief-valve}}"))}}}
            """
        );
        var diagram = new FlowDiagram(plant);
        Assert.Single(drums.Select(i => diagram.Unit($"D{i}").Centre.Y).Distinct());
        Assert.True(diagram.Unit("H").Box.Top > diagram.Unit("D1").Box.Bottom);
        Assert.Equal(
            ["R2 to H", "R2 from D2"],
            diagram.Lines.Where(line => line.Line.Tag == "R2").Select(line => line.Flag)
        );
        AssertSound(plant);
    }

    [Fact]
    public void A_unit_stands_where_the_study_puts_it_and_faces_the_flow()
    {
        var plant = Read(
            Column
                .Replace("{type: separator}", "{type: separator, position: [900, -300]}")
                .Replace("P1: {type: pump}", "P1: {type: pump, position: [600, 0]}")
                .Replace("{type: splitter}", "{type: splitter, position: [400, 0]}")
        );
        var diagram = new FlowDiagram(plant);
        Assert.Equal(new Pixel(900, -300), diagram.Unit("D1").Centre.Pixel);
        Assert.Equal(new Pixel(600, 0), diagram.Unit("P1").Centre.Pixel);
        Assert.Equal(Bearing.West, diagram.Unit("P1").Facing);
        Assert.Contains(FlowsheetDrawing.Of(plant).Descendants("title"), tip =>
            tip.Value.EndsWith("position: [900, -300]", StringComparison.Ordinal)
        );
        AssertSound(plant);
    }

    [Fact]
    public void Positions_of_any_size_give_a_sheet_of_bounded_size()
    {
        var plant = Read(
            Column
                .Replace("{type: separator}", "{type: separator, position: [1e12, 5e11]}")
                .Replace("{type: column}", "{type: column, position: [0, 0]}")
        );
        Assert.InRange((double)FlowsheetDrawing.Of(plant).Attribute("width"), 1000, 25_000);
    }

    [Fact]
    public void Tags_and_descriptions_stay_text()
    {
        var plant = Read(
            Column.Replace("FEED: {", "'<b>&amp;': {description: '</title><script>', ").Replace("LIC-101", "'\"><i>'")
        );
        var svg = XDocument.Parse(Svg.ToFile(FlowsheetDrawing.Of(plant)));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "b" or "i" or "script");
        Assert.Contains(svg.Descendants(), element => element.Value == "<b>&amp;");
        Assert.Contains(svg.Descendants(), element => element.Value == "\"><i>");
    }

    private static Plant Read(string yaml) => OpenStudy.FromText(yaml).Study.Plant;

    private static void AssertSound(Plant plant)
    {
        var diagram = new FlowDiagram(plant);
        var svg = DiagramDrawing.Of(diagram, plant.Flowsheet);
        var texts = svg.Descendants("text").Where(text => text.Value.Length > 0).Select(Shape.Of).ToList();
        Shape.AssertApart(texts);
        Shape.AssertOnPage(svg, texts);

        var flowsheet = plant.Flowsheet;
        string[] tags =
        [
            .. flowsheet.Units.Select(unit => unit.Tag),
            .. flowsheet.Lines.SelectMany(line => line.Items.Select(item => item.Tag).Append(line.Tag)),
        ];
        Assert.All(tags, tag =>
            Assert.Contains(texts, text =>
                text.Name.StartsWith(tag[..Math.Min(8, tag.Length)], StringComparison.Ordinal)
            )
        );
        Assert.Equal(plant.Loops.Count, diagram.InstrumentLines.Count(line => !line.IsSignal));
        Assert.Equal(
            plant.Loops.Sum(loop => loop.MovedValves.Count() + loop.Stops.Count),
            diagram.InstrumentLines.Count(line => line.IsSignal)
        );

        var solids = new HashSet<GridPoint>();
        GridBox[] boxes =
        [
            .. diagram.Units.Select(unit => unit.Box),
            .. diagram.Lines.Where(line => line.Station is not null).Select(line => line.Station.Box),
            .. diagram.Bubbles.Select(bubble => bubble.BoxAt(bubble.Centre.Value)),
            .. diagram.Labels.Select(label => label.Box),
        ];
        Assert.All(boxes, box => Assert.True(box.Points().All(solids.Add), $"{box} overlaps"));
        Shape.AssertOnPage(
            svg,
            boxes.Select(box => new Shape("box", 10 * box.Left, 10 * box.Top, 10 * box.Right, 10 * box.Bottom))
        );

        // The manual's limit: where fixed units crowd each other, two pipes may share a stretch.
        var mayShare = plant.Flowsheet.Units.Count(unit => unit.Position is not null) >= CrowdOfFixedUnits;
        var stepsOfPipes = new HashSet<GridBox>();
        foreach (var line in diagram.Lines)
        {
            Assert.Equal(line.From?.OutletOf(line).At ?? line.Station.Outlet.At, line.Pipes[0][0]);
            Assert.Equal(line.To?.InletOf(line).At ?? line.Station.Inlet.At, line.Pipes[^1][^1]);
            foreach (var points in line.Pipes.Select(PointsOf))
            {
                Assert.DoesNotContain(points[1..^1], solids.Contains);
                Assert.True(
                    points.Zip(points.Skip(1), GridBox.Between).All(stepsOfPipes.Add) || mayShare,
                    $"{line.Line.Tag} runs on another pipe"
                );
            }
        }

        Assert.All(diagram.InstrumentLines, line =>
            Assert.DoesNotContain(PointsOf(line.Corners)[1..^1], solids.Contains)
        );
    }

    private static List<GridPoint> PointsOf(List<GridPoint> corners)
    {
        List<GridPoint> points = [corners[0]];
        foreach (var corner in corners)
        {
            Assert.True(corner.X == points[^1].X || corner.Y == points[^1].Y, "a line slants");
            while (points[^1] != corner)
            {
                points.Add(points[^1].Step(points[^1].BearingTo(corner)));
            }
        }

        return points;
    }
}
