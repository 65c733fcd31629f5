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
    public IReadOnlyDictionary<string, Effect> Affects { get; init; } = new Dictionary<string, Effect>();

    /// <summary>Changes that were each tried and found to clear the warning.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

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
);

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
internal sealed record Effect(Verdict Verdict, Verdict VerdictWithout, bool Touched, bool PushedOver, string Reason);
