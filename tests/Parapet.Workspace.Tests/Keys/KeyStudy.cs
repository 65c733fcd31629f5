using System.Text.Json;
using System.Text.Json.Nodes;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Tests.Keys;

/// <summary>What a study did when a key was set. A later member is the better answer.</summary>
internal enum Reaction
{
    Refused,
    None,
    SaysWhyNot,
    Counts,
}

internal sealed record Trial(string Level, Key Key, Reaction Reaction, string Setting);

/// <summary>
/// A small study in which each key is tried, in the places under 'in' and with the values under 'try' of its last
/// document. That may name a study elsewhere in the repository under 'study'.
/// </summary>
internal sealed class KeyStudy
{
    private const string LeftOut = "null";

    // What a map is, as far as its other keys go: a chain or a vote, a trip or a control loop.
    private static readonly string[] FormKeys =
    [
        "rates",
        "modes",
        "worksheet",
        "parts",
        "channels",
        "subsystems",
        "voting",
        "failure_rate",
        "distribution",
        "device",
        "holds",
        "measures",
        "sets",
        "bypasses",
        "frequency",
        "probability",
        "invalid",
        "score",
        "pfd",
        "hazard",
    ];

    // These repeat the input, so they would make any key seem to count.
    private static readonly string[] Echoes = ["permit", "description", "assumptions", "warnings"];

    private static readonly string[] UsualValues =
    [
        "1",
        "2",
        "3",
        "true",
        "false",
        "37%",
        "99.9%",
        "1e-9",
        "700 FIT",
        "0.3 /h",
        "3 h",
        "3 y",
        "90 y",
        "2027-02-20T09:00",
        "2027-03-01T09:00",
    ];

    private readonly OpenStudy study;
    private readonly List<MapPlace> maps;
    private readonly Node hints;
    private readonly Func<string[], bool> isTried;
    private readonly string figures;
    private readonly HashSet<string> warnings;

    private KeyStudy(string path)
    {
        var documents = File.ReadAllText(path).Split("\n---\n");
        var files = SideFiles.In(Path.GetDirectoryName(path));
        var directions = YamlReader.Read(documents[^1], path, new Problems());
        var text = directions["study"] is { } other ? File.ReadAllText(Repository.PathOf(other.Text)) : documents[0];
        files[Path.GetFileName(path)] = System.Text.Encoding.UTF8.GetBytes(text);
        study = OpenStudy.Of(StudyFiles.InMemory("keys", files));
        hints = directions.Get("try");
        var places = directions.ItemsOf("in").Select(place => new KeyPattern(place.Text)).ToList();
        isTried = keys => places.Exists(place => place.Matches(keys));

        var json = study.Json();
        maps = [.. ShapeWalk.MapsIn(study.Tree)];
        figures = FiguresOf(json);
        warnings = WarningsOf(json);
        Assert.All(warnings, warning =>
            Assert.False(warning.StartsWith(UnusedKeys.Code, StringComparison.Ordinal), warning)
        );
    }

    public static IEnumerable<KeyStudy> All =>
        Directory
            .GetFiles(Repository.PathOf("tests/Parapet.Workspace.Tests/Keys/Studies"), "*.yaml")
            .Order()
            .Select(path => new KeyStudy(path));

    public List<Trial> TryEveryKey()
    {
        var trials = new List<Trial>();
        var settled = new HashSet<string>();
        foreach (var map in maps)
        {
            var level = LevelOf(map);
            foreach (var key in map.Shape.Members)
            {
                string[] keys = [.. map.Keys, key.Name];
                if (DescriptiveKeys.Include(keys) || !isTried(keys))
                {
                    continue;
                }

                foreach (var value in ValuesFor(map, key).TakeWhile(_ => !settled.Contains($"{level} {key.Name}")))
                {
                    var setting = new Setting($"{map.Node.Path}.{key.Name}".TrimStart('.'), value);
                    var reaction = ReactionTo(setting);
                    if (value == LeftOut)
                    {
                        // A key that may not be left out is part of what the study is. One that may be can have
                        // stated its default, which shows nothing.
                        reaction = reaction is Reaction.Refused or Reaction.Counts ? Reaction.Counts : Reaction.Refused;
                    }

                    trials.Add(new Trial(level, key, reaction, setting.ToString()));
                    if (reaction == Reaction.Counts)
                    {
                        settled.Add($"{level} {key.Name}");
                    }
                }

                // Where the other choices are refused, the one that is accepted can only confirm what holds anyway.
                var own = trials.FindAll(trial => trial.Level == level && trial.Key == key);
                if (IsChoice(key) && own.Exists(trial => trial.Reaction == Reaction.None) && IsChecked(map, key))
                {
                    trials.Add(new Trial(level, key, Reaction.Counts, "another choice is refused"));
                }
            }
        }

        return trials;
    }

    private static bool IsChoice(Key key) =>
        key.Shape is Shape.Scalar { Choices.Count: > 0 } || ReferenceEquals(key.Shape, Shape.Flag);

    private bool IsChecked(MapPlace map, Key key) =>
        ValuesOf(key.Shape)
            .Any(value => ReactionTo(new Setting($"{map.Node.Path}.{key.Name}", value)) == Reaction.Refused);

    private static string LevelOf(MapPlace map)
    {
        var forms = FormKeys.Where(key => map.Node[key] is not null).ToList();
        if (map.Keys is ["plant", "loops", _])
        {
            forms.Insert(0, map.Node["type"].Text);
        }

        return $"{string.Join('.', map.Keys)} ({string.Join(", ", forms)})";
    }

    private static string YamlEntry(Node entry) => $"{JsonSerializer.Serialize(entry.Key)}: {Yaml(entry)}";

    private static string Yaml(Node node) =>
        node.Kind switch
        {
            NodeKind.Map => $"{{{string.Join(", ", node.Entries.Select(YamlEntry))}}}",
            NodeKind.List => $"[{string.Join(", ", node.Items.Select(Yaml))}]",
            NodeKind.Text => JsonSerializer.Serialize(node.Text),
            _ => "{}",
        };

    private static IEnumerable<string> ValuesOf(Shape shape) =>
        shape
            .Alternatives()
            .SelectMany(form =>
                form switch
                {
                    Shape.Scalar { Choices.Count: > 0 } choice => choice.Choices,
                    Shape.Scalar scalar when scalar.What != Shape.Text.Expected => UsualValues
                        .Where(value => Takes(scalar, value))
                        .Take(3),
                    Shape.List list => ValuesOf(list.Item),
                    _ => [],
                }
            );

    private static bool Takes(Shape.Scalar scalar, string value) => Record.Exception(() => scalar.Parse(value)) is null;

    private static string FiguresOf(JsonNode json) =>
        json switch
        {
            JsonObject map => string.Join(
                ',',
                map.Where(entry => !Echoes.Contains(entry.Key)).Select(entry => $"{entry.Key}:{FiguresOf(entry.Value)}")
            ),
            JsonArray list => $"[{string.Join(',', list.Select(FiguresOf))}]",
            _ => $"{json}",
        };

    private static HashSet<string> WarningsOf(JsonNode json) =>
        [.. json["warnings"].AsArray().Select(warning => $"{warning["code"]} {warning["message"]}")];

    /// <summary>Leaving it out, the hints, its values elsewhere in the study, and then values of its kind.</summary>
    private IEnumerable<string> ValuesFor(MapPlace map, Key key)
    {
        var written = map.Node[key.Name];
        var elsewhere = maps.Where(other => ReferenceEquals(other.Shape, map.Shape))
            .Select(other => other.Node[key.Name])
            .OfType<Node>();
        string[] leftOut = written is null ? [] : [LeftOut];
        var values = leftOut
            .Concat(hints.ItemsOf(key.Name).Select(Yaml))
            .Concat(ValuesOf(key.Shape))
            .Concat(elsewhere.Select(Yaml).Distinct().Take(3));
        return values.Distinct().Where(value => written is null || (value != Yaml(written) && value != written.Text));
    }

    private Reaction ReactionTo(Setting setting)
    {
        JsonNode json;
        try
        {
            json = study.With(setting).Json();
        }
        catch (Exception refusal) when (refusal is InputException or LimitException)
        {
            return Reaction.Refused;
        }

        var raised = WarningsOf(json).Except(warnings).ToList();
        var isCalledUnused = raised.Exists(warning => warning.StartsWith(UnusedKeys.Code, StringComparison.Ordinal));
        if (FiguresOf(json) != figures)
        {
            return Reaction.Counts;
        }

        if (isCalledUnused)
        {
            return Reaction.SaysWhyNot;
        }

        return WarningsOf(json).SetEquals(warnings) ? Reaction.None : Reaction.Counts;
    }
}
