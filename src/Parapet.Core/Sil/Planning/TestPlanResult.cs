using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Planning;

/// <summary>The cheapest intervals of a study's tests that meet its functions' targets.</summary>
/// <param name="Tests">Each test that has a cost or a down time.</param>
/// <param name="Functions">Each function with such a test or with a target, by its name.</param>
/// <param name="IsCheapest">False if the search reached its limit, so that a cheaper plan may exist.</param>
internal sealed record TestPlanResult(
    IReadOnlyList<PlannedInterval> Tests,
    IReadOnlyDictionary<string, PlannedFunction> Functions,
    bool IsCheapest
)
{
    public double CostPerYear => Tests.Sum(test => test.Planned.CostPerYear);

    public double PresentCostPerYear => Tests.Sum(test => test.Present.CostPerYear);

    public double DownHoursPerYear => Tests.Sum(test => test.Planned.DownHoursPerYear);

    public double PresentDownHoursPerYear => Tests.Sum(test => test.Present.DownHoursPerYear);

    [JsonIgnore]
    public IReadOnlyList<Headline> Headlines =>
        [
            new("plan", "tests", "cost (/y)", CostPerYear),
            new("plan", "tests", "down time (h/y)", DownHoursPerYear),
            .. Functions.Select(function => function.Value.HeadlineOf(function.Key)),
        ];
}

/// <summary>One test, on all the items that must have it at the same interval.</summary>
/// <param name="Test">Its name.</param>
/// <param name="Items">Their tags, or their places in the functions. A shared item stands once.</param>
/// <param name="Functions">The functions that it serves.</param>
/// <param name="Present">As the study has it.</param>
/// <param name="Planned">In the cheapest plan.</param>
/// <param name="Place">Where it is first written.</param>
internal sealed record PlannedInterval(
    string Test,
    IReadOnlyList<string> Items,
    IReadOnlyList<string> Functions,
    IntervalOption Present,
    IntervalOption Planned,
    [property: JsonIgnore] Place Place
);

/// <summary>An interval that a test could have.</summary>
/// <param name="Every">The interval.</param>
/// <param name="AtTurnaround">Whether it is done in turnarounds, where it loses no production.</param>
/// <param name="CostPerYear">Of all of its items, with their down time if that has a price.</param>
/// <param name="DownHoursPerYear">Of all of its items.</param>
internal sealed record IntervalOption(Duration Every, bool AtTurnaround, double CostPerYear, double DownHoursPerYear);

/// <summary>A function under the plan. Its figures are the PFDavg, or in high demand the PFH per hour.</summary>
/// <param name="Demand">Which of the two.</param>
/// <param name="Limit">That of its target; null without one.</param>
/// <param name="Present">With the study's intervals, and no credit for a mission time within the useful life.</param>
/// <param name="Planned">The same with the plan's.</param>
/// <param name="WhyMissed">Null unless it misses its target under the plan.</param>
internal sealed record PlannedFunction(
    DemandMode Demand,
    double? Limit,
    double Present,
    double Planned,
    string? WhyMissed
)
{
    public bool? MeetsTarget => Limit is null ? null : WhyMissed is null;

    public Headline HeadlineOf(string name)
    {
        var verdict = MeetsTarget switch
        {
            true => "meets target",
            false => "misses target",
            null => null,
        };
        var measure = Demand == DemandMode.Low ? "planned PFDavg" : "planned PFH (/h)";
        return new Headline("function", name, measure, Planned, Limit, verdict, Missed: MeetsTarget == false);
    }
}
