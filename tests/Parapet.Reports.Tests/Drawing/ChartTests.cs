using System.Globalization;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Tests.Drawing;

public class ChartTests
{
    [Fact]
    public void A_log_axis_spans_whole_decades()
    {
        var scale = new Axis("", Log: true).Over([0, 3e-4, 2e-2], 0, 300);
        Assert.Equal(["1e-4", "1e-3", "1e-2", "0.1"], scale.Ticks.Select(tick => tick.Text));
        Close.To(100, scale.At(1e-3));
        Assert.Equal(0, scale.At(0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-300)]
    [InlineData(0.7)]
    [InlineData(8761)]
    public void A_linear_axis_holds_its_data(double most)
    {
        var scale = new Axis("").Over([most, double.NaN], 0, 100);
        Assert.InRange(most, scale.Least, scale.Most * (1 + 1e-9));
        Assert.InRange(scale.Ticks.Count, 3, 10);
    }

    [Fact]
    public void Thinning_a_long_curve_keeps_its_peak()
    {
        List<(double, double)> points =
        [
            .. Enumerable.Range(0, 50_000).Select(i => ((double)i, i == 31_337 ? 1.0 : 0)),
        ];
        var drawn = new LineChart("", new Axis(""), new Axis(""), [new Series("", points)])
            .Draw()
            .Descendants("polyline")
            .Single();
        var heights = drawn
            .Attribute("points")
            .Value.Split(' ')
            .Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))
            .ToList();
        Assert.InRange(heights.Count, 100, 3000);
        Assert.True(heights.Max() - heights.Min() > 200);
    }
}
