using Parapet.Core.Findings;
using Parapet.Formats.Json;
using Parapet.Formats.Text;

namespace Parapet.Reports.Documents;

/// <summary>One area's results, in each form that they are shown in.</summary>
/// <param name="Key">The top-level JSON key.</param>
/// <param name="Json">Its value, as <see cref="ResultDocument"/> takes it.</param>
/// <param name="Headlines">The key numbers and verdicts.</param>
/// <param name="Chapter">Builds its chapter, which a run for JSON alone does not need; null if it has none.</param>
internal sealed record AreaResult(string Key, object Json, IReadOnlyList<Headline> Headlines, Func<Chapter>? Chapter);

/// <summary>What an analysis found. The terminal, JSON, HTML and workbook are all made from this.</summary>
internal sealed record Outcome(string Title, Notes Notes, params IReadOnlyList<AreaResult> Areas)
{
    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    public IReadOnlyList<string> Settings { get; init; } = [];

    public IReadOnlyList<Headline> Headlines => [.. Areas.SelectMany(area => area.Headlines)];

    public ResultDocument ToJson() => new([.. Areas.Select(area => new ResultSection(area.Key, area.Json))], Notes);

    public Report ToReport() =>
        new(Title, [.. Areas.Select(area => area.Chapter?.Invoke()).OfType<Chapter>()], Headlines, Notes)
        {
            Inputs = Inputs,
            Settings = Settings,
        };
}
