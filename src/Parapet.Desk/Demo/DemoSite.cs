using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Barriers;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;
using Parapet.Formats.Studies;

namespace Parapet.Desk.Demo;

/// <summary>
/// Plays three days of a site's life through the desk's own rules, so that the demonstration has a true record.
/// </summary>
internal sealed partial class DemoSite(
    DeskDb db,
    DeskTime clock,
    AccountOffice accounts,
    StudyOffice studies,
    PermitOffice permits,
    IsolationOffice isolations,
    DecisionOffice decisions,
    BarrierOffice barriers,
    AssessmentOffice assessments,
    Reassessor reassessor
)
{
    private static readonly Actor Applicant = new(DeskRoles.Applicant, [DeskRoles.Applicant]);
    private static readonly Actor Approver = new(DeskRoles.Approver, [DeskRoles.Approver]);

    private readonly DateTimeOffset nextHour = clock.GetUtcNow().NextMultipleOf(TimeSpan.FromHours(1));

    /// <returns>What happened, in a sentence.</returns>
    public async Task<string> FillAsync()
    {
        if (await db.Audit.AnyAsync())
        {
            throw new InvalidOperationException(
                "A demonstration lets anyone in, so it starts only on an empty database."
            );
        }

        At(-80);
        await studies.OfferAsync(ReadStudy());
        await PlayPastDaysAsync();
        await PlayThisShiftAsync();
        await reassessor.FinishedAsync();
        clock.Played = null;
        foreach (var role in DeskRoles.OfPeople)
        {
            await accounts.CreateAsync(Actor.Desk, role, [role]);
        }

        return "This is a demonstration with made-up figures. Nothing is kept when it stops.";
    }

    [GeneratedRegex(@"(\d+) days ago")]
    private static partial Regex DaysAgo();

    private async Task PlayPastDaysAsync()
    {
        await CompleteAsync(-70, "Cut out a corroded drain line", "hot work", "Separation");
        await CompleteAsync(-60, "Lift a wireline mast into place", "lifting", "Wellhead");
        await CompleteAsync(-50, "Clean the optics of a flame detector", "instrument work", "Wellhead", "FD-301");
        await RecordAsync(new("FD-301", RecordKind.Test, Note: "Responded to the test lamp."));
        await CompleteAsync(-38, "Inspect the inside of the suction cooler", "entry", "Compression");
        var refused = await ApplyAsync(
            -26,
            6,
            "Service two flame detectors at once",
            "hot work",
            "Wellhead",
            "FD-301",
            "FD-302"
        );
        await DecideAsync(refused, Ruling.Reject, "Take one detector at a time.");

        At(-21);
        var forgotten = await ApplyAsync(
            -20,
            6,
            "Re-route the cable of a flame detector",
            "instrument work",
            "Wellhead",
            "FD-303"
        );
        await DecideAsync(forgotten, Ruling.Release, "The other two detectors cover the area.");
        At(-20);
        await StartAsync(forgotten);
        At(-14);
        await reassessor.FinishedAsync();
    }

    private async Task PlayThisShiftAsync()
    {
        At(-5);
        var underWay = await ApplyAsync(-4, 10, "Weld a bracket for the lube-oil cooler", "hot work", "Compression");
        await DecideAsync(underWay, Ruling.Release, "");
        var swap = await ApplyAsync(3, 4, "Replace a gas detector", "instrument work", "Separation", "GD-102");
        await DecideAsync(swap, Ruling.Release, "No hot work is released in the area.");
        At(-4);
        await StartAsync(underWay);

        At(-2);
        await RecordAsync(
            new("GD-201", RecordKind.Deviation, "omission", Note: "No response to test gas. A spare head is on order.")
        );
        await ApplyAsync(1, 8, "Weld a pipe support", "hot work", "Separation");
        await ApplyAsync(2, 5, "Grind a flange face on slot 4", "hot work", "Wellhead");
        await ApplyAsync(0, 9, "Put up scaffolding at the air dryer", "scaffolding", "Utilities");
        await ApplyAsync(1, 4, "Change one level transmitter", "instrument work", "Compression", "LT-2B");
        await ApplyAsync(6, 4, "Bypass the high-level trip to rewire it", "instrument work", "Compression", "LSHH-2");
        await ApplyAsync(26, 6, "Lift out the choke of slot 2", "lifting", "Wellhead");
        await ApplyAsync(5, 4, "Open the flange of slot 3", "breaking containment", "Wellhead");
    }

    // The hours count from the next full hour, so all that is played up to hour -1 lies in the past.
    private void At(int hour) => clock.Played = nextHour.AddHours(hour);

    private async Task<string> ApplyAsync(
        int hour,
        int hours,
        string description,
        string work,
        string area,
        params string[] isolated
    )
    {
        string[] measures = work == "hot work" ? ["fire watch", "portable gas meter"] : [];
        var application = new Application(description, nextHour.AddHours(hour), nextHour.AddHours(hour + hours))
        {
            Level = work == "scaffolding" ? 2 : 1,
            Work = [work],
            Area = area,
            Measures = measures,
            Isolates = [.. isolated.Select(tag => new PlannedIsolation(tag) { Countermeasure = "Rounds every hour" })],
        };
        return (await permits.ApplyAsync(Applicant, application, asDraft: false)).Id;
    }

    private async Task DecideAsync(string id, Ruling ruling, string reason)
    {
        var board = await reassessor.FinishedAsync();
        var dossier = await assessments.DossierAsync(board, await board.FindAsync(db, id));
        await decisions.DecideAsync(Approver, id, ruling, dossier.Fingerprint, reason);
    }

    private async Task StartAsync(string id)
    {
        await reassessor.FinishedAsync();
        await permits.StartAsync(new(Applicant, id));
    }

    private async Task RecordAsync(Finding finding)
    {
        await barriers.RecordAsync(Applicant, finding);
        await reassessor.FinishedAsync();
    }

    private async Task CompleteAsync(int hour, string description, string work, string area, params string[] isolated)
    {
        At(hour - 2);
        var id = await ApplyAsync(hour, 6, description, work, area, isolated);
        await DecideAsync(id, Ruling.Release, "Agreed at the permit meeting.");
        At(hour);
        await StartAsync(id);
        At(hour + 5);
        if (isolated.Length > 0)
        {
            await isolations.RestoreAsync(new(Applicant, id), null);
        }

        await permits.CloseAsync(new(Applicant, id, "The work is done, and the site is cleared."));
    }

    private StudyFiles ReadStudy()
    {
        const string folder = "Parapet.Desk.Demo.";
        var assembly = typeof(DemoSite).Assembly;
        Dictionary<string, byte[]> files = [];
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name) ?? Stream.Null);
            files[name[folder.Length..]] = Encoding.UTF8.GetBytes(DaysAgo().Replace(reader.ReadToEnd(), DateOf));
        }

        return StudyFiles.InMemory("demo", files);
    }

    private string DateOf(Match daysAgo)
    {
        var days = int.Parse(daysAgo.Groups[1].Value, CultureInfo.InvariantCulture);
        return nextHour.AddDays(-days).ToString("u", CultureInfo.InvariantCulture);
    }
}
