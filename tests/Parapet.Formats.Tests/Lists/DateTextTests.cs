using System.Globalization;
using Parapet.Core.Quantities;
using Parapet.Formats.Lists;

namespace Parapet.Formats.Tests.Lists;

public class DateTextTests
{
    [Theory]
    [InlineData("2027-03-01", "2027-03-01")]
    [InlineData("2027/3/1", "2027-03-01")]
    [InlineData("20270301", "2027-03-01")]
    [InlineData("1 March 2027", "2027-03-01")]
    [InlineData("01-Mar-27", "2027-03-01")]
    [InlineData("01MAR98", "1998-03-01")]
    [InlineData("Monday, March 1st, 2027", "2027-03-01")]
    [InlineData("1. Okt. 2027", "2027-10-01")]
    [InlineData("25.03.2027", "2027-03-25")]
    [InlineData("3/25/2027", "2027-03-25")]
    [InlineData("03/03/2027", "2027-03-03")]
    [InlineData("2027-03-01T07:00:30.5Z", "2027-03-01 07:00:30 00:00:00")]
    [InlineData("2027-03-01 07:00-03:30", "2027-03-01 07:00:00 -03:30:00")]
    [InlineData("3/25/2027 12:15 AM", "2027-03-25 00:15:00")]
    [InlineData("25 Mar 2027 7pm", "2027-03-25 19:00:00")]
    [InlineData("25.03.2027 19.30", "2027-03-25 19:30:00")]
    [InlineData("24:00", "1.00:00:00")]
    public void A_date_that_can_mean_one_thing_needs_no_option(string text, string expected)
    {
        var (day, time, offset) = DateText.Parse(text, null);
        Assert.Equal(expected, FormattableString.Invariant($"{day:yyyy-MM-dd} {time} {offset}").Trim());
    }

    [Theory]
    [InlineData("01/02/2027")]
    [InlineData("1.2.2027 07:00")]
    [InlineData("25-03-26")]
    public void A_date_that_can_mean_two_is_refused(string text) =>
        Assert.Contains(
            "--dates day-first",
            Assert.Throws<AmbiguousDateException>(() => DateText.Parse(text, null)).Message
        );

    [Theory]
    [InlineData("29/02/2027")]
    [InlineData("03/25/2027")]
    [InlineData("March 2027")]
    [InlineData("Mar 2027")]
    [InlineData("1 jui 2027")]
    [InlineData("2027-03-01 24:01")]
    [InlineData("13:00 PM")]
    [InlineData("07:00-12:00")]
    [InlineData("next week")]
    public void What_is_no_day_first_date_is_refused(string text) =>
        Assert.Throws<FormatException>(() => DateText.Parse(text, DateOrder.DayFirst));

    [Fact]
    public void Every_day_is_read_rightly_or_refused_but_never_misread()
    {
        var random = new SeededRandom(9);
        for (var round = 0; round < 1000; round++)
        {
            var day = new DateOnly(1990, 1, 1).AddDays(random.Below(20_000));
            foreach (
                var (format, order) in new[] { ("dd/MM/yyyy", DateOrder.DayFirst), ("M-d-yyyy", DateOrder.MonthFirst) }
            )
            {
                var text = day.ToString(format, CultureInfo.InvariantCulture);
                Assert.Equal(day, DateText.Parse(text, order).Day);
                if (day.Day > 12 || day.Day == day.Month)
                {
                    Assert.Equal(day, DateText.Parse(text, null).Day);
                }
                else
                {
                    Assert.Throws<AmbiguousDateException>(() => DateText.Parse(text, null));
                }
            }
        }
    }
}
