using System.Text.Json.Nodes;
using Parapet.Core.Quantities;
using Parapet.Desk.Pages;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Permits;

/// <summary>
/// The form, the application and the permit each list the fields, and one that a conversion dropped would go
/// unassessed.
/// </summary>
public class ApplicationTests
{
    private static readonly DateTimeOffset Start = new(2027, 3, 1, 7, 0, 0, TimeSpan.Zero);

    private static readonly Application Full = new("Weld", Start, Start.AddHours(12))
    {
        Level = 2,
        DailyHours = "07:00-19:00",
        Work = ["hot work"],
        Area = "X",
        Installation = "Alpha",
        Module = "M1",
        Deck = "Upper",
        Zone = "2",
        Risks = ["gas"],
        Measures = ["fire watch"],
        Isolates =
        [
            new("B")
            {
                From = Start,
                To = Start.AddHours(2),
                FromEvent = "a",
                ToEvent = "b",
                Countermeasure = "Rounds",
            },
        ],
        Precautions = "Wet the deck",
        Reference = "WO-7",
    };

    [Fact]
    public void The_sample_fills_every_field() => Assert.DoesNotMatch(@"null|\[\]", DeskJson.Write(Full));

    [Fact]
    public void Every_field_reaches_the_permit_and_comes_back()
    {
        var permit = Full.ToPermit("P");
        var (sent, got) = (JsonNode.Parse(DeskJson.Write(Full)).AsObject(), JsonNode.Parse(DeskJson.Write(permit)));
        Assert.Equal(
            ["daily_hours", "isolates", "precautions", "reference"],
            sent.Where(field => !JsonNode.DeepEquals(field.Value, got[field.Key])).Select(field => field.Key)
        );

        var rest = new Application("Weld", default, default)
        {
            Isolates = [new("") { Countermeasure = "Rounds" }],
            Precautions = Full.Precautions,
            Reference = Full.Reference,
        };
        Assert.Equal(DeskJson.Write(Full), DeskJson.Write(rest.With(permit)));
    }

    [Fact]
    public void Every_field_passes_through_the_form()
    {
        var back = ApplicationForm
            .Of(Full, new(Full.Work, Full.Risks, Full.Measures), SiteClock.Utc, [])
            .ToApplication(SiteClock.Utc);

        // The empty field for other words is dropped later, when the application is tidied.
        Assert.Equal(DeskJson.Write(Full), DeskJson.Write(back).Replace(",\"\"]", "]", StringComparison.Ordinal));
    }
}
