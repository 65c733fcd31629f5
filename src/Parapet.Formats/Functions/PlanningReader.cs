using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>The study's <c>planning</c>, which only the cheapest test plan uses.</summary>
internal static class PlanningReader
{
    private const int MostIntervals = 50;

    public static Key Key { get; } =
        Key.Optional(
            "planning",
            Shape.Keys(
                Key.Optional(
                    "turnarounds",
                    Shape.ListOf(FunctionShapes.Date),
                    "Two or more dates, past or planned, on which the plant is shut down."
                ),
                Key.Optional(
                    "turnaround_every",
                    FunctionShapes.Interval,
                    "In place of dates: the time from one turnaround to the next."
                ),
                Key.Optional(
                    "down_time_cost",
                    Shape.Number(),
                    "What an hour of lost production costs. It is needed if tests have both costs and down times."
                ),
                Key.Optional(
                    "intervals",
                    Shape.ListOf(FunctionShapes.Interval),
                    "The intervals to choose from. Default: 1, 2, 3 and 6 months, and 1 to 6, 8 and 10 y."
                )
            ),
            "When tests can be done, for the cheapest test plan."
        );

    public static PlanningRules Read(Node? node)
    {
        var rules = PlanningRules.Usual;
        if (node is not { IsSound: true })
        {
            return rules;
        }

        if (node["intervals"] is { } intervals)
        {
            rules = rules with { Intervals = [.. intervals.Items.Select(interval => interval.AsDuration())] };
            if (rules.Intervals.Count is 0 or > MostIntervals)
            {
                intervals.Refuse($"list from 1 to {MostIntervals} intervals, such as [6 months, 1 y, 2 y]");
            }
        }

        if (node["turnarounds"] is { } dates)
        {
            node["turnaround_every"]
                ?.RefuseKey("'turnarounds' and 'turnaround_every' both say when the plant stops; remove one");
            var gaps = PlanningRules.GapsBetween(dates.Items.Select(date => date.As(FunctionShapes.ParseDate)));
            if (gaps.Count == 0)
            {
                dates.Refuse(
                    "it takes two dates to give an interval; add the last turnaround, or write 'turnaround_every'"
                );
            }

            rules = rules with { BetweenTurnarounds = gaps };
        }
        else if (node["turnaround_every"] is { } every)
        {
            rules = rules with { BetweenTurnarounds = [every.AsDuration()] };
        }

        return rules with
        {
            DownTimeCost = node["down_time_cost"]?.AsNumber(),
        };
    }
}
