using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Planning;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>The chapter on the cheapest test plan.</summary>
internal static class CheapestPlanReport
{
    private const int MostCallouts = 5;

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "Each test with a cost or a down time takes one of the allowed intervals. Identical channels have one "
                + "interval, and so has a test on a tag that several functions share, which is paid for once. A test "
                + "in "
                + "a turnaround loses no production. The search is branch and bound, with the exact method at each "
                + "step. A function must meet its target over the devices' useful life as well as its mission time, "
                + "and neither is changed."
        ),
    ];

    public static AreaResult Of(TestPlanResult plan) =>
        new("plan", plan, plan.Headlines, () =>
            new Chapter("The cheapest test plan", [.. Summary(plan)], () => [], Methods)
        );

    private static IEnumerable<Block> Summary(TestPlanResult plan)
    {
        var missed = plan.Functions.Where(function => function.Value.MeetsTarget == false).ToList();
        yield return missed.Count == 0
            ? new Callout(Tone.Good, "The plan meets every target", Totals(plan))
            : new Callout(Tone.Caution, $"The plan leaves {Words.Count(missed.Count, "target")} unmet", Totals(plan));
        foreach (var (name, function) in missed.Take(MostCallouts))
        {
            yield return new Callout(Tone.Bad, $"{name} misses its target", function.WhyMissed!);
        }

        var isPriced = IsPriced(plan);
        yield return new Table(
            "Test intervals",
            ["Items", "Test", "Now", "Planned", isPriced ? "Cost a year" : "Down hours a year", "Source"],
            plan.Tests.Select(test => TestRow(test, isPriced))
        );
        yield return new Table(
            "Functions over the useful life",
            ["Function", "Measure", "Limit", "Now", "Planned", "Verdict"],
            plan.Functions.Select(function => FunctionRow(function.Key, function.Value))
        );
    }

    private static bool IsPriced(TestPlanResult plan) => plan.CostPerYear + plan.PresentCostPerYear > 0;

    private static string Totals(TestPlanResult plan)
    {
        static string Amount(double cost) =>
            cost < 100 ? Words.Number(cost) : FormattableString.Invariant($"{cost:N0}");
        var sentences = new List<string>();
        if (IsPriced(plan))
        {
            sentences.Add(
                $"It costs {Amount(plan.CostPerYear)} a year, against {Amount(plan.PresentCostPerYear)} now."
            );
        }

        if (plan.DownHoursPerYear + plan.PresentDownHoursPerYear > 0 || !IsPriced(plan))
        {
            sentences.Add(
                $"It loses {Words.Number(plan.DownHoursPerYear)} h of production a year, against "
                    + $"{Words.Number(plan.PresentDownHoursPerYear)} h now."
            );
        }

        return string.Join(' ', sentences);
    }

    private static string Interval(IntervalOption option) =>
        option.AtTurnaround ? $"{option.Every}, in turnarounds" : $"{option.Every}";

    private static Cell[] TestRow(PlannedInterval test, bool isPriced) =>
        [
            Words.FirstFew(test.Items),
            test.Test,
            Interval(test.Present),
            Interval(test.Planned),
            Cell.Number(isPriced ? test.Planned.CostPerYear : test.Planned.DownHoursPerYear),
            Cell.Source(test.Place),
        ];

    private static Cell[] FunctionRow(string name, PlannedFunction function) =>
        [
            name,
            function.Demand == DemandMode.Low ? "PFDavg" : "PFH (/h)",
            Cell.Scientific(function.Limit),
            Cell.Scientific(function.Present),
            Cell.Scientific(function.Planned),
            function.MeetsTarget switch
            {
                true => new Cell("met").In(Tone.Good),
                false => new Cell("missed").In(Tone.Bad),
                null => "no target",
            },
        ];
}
