using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Sil;
using Parapet.Formats.Plants.Sizes;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>The phases that a line or a port carries.</summary>
internal enum Carried
{
    Gas,
    Liquid,
    Both,
}

internal enum MachineState
{
    Running,
    Stopped,
}

/// <summary>The keys of <c>plant</c>.</summary>
internal static class PlantShape
{
    private static readonly Shape Names = Shape.ListOf(Shape.Text);
    private static readonly Shape Order = Shape.Integer(0, OrderSet.MostOrders);
    private static readonly Shape Event = Shape.Parsed(
        "an event, such as 'C2 pressure high' or 'V3 open'",
        EventName.Parse
    );
    private static readonly Shape Deviation = Shape.Parsed(
        "a deviation, such as 'C2 pressure high'",
        EventName.ParseDeviation
    );
    private static readonly Shape Variable = Shape.Parsed("a variable, such as 'C1 level'", EventName.ParseVariable);
    private static readonly Shape PressureValue = Shape.Parsed("a pressure, such as 14 barg", Pressure.Parse);
    private static readonly Shape TemperatureValue = Shape.Parsed("a temperature, such as 260 degC", Temperature.Parse);
    private static readonly Key Description = Key.Optional("description", Shape.Text, "What it is, for the report.");

    private static readonly Shape Unit = Shape.Keys([
        Key.Required("type", Shape.Text, "A type from the unit library or from `unit_types`."),
        Key.Optional(
            "pressure",
            PressureValue,
            "Its operating pressure. Below atmospheric it draws in air; otherwise, and by default, it leaks outwards."
        ),
        Key.Optional(
            "side_pressure",
            Shape.ByName(PressureValue),
            "The pressure of each side, such as `hot` and `cold`. A leak runs from the higher to the lower. Default: "
                + "the nearest along each stream."
        ),
        Key.Optional(
            "normally",
            Shape.Choice<MachineState>(),
            "A machine's usual state. Default: stopped if a loop `starts` it, otherwise running."
        ),
        Key.Optional("design_pressure", PressureValue, "What it is built for. It gives a simulated hazard its limit."),
        Key.Optional(
            "design_temperature",
            TemperatureValue,
            "What it is built for. It gives a simulated hazard its limit."
        ),
        Key.Optional(
            "volume",
            Shape.Parsed("a volume, such as 6.3 m3", Volume.Parse),
            "For a vessel: all that it holds. Simulation needs it."
        ),
        Key.Optional(
            "position",
            Shape.ListOf(Shape.Number(double.NegativeInfinity)),
            "The middle of its symbol in the drawing, as [x, y] in pixels to the right and down."
        ),
        Key.Optional("area", Shape.Text, "The area that it stands in. It changes no result."),
        Key.Optional("needs", Names, "The utilities without which it stops."),
        Description,
        .. SizeKeys.OfUnit,
    ]);

    private static readonly Shape Line = Shape.Keys([
        Key.Optional("from", Shape.Text, "The outlet that it leaves, as UNIT.port. Default: the plant boundary."),
        Key.Optional("to", Shape.Text, "The inlet that it enters, as UNIT.port. Default: the plant boundary."),
        Key.Optional("items", Names, "Its valves and other items, in the order of flow."),
        Key.Optional(
            "bypasses",
            Names,
            "In place of `from` and `to`: the neighbouring items of another line that it goes around."
        ),
        Key.Optional(
            "phase",
            Shape.Choice<Carried>(),
            "What it normally carries. Default: what the units at its ends give or take."
        ),
        Key.Optional(
            "components",
            Names,
            "The components that it brings, which tell what its flow does to a mixture. Default: any."
        ),
        Key.Optional(
            "pressure",
            PressureValue,
            "Its pressure where no unit gives one, which tells which way a tube leaks."
        ),
        Key.Optional("temperature", TemperatureValue, "Its temperature, which tells what its flow does to a mixture."),
        Description,
        .. SizeKeys.OfLine,
    ]);

    private static readonly Shape Item = Shape.Keys([
        Key.Required(
            "type",
            Shape.Text,
            "A type from the unit library or from `unit_types`, such as valve or control-valve."
        ),
        Key.Optional(
            "normally",
            Shape.Choice<ValvePosition>(),
            "Its usual position. Default: closed for a relief valve, otherwise open."
        ),
        Key.Optional("needs", Names, "The utilities that move it, such as instrument air."),
        Key.Optional("fails", Shape.Choice<FailPosition>(), "Where it goes when a utility that it needs is lost."),
        Description,
        .. SizeKeys.OfItem,
    ]);

    private static readonly Shape Loop = Shape.Keys([
        Key.Required("type", Shape.Choice<LoopKind>(), "What it is. An alarm includes the operator's response."),
        Key.Optional("holds", Variable, "The variable of a control loop."),
        Key.Optional("against", Deviation, "The deviation that a trip, an alarm or a relief system prevents."),
        Key.Optional(
            "order",
            Shape.ListOf(Shape.Integer(1, OrderSet.MostOrders)),
            "The size of deviation that it prevents, or several. Default: control first, then alarms, trips and relief."
        ),
        Key.Optional(
            "sensor",
            Names,
            "Its sensor, or several with `voting`. Loops that name the same tag share the item."
        ),
        Key.Optional(
            "voting",
            Shape.Parsed("a vote, such as 2oo3", Voting.Parse),
            "How many of its sensors must agree for it to act."
        ),
        Key.Optional("controller", Shape.Text, "Its controller or logic solver."),
        Key.Optional("solenoid", Names, "The solenoids of a trip, all of which it needs."),
        Key.Optional("operator", Shape.Text, "Who answers an alarm. Alarms that name the same one fail together."),
        Key.Optional("valve", Names, "The valve of a control loop, or of a relief system that is drawn with its line."),
        Key.Optional(
            "closes",
            Names,
            "The valves that a trip or an operator closes. Of those in one line, any one will do."
        ),
        Key.Optional("opens", Names, "The valves that a trip or an operator opens."),
        Key.Optional("stops", Names, "The pumps or compressors that a trip or an operator stops."),
        Key.Optional("starts", Names, "The pumps or compressors that a trip or an operator starts."),
        Key.Optional(
            "action",
            Shape.Choice<ValveAction>(),
            "What opening the valve does to the variable. Default: derived from where it sits."
        ),
        Key.Optional(
            "sets",
            Shape.Text,
            "In a cascade, in place of `valve`: the control loop whose set point it gives."
        ),
        Key.Optional("ratio_to", Variable, "In ratio control, the flow that its set point follows."),
        Key.Optional("ratio_sensor", Shape.Text, "The sensor of that flow."),
        Key.Optional(
            "measures",
            Shape.Text,
            "What an indirect loop acts on: a variable for feedforward control, a deviation for a trip or an alarm. "
                + "It protects only against chains through that."
        ),
        Key.Optional(
            "initiating",
            Order,
            "The order of the measured deviation from which it acts. Default: for a trip, where that variable's own "
                + "control ends; else 0."
        ),
        Key.Optional(
            "saturating",
            Order,
            "The order of the measured deviation that is too much for it. Default: none is."
        ),
        Key.Optional(
            "defeated_by",
            Shape.ListOf(Event),
            "Its specific failures: events against which it gives no protection."
        ),
        Key.Optional(
            "needs",
            Names,
            "The utilities without which it cannot act. Leave out those whose loss makes it trip."
        ),
        Key.Optional(
            "function",
            Shape.Text,
            "The safety function that gives its unavailability over time and its spurious trips."
        ),
        Key.Optional(
            "last_tested",
            Shape.Time,
            "When it was last proof tested. It gives its unavailability during a permit's work."
        ),
        Description,
        .. SizeKeys.OfLoop,
    ]);

    private static readonly Shape Rule = Shape.Keys(
        Key.Optional("via", Event, "An event on the chain. Without an order it matches every order."),
        Key.Optional(
            "together",
            Shape.ListOf(Event),
            "In place of `via`: an event on each of several chains that are worse together."
        ),
        Key.Optional(
            "causal",
            Order,
            "The order that the chain reaches when every loop works. Default: its limiting order."
        ),
        Key.Optional("limiting", Order, "The order that it reaches when every loop fails. Default: the highest."),
        Key.Optional("invalid", Shape.Flag, "Whether the chain cannot cause the event at all."),
        Key.Optional("reason", Shape.Text, "Why, for the record of the review.")
    );

    private static readonly Shape Protection = Shape.Shared("protection", () =>
        Shape.Either(
            Shape.Text,
            Shape.Keys(
                Key.Optional("any", Group, "One of these is enough."),
                Key.Optional("all", Group, "All of these are needed."),
                Key.Optional(
                    "at_least",
                    Shape.Integer(1, OrderSet.MostLoops),
                    "How many of those under `of` are needed."
                ),
                Key.Optional("of", Group, "The loops or groups that `at_least` counts.")
            )
        )
    );

    private static readonly Shape Failure = Shape.Keys([
        Key.Optional("frequency", Shape.Rate, "How often an initiator happens."),
        Key.Optional("duration", Shape.Duration, "How long it then lasts, which gives it a probability as an enabler."),
        Key.Optional("probability", Shape.Fraction, "The probability that an enabler is failed when it is needed."),
        Key.Optional(
            "rate",
            Shape.Rate,
            "The rate of a failure that stays hidden until a test. Where it initiates, this is its frequency."
        ),
        Key.Optional("tested_every", Shape.Duration, "The interval of the test that finds it."),
        Key.Optional(
            "source",
            Shape.Text,
            "Where the figure comes from, as a record in the study. Results do not show it."
        ),
        .. SizeKeys.OfFailure,
    ]);

    private static readonly Shape Hazard = Shape.Keys([
        Key.Required(
            "event",
            Shape.ListOf(Event),
            "Its top event, or several that must be present at once. Without an order it is the highest."
        ),
        Key.Optional("tolerable", Shape.Rate, "The highest frequency that can be accepted."),
        Key.Optional(
            "tolerable_during_work",
            Shape.Rate,
            "The same while a permit's work goes on. Default: `tolerable`."
        ),
        Description,
        .. SizeKeys.OfHazard,
    ]);

    private static readonly Shape Mode = Shape.Keys(
        Key.Required("frequency", Shape.Rate, "How often the plant enters it."),
        Key.Required("duration", Shape.Duration, "How long it then lasts."),
        Key.Optional("open", Names, "The normally closed valves that are open in it."),
        Key.Optional("closed", Names, "The normally open valves that are closed in it."),
        Key.Optional("running", Names, "The machines that normally stand by and run in it."),
        Key.Optional("stopped", Names, "The machines that normally run and are stopped in it."),
        Key.Optional("defeated", Names, "The loops that are in manual or overridden in it."),
        Description
    );

    public static Shape All { get; } =
        Shape.Keys([
            Key.Optional(
                "components",
                Shape.ByName(
                    Shape.Keys(
                        Key.Optional(
                            "volatility",
                            Shape.Choice<Volatility>(),
                            "Which way it goes in a flash. Default: either."
                        )
                    )
                ),
                "The substances whose composition can deviate."
            ),
            Key.Optional(
                "utilities",
                Shape.Either(
                    Shape.ByName(
                        Shape.Keys(Key.Optional("needs", Names, "The utilities without which it is lost too."))
                    ),
                    Names
                ),
                "Supplies such as instrument air and power, whose loss is a common cause."
            ),
            Key.Required("units", Shape.ByName(Unit), "The major units, by tag."),
            Key.Required("lines", Shape.ByName(Line), "The lines and bypasses, by tag."),
            Key.Optional("items", Shape.ByName(Item), "The valves and other minor items in the lines, by tag."),
            Key.Optional("loops", Shape.ByName(Loop), "The control loops, alarms, trips and relief systems, by tag."),
            Key.Optional(
                "boundary",
                Shape.ListOf(Deviation),
                "The deviations that can arrive from outside the plant. Others cannot."
            ),
            Key.Optional(
                "orders",
                Shape.ByName(Shape.ListOf(Rule)),
                "For each ordered event, the rules for its chains. The first that matches holds."
            ),
            Key.Optional(
                "protection",
                Shape.ByName(Shape.ByName(Protection)),
                "For each event and order, the loops that must work. Default: any one of that order."
            ),
            Key.Optional(
                "failures",
                Shape.ByName(Failure),
                "Data by event, or by type and mode as in `control-valve stuck`. Data for a loop's mode stand in for "
                    + "its items."
            ),
            Key.Optional(
                "modes",
                Shape.ByName(Mode),
                "The operating modes, by name, each with what differs from normal."
            ),
            Key.Optional(
                "incomplete",
                Names,
                "What the description is known to lack, in sentences. While there is any, no hazard is tolerable."
            ),
            Key.Optional("hazards", Shape.ByName(Hazard), "The top events, by name."),
            .. SizeKeys.OfPlant,
        ]);

    private static Shape Group => Shape.ListOf(Protection);

    public static IReadOnlyList<Phase> PhasesOf(Node? phase) =>
        phase?.AsChoice<Carried>() switch
        {
            Carried.Gas => [Phase.Gas],
            Carried.Liquid => [Phase.Liquid],
            Carried.Both => EventWords.BothPhases,
            _ => [],
        };
}
