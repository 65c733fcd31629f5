using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;
using LocalDate = NodaTime.LocalDate;

namespace Parapet.Formats.Functions;

/// <summary>The keys of a safety function.</summary>
internal static class FunctionShapes
{
    /// <summary>In the order of <see cref="Route"/>.</summary>
    public static readonly string[] Routes = ["1H", "2H", "61511"];

    public static readonly string[] Demands = ["low", "high", "continuous"];

    public static readonly string[] Coverages = ["crisp", "fuzzy"];

    public static readonly Shape Date = Shape.Parsed("a date, such as 2027-03-01", ParseDate);

    public static readonly Shape Interval = Shape.Parsed("a duration, such as 6 months or 10 y", ParseInterval);

    private static readonly Shape Test = Shape.Keys(
        Key.Optional(
            "test",
            Shape.Text,
            "One of the device's tests. Its coverage comes from the FMEDA, failure mode by failure mode."
        ),
        Key.Optional(
            "coverage",
            Shape.Fraction,
            "In place of 'test': the share of the undetected failures that it reveals. 100% is a full test."
        ),
        Key.Required("every", Interval, "The interval."),
        Key.Optional(
            "name",
            Shape.Text,
            "A label for a test that is given by its coverage. With 'partial' in it, it counts as a partial stroke."
        ),
        Key.Optional("bypass", Shape.Duration, "How long the channel is out of service for each test. Default: 0."),
        Key.Optional(
            "gamma",
            Shape.Fraction,
            "γ: the probability that the test breaks the channel, which is then down for the mrt. Default: 0."
        ),
        Key.Optional(
            "omega",
            Shape.Fraction,
            "ω: the probability that a human error leaves it failed until the test is repeated. Default: 0."
        ),
        Key.Optional(
            "includes_diagnosed",
            Shape.Flag,
            "Whether its 'coverage' is a share of all dangerous failures, with those that diagnostics find. Default: "
                + "false."
        ),
        Key.Optional("last_done", Date, "When it was last done, for the test plan. Default: last_tested."),
        Key.Optional("cost", Shape.Number(), "What it costs to do once on one item, for the cheapest test plan."),
        Key.Optional("down_time", Shape.Duration, "The production that is lost each time, for the cheapest test plan."),
        Key.Optional(
            "needs_turnaround",
            Shape.Flag,
            "Whether the cheapest test plan must put it in a turnaround. Default: false."
        ),
        Key.Optional("longest", Interval, "The longest interval that the cheapest test plan may give it.")
    );

    private static readonly Shape Checklist = Shape.Keys([
        Key.Optional(
            "score",
            Shape.Number(0, 200),
            "S = X + Y, if you have scored Table D.1 yourself. Otherwise say which defences are in place."
        ),
        Key.Optional(
            "for",
            Shape.Choice("field-devices", "logic"),
            "The column of Table D.4. Logic needs a score. Default: field-devices."
        ),
        .. BetaChecklist.Defences.Select(defence =>
            Key.Optional(defence.Key, Shape.Flag, $"{defence.Statement} {Words.Number(defence.X + defence.Y)} points.")
        ),
    ]);

    // A function states these for all of its subsystems, and a subsystem for all that it holds.
    private static readonly Key[] Inherited =
    [
        Key.Optional(
            "mttr",
            Shape.Duration,
            "The mean time to restore a channel after a detected failure. Default: 8 h."
        ),
        Key.Optional(
            "mrt",
            Shape.Duration,
            "The mean time to repair a failure that a test reveals. Default: the mttr."
        ),
        Key.Optional(
            "on_detected_failure",
            Shape.Choice<OnDetectedFailure>(),
            "With trip, a detected failure that completes the vote shuts the plant down. A final element takes it only "
                + "from a subsystem. Default: continue."
        ),
        Key.Optional(
            "tests",
            Shape.ListOf(Test),
            "The test plan of each channel. What none of them reveals stays hidden until renewal."
        ),
        Key.Optional("last_tested", Date, "When the tests were last done, for the test plan."),
    ];

    private static readonly Key Action = Key.Optional(
        "action",
        Shape.Choice("de-energise", "energise", "de-energize", "energize"),
        "How it trips. With energise, devices take their energise_rates, or else their safe rates count as dangerous. "
            + "Default: de-energise."
    );

    private static readonly Key RouteKey = Key.Optional(
        "route",
        Shape.Choice(Routes),
        "Whose architectural constraints apply. Default: 1H."
    );

    private static readonly Key MissionTime = Key.Optional(
        "mission_time",
        Interval,
        "When everything is renewed. Default: each device at its own useful life."
    );

    private static readonly Key Coverage = Key.Optional(
        "coverage",
        Shape.Choice(Coverages),
        "Which coverage the devices' named tests are credited with. Default: crisp."
    );

    private static readonly Key[] Requirements =
    [
        Key.Optional("hazard", Shape.Text, "The hazardous event that it prevents, for the requirements specification."),
        Key.Optional("safe_state", Shape.Text, "The state that it brings the plant to."),
        Key.Optional("trip_point", Shape.Text, "Where it trips, such as 45 barg rising."),
        Key.Optional("demand_rate", Shape.Rate, "How often it must act. More than once a year is high demand."),
        Key.Optional(
            "process_safety_time",
            Interval,
            "From the demand until the hazard occurs. The function must act sooner."
        ),
        Key.Optional(
            "response_time",
            Shape.Duration,
            "From the demand until the safe state. Default: the sum of its subsystems'."
        ),
        Key.Optional("spurious_trip_target", Shape.Rate, "The highest rate of spurious trips that is acceptable."),
        Key.Optional("bypass", Shape.Text, "When and how it may be bypassed."),
        Key.Optional("reset", Shape.Text, "How it is reset after a trip."),
    ];

    private static readonly Shape Subsystem = Shape.Shared("subsystem", SubsystemKeys);

    public static Shape Function { get; } =
        Shape.Keys([
            Key.Required("subsystems", Shape.ByName(Subsystem), "The parts of the function, in series, by name."),
            Key.Optional(
                "target",
                Shape.Keys(
                    Key.Optional("sil", Shape.Integer(1, SilBands.Highest), "The least SIL."),
                    Key.Optional("pfd", Shape.Fraction, "The highest PFDavg."),
                    Key.Optional("rrf", Shape.Number(1), "The least risk reduction factor."),
                    Key.Optional("pfh", Shape.Rate, "The highest frequency of dangerous failure, for high demand.")
                ),
                "What it must achieve. A figure also asks for the architecture and systematic capability of its SIL "
                    + "band."
            ),
            Key.Optional(
                "demand",
                Shape.Choice(Demands),
                "Low demand is judged on PFDavg and the others on PFH. Default: low, or high for a pfh target or a "
                    + "demand rate above 1 /y."
            ),
            RouteKey,
            MissionTime,
            Coverage,
            Key.Optional("description", Shape.Text, "What it guards against, for the report."),
            .. Inherited,
            Action,
            .. Requirements,
        ]);

    public static Shape Defaults { get; } =
        Shape.Keys([
            .. Inherited,
            RouteKey,
            MissionTime,
            Coverage,
            Key.Optional("beta", Shape.Fraction, "β of a redundant vote that has neither its own nor a checklist."),
            Key.Optional("beta_d", Shape.Fraction, "β_D of such a vote."),
            Key.Optional("ccf", Shape.Choice<CcfModel>(), "Whose MooN factors multiply β."),
            Key.Optional("useful_life", Interval, "Of a device that states none."),
        ]);

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static LocalDate ParseDate(string text)
    {
        // The clock refuses what is no date, or date and time, of this or the last century.
        SiteClock.Utc.Parse(text);
        return LocalDate.FromDateOnly(
            DateOnly.ParseExact(Numerals.Plain(text)[..10], "yyyy-MM-dd", CultureInfo.InvariantCulture)
        );
    }

    private static Shape SubsystemKeys() =>
        Shape.Keys([
            Key.Optional(
                "device",
                Shape.Text,
                "The device in each of its identical channels, or the default for its 'channels'."
            ),
            Key.Optional(
                "voting",
                Shape.Parsed("a voting, such as 1oo1, 2oo3 or 1oo2D", Voting.Parse),
                "MooN: M of N channels must work. Default: 1oo1, or NooN for N tags."
            ),
            Key.Optional(
                "beta",
                Shape.Fraction,
                "The share of undetected failures that strikes all channels. Redundancy needs this or a checklist. On "
                    + "a link of a redundant chain, it is that link's."
            ),
            Key.Optional("beta_d", Shape.Fraction, "The same for detected failures. Default: beta."),
            Key.Optional(
                "beta_checklist",
                Checklist,
                "In place of 'beta': the defences of IEC 61508-6 Annex D, from which β is looked up."
            ),
            Key.Optional(
                "ccf",
                Shape.Choice<CcfModel>(),
                "Whose MooN factors multiply β: none (beta), PDS's or Table D.5's. Default: beta, or iec-d5 with a "
                    + "checklist."
            ),
            Key.Optional(
                "channels",
                Shape.ListOf(Shape.Either(Shape.Text, Subsystem)),
                "Diverse channels: each a device's name, or these same keys, so that votes can nest. They inherit the "
                    + "device, tests and "
                    + "repair."
            ),
            Key.Optional(
                "subsystems",
                Shape.ByName(Subsystem),
                "Makes each channel a chain in series, such as a solenoid and a valve."
            ),
            Key.Optional(
                "stagger",
                Shape.Flag,
                "Whether channel k, from 0, is tested at k/N of each interval. Default: false, all together."
            ),
            Key.Optional(
                "ptif",
                Shape.Fraction,
                "The probability that the subsystem fails on demand whatever is tested. Default: 0."
            ),
            Key.Optional(
                "psi",
                Shape.Fraction,
                "ψ: the probability that the demand itself makes a channel fail. Default: 0."
            ),
            Key.Optional(
                "mission_time",
                Interval,
                "When all that it holds is renewed, if that is before the function is."
            ),
            Key.Optional(
                "trip",
                Shape.Choice<Direction>(),
                "The direction in which its output trips, in place of the device's own."
            ),
            Key.Optional(
                "solver_detects",
                Shape.Choice<SolverDetection>(),
                "Which out-of-range signals the solver detects, in place of the device's own."
            ),
            Key.Optional(
                "tests_reveal_wear_out",
                Shape.Flag,
                "Whether tests reveal wear-out as they do other failures. Default: false, only renewal does."
            ),
            Key.Optional(
                "comparison_efficiency",
                Shape.Fraction,
                "For 1oo2D, K: the efficiency of the comparison and switch-over. Default: 98%."
            ),
            Key.Optional(
                "item",
                Shape.Text,
                "Channels of one function with the same name here are one physical thing, which fails once for all."
            ),
            Key.Optional(
                "tags",
                Shape.ListOf(Shape.Either(Shape.Text, Shape.ListOf(Shape.Text))),
                "The plant items that it stands for. Identical channels take one entry each, in order; an entry may be "
                    + "a list."
            ),
            Key.Optional("name", Shape.Text, "A label for one of 'channels'. Default: its number, from 1."),
            Key.Optional(
                "role",
                Shape.Choice<SubsystemRole>(),
                "What it does in the function. A final element does not take on_detected_failure from the function."
            ),
            Action,
            Key.Optional("trip_point", Shape.Text, "Where its sensors trip, if not at the function's trip point."),
            Key.Optional("response_time", Shape.Duration, "How long it takes to act."),
            .. Inherited,
        ]);

    private static Duration ParseInterval(string text) =>
        Duration.Parse(text) is { Hours: >= 1.0 / 3600, Years: <= 10_000 } interval
            ? interval
            : throw new FormatException(
                $"{Words.Quote(text)} is out of range; write a time from 1 s to 10,000 y, such as 1 y"
            );
}
