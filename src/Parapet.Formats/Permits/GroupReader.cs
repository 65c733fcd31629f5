using Parapet.Core.Permits;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

/// <summary>Reads groups of equipment, and what a template is repeated for.</summary>
internal static class GroupReader
{
    private const string EachArea = "area";
    private const string EachInnermostArea = "innermost-area";

    private static readonly Shape Names = Shape.ListOf(Shape.Text);

    public static Shape Shape { get; } =
        Shape.Keys(
            Key.Optional("kind", Names, "Kinds of equipment, of which an item must be one."),
            Key.Optional("area", Names, "Areas, in one of which an item must stand."),
            Key.Optional("group", Names, "Voting groups, to one of which an item must belong."),
            Key.Optional(
                "reach",
                Shape.Choice<GroupReach>(),
                "Where its items must stand, seen from the area that it is used for: inside it, also in an area around "
                    + "it, or anywhere on the site. Default: inside."
            )
        );

    public static Key ForEach { get; } =
        Key.Optional(
            "for_each",
            Shape.Either(
                Shape.Choice(EachArea, EachInnermostArea),
                Shape.Keys(
                    Key.Required(
                        "voting_group",
                        Shape.Text,
                        "A kind or a group of equipment. In each instance it means the members of one voting group."
                    )
                )
            ),
            "Makes it a template, with one instance for each of its areas, for each innermost area within them, or for "
                + "each voting group."
        );

    public static EquipmentGroup Read(Node node)
    {
        var group = new EquipmentGroup(node.Key)
        {
            Place = node.KeyPlace,
            Kinds = node["kind"]?.AsTexts() ?? [],
            Areas = node["area"]?.AsTexts() ?? [],
            VotingGroups = node["group"]?.AsTexts() ?? [],
            Reach = node["reach"]?.AsChoice<GroupReach>() ?? GroupReach.Inside,
        };
        if (group is { Kinds: [], Areas: [], VotingGroups: [] })
        {
            node.Refuse("it would pick all equipment; add one of kind, area and group");
        }

        return group;
    }

    public static Repetition? RepetitionOf(Node template)
    {
        if (template["for_each"] is not { Kind: not NodeKind.Empty } node)
        {
            return null;
        }

        if (node["voting_group"] is { } group)
        {
            return new Repetition(RepeatKind.VotingGroup, group.Text, node.Place);
        }

        var isEachArea = NodeValues.IndexOfChoice(node.Text, [EachArea, EachInnermostArea]) == 0;
        return new Repetition(isEachArea ? RepeatKind.Area : RepeatKind.InnermostArea, null, node.Place);
    }
}
