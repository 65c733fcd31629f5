using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Formats.Studies;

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
        AddAsync(Actor.Desk, files, "Given to 'parapet serve'.", unlessSeen: true);

    /// <returns>What happened, in a sentence.</returns>
    public Task<string> UploadAsync(Actor actor, StudyFiles files, string? note)
    {
        actor.MustAdminister();
        return TypedText.Note(note, "The note") is { Length: > 0 } written
            ? AddAsync(actor, files, written, unlessSeen: false)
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
        var begun = board.Site.Permits.Select(permit => permit with { Status = PermitStatus.Active });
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
            change.Add(PermitRecord.Imported(permit));
            change.Audit("taken from the study", AuditSubject.Permit(permit.Id), permit.Status.Word());
        }
    }

    private Task<string> AddAsync(Actor actor, StudyFiles files, string note, bool unlessSeen)
    {
        var notes = new Notes();
        var study = StudyReader.Read(files, notes);
        var (digest, archive) = (StudyArchive.DigestOf(files), StudyArchive.Pack(files));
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

            var version = new StudyVersion(inForce + 1, change.Now, actor.Name, note, files.Name, digest, archive);
            db.Studies.Add(version);
            change.Use(new LoadedStudy(version));
            change.Audit("study changed", AuditSubject.Study(version.Id), note, version.Seal());

            // Later on, a permit that came with a study would be released without an approver.
            var permits = study.Site.Permits;
            Import(change, inForce == 0 ? permits : []);
            CheckFit(change.Board());
            var ofPermits =
                permits.Count == 0 ? ""
                : inForce == 0 ? $" The desk took over its {Words.Count(permits.Count, "permit")}."
                : " Its permits were not read: only those on the desk count.";
            var ofWarnings =
                notes.Warnings.Count == 0
                    ? ""
                    : $" Read its {Words.Count(notes.Warnings.Count, "warning")} under Administration, Study.";
            return $"Version {version.Id} of the study is now in force.{ofPermits}{ofWarnings}";
        });
    }
}
