using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>
/// Records what becomes of a released permit's isolations. Each step takes their numbers, from 0, or null for all that
/// it can apply to.
/// </summary>
internal sealed class IsolationOffice(DeskDb db, BoardKeeper boards, AssessmentOffice assessments)
{
    /// <summary>Records that the items are back in service as of now, for good.</summary>
    public Task<PermitRecord> RestoreAsync(StepRequest request, IReadOnlyList<int>? numbers) =>
        boards.TakeAsync(request, PermitStep.Restore, (change, permit, note) =>
        {
            var chosen = Choose(permit, numbers, permit.Unrestored(), "is still to be restored");
            End(permit, chosen.Select(isolation => new Restoration(isolation, change.Now, request.Actor.Name)));
            Log(change, PermitActions.Restored, permit, chosen, note);
        });

    /// <summary>Corrects a restoration that was recorded by mistake. The items count as out ever since.</summary>
    public Task<PermitRecord> WithdrawRestorationAsync(StepRequest request, IReadOnlyList<int>? numbers) =>
        boards.TakeAsync(request, PermitStep.WithdrawRestoration, (change, permit, note) =>
        {
            TypedText.RequireReason(note, "To withdraw a restoration, write your reason.");
            var ended = permit.Restorations.Select(restoration => restoration.Isolation);
            var chosen = Choose(permit, numbers, ended, "is recorded as ended");
            if (permit.TagsOf(chosen).FirstOrDefault(tag => !change.Board().Knows(tag)) is { } gone)
            {
                throw RefusalException.Conflict($"{Words.Quote(gone)} is no longer in the study.");
            }

            permit.Restorations = [.. permit.Restorations.Where(one => !chosen.Contains(one.Isolation))];

            // The work stays over, but the permit comes back on the board until its isolations are restored.
            permit.WasReleased = true;
            permit.MoveTo(permit.Status.IsLive() ? permit.Status : PermitStatus.Expired);
            Log(change, PermitActions.RestorationWithdrawn, permit, chosen, note);
        });

    /// <summary>
    /// Records that the items are back in service for a pause. Other work may count on them only until the time given.
    /// </summary>
    public Task<PermitRecord> LiftAsync(StepRequest request, IReadOnlyList<int>? numbers, DateTimeOffset? until) =>
        boards.TakeAsync(request, PermitStep.Lift, (change, permit, note) =>
        {
            var end = until?.WholeSecond();
            var inPlace = permit.Unrestored().Where(isolation => IsInPlace(permit, isolation, change.Now));
            var chosen = Choose(permit, numbers, inPlace, "is in place");
            if (end is null || end <= change.Now || chosen.Exists(isolation => end >= permit.PlannedEndOf(isolation)))
            {
                throw RefusalException.Invalid(
                    "Say when the pause ends: after now, and before the isolation does. If it is not needed again, "
                        + "record it as restored."
                );
            }

            var pauses = chosen.Select(isolation => new IsolationPause(
                isolation,
                change.Now,
                end.Value,
                request.Actor.Name
            ));
            permit.Pauses = [.. permit.Pauses, .. pauses];
            Log(
                change,
                PermitActions.Lifted,
                permit,
                chosen,
                $"Until {change.Study!.Study.Clock.Format(end.Value)}. {note}"
            );
        });

    /// <summary>
    /// Ends a pause. Other work may have been released on the strength of it, so the permit is first assessed with the
    /// items out from now, and the step is refused if that goes beyond what its approver accepted.
    /// </summary>
    public async Task<PermitRecord> SetAgainAsync(StepRequest request, IReadOnlyList<int>? numbers)
    {
        request.Actor.MustOperate();
        var note = TypedText.Note(request.Note, "The note");
        var board = await boards.CurrentAsync();
        var tried = (await board.FindAsync(db, request.Id)).Copy();
        tried.Require(PermitStep.SetAgain, request.Actor, boards.Now);
        var chosen = Choose(tried, numbers, tried.Lifted(), "is lifted");
        var from = boards.Now;
        EndPauses(tried, chosen, from);
        var key = board.KeyOf(board.PermitOf(tried));
        var result = (await assessments.AssessAsync(board, board.PermitOf(tried))).Result;
        if (Exceedances.GoBeyond(result, tried.Accepted))
        {
            throw RefusalException.Conflict($"It cannot be set again yet. {result.Reason}");
        }

        return await boards.ChangeAsync(request.Actor, async change =>
        {
            var permit = await change.PermitForAsync(
                request with
                {
                    Version = request.Version ?? tried.Version,
                },
                PermitStep.SetAgain
            );
            var before = change.BoardBefore(board);
            if (before.KeyOf(before.PermitOf(tried)) != key)
            {
                throw AssessmentOffice.Pending(permit.Id);
            }

            EndPauses(permit, chosen, from);
            Log(change, PermitActions.SetAgain, permit, chosen, note);
            return permit;
        });
    }

    /// <summary>
    /// Passes isolations that stay in place to a released permit that isolates the same items. They count under that
    /// permit from now, so there is no gap, and they end with it.
    /// </summary>
    public Task<PermitRecord> HandOverAsync(StepRequest request, IReadOnlyList<int>? numbers, string? receiverId)
    {
        var actor = request.Actor;
        actor.MustOperate();
        var note = TypedText.Note(request.Note, "The note");
        return boards.ChangeAsync(actor, async change =>
        {
            var permit = await change.PermitForAsync(request, PermitStep.HandOver);
            if (string.IsNullOrEmpty(receiverId))
            {
                throw RefusalException.Invalid("Choose the permit that takes the isolations over.");
            }

            var receiver = await change.PermitAsync(receiverId);
            if (!MayReceive(receiver, permit))
            {
                throw RefusalException.Conflict(
                    $"{receiver.Id} cannot take isolations over. Choose another permit of this desk that is released "
                        + "or active."
                );
            }

            var held = permit.Unrestored().Except(permit.Lifted());
            var chosen = Choose(permit, numbers, held, "is in place");
            var taken = chosen.ConvertAll(isolation =>
                MatchIn(receiver, permit.Application.Isolates[isolation].Equipment, change.Now)
                ?? throw RefusalException.Conflict(
                    $"{receiver.Id} is not released to isolate {permit.Application.Isolates[isolation].Equipment}."
                )
            );

            End(permit, chosen.Select(one => new Restoration(one, change.Now, actor.Name) { HandedTo = receiver.Id }));
            var takeovers = taken.Where(one => receiver.TakeoverOf(one) is null).Distinct();
            receiver.Takeovers =
            [
                .. receiver.Takeovers,
                .. takeovers.Select(one => new Takeover(one, change.Now, permit.Id, actor.Name)),
            ];
            Log(change, PermitActions.HandedOver, permit, chosen, $"To {receiver.Id}. {note}");
            Log(change, PermitActions.TakenOver, receiver, taken, $"From {permit.Id}. {note}");
            return permit;
        });
    }

    /// <summary>The permits that could take over one of a permit's isolations.</summary>
    public static List<PermitRecord> ReceiversFor(PermitRecord permit, Board board, DateTimeOffset now)
    {
        var tags = permit.TagsOf(permit.Unrestored()).ToList();
        return
        [
            .. board.Permits.Where(other =>
                MayReceive(other, permit) && tags.Exists(tag => MatchIn(other, tag, now) is not null)
            ),
        ];
    }

    private static bool MayReceive(PermitRecord receiver, PermitRecord giver) =>
        receiver.Id != giver.Id && receiver.Status.AllowsWork() && receiver.ExternalId is null;

    private static int? MatchIn(PermitRecord receiver, string tag, DateTimeOffset now)
    {
        foreach (var isolation in receiver.Unrestored().Except(receiver.Lifted()))
        {
            if (receiver.Application.Isolates[isolation].Equipment == tag && receiver.PlannedEndOf(isolation) > now)
            {
                return isolation;
            }
        }

        return null;
    }

    private static bool IsInPlace(PermitRecord permit, int isolation, DateTimeOffset now) =>
        permit.LiftOf(isolation) is null
        && (permit.PlannedStartOf(isolation) <= now || permit.TakeoverOf(isolation) is not null);

    private static List<int> Choose(
        PermitRecord permit,
        IReadOnlyList<int>? numbers,
        IEnumerable<int> possible,
        string state
    )
    {
        var candidates = possible.ToList();
        foreach (var number in (numbers ?? []).Except(candidates))
        {
            throw RefusalException.Conflict($"{permit.Id} has no isolation number {number} that {state}.");
        }

        if (candidates.Count == 0)
        {
            throw RefusalException.Conflict($"{permit.Id} has no isolation that {state}.");
        }

        var chosen = candidates.FindAll(candidate => numbers is null || numbers.Contains(candidate));
        return chosen.Count > 0 ? chosen : throw RefusalException.Invalid("Choose at least one isolation.");
    }

    private static void End(PermitRecord permit, IEnumerable<Restoration> restorations)
    {
        permit.Restorations = [.. permit.Restorations, .. restorations];
        permit.MoveTo(permit.Status);
    }

    private static void EndPauses(PermitRecord permit, List<int> chosen, DateTimeOffset now)
    {
        List<IsolationPause> pauses = [];
        foreach (var pause in permit.Pauses)
        {
            var ends = pause.SetAgainAt is null && chosen.Contains(pause.Isolation);
            var until = now < pause.Until ? now : pause.Until;
            pauses.Add(ends ? pause with { Until = until, SetAgainAt = now } : pause);
        }

        permit.Pauses = pauses;
    }

    private static void Log(BoardChange change, string action, PermitRecord permit, List<int> chosen, string note)
    {
        var tags = string.Join(", ", permit.TagsOf(chosen));
        change.Audit(action, permit, $"{tags}\n{note}".TrimEnd(), permit.IsolationsSeal());
    }
}
