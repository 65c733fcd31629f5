using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Quantities;

public class QuantityTests
{
    [Theory]
    [InlineData("59 FIT", 5.9e-8)]
    [InlineData("59fit", 5.9e-8)]
    [InlineData("2.5e-5 /h", 2.5e-5)]
    [InlineData("2.5E-5/hr", 2.5e-5)]
    [InlineData("0.0876 /y", 1e-5)]
    [InlineData("0.0876 per year", 1e-5)]
    [InlineData("1.2 per 1e6 h", 1.2e-6)]
    [InlineData("1.2 per million hours", 1.2e-6)]
    [InlineData("1.2 /10^6 h", 1.2e-6)]
    [InlineData("3\u00a0h⁻¹", 3)]
    [InlineData("1 per 10 y", 1 / 87600.0)]
    [InlineData("1 200 FIT", 1.2e-6)]
    [InlineData("12\u2009000.5 FIT", 1.20005e-5)]
    [InlineData("2.5 × 10^-6 /h", 2.5e-6)]
    [InlineData("2.5·10⁻⁶ h⁻¹", 2.5e-6)]
    [InlineData("2.5x10-6/h", 2.5e-6)]
    [InlineData("10^-6 /h", 1e-6)]
    [InlineData("2.5E−06/hr", 2.5e-6)]
    [InlineData("2.5e–6 /h", 2.5e-6)]
    [InlineData("５９　ＦＩＴ", 5.9e-8)]
    [InlineData("2 1/h", 2)]
    [InlineData("0", 0)]
    public void A_rate_is_read_in_any_usual_unit(string text, double perHour) =>
        Close.To(perHour, Rate.Parse(text).PerHour, 1e-14);

    [Theory]
    [InlineData("5000", "no unit")]
    [InlineData("-1 FIT", "negative")]
    [InlineData("NaN FIT", "finite")]
    [InlineData("1e999 /h", "finite")]
    [InlineData("1,200 FIT", "comma")]
    [InlineData("1 20 FIT", "not a unit")]
    [InlineData("2,5e-6 /h", "comma")]
    [InlineData("−1 FIT", "negative")]
    [InlineData("10-6 /h", "not a unit")]
    [InlineData("2 x 106 /h", "not a unit")]
    [InlineData("10^-6.5 /h", "not a unit")]
    [InlineData("5 h", "not a unit")]
    [InlineData("5 per 0 h", "not a unit")]
    [InlineData("1e308 /s", "too high")]
    public void A_doubtful_rate_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Rate.Parse(text)).Message);

    [Theory]
    [InlineData("8 h", 8)]
    [InlineData("30 d", 720)]
    [InlineData("6 months", 4380)]
    [InlineData("1 y", 8760)]
    [InlineData("90 min", 1.5)]
    [InlineData("2 Weeks", 336)]
    public void A_duration_is_read_in_any_usual_unit_and_prints_as_it_reads(string text, double hours)
    {
        Close.To(hours, Duration.Parse(text).Hours, 1e-14);
        Close.To(hours, Duration.Parse(Duration.Parse(text).ToString()).Hours, 1e-14);
    }

    [Theory]
    [InlineData("8")]
    [InlineData("6 m")]
    [InlineData("1e308 y")]
    public void A_doubtful_duration_is_refused(string text) =>
        Assert.Throws<FormatException>(() => Duration.Parse(text));

    [Theory]
    [InlineData("0.9", 0.9)]
    [InlineData("90%", 0.9)]
    [InlineData("90 %", 0.9)]
    [InlineData("1", 1)]
    public void A_fraction_is_a_number_or_a_percentage(string text, double value) =>
        Assert.Equal(value, Fraction.Parse(text).Value);

    [Theory]
    [InlineData("90", "'90%'")]
    [InlineData("101%", "more than 100%")]
    [InlineData("0.9 h", "not a fraction")]
    public void A_doubtful_fraction_is_refused(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<FormatException>(() => Fraction.Parse(text)).Message);

    [Fact]
    public void Nearly_full_coverage_never_prints_as_full() => Assert.Equal("99.99%", Fraction.From(0.9999).ToString());

    [Fact]
    public void Damaged_quantities_are_read_or_refused()
    {
        static bool Refusal(Exception error) => error is FormatException;
        Fuzz.Run(
            ["59 FIT", "1.2 per 1e6 h", "2×10^-5 /h"],
            2000,
            text => Assert.InRange(Rate.Parse(text).PerHour, 0, double.MaxValue),
            Refusal
        );
        Fuzz.Run(
            ["8 h", "6.5 months"],
            2000,
            text => Assert.InRange(Duration.Parse(text).Hours, 0, double.MaxValue),
            Refusal
        );
        Fuzz.Run(["90%", "1e-5"], 2000, text => Assert.InRange(Fraction.Parse(text).Value, 0, 1), Refusal);
        Fuzz.Run(
            ["2027-03-01T07:00+01:00", "2027-10-31 02:30"],
            2000,
            text => SiteClock.ForZone("Europe/Oslo").Parse(text),
            Refusal
        );
    }
}
