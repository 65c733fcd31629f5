using Parapet.Core.Scenarios.Model;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Scenarios;

/// <summary>The keys of severities, layers and scenarios.</summary>
internal static class ScenarioShapes
{
    private static readonly Shape Texts = Shape.ListOf(Shape.Text);
    private static readonly Shape Probabilities = Shape.ByName(Shape.Fraction);

    private static readonly Shape Cause = Shape.Keys(
        Key.Optional("description", Shape.Text, "What goes wrong, for the documents."),
        Key.Optional("frequency", Shape.Rate, "How often it happens. Without one the scenario is not shown tolerable."),
        Key.Optional(
            "type",
            Shape.Choice<CauseType>(),
            "The kind of cause. A control failure rarer than 1e-5 /h gets a warning. Default: other."
        ),
        Key.Optional("tags", Texts, "The items or loops whose failure it is. A layer that needs one earns nothing."),
        Key.Optional("enabling", Probabilities, "The conditions that must hold, each with its share of the time."),
        Key.Optional("layers", Texts, "The layers that stand against it."),
        Key.Optional("modifiers", Probabilities, "Its own modifiers. One replaces the scenario's of the same name."),
        Key.Optional("safeguards", Texts, "Protection that is noted, and earns no credit.")
    );

    public static Shape Severity { get; } =
        Shape.Keys(
            Key.Optional("tolerable", Shape.Rate, "How often one scenario of this severity may happen."),
            Key.Optional("tolerable_during_work", Shape.Rate, "The same during a permit's work. Default: tolerable."),
            Key.Optional("description", Shape.Text, "What it means, for the documents.")
        );

    public static Shape Matrix { get; } =
        Shape.Keys(
            Key.Required("likelihoods", Shape.ByName(Shape.Rate), "The columns, each with its highest frequency."),
            Key.Optional(
                "classes",
                Shape.ByName(Texts),
                "For each severity, the site's word for each column, in the order of the likelihoods."
            )
        );

    public static Shape Layer { get; } =
        Shape.Keys(
            Key.Required("type", Shape.Choice<LayerType>(), "A control or alarm layer earns at most a factor of 10."),
            Key.Optional("description", Shape.Text, "What it does, for the documents."),
            Key.Optional("tags", Texts, "The items that it needs. One tag is one thing in the whole study."),
            Key.Optional("pfd", Shape.Fraction, "Its probability of failure on demand, if it has no function."),
            Key.Optional(
                "function",
                Shape.Text,
                "The safety function that it is. Default: the one of the layer's own name, if there is one."
            ),
            Key.Optional("loop", Shape.Text, "The plant's loop that it is, which gives its tags and its figure."),
            Key.Optional(
                "response_time",
                Shape.Duration,
                "It earns nothing unless this is inside the process safety time."
            )
        );

    public static Shape HazopRecord { get; } =
        Shape.Keys(
            Key.Optional("remarks", Shape.Text, "What the team notes."),
            Key.Optional("ruling", Shape.Text, "What it decides, such as 'not credible'."),
            Key.Optional("actions", Texts, "What it recommends."),
            Key.Optional(
                "reviewed",
                Shape.Text,
                "The row's mark when the team reviewed it. A row that moves gets another."
            )
        );

    public static Shape Scenario { get; } =
        Shape.Keys(
            Key.Optional("node", Shape.Text, "The part of the plant."),
            Key.Optional("deviation", Shape.Text, "What goes wrong there, such as 'level high'."),
            Key.Optional("consequence", Shape.Text, "What it leads to."),
            Key.Optional("severity", Shape.Text, "One of the severities, which gives the tolerable frequency."),
            Key.Optional("tolerable", Shape.Rate, "Its own tolerable frequency, in place of the severity's."),
            Key.Optional("tolerable_during_work", Shape.Rate, "The same during a permit's work. Default: tolerable."),
            Key.Optional(
                "modifiers",
                Probabilities,
                "The chances that it goes on to the consequence, such as ignition."
            ),
            Key.Optional("process_safety_time", Shape.Duration, "From the cause to the consequence, if nothing acts."),
            Key.Optional("causes", Shape.ByName(Cause), "The initiating causes, by name."),
            Key.Optional("hazard", Shape.Text, "In place of causes, the plant's hazard that gives its frequency."),
            Key.Optional("layers", Texts, "The layers that stand against every cause, or that act after the hazard."),
            Key.Optional("safeguards", Texts, "Protection that is noted, and earns no credit."),
            Key.Optional("actions", Texts, "What the team recommends."),
            Key.Optional("remarks", Shape.Text, "Anything else that the team notes.")
        );
}
