using Parapet.Core.Permits;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

/// <summary>Reads the rules of a site that need no rates: neighbours, conflicts and minimums.</summary>
internal static class RuleReader
{
    private const int MostInService = 10_000;

    private static readonly Shape Names = Shape.ListOf(Shape.Text);

    public static Shape NeighboursShape { get; } =
        Shape.Keys(
            Key.Required("areas", Names, "Two or more areas, each of which adjoins the others."),
            Key.Optional("above", Shape.Text, "The one of them that lies above the rest.")
        );

    public static Shape ConflictShape { get; } =
        Shape.Keys(
            Key.Required(
                "between",
                Shape.ListOf(Names),
                "Two kinds of work. Either may be a list of kinds. Letter case is ignored."
            ),
            Key.Optional(
                "reach",
                Shape.Choice<ConflictReach>(),
                "Where they must not overlap in time: in one area, also in its neighbours, also with the second "
                    + "anywhere below the first, or anywhere on the site. Default: site."
            ),
            Key.Optional("reason", Shape.Text, "Why, for the message.")
        );

    public static Shape MinimumShape { get; } =
        Shape.Keys(
            Key.Required("at_least", Shape.Integer(1, MostInService), "How many must be in service at every instant."),
            Key.Required("of", Names, "Equipment, kinds or groups of it, or loops and items of the plant."),
            Key.Optional("areas", Names, "Where its kinds and groups are picked. Default: the whole site."),
            GroupReader.ForEach,
            Key.Optional("reason", Shape.Text, "Why, for the message.")
        );

    public static Neighbourhood ReadNeighbours(Node node) =>
        new(node.Get("areas").AsTexts(), node["above"]?.Text, node.Place);

    public static ConflictRule? ReadConflict(Node node)
    {
        if (node.Get("between").Items is not [{ Items.Count: > 0 } first, { Items.Count: > 0 } second])
        {
            node.Get("between").Refuse("name two kinds of work, as in [hot work, breaking containment]");
            return null;
        }

        return new ConflictRule(
            node.Key,
            first.AsTexts(),
            second.AsTexts(),
            node["reach"]?.AsChoice<ConflictReach>() ?? ConflictReach.Site
        )
        {
            Reason = node["reason"]?.Text,
            Place = node.KeyPlace,
        };
    }

    public static MinimumRule ReadMinimum(Node node) =>
        new(node.Key, node.Get("at_least").AsInteger(), node.Get("of").AsTexts())
        {
            Reason = node["reason"]?.Text,
            Place = node.KeyPlace,
        };
}
