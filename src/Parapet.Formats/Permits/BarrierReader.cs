using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Formats.Yaml;
using Barrier = Parapet.Core.Permits.Barrier;

namespace Parapet.Formats.Permits;

internal static partial class BarrierReader
{
    private static readonly Shape Names = Shape.ListOf(Shape.Text);

    public static Shape ConditionShape { get; } =
        Shape.Parsed("a condition, such as leak is undetected and UPS is failed", Condition.Parse);

    public static Shape PeakFactorShape { get; } = Shape.Number(1, 1e6);

    public static Shape Shape { get; } =
        Shape.Keys(
            Key.Optional("description", Shape.Text, "What it protects against."),
            Key.Optional(
                "applies_to",
                AppliesToShape(),
                "The permits that it applies to. One must match every key that is given. Default: all."
            ),
            GroupReader.ForEach,
            Key.Optional("events", Shape.ByName(EventShape()), "What can happen during the work."),
            Key.Optional("detection", Shape.ListOf(DetectionShape()), "Who detects which event, and how well."),
            Key.Optional("metrics", Shape.ByName(MetricShape()), "The probabilities to evaluate, and their limits.")
        );

    public static Barrier Read(Node node) =>
        new(node.Key)
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text,
            AppliesTo = node["applies_to"] is not { } to
                ? new()
                : new()
                {
                    Place = to.KeyPlace,
                    Work = to["work"]?.AsTexts() ?? [],
                    Areas = to["areas"]?.AsTexts() ?? [],
                    Risks = to["risks"]?.AsTexts() ?? [],
                    Measures = to["measures"]?.AsTexts() ?? [],
                },
            Events = [.. node.EntriesOf("events").Select(ReadEvent)],
            Detection = [.. node.ItemsOf("detection").Select(ReadDetection)],
            Metrics = [.. node.EntriesOf("metrics").Select(ReadMetric)],
        };

    private static Shape AppliesToShape() =>
        Shape.Keys(
            Key.Optional("work", Names, "Kinds of work, of which the permit must have one. Letter case is ignored."),
            Key.Optional("areas", Names, "Areas. The permit's must be one of them, inside one or around one."),
            Key.Optional("risks", Names, "Risks, of which the permit must list one."),
            Key.Optional("measures", Names, "Safety measures, of which the permit must list one.")
        );

    private static Shape EventShape() =>
        Shape.Keys([
            .. TimingReader.Keys("it occurs"),
            Key.Optional(
                "when",
                ConditionShape,
                "Its clock runs from the start of the work while this holds, and pauses otherwise. Default: always."
            ),
            Key.Optional(
                "recovery",
                Shape.Keys([
                    .. TimingReader.Keys("it is cleared"),
                    Key.Optional("when", ConditionShape, "The recovery starts anew each time this comes to hold."),
                ]),
                "Clears the event and its detections. It may then recur."
            ),
            Key.Optional(
                "blocked_by",
                Names,
                "Equipment that, while it works and has uses left, spends one in place of the event. The clock "
                    + "restarts."
            ),
        ]);

    private static Shape DetectionShape() =>
        Shape.Keys(
            Key.Required(
                "by",
                Names,
                "The equipment, or kinds or groups of it. Each item gets one try, at the instant of the event."
            ),
            Key.Optional(
                "voting",
                Shape.Parsed("a vote, such as 2ooN", ParseVote),
                "So many of them must see the event. It is on time if so many are. Default: 1ooN."
            ),
            Key.Required("event", Shape.Text, "What it detects."),
            Key.Required(
                "in",
                Shape.ByName(
                    Shape.Keys(
                        Key.Optional(
                            "on_time",
                            Shape.Fraction,
                            "The chance that it detects the event on time. Default: 0."
                        ),
                        Key.Optional(
                            "late",
                            Shape.Fraction,
                            "The chance that it detects the event, but late. Default: 0."
                        )
                    )
                ),
                "The chances when it is healthy and in each of its modes. In a state that is not listed it detects "
                    + "nothing."
            )
        );

    private static Shape MetricShape() =>
        Shape.Keys(
            Key.Optional("occurs", Shape.Text, "The chance that this event occurs. Give one of the first four keys."),
            Key.Optional(
                "not_detected_on_time",
                Shape.Text,
                "The chance that this event occurs and is detected late or not at all."
            ),
            Key.Optional("not_detected", Shape.Text, "The chance that this event occurs and nothing detects it."),
            Key.Optional(
                "holds",
                ConditionShape,
                "The chance that this holds at the end of the work. It is judged at its highest during the work."
            ),
            Key.Optional(
                "limit",
                Shape.Fraction,
                "Above this the permit gets a warning. Without it the metric is only shown."
            ),
            Key.Optional(
                "per",
                Shape.Duration,
                "The length of work that the limit on an event is for; work gets its share, and longer work is judged "
                    + "in pieces of this length. Default: 12 h."
            ),
            Key.Optional("peak_factor", PeakFactorShape, "For this metric, in place of the study's.")
        );

    private static Condition? ConditionOf(Node? node) => node is null ? null : Condition.Parse(node.Text);

    private static BarrierEvent ReadEvent(Node node) =>
        new(node.Key, TimingReader.Read(node), ConditionOf(node["when"]))
        {
            Place = node["when"]?.Place ?? node.KeyPlace,
            Recovery = node["recovery"] is { } recovery
                ? new Recovery(TimingReader.Read(recovery), ConditionOf(recovery["when"]))
                : null,
            BlockedBy = node["blocked_by"]?.AsTexts() ?? [],
        };

    private static Detection ReadDetection(Node node)
    {
        var chances = new List<DetectionChance>();
        foreach (var state in node.EntriesOf("in"))
        {
            chances.Add(
                new DetectionChance(
                    state.Key,
                    state["on_time"]?.AsFraction() ?? default,
                    state["late"]?.AsFraction() ?? default,
                    state.KeyPlace
                )
            );
        }

        var vote = node["voting"]?.As(ParseVote) ?? new WrittenVote(1, null);
        return new Detection(node.Get("by").AsTexts(), node.Get("event").Text, chances, node.Place)
        {
            Votes = vote.Needed,
            Voters = vote.Of,
        };
    }

    private static WrittenVote ParseVote(string text)
    {
        var match = VotePattern().Match(text.Trim());
        if (!match.Success)
        {
            throw new FormatException($"{Words.Quote(text)} is not a vote; write it like 2ooN or 2oo3");
        }

        var needed = int.Parse(match.Groups["needed"].Value, CultureInfo.InvariantCulture);
        int? of = int.TryParse(match.Groups["of"].Value, CultureInfo.InvariantCulture, out var count) ? count : null;
        return needed > of
            ? throw new FormatException($"{Words.Quote(text)} asks for more votes than there are voters")
            : new WrittenVote(needed, of);
    }

    [GeneratedRegex(
        @"^(?<needed>[1-9][0-9]{0,2}) ?(oo|out of) ?(?<of>N|[1-9][0-9]{0,3})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex VotePattern();

    private static Metric ReadMetric(Node node)
    {
        var subject = TimingReader.OneOf(node, "occurs", "not_detected_on_time", "not_detected", "holds");
        if (subject is null)
        {
            node.Refuse("it measures nothing; add one of occurs, not_detected_on_time, not_detected and holds");
        }
        else if (subject.Key == "holds")
        {
            node["per"]?.RefuseKey("the limit on 'holds' does not depend on the length of the work; remove 'per'");
            node["peak_factor"]
                ?.RefuseKey("'holds' is judged at its highest, and has no hourly rate; remove 'peak_factor'");
        }

        var metric = subject?.Key switch
        {
            "occurs" => new Metric(node.Key, MetricKind.Occurs, subject.Text),
            "not_detected_on_time" => new Metric(node.Key, MetricKind.NotDetectedOnTime, subject.Text),
            "not_detected" => new Metric(node.Key, MetricKind.NotDetected, subject.Text),
            _ => new Metric(node.Key, MetricKind.Holds, Holds: ConditionOf(subject)),
        };
        return metric with
        {
            Place = node.KeyPlace,
            Limit = node["limit"]?.AsFraction().Value,
            Per = node["per"]?.AsDuration() ?? Metric.Shift,
            PeakFactor = node["limit"] is null ? null : node["peak_factor"]?.AsNumber(),
        };
    }

    /// <summary>So many votes are needed, of a stated number of voters or of all that are listed.</summary>
    private sealed record WrittenVote(int Needed, int? Of);
}
