using Parapet.Core.Plants;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

internal static class PlantSection
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    public static Plant? Read(Node root, Reading reading, Catalogue<SafetyFunction> functions) => null;
}
