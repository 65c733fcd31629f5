using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>The devices that a study can name: its own, and those of the library files that it lists.</summary>
internal sealed class DeviceLibraries
{
    private readonly Reading reading;
    private readonly OrderedDictionary<string, Node> devices = [];

    // For a device of a library, that file's folder as the study names it.
    private readonly Dictionary<Node, string> folders = [];

    public DeviceLibraries(Node root, Reading reading, Shape libraryShape)
    {
        this.reading = reading;
        foreach (var node in root.EntriesOf("devices"))
        {
            devices[node.Key] = node;
        }

        foreach (var reference in root.ItemsOf("libraries").Where(reference => reference.IsSound))
        {
            if (reading.Problems.Try(() => Parse(reference)) is { } library)
            {
                libraryShape.Check(library);
                AddDevices(library, reference);
            }
            else
            {
                reference.Spoil();
            }
        }
    }

    /// <summary>The study's own come first.</summary>
    public IEnumerable<Node> All => devices.Values;

    public IEnumerable<string> Names => devices.Keys;

    public bool HasLibraries => folders.Count > 0;

    public Node? Find(string name) => devices.GetValueOrDefault(name);

    public bool IsInLibrary(Node device) => folders.ContainsKey(device);

    /// <summary>A file that a device names. That of a library's device is found from the library's folder.</summary>
    public InputFile Open(Node device, Node reference)
    {
        if (!folders.TryGetValue(device, out var folder) || Path.IsPathRooted(reference.Text))
        {
            return reading.Files.Open(reference);
        }

        return reading.Files.Open(new Node(NodeKind.Text, reference.Place, reading.Problems, folder + reference.Text));
    }

    private Node Parse(Node reference)
    {
        var file = reading.Files.Open(reference);
        return YamlReader.Read(file.ReadText(), file.Name, reading.Problems);
    }

    private void AddDevices(Node library, Node reference)
    {
        var path = reference.Text.Replace('\\', '/');
        var folder = path[..(path.LastIndexOf('/') + 1)];
        foreach (var node in library.EntriesOf("devices"))
        {
            if (!devices.TryGetValue(node.Key, out var first))
            {
                devices[node.Key] = node;
                folders[node] = folder;
            }
            else if (first.KeyPlace != node.KeyPlace)
            {
                // The places are equal if a library is listed twice, or stands in the study's own folder.
                NoteSecond(first, node);
            }
        }
    }

    private void NoteSecond(Node first, Node second)
    {
        if (IsInLibrary(first))
        {
            second.RefuseKey($"{Words.Quote(second.Key)} is also in another library, at {first.KeyPlace}; rename one");
            first.Spoil();
            return;
        }

        reading.Notes.Warn(
            "library-device-replaced",
            first.Key,
            $"The study's own device is used in place of the library's at {second.KeyPlace}. Rename it if they are "
                + "different devices, or remove it to follow the library.",
            first.KeyPlace
        );
    }
}
