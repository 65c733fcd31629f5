using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Desk.Boards;

namespace Parapet.Desk.Barriers;

/// <summary>Equipment of a barrier, or a loop or item of the plant, as it stands.</summary>
internal sealed record BarrierItem(
    string Tag,
    bool InPlant,
    IReadOnlyList<string> Modes,
    IReadOnlyList<IsolationSpan> Isolations
)
{
    public string? Description { get; init; }

    public string? Area { get; init; }

    public string? Deviation { get; init; }

    public DateTimeOffset? DeviationSince { get; init; }

    /// <summary>The items whose state bears on this one: its power supply, or the parts of a loop.</summary>
    public IReadOnlyList<string> DependsOn { get; init; } = [];

    public DateTimeOffset? LastTested { get; init; }

    public DateTimeOffset? LastRenewed { get; init; }

    public DateTimeOffset? TestDue { get; init; }

    /// <summary>The equipment in the order of the study, and then the plant's other tags.</summary>
    public static IReadOnlyList<BarrierItem> AllOn(Board board)
    {
        var isolations = board.StandingIsolations.ToLookup(isolation => isolation.Equipment);
        List<BarrierItem> items = [.. board.Site.Equipment.Select(item => Of(item, board, [.. isolations[item.Name]]))];
        if (board.Plant is { } plant)
        {
            var tags = plant.Loops.SelectMany(loop => loop.Items.Prepend(loop.Tag)).Except(board.Index.Equipment.Keys);
            items.AddRange(tags.Select(tag => Of(tag, plant, board, [.. isolations[tag]])));
        }

        return items;
    }

    public static BarrierItem On(Board board, string? tag) =>
        board.BarrierItems.FirstOrDefault(item => item.Tag == tag)
        ?? throw RefusalException.Missing(
            $"The study has no item {Words.Quote(tag ?? "")}; "
                + Spelling.Hint(tag ?? "", board.BarrierItems.Select(item => item.Tag))
        );

    public bool IsImpairedAt(DateTimeOffset now) =>
        Deviation is not null || Isolations.Any(isolation => isolation.From <= now);

    private static BarrierItem Of(Equipment item, Board board, IReadOnlyList<IsolationSpan> isolations) =>
        new(item.Name, false, [.. item.ModeNames], isolations)
        {
            Description = item.Description,
            Area = item.Area,
            Deviation = item.State,
            DeviationSince = item.StateSince,
            DependsOn = [.. board.Index.WithSupports([item.Name]).Skip(1).Select(support => support.Name)],
            LastTested = item.LastTested,
            LastRenewed = item.LastRenewed,
            TestDue = item.NextTest,
        };

    private static BarrierItem Of(string tag, Plant plant, Board board, IReadOnlyList<IsolationSpan> isolations)
    {
        var isFailed = board.Site.PlantDeviations.Any(deviation => deviation.Tag == tag);
        var item = new BarrierItem(tag, true, [Equipment.Failed], isolations)
        {
            Deviation = isFailed ? Equipment.Failed : null,
            DeviationSince = board.Items.FirstOrDefault(state => state.Tag == tag)?.DeviationSince,
        };
        if (plant.Loops.FirstOrDefault(one => one.Tag == tag) is not { } loop)
        {
            return item with { Description = $"Part of {Words.List(plant.LoopsWith(tag).Select(one => one.Tag))}" };
        }

        return item with
        {
            Description = loop.Description ?? $"{loop.Kind} on {loop.Variable}",
            DependsOn = [.. loop.Items.Where(part => part != tag)],
            LastTested = loop.LastTested,
        };
    }
}
