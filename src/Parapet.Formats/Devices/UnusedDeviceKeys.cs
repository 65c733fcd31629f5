using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Functions;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>
/// Warns of what a device states that changes nothing, or that overrules a part in the optimistic direction.
/// </summary>
internal static class UnusedDeviceKeys
{
    /// <param name="node">The device as written.</param>
    /// <param name="before">Its parts, before its own keys were applied.</param>
    /// <param name="device">The device as read.</param>
    /// <param name="isPart">Whether an assembly holds it, which may take its directions.</param>
    /// <param name="notes">Takes the warnings.</param>
    public static void Check(Node node, IReadOnlyList<Part> before, Device device, bool isPart, Notes notes)
    {
        foreach (var entry in node.Entries)
        {
            var isDirection = entry.Key is "alarm" or "trip" or "solver_detects";
            if (!(isDirection && isPart) && WhyUnused(entry, [.. before], device) is { } reason)
            {
                KeyScope.MarkAsExplained(entry);
                notes.Warn(
                    UnusedKeys.Code,
                    device.Name,
                    $"{entry.Path}: this has no effect, since {reason}.",
                    entry.KeyPlace
                );
            }
        }

        foreach (var test in node.EntriesOf("tests"))
        {
            CheckAgainstParts(test, before, device, notes);
        }
    }

    private static string? WhyUnused(Node entry, List<Part> parts, Device device) =>
        entry.Key switch
        {
            "alarm" when !device.Modes.Any(mode => mode.Category is Category.Diagnosed or Category.Dd) =>
                "it has no diagnosed failures",
            "trip" when !device.UsesTrip(SolverDetection.None) => "it does not fail high or low",
            "solver_detects" when !device.UsesSolverDetection => "it neither fails out of range nor has diagnostics",
            "diagnostic_interval" when !device.UsesSolverDetection => "it has no detected failures",
            "diagnostic_coverage" when !parts.Exists(HasUndetectedRate) => "it has no du rate to move",
            "fuzzy_system" when device.TestNames.Count == 0 => "it has no tests",
            "useful_life" when parts.TrueForAll(part => part.UsefulLife is not null) && !WearsOutItself(device) =>
                "each part is renewed at its own useful life; write a mission_time if they are renewed together",
            "error_factor" when parts.TrueForAll(part => part.ErrorFactor is not null) => "each part has its own",
            "error_factor" when parts.TrueForAll(part => part.ConstantPfd is not null) => "it has no rates to vary",
            "type" when entry.AsChoice<DeviceType>() != device.Type => "one of its parts is type B",
            "systematic_capability" when entry.AsInteger() > device.SystematicCapability => "one of its parts has less",
            _ => null,
        };

    private static bool HasUndetectedRate(Part part) =>
        part.Modes.Any(mode => mode is { Category: Category.Du, Rate.PerHour: > 0 });

    private static bool WearsOutItself(Device device) => device.Parts[^1] is { WearOut: not null, Modes.Count: 0 };

    private static void CheckAgainstParts(Node test, IReadOnlyList<Part> before, Device device, Notes notes)
    {
        for (var i = 0; i < before.Count && device.Parts[0].Name != device.Name; i++)
        {
            var part = before[i];
            double Revealed(Part version) =>
                part.Modes.Sum(mode =>
                    mode.Category == Category.Du ? mode.Rate.PerHour * version.Coverage(mode, test.Key) : 0
                );
            if (part.Test(test.Key) is not null && Revealed(device.Parts[i]) > Revealed(part) * (1 + 1e-9))
            {
                notes.Warn(
                    "coverage-above-device",
                    device.Name,
                    $"{test.Path}: this replaces the test of that name on {part.Name}, and claims more of its failures "
                        + "than that one does. Remove it to take the parts' own figures.",
                    test.KeyPlace
                );
            }
        }
    }
}
