namespace Parapet.Core.Permits;

/// <summary>In order from best to worst.</summary>
internal enum Verdict
{
    WithinLimits,
    NotAssessed,
    Warning,
}

internal enum MetricMethod
{
    Exact,
    Simulated,
}

/// <summary>
/// The assessment of one permit. It holds plain data only, so that it can be stored with a decision and shown again.
/// </summary>
/// <param name="Verdict">The advice.</param>
/// <param name="Reason">The verdict's reason in one line: what is exceeded, by how much, and because of what.</param>
/// <param name="Permit">The permit as it was assessed.</param>
internal sealed record PermitResult(Verdict Verdict, string Reason, Permit Permit)
{
    /// <summary>By barrier, then by metric.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, MetricResult>> Metrics { get; init; } =
        new Dictionary<string, IReadOnlyDictionary<string, MetricResult>>();

    /// <summary>The plant's hazards that isolations or deviations expose during the work.</summary>
    public IReadOnlyDictionary<string, HazardExposure> Hazards { get; init; } =
        new Dictionary<string, HazardExposure>();

    /// <summary>How many instances of each template the composed net has.</summary>
    public IReadOnlyDictionary<string, int> Templates { get; init; } = new Dictionary<string, int>();

    /// <summary>The other permits that enter the model.</summary>
    public IReadOnlyList<string> Concurrent { get; init; } = [];

    /// <summary>The times of those permits' work.</summary>
    public IReadOnlyList<WorkSpan> ConcurrentWork { get; init; } = [];

    /// <summary>Its own isolations and the others' that enter the model.</summary>
    public IReadOnlyList<IsolationSpan> Isolations { get; init; } = [];

    /// <summary>What lies behind a warning, largest effect first.</summary>
    public IReadOnlyList<Cause> Causes { get; init; } = [];

    /// <summary>
    /// The released and active permits that share its area or rely on what it isolates, as if it were released.
    /// </summary>
    public IReadOnlyDictionary<string, PermitEffect> Affects { get; init; } = new Dictionary<string, PermitEffect>();

    /// <summary>Changes that were each tried and found to clear the warning.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    /// <summary>Other permits whose work must not go on together with this.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>
    /// The times at which too few of some items are in service, if it takes one out or relies on them.
    /// </summary>
    public IReadOnlyList<Breach> Breaches { get; init; } = [];

    /// <summary>The equipment of its barriers whose test is due before the work ends.</summary>
    public IReadOnlyList<OverdueTest> OverdueTests { get; init; } = [];

    /// <summary>Optimistic assumptions that could change this verdict, each a sentence to be shown beside it.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>The largest peak ratio of its metrics and hazards; null if none has one.</summary>
    public double? PeakRatio { get; init; }

    /// <summary>
    /// The largest ratio of a value to its limit, for sorting the worst first. It is 0 where nothing has a limit.
    /// </summary>
    public double WorstRatio { get; init; }
}

/// <summary>A metric at the end of the work.</summary>
/// <param name="Value">The probability. When a simulation never saw it, this is an upper bound.</param>
/// <param name="Limit">The limit for work of this length.</param>
/// <param name="Exceeded">Whether the value, or the upper end of its interval, is over the limit.</param>
/// <param name="Method">How it was solved.</param>
/// <param name="Interval">The 99% interval of a simulation, or the error bounds of an exact value.</param>
/// <param name="Runs">The simulation runs that it took, with those that tuned the sampling; 0 when exact.</param>
/// <param name="Meaning">What it measures, as the end of "the chance that …".</param>
internal sealed record MetricResult(
    double Value,
    double? Limit,
    bool Exceeded,
    MetricMethod Method,
    IReadOnlyList<double> Interval,
    long Runs,
    string Meaning
)
{
    /// <summary>
    /// What the verdict compares with the limit: a condition at its worst, or an event with all that the work sets
    /// off. It is never below the value. A result of the first release has none.
    /// </summary>
    public double? ValueJudged { get; init; }

    /// <summary>The worst hourly rate over the limit's hourly share. A condition has none.</summary>
    public double? PeakRatio { get; init; }

    /// <summary>For work with daily hours, the worst shift, which these figures are for.</summary>
    public Period? Shift { get; init; }
}

/// <summary>Another permit whose work a rule forbids at this time and place.</summary>
/// <param name="Rule">The name of the rule.</param>
/// <param name="Permit">The other permit.</param>
/// <param name="Pending">Whether the other is only applied for, so that the verdict does not change.</param>
/// <param name="Message">The conflict as a sentence.</param>
internal sealed record Conflict(string Rule, string Permit, bool Pending, string Message);

/// <summary>A time in which fewer items are in service than a minimum asks for.</summary>
/// <param name="Rule">The name of the minimum.</param>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends; null if that waits for a restoration or a repair.</param>
/// <param name="Permits">The other permits whose isolations have a part in it.</param>
/// <param name="Pending">
/// Whether it takes a permit that is only applied for, so that the verdict does not change.
/// </param>
/// <param name="Message">The breach as a sentence.</param>
internal sealed record Breach(
    string Rule,
    DateTimeOffset From,
    DateTimeOffset? To,
    IReadOnlyList<string> Permits,
    bool Pending,
    string Message
);

/// <summary>Equipment whose test is past its due date, or will be before the work ends.</summary>
internal sealed record OverdueTest(string Equipment, DateTimeOffset Due);

/// <summary>When and where another permit's work is.</summary>
internal sealed record WorkSpan(
    string Permit,
    string? Description,
    string? Area,
    PermitStatus Status,
    DateTimeOffset From,
    DateTimeOffset To
)
{
    public static WorkSpan Of(Permit permit) =>
        new(permit.Id, permit.Description, permit.Area, permit.Status, permit.From, permit.To);
}

internal enum CauseKind
{
    Isolation,
    Ageing,

    /// <summary>A known failure, or an overdue test.</summary>
    Deviation,
    Permit,
}

/// <summary>One contribution to a warning.</summary>
/// <param name="Kind">What sort of thing it is.</param>
/// <param name="Subject">The equipment, or for <see cref="CauseKind.Permit"/> the other permit.</param>
/// <param name="Share">
/// The share of the exceeded value that would go if this cause alone did. Shares may add up to more than 1.
/// </param>
/// <param name="Message">The cause in plain words.</param>
internal sealed record Cause(CauseKind Kind, string Subject, double Share, string Message);

/// <summary>What releasing a permit would do to another that is already approved.</summary>
/// <param name="Verdict">The other's verdict with this permit released.</param>
/// <param name="VerdictWithout">Its verdict without this permit.</param>
/// <param name="Touched">Whether the other has anything to assess, and this permit enters its model.</param>
/// <param name="PushedOver">Whether this permit takes it over a limit, or further over one.</param>
/// <param name="Reason">The reason of the other's verdict with this permit released.</param>
internal sealed record PermitEffect(
    Verdict Verdict,
    Verdict VerdictWithout,
    bool Touched,
    bool PushedOver,
    string Reason
)
{
    /// <summary>The other's largest ratio of a value to its limit, with this permit released.</summary>
    public double WorstRatio { get; init; }
}
