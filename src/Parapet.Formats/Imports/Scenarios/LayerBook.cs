using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>The layers of a workbook. A layer of a study has one PFD, so a name with two becomes two layers.</summary>
internal sealed class LayerBook(NeighbourFiles neighbours, Notes notes)
{
    private readonly Dictionary<string, Node> elsewhere = neighbours
        .Entries("layers")
        .DistinctBy(layer => layer.Key)
        .ToDictionary(layer => layer.Key);
    private readonly OrderedDictionary<string, SheetLayer> layers = [];
    private readonly Dictionary<string, string> spellings = [];

    /// <summary>The layer's name in the study.</summary>
    public string Add(SheetLayer layer, string scenario)
    {
        var text = layer.Name ?? $"SIF for {scenario}";
        spellings.TryAdd(Heading.Fold(text), ScenarioWords.Shortened(text));
        var name = spellings[Heading.Fold(text)];
        if (layer.Type == "trip" && layers.TryGetValue(name, out var trip) && trip.Type == "trip")
        {
            // A function keeps its name, by which the register knows it, and takes the worst figure that is claimed.
            var worst = trip.Pfd is null || layer.Pfd > trip.Pfd ? layer.Pfd : trip.Pfd;
            layers[name] = trip with { Pfd = worst, Tags = [.. trip.Tags.Union(layer.Tags)] };
            NoteTwoFigures(name, trip.Pfd, layer, "The highest is used.");
            return name;
        }

        var stem = name;
        for (var number = 2; !Fits(name, layer); number++)
        {
            var figure = layer.Pfd is { } pfd ? $"PFD {ListFigures.Write(pfd)}" : "no PFD";
            name =
                number == 2 && layers.GetValueOrDefault(stem)?.Pfd != layer.Pfd
                    ? $"{stem} ({figure})"
                    : $"{stem} ({figure}, {number})";
        }

        if (name != stem && layer.Tags.Count > 0)
        {
            NoteTwoFigures(stem, layers.GetValueOrDefault(stem)?.Pfd, layer, "Each row keeps its own.");
        }

        if (!elsewhere.ContainsKey(name))
        {
            layers.TryAdd(name, layer with { Name = text });
        }

        return name;
    }

    public DraftKeys ToKeys()
    {
        var keys = new DraftKeys();
        foreach (var (name, layer) in layers)
        {
            if (layer.Type is null && layer.Pfd < 0.1)
            {
                notes.Warn(
                    ListWarning.AssumedValue,
                    name,
                    "Its words do not tell its type, so it is passive and keeps its PFD. A control loop or an alarm "
                        + "would earn a factor of 10 at most.",
                    layer.Cell.Place
                );
            }
            else if (layer.Type is null)
            {
                notes.Assume("A layer whose words do not tell its type is passive.");
            }

            var isInName = name.StartsWith(layer.Name ?? "", StringComparison.Ordinal);
            var description = isInName ? null : layer.Name;
            var entry = new DraftKeys()
                .Yaml("type", layer.Type ?? "passive")
                .Text("description", description)
                .List("tags", layer.Tags)
                .Yaml("pfd", layer.Pfd is { } pfd ? ListFigures.Write(pfd) : null);
            keys.Entry(name, entry);
        }

        return keys;
    }

    private bool Fits(string name, SheetLayer layer)
    {
        if (elsewhere.TryGetValue(name, out var node))
        {
            return layer.Type == "trip" || layer.Pfd is null || node["pfd"]?.As(Fraction.Parse).Value == layer.Pfd;
        }

        return !layers.TryGetValue(name, out var other)
            || (other.Pfd == layer.Pfd && other.Type == layer.Type && other.Tags.SequenceEqual(layer.Tags));
    }

    private void NoteTwoFigures(string name, double? earlier, SheetLayer layer, string outcome)
    {
        if (earlier is not null && layer.Pfd is not null && earlier != layer.Pfd)
        {
            notes.Warn(ListWarning.RowsDisagree, name, $"The rows give it different PFDs. {outcome}", layer.Cell.Place);
        }
    }
}
