using System.Text;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Cli.Tests.Manual;

/// <summary>Writes the reference of study keys from the shapes that the reader checks.</summary>
public class StudyReferenceTests
{
    private readonly Queue<(string Path, Shape.Map Map)> waiting = [];
    private readonly Dictionary<Shape.Map, string> titles = new(ReferenceEqualityComparer.Instance);

    [Fact]
    public void The_reference_of_keys_is_current()
    {
        var page = new StringBuilder(
            """
            # Study keys

            Every key that a study may hold; those in bold are required. [The study file](study.md) has the rules
            for writing values. This page is generated from the reader.

            """
        );
        Describe(StudyReader.Shape, "");
        while (waiting.TryDequeue(out var next))
        {
            page.Append($"\n## {titles[next.Map]}\n\n| Key | Value | Meaning |\n|---|---|---|\n");
            foreach (var key in next.Map.Members)
            {
                Assert.False(string.IsNullOrWhiteSpace(key.Description), $"{next.Path}.{key.Name} has no description");
                var name = key.IsRequired ? $"**`{key.Name}`**" : $"`{key.Name}`";
                page.AppendJoin(
                    " | ",
                    "| " + name,
                    Describe(key.Shape, $"{next.Path}.{key.Name}".TrimStart('.')),
                    key.Description.Replace("|", "\\|")
                );
                page.Append(" |\n");
            }
        }

        Repository.AssertGenerated("docs/study-keys.md", page.ToString());
    }

    [Fact]
    public void The_schema_is_current() => Repository.AssertGenerated("docs/parapet.schema.json", StudySchema.Json());

    private string Describe(Shape shape, string path, int depth = 0) =>
        shape switch
        {
            Shape.Scalar scalar => scalar.What.Split(", such as")[0],
            Shape.List list => $"list of {Describe(list.Item, path + ".N", depth)}",
            Shape.Named named => $"by name: {Describe(named.Value, path + ".NAME", depth)}",
            Shape.Union union => string.Join(", or ", union.Forms.Select(form => Describe(form, path, depth))),
            Shape.Reference reference => depth > 0 ? reference.Name : Describe(reference.Target.Value, path, depth + 1),
            _ => Link((Shape.Map)shape, path),
        };

    private string Link(Shape.Map map, string path)
    {
        if (titles.TryAdd(map, path.Length == 0 ? "Top level" : path))
        {
            waiting.Enqueue((path, map));
        }

        return $"[keys](#{titles[map].Replace(".", "").ToLowerInvariant()})";
    }
}
