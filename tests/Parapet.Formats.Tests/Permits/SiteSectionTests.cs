using System.Text.Json;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Quantities;
using Parapet.Formats.Json;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Permits;

public class SiteSectionTests
{
    private static readonly string GasLeak = File.ReadAllText(Repository.PathOf("examples/gas-leak/gas-leak.yaml"));

    [Theory]
    [InlineData("permits.WP2.isolates.0.equipment=B2", "unknown equipment 'B2'; did you mean 'B'?")]
    [InlineData("permits.WP1.area=X3", "unknown area 'X3'")]
    [InlineData("permits.WP1.area=null", "does not say where the work is")]
    [InlineData("permits.WP1.work=null", "what kind of work")]
    [InlineData("permits.WP1.to=2027-03-01T06:00Z", "not after its start")]
    [InlineData("permits.WP1.to=2127-03-01T06:00Z", "more than 366 days")]
    [InlineData("permits.WP2.isolates.0.to=2027-03-01T10:00Z", "end after it starts")]
    [InlineData("permits.WP2.isolates.0.from=lek-X1", "did you mean 'leak-X1'?")]
    [InlineData("permits.WP2.isolates.0.restored=soon", "true or false")]
    [InlineData("permits.WP2.isolates.0.restored=2027-02-01T17:00Z", "restored before it starts")]
    [InlineData(
        "permits.WP3={work: x, area: X, from: 2027-03-01, to: 2027-03-01T24:00, status: closed, "
            + "isolates: [{equipment: B, restored: false}]}",
        "'status: expired'"
    )]
    [InlineData("equipment.A.state_since=2027-02-01", "add 'state'")]
    [InlineData("areas.X1=[X]", "lies inside itself")]
    [InlineData("equipment.A.state=omision", "did you mean 'omission'?")]
    [InlineData("equipment.A.last_renewed=null", "add 'last_renewed'")]
    [InlineData("equipment.A.last_renewed=2027-03-01T08:00Z", "after the work of permit 'WP1' starts")]
    [InlineData("equipment.A.modes.late=2%", "add up to 101%")]
    [InlineData("equipment.A.failure_rate=1e-5", "has no unit")]
    [InlineData("equipment.A.distribution={weibull: {shape: 2, scale: 1 y}}", "exclude each other")]
    [InlineData("equipment.A.trip=high", "only with a device")]
    [InlineData("equipment.A.fails_when={omission: B is gone}", "'gone' is not a mode of 'B'")]
    [InlineData("equipment.A.fails_when={omision: B is late}", "did you mean 'omission'?")]
    [InlineData("equipment.A.fails_when={omission: B}", "is equipment, not an event")]
    [InlineData("barriers.GasDetectionX.events.leak-X1.when=leak-X2 is seen", "not a state of the event")]
    [InlineData("barriers.GasDetectionX.events.leak-X1.blocked_by=wall", "no equipment 'wall'")]
    [InlineData("barriers.GasDetectionX.events.e={distribution: {uniform: {min: 2 h, max: 1 h}}}", "swap them")]
    [InlineData("barriers.GasDetectionX.detection.0.in.healthy.late=20%", "more than 100%")]
    [InlineData("barriers.GasDetectionX.detection.0.in.slow={late: 1}", "'slow' is not a mode of A or B")]
    [InlineData("barriers.GasDetectionX.detection.1.event=leak-X1", "two tries")]
    [InlineData("barriers.GasDetectionX.metrics.m={limit: 1e-3}", "measures nothing")]
    [InlineData("barriers.GasDetectionX.metrics.m={occurs: fire}", "no event 'fire'")]
    [InlineData("barriers.GasDetectionX.metrics.late-X1.per=0", "is zero")]
    public void A_mistake_is_named_with_its_place_and_raises_no_other(string setting, string message)
    {
        var problems = Assert.Throws<InputException>(() => Read(GasLeak, setting)).Problems;
        Assert.Contains(message, problems[0].Message);
        Assert.All(problems, problem =>
            Assert.Equal((true, problems[0].Message[^12..]), (problem.Place.File is not null, problem.Message[^12..]))
        );
    }

    [Fact]
    public void A_time_that_a_clock_change_repeats_is_refused() =>
        Assert.Contains(
            "ambiguous",
            Assert
                .Throws<InputException>(() =>
                    Read(GasLeak, "time_zone=Europe/Oslo", "permits.WP2.isolates.0.to=2027-10-31T02:30")
                )
                .Message
        );

    [Theory]
    [InlineData("permits.WP1.to=2027-03-02", "date-without-time", "2027-03-02T24:00")]
    [InlineData("permits.WP2.isolates.0.to=2027-03-02", "date-without-time", "2027-03-02T24:00")]
    [InlineData(
        "permits.WP2.isolates=[{equipment: B, from: 2027-01-03T11:00, to: 2027-01-03T17:00}]",
        "isolation-outside-work",
        "dates"
    )]
    [InlineData("equipment.crow={state: failed}", "deviation-in-no-barrier", "figure counts")]
    [InlineData("equipment.BB={state: failed}", "deviation-in-no-barrier", "did you mean 'B'?")]
    public void What_would_count_for_less_than_was_meant_is_named(string setting, string code, string saying)
    {
        var notes = new Notes();
        StudyReader.Read(StudyFiles.FromText(GasLeak), notes, Setting.Parse(setting));
        Assert.Equal(code, Assert.Single(notes.Warnings).Code);
        Assert.Contains(saying, notes.Warnings[0].Message);
    }

    [Fact]
    public void Times_have_the_sites_offset_however_they_were_written()
    {
        var site = Read(
            GasLeak,
            "time_zone=Asia/Kolkata",
            "permits.WP1.from=2027-03-01T02:00-05:00",
            "permits.WP1.to=2027-03-01T19:00Z"
        );
        Assert.All([site.Permits[0].From, site.Permits[0].To], time => Assert.Equal(5.5, time.Offset.TotalHours));
        Assert.Equal(12, site.Permits[0].Hours);
    }

    [Fact]
    public void The_short_forms_mean_the_long_ones()
    {
        var site = Read(
            GasLeak,
            "permits.WP2.isolates=[A, {equipment: [B, C], from: leak-X1, restored: true}]",
            "permits.WP2.area=null",
            "permits.WP2.zone=X2"
        );
        var permit = site.Permits[1];
        Assert.Equal("X2", permit.Area);
        Assert.Equal(
            [("A", null, null), ("B", "leak-X1", permit.To), ("C", "leak-X1", permit.To)],
            permit.Isolates.Select(i => (i.Equipment, i.FromEvent, i.Restored))
        );
    }

    [Fact]
    public void Equipment_takes_its_rate_from_a_device()
    {
        const string device =
            "devices.head={rates: {du: 400 FIT, dd: 900 FIT, su: 50 FIT}, tests: {bump: 60%, full: 95%}}";
        var item = Read(GasLeak, device, "equipment.A.failure_rate=null", "equipment.A.device=head").Equipment[0];
        Close.To(4e-7, Assert.IsType<Lifetime.Exponential>(item.Failure).Rate.PerHour);
        Close.To(0.6, item.TestCoverage.Value.Value);
        Close.To(
            0.95,
            Read(GasLeak, device, "equipment.A.failure_rate=null", "equipment.A.device=head", "equipment.A.test=full")
                .Equipment[0]
                .TestCoverage.Value.Value
        );
    }

    [Fact]
    public void A_result_can_be_stored_and_read_again()
    {
        var result = PermitMeeting.Assess(Read(GasLeak), new Notes(), AnalysisContext.Default, ["WP1"]).Results[0];
        var json = JsonSerializer.Serialize(result, ResultJson.Options);
        var again = JsonSerializer.Deserialize<PermitResult>(json, ResultJson.Options);
        Assert.Equal(json, JsonSerializer.Serialize(again, ResultJson.Options));
        Assert.NotEmpty(again.Remedies);
        Assert.Equivalent(result.Remedies, again.Remedies, strict: true);
    }

    [Fact]
    public void A_damaged_study_is_refused_or_assessed() =>
        Fuzz.Run(
            [
                GasLeak[GasLeak.IndexOf("areas:", StringComparison.Ordinal)..],
                File.ReadAllText(Repository.PathOf("src/Parapet.Cli/Starters/permit/permit.yaml")),
            ],
            150,
            text =>
                Assert.All(PermitMeeting.Assess(Read(text), new Notes(), AnalysisContext.Default).Headlines, line =>
                    Assert.InRange(line.Value ?? 0, 0, 1)
                )
        );

    private static Site Read(string study, params string[] settings) =>
        StudyReader.Read(StudyFiles.FromText(study), new Notes(), [.. settings.Select(Setting.Parse)]).Site;
}
