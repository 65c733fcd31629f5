using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace.Tests.Edits;

/// <summary>Edits of awkward YAML, checked against the same edits of plain data.</summary>
public class SpliceProperties
{
    private const string Awkward = """
        # first
        a:   # after a key
          b: 1  # after a value
          # between
          c: "two, quoted"
          d:
          e: |
            a block
            of text

          f: {g: 1, h: [x, y], i: {}, j: , k}
          'l m': folded
            over lines
        n:
        - 1
        - {o: 2}
        - p: 3  # after a dash
          q: 4
        -
          r: 5
        - - s
          - t
        -
        u: [
            one,  # in brackets
            two ,
            v: w,
          ]
        x: !!map
          y: !!str 😀
          z: []
        """;

    private const string Shared = """
        devices:
          a: &a
            rates: &rates {du: 1, dd: 2}  # shared
            parts: &parts
              - x
              - &y y
          b: *a
          c: {<<: *a, type: *y}
          d:
            <<: [*a, {name: d}]
            rates: *rates
            parts: *parts
        functions: {<<: {f: 1, g: 2}, h: 3}
        """;

    private static readonly string[] Values =
    [
        "5",
        "two words",
        "'a: b, [c] # d'",
        "[]",
        "[1, {k: v}]",
        "{k: [1, 2]}",
        "\"line\\nbreak\"",
        "2027-03-01T07:00",
        "'null'",
        "{long: W, list: [W, {k: W, l: W}]}".Replace("W", new string('w', 70)),
    ];

    private static readonly Gen<RandomEdit[]> Edits = Gen.Select(
            Gen.Int[0, 3],
            Gen.Int[0, 999],
            Gen.Int[0, Values.Length - 1]
        )
        .Select((kind, target, value) => new RandomEdit(kind, target, Values[value]))
        .Array[1, 8];

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "\r\n")]
    public void Any_edits_read_back_as_the_same_edits_of_plain_data_and_undo_restores_the_bytes(
        string lineBreak,
        string end
    )
    {
        var text = Awkward.Replace("\n", lineBreak) + end;
        Edits.Check(
            edits =>
            {
                var versions = new Stack<OpenStudy>([OpenStudy.FromText(text)]);
                foreach (var random in edits)
                {
                    var expected = DataOf(versions.Peek());
                    var edit = random.ApplyTo(expected, PathsIn(expected));
                    if (expected.AsObject().Count == 0)
                    {
                        break;
                    }

                    versions.Push(versions.Peek().Apply(edit));
                    Assert.Equal(expected.ToJsonString(), DataOf(versions.Peek()).ToJsonString());
                    Assert.All(Regex.Matches(versions.Peek().Text(), @"\r\n|\r|\n"), found =>
                        Assert.Equal(lineBreak, found.Value)
                    );
                    Assert.StartsWith("# first", versions.Peek().Text());
                }

                for (var study = versions.Pop(); study.CanUndo; study = study.Undo())
                {
                    Assert.Equal(versions.Pop().YamlFiles[0].Bytes, study.Undo().YamlFiles[0].Bytes);
                }
            },
            cases: 100
        );
    }

    [Fact]
    public void An_edit_through_an_alias_or_a_merge_key_changes_that_use_alone()
    {
        Edits.Check(
            edits =>
            {
                var study = OpenStudy.FromText(Shared);
                foreach (var random in edits)
                {
                    var expected = DataOf(study);
                    var outsideTheAnchors = PathsIn(expected)
                        .Where(path => path is not (["devices"] or ["devices", "a", ..]));
                    study = study.Apply(random.ApplyTo(expected, [.. outsideTheAnchors, ["devices"]]));
                    Assert.True(JsonNode.DeepEquals(expected, DataOf(study)), study.Text());
                    if (expected["devices"] is not JsonObject)
                    {
                        break;
                    }
                }
            },
            cases: 100
        );
    }

    [Fact]
    public void Removing_an_anchored_value_leaves_its_aliases_as_they_read()
    {
        var study = OpenStudy.FromText(Shared);
        var expected = DataOf(study);
        expected["devices"].AsObject().Remove("a");
        Assert.Equal(expected.ToJsonString(), DataOf(study.Remove("devices.a")).ToJsonString());
    }

    private static JsonNode DataOf(OpenStudy study) => DataOf(study.YamlFiles[0].ReadText());

    private static JsonNode DataOf(string yaml)
    {
        var problems = new Problems();
        var root = problems.Try(() => YamlReader.Read(yaml, "text", problems));
        Assert.True(problems.Count == 0, $"{string.Join('\n', problems.All)}\n{yaml}");
        return DataOf(root);
    }

    private static JsonNode DataOf(Node node) =>
        node.Kind switch
        {
            NodeKind.Map => new JsonObject(node.Entries.Select(entry => KeyValuePair.Create(entry.Key, DataOf(entry)))),
            NodeKind.List => new JsonArray([.. node.Items.Select(DataOf)]),
            NodeKind.Text => JsonValue.Create(node.Text),
            _ => null,
        };

    private static List<string[]> PathsIn(JsonNode data)
    {
        IEnumerable<KeyValuePair<string, JsonNode>> children = data switch
        {
            JsonObject map => map,
            JsonArray list => list.Select((item, index) => KeyValuePair.Create($"{index}", item)),
            _ => [],
        };
        return
        [
            .. children.SelectMany(child =>
                PathsIn(child.Value).Prepend([]).Select(string[] (rest) => [child.Key, .. rest])
            ),
        ];
    }

    private sealed record RandomEdit(int Kind, int Target, string Value)
    {
        /// <summary>Changes the data, and returns the edit that should do the same to the text.</summary>
        public StudyEdit ApplyTo(JsonNode data, List<string[]> paths)
        {
            var steps = paths[Target % paths.Count];
            var parent = steps[..^1].Aggregate(data, Child);
            var old = Child(parent, steps[^1]);
            var value = DataOf(Value);
            switch (Kind)
            {
                case 0 when old is JsonObject map:
                    map[$"new {Target}"] = value;
                    return new SetValue(new StudyPath([.. steps, $"new {Target}"]), Value);
                case 1 when old is JsonArray list:
                    list.Add(value);
                    return new AddItem(new StudyPath(steps), Value);
                case 2 when parent is JsonArray list:
                    list.RemoveAt(int.Parse(steps[^1]));
                    return new RemoveValue(new StudyPath(steps));
                case 2:
                    parent.AsObject().Remove(steps[^1]);
                    return new RemoveValue(new StudyPath(steps));
                case var _ when parent is JsonArray list:
                    list[int.Parse(steps[^1])] = value;
                    return new SetValue(new StudyPath(steps), Value);
                default:
                    parent[steps[^1]] = value;
                    return new SetValue(new StudyPath(steps), Value);
            }
        }

        private static JsonNode Child(JsonNode node, string step) =>
            node is JsonArray ? node[int.Parse(step)] : node[step];
    }
}
