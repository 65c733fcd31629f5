using Parapet.Core.Fmeda;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

internal static class DevicesSection
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    public static Catalogue<Device> Read(Node root, Reading reading) => new("device");
}
