using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

/// <summary>A part of a barrier: a detector, a power supply, the crew, a set of extinguishers.</summary>
internal sealed record Equipment(string Name)
{
    /// <summary>A marking has 15 bits, and one stands for isolation.</summary>
    public const int MostModes = 14;

    /// <summary>The state of equipment that has no fault.</summary>
    public const string Healthy = "healthy";

    /// <summary>
    /// The mode of equipment that does nothing at all, and the only one of equipment that lists no modes.
    /// </summary>
    public const string Failed = "failed";

    [field: Derived]
    public Place Place { get; init; }

    public string? Description { get; init; }

    public string? Area { get; init; }

    /// <summary>What sort of equipment it is, such as "gas detector".</summary>
    public string? Kind { get; init; }

    /// <summary>The voting group that it belongs to.</summary>
    public string? Group { get; init; }

    /// <summary>
    /// The share of its hidden faults that strike all of its group, or else all of its kind, at once.
    /// </summary>
    public Fraction? Beta { get; init; }

    /// <summary>The time from renewal to a hidden fault. Without it the equipment never fails.</summary>
    public Lifetime? Failure { get; init; }

    /// <summary>The device of the study that <see cref="Failure"/> was taken from.</summary>
    public string? Device { get; init; }

    /// <summary>How the hidden faults divide. If none is listed, every fault is <see cref="Failed"/>.</summary>
    public IReadOnlyList<ModeShare> Modes { get; init; } = [];

    public IReadOnlyList<ExternalFault> FailsWhen { get; init; } = [];

    /// <summary>When it was last as good as new.</summary>
    public DateTimeOffset? LastRenewed { get; init; }

    /// <summary>
    /// When it last passed a test. That rules out the faults that the test covers, but makes it no younger.
    /// </summary>
    public DateTimeOffset? LastTested { get; init; }

    /// <summary>
    /// The share of hidden faults that a test reveals. Unstated, it is taken to reveal all, and the result says so.
    /// </summary>
    public Fraction? TestCoverage { get; init; }

    public Duration? TestInterval { get; init; }

    /// <summary>The date of its next test, as a maintenance system gives it.</summary>
    public DateTimeOffset? TestDue { get; init; }

    /// <summary>A known deviation: the mode that it is in when the work starts. Null when none is known.</summary>
    public string? State { get; init; }

    /// <summary>
    /// When the deviation was seen. A further hidden fault is counted from then; by default, from the start of the
    /// work.
    /// </summary>
    public DateTimeOffset? StateSince { get; init; }

    /// <summary>How many events it can block. Null is any number.</summary>
    public int? Uses { get; init; }

    /// <summary>The modes that a condition, a detection table or a deviation may name.</summary>
    public IEnumerable<string> ModeNames =>
        Modes.Select(mode => mode.Name).Concat(FailsWhen.Select(fault => fault.Mode)).Append(Failed).Distinct();

    /// <summary>The name of the items that it shares a common cause with, if any of them has a β.</summary>
    public string? CommonCauseGroup => Group ?? Kind;

    /// <summary>When it was last tested or renewed.</summary>
    public DateTimeOffset? LastProven => LastRenewed is null || LastTested > LastRenewed ? LastTested : LastRenewed;

    /// <summary>When its next test is due: the earlier of the stated date and the end of its interval.</summary>
    public DateTimeOffset? NextTest
    {
        get
        {
            var stated = TestDue <= LastProven ? null : TestDue;
            if (TestInterval is not { } interval || LastProven is not { } last)
            {
                return stated;
            }

            var byInterval = last.AddHours(interval.Hours);
            return stated < byInterval ? stated : byInterval;
        }
    }
}

/// <summary>A failure mode and its share of the hidden faults.</summary>
internal sealed record ModeShare(string Name, Fraction Share);

/// <summary>A mode that equipment is in for as long as a condition holds, at once or after a delay.</summary>
internal sealed record ExternalFault(
    string Mode,
    Condition When,
    Lifetime? Delay = null,
    [field: Derived] Place Place = default
);
