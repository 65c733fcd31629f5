using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>
/// One way to fail, in one category: a worksheet's row (or its detected or undetected share), or a data sheet's total.
/// </summary>
/// <param name="Name">What fails and how.</param>
/// <param name="Category">What the failure does.</param>
/// <param name="Rate">
/// The rate that calculations use. Where it was given as a range or a word, this is the upper end.
/// </param>
/// <param name="Place">Where the rate was written.</param>
internal sealed record FailureMode(string Name, Category Category, Rate Rate, Place Place = default)
{
    private readonly Rate? leastRate;

    /// <summary>The lower end of a rate that was given as a range or a word; otherwise the rate itself.</summary>
    public Rate LeastRate
    {
        get => leastRate ?? Rate;
        init => leastRate = value;
    }

    /// <summary>Whether its unit was per year, which is a common slip for per hour.</summary>
    public bool IsWrittenPerYear { get; init; }

    /// <summary>The kind of failure by which a test says what it reveals, such as FTC.</summary>
    public string? ModeType { get; init; }

    /// <summary>Each expert's rate per hour, in the order of <see cref="Part.Opinions"/>.</summary>
    public IReadOnlyList<Interval> Opinions { get; init; } = [];

    /// <summary>The entries in a worksheet's test columns, from left to right.</summary>
    public IReadOnlyList<Interval> Coverages { get; init; } = [];

    /// <summary>A share or a multiple of this mode, in every opinion.</summary>
    public FailureMode Times(double factor) =>
        factor == 1
            ? this
            : this with
            {
                Rate = Rate * factor,
                LeastRate = LeastRate * factor,
                Opinions = [.. Opinions.Select(opinion => opinion * factor)],
            };
}
