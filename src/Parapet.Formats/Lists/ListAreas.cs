using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Lists;

/// <summary>
/// The areas that a list names. A misspelt one would be a new area, far from every barrier and every other job.
/// </summary>
internal sealed class ListAreas(IReadOnlyList<InputFile> neighbours, Notes notes)
{
    private readonly List<string> known = [.. neighbours.SelectMany(AreasOf).Distinct()];
    private readonly OrderedDictionary<string, string> used = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<string> Names => used.Values;

    /// <summary>
    /// The area of a cell. Whatever its case, it is spelt as the study spells it, or else as its first row does.
    /// </summary>
    public string? Read(SheetCell cell)
    {
        if (cell.Name() is not { } name)
        {
            return null;
        }

        if (!used.TryGetValue(name, out var area))
        {
            area = used[name] = known.Contains(name)
                ? name
                : known.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;
        }

        if (area != name)
        {
            notes.Assume($"The area {Words.Quote(name)} is {Words.Quote(area)}.");
        }

        return area;
    }

    /// <summary>Warns of the areas that look like slips, once every row has been read.</summary>
    public void Check()
    {
        foreach (var area in Names.Except(known).Where(_ => known.Count > 0))
        {
            notes.Warn(
                ListWarning.NewArea,
                $"area {area}",
                "The other files of the folder have no such area, so it overlaps none of theirs; "
                    + Spelling.Hint(area, known)
            );
        }

        foreach (var alike in Names.GroupBy(ForeignNames.Fold).Where(alike => alike.Count() > 1))
        {
            notes.Warn(
                ListWarning.NewArea,
                $"area {alike.First()}",
                $"{Words.List(alike.Select(Words.Quote))} are taken as separate areas. "
                    + "If they are one, spell them alike."
            );
        }

        if (Names.Except(known).Any())
        {
            notes.Assume(
                "An area overlaps no other until the study lists it inside one. Work in areas that do overlap would be "
                    + "missed."
            );
        }
    }

    private static IEnumerable<string> AreasOf(InputFile file)
    {
        try
        {
            return YamlReader
                .Read(file.ReadText(), file.Name, new Problems())
                .EntriesOf("areas")
                .SelectMany(area => area.Items.Select(inner => inner.Text).Prepend(area.Key));
        }
        catch (Exception error) when (error is InputException or LimitException)
        {
            // A broken neighbour is for 'parapet check' to report.
            return [];
        }
    }
}
