using System.Text.Json.Serialization;
using Parapet.Core.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>A request to work on until a later time. It changes nothing until an approver grants it.</summary>
internal sealed record ExtensionRequest(DateTimeOffset To, string By, string Reason);

/// <summary>A permit on the desk: what was applied for, how far it has come, and its latest verdict.</summary>
internal sealed class PermitRecord
{
    public const string FromStudy = "(study)";
    public const string IsolationsSealLead = "isolations ";

    public required string Id { get; init; }

    /// <summary>The account that applied.</summary>
    public required string Applicant { get; init; }

    /// <summary>
    /// Goes up with each change to its plan, status or isolations. Forms and printed copies carry it.
    /// </summary>
    public int Version { get; set; }

    public Application Application { get; set; } = new("", default, default);

    public PermitStatus Status { get; set; }

    /// <summary>Whether it was ever released, so that its isolations may be in place.</summary>
    public bool WasReleased { get; set; }

    public bool WasStarted { get; set; }

    public IReadOnlyList<Restoration> Restorations { get; set; } = [];

    public IReadOnlyList<IsolationPause> Pauses { get; set; } = [];

    public IReadOnlyList<Takeover> Takeovers { get; set; } = [];

    public ExtensionRequest? Extension { get; set; }

    /// <summary>Its number in the permit system that it is mirrored from, if it is.</summary>
    public string? ExternalId { get; set; }

    /// <summary>When that system last changed it, if it says.</summary>
    public DateTimeOffset? ExternalChange { get; set; }

    /// <summary>
    /// Whether it is on the board: it is live, or has expired with an isolation that is not restored.
    /// </summary>
    public bool IsOpen { get; set; }

    public Verdict Verdict { get; set; } = Verdict.NotAssessed;

    public string Reason { get; set; } = "";

    public double WorstRatio { get; set; }

    /// <summary>The digest of the inputs that the verdict was found from.</summary>
    public string AssessedKey { get; set; } = "";

    /// <summary>The <see cref="Exceedances"/> that its approver saw and accepted.</summary>
    public IReadOnlyDictionary<string, double> Accepted { get; set; } = new Dictionary<string, double>();

    /// <summary>It is released or active, and is now further over a limit than its approver accepted.</summary>
    public bool IsFlagged { get; set; }

    // These four repeat the application and the decisions, for the database to search.
    public DateTimeOffset Start { get; set; }

    public string? Area { get; set; }

    public string SearchText { get; set; } = "";

    public string DecisionText { get; set; } = "";

    [JsonIgnore]
    public bool HasApplicantHere => Applicant != FromStudy && ExternalId is null;

    public static PermitRecord Create(string id, string applicant, Application application, PermitStatus status)
    {
        var record = new PermitRecord { Id = id, Applicant = applicant };
        record.Amend(application);
        record.MoveTo(status);
        return record;
    }

    /// <summary>
    /// A permit of the study. Whoever released it saw no assessment here, so no exceeded limit counts as accepted.
    /// </summary>
    public static PermitRecord Imported(Permit permit)
    {
        var application = new Application(permit.Description ?? permit.Id, permit.From, permit.To).With(permit);
        var record = Create(permit.Id, FromStudy, application, permit.Status);
        record.Accepted = Exceedances.NotAssessed;
        foreach (var (index, isolation) in permit.Isolates.Index())
        {
            if (isolation.Restored is { } restored)
            {
                record.Restorations = [.. record.Restorations, new Restoration(index, restored, FromStudy)];
            }
        }

        record.TakeStatusFromElsewhere(permit.Status);
        return record;
    }

    /// <summary>Takes a status whose history the desk has not seen. If the work may have begun, it has.</summary>
    public void TakeStatusFromElsewhere(PermitStatus status)
    {
        WasStarted = status is PermitStatus.Active or PermitStatus.Suspended or PermitStatus.Expired;
        WasReleased = WasStarted;
        MoveTo(status);
    }

    public void Amend(Application application)
    {
        Application = application;
        Start = application.From;
        Area = application.Area;
        string?[] words =
        [
            Id,
            ExternalId,
            Applicant,
            application.Description,
            application.Reference,
            application.Area,
            application.Module,
            .. application.Work,
            .. application.Isolates.Select(isolation => isolation.Equipment),
        ];
        SearchText = string.Join('\n', words).ToUpperInvariant();
    }

    /// <summary>Lets a search find who made a decision, and why.</summary>
    public void Index(Decision decision) => DecisionText += $"{decision.By}\n{decision.Reason}\n".ToUpperInvariant();

    public void MoveTo(PermitStatus status)
    {
        Status = status;
        WasReleased |= status is PermitStatus.Released or PermitStatus.Active or PermitStatus.Suspended;
        WasStarted |= status == PermitStatus.Active;
        IsOpen = status.IsLive() || (status == PermitStatus.Expired && Unrestored().Any());
        IsFlagged &= status.AllowsWork();
        if (!status.AllowsWork())
        {
            Extension = null;
        }
    }

    public void Record(PermitResult result, string key)
    {
        Verdict = result.Verdict;
        Reason = result.Reason;
        WorstRatio = Math.Min(result.WorstRatio, double.MaxValue);
        AssessedKey = key;
        Accepted = Exceedances.StillAccepted(Accepted, result);
        IsFlagged = Status.AllowsWork() && Exceedances.GoBeyond(result, Accepted);
    }

    public Restoration? RestorationOf(int isolation) =>
        Restorations.FirstOrDefault(restoration => restoration.Isolation == isolation);

    public Takeover? TakeoverOf(int isolation) => Takeovers.LastOrDefault(takeover => takeover.Isolation == isolation);

    /// <summary>The pause in which an isolation is lifted, if it is neither set again nor restored for good.</summary>
    public IsolationPause? LiftOf(int isolation) =>
        RestorationOf(isolation) is null
            ? Pauses.FirstOrDefault(pause => pause.Isolation == isolation && pause.SetAgainAt is null)
            : null;

    /// <summary>The numbers of the isolations that may be in place.</summary>
    public IEnumerable<int> Unrestored() =>
        Enumerable
            .Range(0, WasReleased ? Application.Isolates.Count : 0)
            .Where(isolation => RestorationOf(isolation) is null);

    public DateTimeOffset PlannedStartOf(int isolation) => Application.Isolates[isolation].From ?? Application.From;

    public DateTimeOffset PlannedEndOf(int isolation) => Application.Isolates[isolation].To ?? Application.To;

    public IEnumerable<string> TagsOf(IEnumerable<int> isolations) =>
        isolations.Select(isolation => Application.Isolates[isolation].Equipment);

    /// <summary>The instants at which the clock alone changes how this permit counts.</summary>
    public IEnumerable<DateTimeOffset> Deadlines() => Unrestored().Select(PlannedEndOf).Append(Application.To);

    /// <summary>What the log holds of the state of its isolations, so that a change to that would show.</summary>
    public string IsolationsSeal()
    {
        List<object?> fields = [Restorations.Count, Pauses.Count];
        foreach (var one in Restorations)
        {
            fields.AddRange([one.Isolation, one.At, one.By, one.HandedTo, one.WasNeverSet]);
        }

        foreach (var one in Pauses)
        {
            fields.AddRange([one.Isolation, one.From, one.Until, one.By, one.SetAgainAt]);
        }

        foreach (var one in Takeovers)
        {
            fields.AddRange([one.Isolation, one.At, one.FromPermit, one.By]);
        }

        return IsolationsSealLead + Digest.Of([.. fields]);
    }

    /// <summary>A copy to try a change on. Its members are immutable, so it shares nothing that can change.</summary>
    public PermitRecord Copy() => (PermitRecord)MemberwiseClone();

    /// <summary>
    /// The permit as the assessor takes it. Each isolation keeps its number, and stands for its latest stretch; the
    /// stretches before a pause follow them all.
    /// </summary>
    public Permit ToPermit(DateTimeOffset now)
    {
        var permit = Application.ToPermit(Id);
        List<Isolation> latest = [];
        List<Isolation> earlier = [];
        foreach (var (index, planned) in permit.Isolates.Index())
        {
            var stretch = planned;
            if (TakeoverOf(index) is { } takeover)
            {
                var start = takeover.At < PlannedStartOf(index) ? takeover.At : PlannedStartOf(index);
                stretch = stretch with { From = start, FromEvent = null };
            }

            foreach (var pause in Pauses.Where(pause => pause.Isolation == index))
            {
                earlier.Add(stretch with { Restored = pause.From });
                stretch = stretch with { From = pause.Until, FromEvent = null };
            }

            latest.Add(WithEnd(stretch, index, now));
        }

        return permit with
        {
            Status = Status,
            Isolates = [.. latest, .. earlier],
        };
    }

    // An isolation that is past its planned end has no end until it is restored.
    private Isolation WithEnd(Isolation isolation, int index, DateTimeOffset now)
    {
        if (RestorationOf(index) is not { } restoration)
        {
            return isolation with { Overdue = WasReleased && PlannedEndOf(index) <= now };
        }

        return isolation with
        {
            Restored = restoration.WasNeverSet ? PlannedStartOf(index) : restoration.At,
        };
    }
}
