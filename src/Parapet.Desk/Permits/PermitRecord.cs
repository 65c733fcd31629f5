using Parapet.Core.Permits;

namespace Parapet.Desk.Permits;

/// <summary>
/// Who put isolation number <paramref name="Isolation"/> of a permit, from 0, back in service, and when.
/// </summary>
internal sealed record Restoration(int Isolation, DateTimeOffset At, string By);

/// <summary>A permit on the desk: what was applied for, how far it has come, and its latest verdict.</summary>
internal sealed class PermitRecord
{
    private const string FromStudy = "(study)";

    public required string Id { get; init; }

    /// <summary>The account that applied.</summary>
    public required string Applicant { get; init; }

    public Application Application { get; set; } = new("", default, default);

    public PermitStatus Status { get; set; }

    /// <summary>Whether it was ever released, so that its isolations may be in place.</summary>
    public bool WasReleased { get; set; }

    public IReadOnlyList<Restoration> Restorations { get; set; } = [];

    /// <summary>
    /// Whether it is on the board: it is live, or has expired with an isolation that is not restored.
    /// </summary>
    public bool IsOpen { get; set; }

    public Verdict Verdict { get; set; } = Verdict.NotAssessed;

    public string Reason { get; set; } = "";

    public double WorstRatio { get; set; }

    /// <summary>The <see cref="Exceedances"/> that its approver saw and accepted.</summary>
    public IReadOnlyDictionary<string, double> Accepted { get; set; } = new Dictionary<string, double>();

    /// <summary>It is released or active, and is now further over a limit than its approver accepted.</summary>
    public bool IsFlagged { get; set; }

    // These three repeat the application, for the database to search.
    public DateTimeOffset Start { get; set; }

    public string? Area { get; set; }

    public string SearchText { get; set; } = "";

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
        record.WasReleased = permit.HoldsIsolations;
        record.Accepted = Exceedances.NotAssessed;
        record.Restorations =
        [
            .. permit
                .Isolates.Index()
                .Where(pair => pair.Item.Restored is not null)
                .Select(pair => new Restoration(pair.Index, pair.Item.Restored!.Value, FromStudy)),
        ];
        record.MoveTo(permit.Status);
        return record;
    }

    public void Amend(Application application)
    {
        (Application, Start, Area) = (application, application.From, application.Area);
        string?[] words =
        [
            Id,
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

    public void MoveTo(PermitStatus status)
    {
        Status = status;
        WasReleased |= status is PermitStatus.Released or PermitStatus.Active or PermitStatus.Suspended;
        IsOpen = status.IsLive() || (status == PermitStatus.Expired && Unrestored().Any());
        IsFlagged &= status.AllowsWork();
    }

    public void Record(PermitResult result)
    {
        (Verdict, Reason, WorstRatio) = (result.Verdict, result.Reason, Math.Min(result.WorstRatio, double.MaxValue));
        IsFlagged = Status.AllowsWork() && Exceedances.GoBeyond(result, Accepted);
    }

    public Restoration? RestorationOf(int isolation) =>
        Restorations.FirstOrDefault(restoration => restoration.Isolation == isolation);

    /// <summary>The numbers of the isolations that may be in place.</summary>
    public IEnumerable<int> Unrestored() =>
        Enumerable
            .Range(0, WasReleased ? Application.Isolates.Count : 0)
            .Where(isolation => RestorationOf(isolation) is null);

    public DateTimeOffset PlannedEndOf(int isolation) => Application.Isolates[isolation].To ?? Application.To;

    /// <summary>The instants at which the clock alone changes how this permit counts.</summary>
    public IEnumerable<DateTimeOffset> Deadlines() => Unrestored().Select(PlannedEndOf).Append(Application.To);

    /// <summary>
    /// The permit as the assessor takes it. An isolation that is past its planned end has no end until it is restored.
    /// </summary>
    public Permit ToPermit(DateTimeOffset now)
    {
        var permit = Application.ToPermit(Id);
        return permit with
        {
            Status = Status,
            Isolates =
            [
                .. permit.Isolates.Select(
                    (isolation, index) =>
                        RestorationOf(index) is { } restoration
                            ? isolation with
                            {
                                Restored = restoration.At,
                            }
                            : isolation with
                            {
                                Overdue = WasReleased && PlannedEndOf(index) <= now,
                            }
                ),
            ],
        };
    }
}
