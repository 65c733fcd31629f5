using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Quantities;

public class SiteClockTests
{
    private static readonly SiteClock Oslo = SiteClock.ForZone("Europe/Oslo");

    [Theory]
    [InlineData("2027-03-01T07:00", 3, 6)]
    [InlineData("2027-07-01 07:00:00", 7, 5)]
    [InlineData("2027-03-01T07:00Z", 3, 7)]
    [InlineData("2027-03-01T07:00-03:00", 3, 10)]
    [InlineData("2027-03-01T07:00+0200", 3, 5)]
    [InlineData("2027-03-01T07:00+02", 3, 5)]
    [InlineData("2027-03-02", 3, 23)]
    [InlineData("2027-03-01T24:00", 3, 23)]
    [InlineData("2027-02-28T24:00-05:00", 3, 5)]
    public void A_time_without_an_offset_is_the_sites(string text, int month, int utcHour) =>
        Assert.Equal(new DateTimeOffset(2027, month, 1, utcHour, 0, 0, TimeSpan.Zero), Oslo.Parse(text));

    [Theory]
    [InlineData("2027-10-31T02:30", "2027-10-31T02:30+02:00 or 2027-10-31T02:30+01:00")]
    [InlineData("2027-03-28T02:30", "does not exist")]
    [InlineData("01/03/2027", "ISO 8601")]
    [InlineData("2027-02-30", "ISO 8601")]
    [InlineData("2027-03-01T24:30", "ISO 8601")]
    public void A_doubtful_time_is_refused(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<FormatException>(() => Oslo.Parse(text)).Message);

    [Fact]
    public void A_misspelt_zone_gets_a_suggestion() =>
        Assert.Contains(
            "Europe/London",
            Assert.Throws<FormatException>(() => SiteClock.ForZone("Europe/Londn")).Message
        );
}
