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

    /// <summary>The equipment in the order of the study, and then the plant's other tags.</summary>
    public static IReadOnlyList<BarrierItem> AllOn(Board board)
    {
        var isolations = board.StandingIsolations.ToLookup(isolation => isolation.Equipment);
        var site = board.Site;
        var equipment = site.Equipment.Select(item => new BarrierItem(
            item.Name,
            false,
            [.. item.ModeNames],
            [.. isolations[item.Name]]
        )
        {
            Description = item.Description,
            Area = item.Area,
            Deviation = item.State,
            DeviationSince = item.StateSince,
            DependsOn = [.. board.Index.WithSupports([item.Name]).Skip(1).Select(support => support.Name)],
            LastTested = item.LastTested,
            LastRenewed = item.LastRenewed,
        });
        var loops = board.Plant?.Loops ?? [];
        var tags = loops.SelectMany(loop => loop.Items.Prepend(loop.Tag)).Distinct();
        var plant = tags.Where(tag => !board.Index.Equipment.ContainsKey(tag))
            .Select(tag =>
            {
                var loop = loops.FirstOrDefault(one => one.Tag == tag);
                return new BarrierItem(tag, true, [Equipment.Failed], [.. isolations[tag]])
                {
                    Description = loop is null
                        ? $"Part of {Words.List(board.Plant!.LoopsWith(tag).Select(one => one.Tag))}"
                        : Describe(loop),
                    Deviation = site.PlantDeviations.Any(deviation => deviation.Tag == tag) ? Equipment.Failed : null,
                    DeviationSince = board.Items.FirstOrDefault(item => item.Tag == tag)?.DeviationSince,
                    DependsOn = [.. loop?.Items.Where(item => item != tag) ?? []],
                    LastTested = loop?.LastTested,
                };
            });
        return [.. equipment, .. plant];
    }

    public static BarrierItem On(Board board, string? tag)
    {
        var items = AllOn(board);
        return items.FirstOrDefault(item => item.Tag == tag)
            ?? throw RefusalException.Missing(
                $"The study has no item {Words.Quote(tag ?? "")}; "
                    + $"{Spelling.Hint(tag ?? "", items.Select(item => item.Tag))}"
            );
    }

    public bool IsImpairedAt(DateTimeOffset now) =>
        Deviation is not null || Isolations.Any(isolation => isolation.From <= now);

    private static string Describe(Loop loop) => loop.Description ?? $"{loop.Kind} on {loop.Variable}";
}
