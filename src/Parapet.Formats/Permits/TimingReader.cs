using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

/// <summary>Reads how long something takes: a rate, a fixed delay or a distribution.</summary>
internal static class TimingReader
{
    public static Shape Distribution { get; } =
        Shape.Shared("distribution", () =>
            Shape.Keys(
                Key.Optional(
                    "weibull",
                    Shape.Keys(
                        Key.Required(
                            "shape",
                            Shape.Number(0.1, 100),
                            "Above 1 it wears out; below 1 it fails early or lasts."
                        ),
                        Key.Required("scale", Shape.Duration, "The time by which 63% have ended.")
                    ),
                    "A Weibull distribution."
                ),
                Key.Optional(
                    "lognormal",
                    Shape.Keys(
                        Key.Required("median", Shape.Duration, "The time by which half have ended."),
                        Key.Required(
                            "sigma",
                            Shape.Number(0.001, 20),
                            "The standard deviation of the natural logarithm of the time."
                        )
                    ),
                    "A lognormal distribution."
                ),
                Key.Optional(
                    "uniform",
                    Shape.Keys(
                        Key.Required("min", Shape.Duration, "The shortest time."),
                        Key.Required("max", Shape.Duration, "The longest time.")
                    ),
                    "Any time between two, each as likely."
                ),
                Key.Optional(
                    "erlang",
                    Shape.Keys(
                        Key.Required("stages", Shape.Integer(1, 1000), "The number of stages."),
                        Key.Required("rate", Shape.Rate, "The rate of each stage.")
                    ),
                    "Stages one after another, each at a constant rate."
                )
            )
        );

    /// <param name="what">What is timed, for the descriptions: "it occurs".</param>
    public static IReadOnlyList<Key> Keys(string what) =>
        [
            Key.Optional(
                "rate",
                Shape.Rate,
                $"The constant rate at which {what}. Give one of rate, delay and distribution; with none it is "
                    + "immediate."
            ),
            Key.Optional("delay", Shape.Duration, $"The fixed time after which {what}."),
            Key.Optional("distribution", Distribution, $"The distribution of the time after which {what}."),
        ];

    /// <summary>The timing, or null if none of its keys is given.</summary>
    public static Lifetime? Read(Node node, string rateKey = "rate") =>
        OneOf(node, rateKey, "delay", "distribution") switch
        {
            null => null,
            { Key: "delay" } delay => new Lifetime.Fixed(delay.AsDuration()),
            { Key: "distribution" } distribution => ReadDistribution(distribution),
            var rate => new Lifetime.Exponential(rate.AsRate()),
        };

    /// <summary>The one of some keys that is given, if any. A second is refused.</summary>
    public static Node? OneOf(Node node, params IReadOnlyList<string> keys)
    {
        var given = node.Entries.Where(entry => keys.Contains(entry.Key)).ToList();
        if (given.Count > 1)
        {
            given[1].RefuseKey($"{Words.List(given.Select(entry => entry.Key))} exclude each other; keep one");
        }

        return given.FirstOrDefault();
    }

    private static Lifetime? ReadDistribution(Node node)
    {
        switch (OneOf(node, "weibull", "lognormal", "uniform", "erlang"))
        {
            case { Key: "weibull" } weibull:
                return new Lifetime.Weibull(weibull.Get("shape").AsNumber(), Positive(weibull.Get("scale")));
            case { Key: "lognormal" } lognormal:
                return new Lifetime.Lognormal(Positive(lognormal.Get("median")), lognormal.Get("sigma").AsNumber());
            case { Key: "erlang" } erlang:
                var rate = erlang.Get("rate").AsRate();
                return erlang.Get("stages").AsInteger() is > 1 and var stages && rate.PerHour > 0
                    ? new Lifetime.Erlang(stages, rate)
                    : new Lifetime.Exponential(rate);
            case { } uniform:
                var min = uniform.Get("min").AsDuration();
                var max = uniform.Get("max").AsDuration();
                if (max.Hours < min.Hours)
                {
                    uniform.Refuse("max is less than min; swap them");
                }

                return max == min ? new Lifetime.Fixed(min) : new Lifetime.Uniform(min, max);
            default:
                node.Refuse("name one distribution, as in {weibull: {shape: 2.5, scale: 9000 h}}");
                return null;
        }
    }

    private static Duration Positive(Node node)
    {
        var duration = node.AsDuration();
        if (duration.Hours == 0)
        {
            node.Refuse("it must be more than zero");
        }

        return duration;
    }
}
