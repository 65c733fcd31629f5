using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Formats.Studies;
using Parapet.Workspace;

namespace Parapet.Desk.Studies;

/// <summary>Puts versions of the study in force.</summary>
internal sealed class StudyOffice(DeskDb db, BoardKeeper boards)
{
    /// <summary>
    /// Takes the study that the desk was started with. One that it has had before changes nothing, or else each restart
    /// would undo a version that was uploaded since.
    /// </summary>
    /// <returns>What happened, in a sentence.</returns>
    public Task<string> OfferAsync(StudyFiles files) =>
        AddAsync(Actor.Desk, files, "Given to 'parapet serve'.", unlessSeen: true, null);

    /// <param name="actor">An administrator.</param>
    /// <param name="files">The new version.</param>
    /// <param name="note">What has changed.</param>
    /// <param name="replaces">The version that was in force when the form was shown, if that is known.</param>
    /// <returns>What happened, in a sentence.</returns>
    public Task<string> UploadAsync(Actor actor, StudyFiles files, string? note, int? replaces = null)
    {
        actor.MustAdminister();
        return TypedText.Note(note, "The note") is { Length: > 0 } written
            ? AddAsync(actor, files, written, unlessSeen: false, replaces)
            : throw RefusalException.Invalid("Say what has changed in this version.");
    }

    /// <summary>The versions, newest first, without their files.</summary>
    public async Task<IReadOnlyList<StudyVersion>> ListAsync() =>
        await db
            .Studies.OrderByDescending(version => version.Id)
            .Select(version => new StudyVersion(
                version.Id,
                version.At,
                version.By,
                version.Note,
                version.Name,
                version.ContentDigest,
                Array.Empty<byte>()
            ))
            .ToListAsync();

    public async Task<StudyVersion> FindAsync(int number) =>
        await db.Studies.AsNoTracking().SingleOrDefaultAsync(version => version.Id == number)
        ?? throw RefusalException.Missing($"There is no version {number} of the study.");

    // A study that lacks something which an open permit or a deviation names would make that count for nothing.
    private static void CheckFit(Board board)
    {
        var problems = new Problems();

        // On the desk a test may well be later than the start of released work, which the checks allow only for active
        // work.
        var begun = board.Permits.Select(permit =>
            permit.Application.ToPermit(permit.Id) with
            {
                Status = PermitStatus.Active,
            }
        );
        SiteChecks.Check(board.Site with { Permits = [.. begun], PlantDeviations = [] }, problems);
        var lost = board
            .Items.Where(item => item.Deviation is not null && !board.Knows(item.Tag))
            .Select(item =>
                $"{Words.Quote(item.Tag)} has a deviation, and is not in this study; clear the deviation first"
            );
        if (problems.All.Select(problem => problem.Message).Concat(lost).ToList() is { Count: > 0 } faults)
        {
            throw RefusalException.Conflict(
                $"This study does not fit the open permits and deviations:\n{string.Join('\n', faults)}"
            );
        }
    }

    private static void Import(BoardChange change, IReadOnlyList<Permit> permits)
    {
        foreach (var permit in permits)
        {
            var record = PermitRecord.Imported(permit);
            change.Add(record);
            change.Audit(PermitActions.Imported, record, permit.Status.Word(), DeskJson.Write(record.Application));
        }
    }

    private static string NewsOf(int version, int permits, int warnings)
    {
        var news = $"Version {version} of the study is now in force.";
        if (permits > 0)
        {
            news +=
                version == 1
                    ? $" The desk took over its {Words.Count(permits, "permit")}."
                    : " Its permits were not read: only those on the desk count.";
        }

        return warnings == 0
            ? news
            : $"{news} Read its {Words.Count(warnings, "warning")} under Administration, Study.";
    }

    private Task<string> AddAsync(Actor actor, StudyFiles files, string note, bool unlessSeen, int? replaces)
    {
        // Reading finds out which files the study is made of, and names them in any error.
        var study = OpenStudy.Of(files).Study;
        var digest = StudyArchive.DigestOf(files);
        var unnumbered = new StudyVersion(0, default, actor.Name, note, files.Name, digest, StudyArchive.Pack(files));

        // Reading a large study takes a while, so it is done before the site is locked.
        var loaded = new LoadedStudy(unnumbered);
        return boards.ChangeAsync(actor, async change =>
        {
            var inForce = change.Installation.StudyVersion;
            var seen = await db
                .Studies.Where(version => version.ContentDigest == digest)
                .MaxAsync(version => (int?)version.Id);
            if (seen == inForce || (unlessSeen && seen is not null))
            {
                return seen == inForce
                    ? $"Version {inForce} of the study is in force."
                    : $"These files are version {seen} of the study. The later version {inForce} stays in force.";
            }

            if (replaces is not null && replaces != inForce)
            {
                throw RefusalException.Conflict(
                    $"Version {inForce} came into force after you opened this page. Check that your files include its "
                        + "changes, and choose them again."
                );
            }

            var version = unnumbered with { Id = inForce + 1, At = change.Now };
            db.Studies.Add(version);
            change.Use(loaded with { Version = version.Id });
            change.Audit("study changed", AuditSubject.Study(version.Id), note, version.Seal());

            // Later on, a permit that came with a study would be released without an approver.
            var permits = study.Site.Permits;
            Import(change, inForce == 0 ? permits : []);
            CheckFit(change.Board());
            return NewsOf(version.Id, permits.Count, loaded.Warnings.Count);
        });
    }
}
