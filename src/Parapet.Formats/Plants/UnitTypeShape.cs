using Parapet.Core.Plants.Model;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

internal enum PortDirection
{
    In,
    Out,
}

internal enum ValvePosition
{
    Open,
    Closed,
}

/// <summary>The keys of <c>unit_types</c>.</summary>
internal static class UnitTypeShape
{
    private static readonly Shape Port = Shape.Either(
        Shape.Choice<PortDirection>(),
        Shape.Keys(
            Key.Required(
                "direction",
                Shape.Choice<PortDirection>(),
                "Whether lines lead into the unit here, or out of it."
            ),
            Key.Optional(
                "phase",
                Shape.Choice<Carried>(),
                "What leaves an outlet, or what an inlet takes from outside the plant. Default: what passes through, "
                    + "or else liquid."
            ),
            Key.Optional("optional", Shape.Flag, "Whether it may be left without a line. Default: false."),
            Key.Optional("many", Shape.Flag, "Whether several lines may share it. Default: false.")
        )
    );

    private static readonly Shape Passage = Shape.Keys(
        Key.Required("from", Shape.Text, "An inlet."),
        Key.Required("to", Shape.Text, "The outlet that it leads to.")
    );

    private static readonly Shape Mode = Shape.Keys(
        Key.Required(
            "effect",
            Shape.Choice<ItemEffect>(),
            "What the failure does to the line, or to a loop that moves the item."
        ),
        Key.Optional(
            "text",
            Shape.Text,
            "The words that follow the tag in a sentence, such as 'is blocked'. Default: the mode's name."
        )
    );

    public static Shape All { get; } =
        Shape.ByName(
            Shape.Keys(
                Key.Optional("description", Shape.Text, "What it is."),
                Key.Optional(
                    "extends",
                    Shape.Text,
                    "A type whose ports, passages, failures, equations or modes it starts from."
                ),
                Key.Optional("ports", Shape.ByName(Port), "A unit's connections."),
                Key.Optional(
                    "passages",
                    Shape.ListOf(Passage),
                    "A unit's ways through that hold no inventory. Flow, pressure, temperature and composition pass "
                        + "along each with no equation."
                ),
                Key.Optional(
                    "failures",
                    Shape.Either(Shape.ByName(Shape.Text), Shape.ListOf(Shape.Text)),
                    "A unit's failure modes: a list, or each with the words that follow the tag in a sentence."
                ),
                Key.Optional(
                    "on_request",
                    Shape.ListOf(Shape.Text),
                    "The failure modes that a unit has only if `failures` gives data for them."
                ),
                Key.Optional(
                    "equations",
                    Shape.ListOf(
                        Shape.Parsed("an equation, such as 'level high = feed flow high + blocked'", Equation.Parse)
                    ),
                    "A unit's cause equations, where + is OR and * is AND."
                ),
                Key.Optional(
                    "modes",
                    Shape.ByName(Mode),
                    "The failure modes of an item in a line. A type with this key is an item, not a unit."
                ),
                Key.Optional("normally", Shape.Choice<ValvePosition>(), "An item's usual position. Default: open."),
                Key.Optional(
                    "throttles",
                    Shape.Flag,
                    "Whether an item stands part open, so that it can let more through too. Default: false."
                )
            )
        );
}
