using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

internal static class SiteSection
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    public static Site Read(Node root, Reading reading, Catalogue<Device> devices, Plant? plant) => null!;
}
