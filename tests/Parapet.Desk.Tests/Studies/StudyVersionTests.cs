using System.IO.Compression;
using System.Text;
using Parapet.Desk.Studies;
using Parapet.Formats.Studies;

namespace Parapet.Desk.Tests.Studies;

public class StudyVersionTests
{
    private const string Permits = """
        permits:
          2027/1: {work: hot work, area: X, from: 2027-03-01T07:00Z, to: 2027-03-01T19:00Z, status: released}
          WP-0001: {work: instrument work, area: X, from: 2027-03-01T11:00Z, to: 2027-03-01T17:00Z,
            status: released, isolates: [{equipment: B}]}
        """;

    [Theory, OnBothDatabases]
    public async Task A_new_version_assesses_the_open_permits_again_and_a_restart_does_not_undo_it(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        await desk.UploadAsync(desk.Site.Yaml.Replace("2.85e-5", "2.85e-4", StringComparison.Ordinal));
        Close.To(8.702999e-08, await desk.Approver.MissedAsync(weld), 1e-4);
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));

        var news = await desk.UseAsync(
            (StudyOffice studies) => studies.OfferAsync(StudyFiles.FromText(desk.Site.Yaml))
        );
        Assert.Contains("version 2 stays in force", news, StringComparison.Ordinal);

        await desk.UploadAsync(desk.Site.Yaml.Replace("[hot work]", "[welding]", StringComparison.Ordinal));
        Assert.Equal("not-assessed", await desk.Approver.VerdictAsync(weld));
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));
    }

    [Theory, OnBothDatabases]
    public async Task A_version_that_would_lose_an_isolation_or_a_deviation_is_refused(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var renamed = desk.Site.Yaml.Replace("spare:", "reserve:", StringComparison.Ordinal);
        var job = await desk.Applicant.ApplyAsync(desk.Site.Painting with { Isolates = [new("spare")] });
        Assert.Contains(
            job,
            (await Assert.ThrowsAsync<RefusalException>(() => desk.UploadAsync(renamed))).Message,
            StringComparison.Ordinal
        );

        (await desk.Applicant.StepAsync(job, "close")).Succeeded();
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();
        Assert.Contains(
            "'spare'",
            (await Assert.ThrowsAsync<RefusalException>(() => desk.UploadAsync(renamed))).Message,
            StringComparison.Ordinal
        );

        // The refused versions must not be mistaken for the next one, which gets their number.
        Assert.StartsWith("Version 2 ", await desk.UploadAsync(desk.Site.Yaml + "# New."), StringComparison.Ordinal);
        Assert.Contains(
            "spare",
            (await desk.Approver.GetAsync("/api/barriers")).AsArray().Select(item => (string)item["tag"])
        );
    }

    [Theory, OnBothDatabases]
    public async Task Only_the_first_version_brings_its_permits(Engine engine)
    {
        await using var desk = await TestDesk.StartOwnAsync(engine, Permits);
        Close.To(GasLeak.MissedWithBOutForSixHours, await desk.Approver.MissedAsync("2027%2F1"), 1e-4);
        Assert.True(await desk.Approver.IsFlaggedAsync("2027%2F1"));
        Assert.Equal("WP-0002", await desk.Applicant.ApplyAsync(desk.Site.Painting));

        var news = await desk.UploadAsync(
            desk.Site.Yaml + Permits.Replace("2027/1", "smuggled", StringComparison.Ordinal)
        );
        Assert.Contains("Its permits were not read", news, StringComparison.Ordinal);
        Assert.Equal(3, (await desk.Approver.GetAsync("/api/permits")).AsArray().Count);
    }

    [Fact]
    public async Task A_permit_from_the_study_is_flagged_when_a_new_version_leaves_it_unassessed()
    {
        const string released = """
            permits:
              weld: {work: hot work, area: X, from: 2027-03-01T07:00Z, to: 2027-03-01T19:00Z, status: released}
              paint: {work: painting, area: Y, from: 2027-03-01T07:00Z, to: 2027-03-01T19:00Z, status: released}
            """;
        await using var desk = await TestDesk.StartOwnAsync(more: released);
        await desk.UploadAsync(desk.Site.Yaml.Replace("[hot work]", "[welding]", StringComparison.Ordinal));
        Assert.Equal(
            (true, false),
            (await desk.Approver.IsFlaggedAsync("weld"), await desk.Approver.IsFlaggedAsync("paint"))
        );
        await desk.VerifyAsync();
    }

    [Fact]
    public async Task A_version_says_that_it_has_warnings()
    {
        await using var desk = await TestDesk.StartAsync();
        var news = await desk.UploadAsync(
            desk.Site.Yaml + Permits.Replace("2027-03-01T19:00Z", "2027-03-02", StringComparison.Ordinal)
        );
        Assert.Contains("Read its 1 warning", news, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upload_is_files_or_an_archive_and_a_bad_one_says_what_is_wrong()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.AddAsync("administrator", "administrator");
        var visitor = await desk.SignInAsync("administrator");
        var yaml = Encoding.UTF8.GetBytes(desk.Site.Yaml);

        (
            await visitor.UploadAsync(
                ("site.zip", Zip(("site/a.yaml", yaml), ("site/b.yaml", "time_zone: Europe/Oslo"u8.ToArray())))
            )
        ).Succeeded();
        Assert.Contains("08:00", (await visitor.GetAsync("/?from=2027-03-01T07:00Z")).Text, StringComparison.Ordinal);
        var stored = StudyArchive.Unpack(
            (await visitor.GetAsync("/administration/study?handler=download&version=2")).Bytes,
            "download"
        );
        Assert.Equal(yaml, stored["a.yaml"]);

        // The padding takes it past the limit on other requests.
        (await visitor.UploadAsync(("a.yaml", yaml), ("notes.txt", new byte[1_000_000]))).Succeeded();
        (await visitor.UploadAsync(("a.yaml", [.. yaml, .. "barier: 1"u8]))).WasRefused(
            HttpStatusCode.BadRequest,
            "a.yaml:"
        );
        (await visitor.UploadAsync(("a.zip", yaml))).WasRefused(HttpStatusCode.BadRequest, "cannot be read");
        (await visitor.UploadAsync(("a.zip", Zip(("a.yaml", new byte[65 << 20]))))).WasRefused(
            HttpStatusCode.UnprocessableEntity,
            "over the limit"
        );
        (await visitor.UploadAsync()).WasRefused(HttpStatusCode.BadRequest, "Choose the study's files");
    }

    private static byte[] Zip(params (string Path, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (path, bytes) in files)
            {
                using var entry = archive.CreateEntry(path, CompressionLevel.Fastest).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}
