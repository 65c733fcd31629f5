using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

internal static class FunctionsSection
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    public static Catalogue<SafetyFunction> Read(Node root, Reading reading, Catalogue<Device> devices) => new("function");
}
