using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Assessments;

/// <summary>The further cases that a permit's charts show.</summary>
internal sealed record ChartCases(
    IReadOnlyList<IsolationCase> WhatIfs,
    IReadOnlyList<Sensitivity> Sensitivities,
    string? Failure = null
);

/// <summary>The remedies of a permit, and why the search for them failed if it did.</summary>
internal sealed record RemedySearch(IReadOnlyList<Remedy> Found, string? Failure = null);

/// <summary>
/// Everything that the desk has solved. Nothing here holds the site's lock, so a slow assessment delays only those who
/// ask for it. The methods that return null wait no longer than the desk's patience.
/// </summary>
internal sealed class AssessmentOffice(JobRunner runner, DeskSettings settings)
{
    // The time limit of the job itself ends such a wait long before.
    private static readonly TimeSpan UntilDone = TimeSpan.FromDays(1);
    private static readonly TimeSpan RemedyStep = TimeSpan.FromMinutes(15);

    public static RefusalException Pending(string id) =>
        RefusalException.Conflict($"The assessment of {id} is pending. Try again when it is finished.");

    /// <summary>The assessment of a permit on the board, which is started if need be.</summary>
    public AssessmentJob JobOf(Board board, PermitRecord record)
    {
        var key = board.KeyOf(record);
        return Start(board, board.PermitOf(record), key, later => later.HasKey(record.Id, key));
    }

    public async Task<Dossier?> DossierIfReadyAsync(Board board, PermitRecord record, TimeSpan? patience = null) =>
        await JobOf(board, record).WaitUntilAgeAsync(patience ?? settings.Patience) is BoardAssessment assessment
            ? new Dossier(record.Application, assessment)
            : null;

    public async Task<Dossier> DossierAsync(Board board, PermitRecord record) =>
        new(record.Application, await FinishAsync<BoardAssessment>(() => JobOf(board, record)));

    /// <summary>Assesses a permit that is not on the board, or is there in another form.</summary>
    public Task<BoardAssessment> AssessAsync(Board board, Permit permit) =>
        FinishAsync<BoardAssessment>(() => JobOf(board, permit));

    public async Task<BoardAssessment?> AssessIfReadyAsync(Board board, Permit permit) =>
        await JobOf(board, permit).WaitUntilAgeAsync(settings.Patience) as BoardAssessment;

    /// <summary>The changes that would clear a warning, none of them before the next quarter of an hour.</summary>
    public Task<RemedySearch> RemediesAsync(Board board, Permit permit, DateTimeOffset now) =>
        FinishAsync<RemedySearch>(() => RemedyJob(board, permit, now));

    public async Task<RemedySearch?> RemediesIfReadyAsync(
        Board board,
        Permit permit,
        DateTimeOffset now,
        TimeSpan? patience = null
    ) => await RemedyJob(board, permit, now).WaitUntilAgeAsync(patience ?? settings.Patience) as RemedySearch;

    /// <summary>A permit's result as it would be with a remedy.</summary>
    public Task<PermitResult> TryAsync(Board board, Permit permit, Remedy remedy) =>
        FinishAsync<PermitResult>(() =>
            OnWholeSite(
                board,
                Digest.Of("trial", DeskJson.Write(permit), DeskJson.Write(remedy)),
                stop => board.Solver.Try(permit, remedy, stop),
                cause => BoardAssessment.Failed(board.StudyVersion, permit, cause).Result
            )
        );

    public Task<ChartCases> ChartsAsync(Board board, Permit permit) =>
        FinishAsync<ChartCases>(() =>
            OnWholeSite(
                board,
                Digest.Of("charts", DeskJson.Write(permit)),
                stop => board.Solver.Charts(permit, stop),
                cause => new ChartCases([], [], cause)
            )
        );

    // A job that was abandoned just as this request came to it is started again.
    private static async Task<T> FinishAsync<T>(Func<AssessmentJob> start)
    {
        while (true)
        {
            if (await start().WaitUntilAgeAsync(UntilDone) is T result)
            {
                return result;
            }
        }
    }

    private AssessmentJob JobOf(Board board, Permit permit)
    {
        var key = board.KeyOf(permit);
        return Start(board, permit, key, later => later.KeyOf(permit) == key);
    }

    private AssessmentJob Start(Board board, Permit permit, string key, Func<Board, bool> isCurrent) =>
        runner.Run(
            key,
            isCurrent,
            stop =>
            {
                settings.BeforeAssessing?.Invoke(permit, stop);
                return board.Solver.Assess(permit, stop);
            },
            cause => BoardAssessment.Failed(board.StudyVersion, permit, cause)
        );

    private AssessmentJob RemedyJob(Board board, Permit permit, DateTimeOffset now)
    {
        var notBefore = now.NextMultipleOf(RemedyStep);
        return OnWholeSite(
            board,
            Digest.Of("remedies", DeskJson.Write(permit), notBefore),
            stop => new RemedySearch(board.Solver.Remedies(permit, notBefore, stop)),
            cause => new RemedySearch([], cause)
        );
    }

    // A remedy may move the work to any hour, so it depends on more than the permit's own assessment does.
    private AssessmentJob OnWholeSite(
        Board board,
        string question,
        Func<CancellationToken, object> work,
        Func<string, object> failed
    )
    {
        var site = board.SiteKey;
        return runner.Run(Digest.Of(question, site), later => later.SiteKey == site, work, failed);
    }
}
