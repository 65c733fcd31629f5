using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Tests.Keys;

/// <summary>A key of the reader, and one way to it. A name that the user chooses is *.</summary>
internal sealed record KeyPlace(Key Key, string[] Keys);

/// <summary>A map in a study whose keys the reader fixes.</summary>
internal sealed record MapPlace(Shape.Map Shape, Node Node, string[] Keys);

/// <summary>Walks the reader's shapes, alone or beside a study.</summary>
internal static class ShapeWalk
{
    public static Shape.Map Root => (Shape.Map)StudyReader.Shape;

    public static IEnumerable<KeyPlace> Keys() => KeysIn(Root, [], []);

    public static IEnumerable<MapPlace> MapsIn(Node root) => MapsIn(Root, root, []);

    private static IEnumerable<KeyPlace> KeysIn(Shape shape, string[] way, Shape[] open) =>
        shape
            .Alternatives()
            .SelectMany(form =>
                form switch
                {
                    Shape.Map map when open.Count(outer => ReferenceEquals(outer, map)) < 2 => map.Members.SelectMany(
                        key =>
                            KeysIn(key.Shape, [.. way, key.Name], [.. open, map])
                                .Prepend(new KeyPlace(key, [.. way, key.Name]))
                    ),
                    Shape.Named named => KeysIn(named.Value, [.. way, "*"], open),
                    Shape.List list => KeysIn(list.Item, way, open),
                    _ => [],
                }
            );

    private static IEnumerable<MapPlace> MapsIn(Shape shape, Node node, string[] way) =>
        shape
            .Alternatives()
            .SelectMany(form =>
                (form, node.Kind) switch
                {
                    (Shape.Map map, NodeKind.Map) => map
                        .Members.Where(key => node[key.Name] is not null)
                        .SelectMany(key => MapsIn(key.Shape, node[key.Name], [.. way, key.Name]))
                        .Prepend(new MapPlace(map, node, way)),
                    (Shape.Named named, NodeKind.Map) => node.Entries.SelectMany(entry =>
                        MapsIn(named.Value, entry, [.. way, "*"])
                    ),
                    (Shape.List list, NodeKind.List) => node.Items.SelectMany(item => MapsIn(list.Item, item, way)),
                    _ => [],
                }
            );
}
