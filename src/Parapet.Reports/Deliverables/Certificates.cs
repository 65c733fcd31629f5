using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Deliverables;

/// <summary>The devices that a study's functions use, with the certificates that their figures come from.</summary>
internal sealed class Certificates(Study study)
{
    private readonly Dictionary<string, Device> byName = study.Devices.ToDictionary(device => device.Name);

    /// <summary>A device's own certificate, or else those of its parts.</summary>
    public Cell Of(Device device)
    {
        if (device.Certificate is { } own)
        {
            return own;
        }

        var parts = PartsOf(device);
        if (parts.TrueForAll(part => part.Certificate is null))
        {
            return new Cell("none stated").In(Tone.Caution);
        }

        return Cell.Lines(parts.Select(part => $"{part.Name}: {part.Certificate ?? "none stated"}"));
    }

    /// <summary>Null if no function uses a device.</summary>
    public Table? Table()
    {
        var users = new OrderedDictionary<string, List<string>>();
        var devices = new Dictionary<string, Device>();
        foreach (var function in study.Functions)
        {
            foreach (var device in function.Items.Select(item => item.Device.Device).DistinctBy(device => device.Name))
            {
                devices.TryAdd(device.Name, device);
                users.TryAdd(device.Name, []);
                users[device.Name].Add(function.Name);
            }
        }

        if (users.Count == 0)
        {
            return null;
        }

        return new Table(
            "",
            [
                "Device",
                "Description",
                "Certificate",
                "Type",
                "Systematic capability",
                "Useful life",
                "Used in",
                "Source",
            ],
            users.Select(use => Row(devices[use.Key], use.Value))
        );
    }

    private static Cell Capability(Device device)
    {
        if (device.SystematicCapability is { } level)
        {
            return $"SC {level}";
        }

        return device.Parts.All(part => part.HasPriorUse) ? "prior use" : "not stated";
    }

    private List<Device> PartsOf(Device device) =>
        [.. device.Parts.Select(part => byName.GetValueOrDefault(part.Name)).OfType<Device>()];

    private Cell[] Row(Device device, List<string> functions) =>
        [
            device.Name,
            Cell.Lines([device.Description, device.Manufacturer, device.Model]),
            Of(device),
            device.Type?.ToString() ?? "not stated",
            Capability(device),
            Cell.List(device.Parts.Select(part => part.UsefulLife?.ToString() ?? "not stated").Distinct()),
            Words.FirstFew(functions, 12),
            Cell.Source(device.Place),
        ];
}
