using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Fis;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>Reads each device once, and an assembly's parts before it.</summary>
internal sealed class DeviceReader(DeviceLibraries sources, Reading reading)
{
    public const int MostCount = 100_000;
    public const int MostParts = 1000;
    public const int MostTests = 200;
    public const int MostDepth = 50;
    public const int MostModes = 2_000_000;

    private const double ShareTolerance = 1e-6;

    private static readonly string[] Descriptions = ["rates", "modes", "worksheet", "parts", "pfd"];

    private readonly Dictionary<Node, Device?> done = [];
    private readonly List<Node> open = [];
    private HashSet<string>? namesOfParts;
    private long modes;

    /// <summary>The device; null if it or one of its parts is refused.</summary>
    public Device? Read(Node node)
    {
        if (done.TryGetValue(node, out var device))
        {
            return device;
        }

        open.Add(node);
        device = node.IsSound && Describe(node) is { } described ? Complete(described, node) : null;
        open.Remove(node);
        return done[node] = node.IsSound ? device : null;
    }

    private static Device Alone(Node node, Part part) => new(node.Key, [part with { Place = node.KeyPlace }]);

    private static List<FailureMode> Totals(Node rates)
    {
        if (rates.Entries.Count == 0)
        {
            rates.Refuse("there are no rates; give at least du");
        }

        var totals = new List<FailureMode>();
        foreach (var entry in rates.Entries)
        {
            var category = (Category)NodeValues.IndexOfChoice(entry.Key, DevicesSection.CategoryKeys);
            var range = entry.As(Estimates.ParseRate);
            totals.Add(
                new FailureMode(
                    $"all {entry.Key.Replace('_', '-')} failures",
                    category,
                    Rate.FromPerHour(range.High),
                    entry.Place
                )
                {
                    LeastRate = Rate.FromPerHour(range.Low),
                    IsWrittenPerYear = Estimates.IsPerYear(entry.Text),
                }
            );
        }

        return totals;
    }

    private static Device FromPfd(Node node, Node value)
    {
        var pfd = value.AsFraction().Value;
        var interval = node["pfd_test_interval"] is { } every ? PartDefaults.Positive(every) : (Duration?)null;
        if (pfd is 0 or >= 0.5)
        {
            value.Refuse("write the PFDavg of the certificate, above 0 and below 0.5");
        }

        foreach (var key in new[] { node["diagnostic_coverage"], node["energise_rates"] })
        {
            key?.RefuseKey(
                $"a pfd already holds all that is known, so {Words.Quote(key.Key)} cannot stand beside it; give rates"
            );
        }

        List<FailureMode> modes = [];
        if (node.IsSound && interval is { } tested)
        {
            var rate = Rate.FromPerHour(HiddenFailure.RateWithMean(pfd, tested.Hours));
            modes.Add(new FailureMode($"all failures behind its PFD at {tested}", Category.Du, rate, value.Place));
        }

        return Alone(
            node,
            new Part(node.Key, modes) { StatedPfd = new(pfd, interval, node["hardware_capability"]?.AsInteger()) }
        );
    }

    private static Device FromModes(Node node, Node list)
    {
        var rate = node.Get("rate").AsRate();
        var sum = 0.0;
        var modes = new List<FailureMode>();
        var statesCoverage = false;
        foreach (var (i, item) in list.Items.Index())
        {
            var share = item.Get("share").AsFraction().Value;
            var effect = item.Get("effect").AsChoice<Effect>();
            statesCoverage |= effect == Effect.Dangerous && item["diagnostic_coverage"] is not null;
            if (effect is not (Effect.Dangerous or Effect.Safe))
            {
                item["diagnostic_coverage"]
                    ?.Refuse("this splits only a dangerous or a safe mode; write that effect, or remove the coverage");
            }

            var name = item["name"]?.Text ?? $"mode {i + 1}";
            var mode = new FailureMode(name, default, rate * share, item.Place)
            {
                ModeType = item["type"]?.Text,
                IsWrittenPerYear = Estimates.IsPerYear(node.Get("rate").Text),
            };
            effect.AddTo(modes, mode, item["diagnostic_coverage"]?.AsFraction().Value ?? 0);
            sum += share;
        }

        if (Math.Abs(sum - 1) > ShareTolerance)
        {
            list.Refuse($"the shares add up to {Words.Number(100 * sum, 7)}%; they must add up to 100%");
        }

        return Alone(node, new Part(node.Key, modes) { StatesDiagnosticCoverage = statesCoverage });
    }

    // What an assembly does not state, it takes from its parts, if they agree.
    private static T? Inherited<T>(Node node, string key, IEnumerable<T?> ofParts)
        where T : struct, Enum
    {
        var values = ofParts.Where(value => value is not null).Distinct().ToList();
        if (node[key] is null && values.Count > 1)
        {
            node.Refuse($"its parts differ in '{key}'; state it for the assembly");
        }

        return values.FirstOrDefault();
    }

    private Device? Describe(Node node)
    {
        var given = node.Entries.Where(entry => Descriptions.Contains(entry.Key)).ToList();
        if (given.Count != 1 || node["rate"] is null != node["modes"] is null)
        {
            node.Refuse(
                given.Count > 1
                    ? $"it has both {given[0].Key} and {given[1].Key}; describe it in one way only"
                    : "describe it in one way: by rates, by rate together with modes, by a worksheet, by parts or by a "
                        + "pfd"
            );
            return null;
        }

        foreach (var key in new[] { node["pfd_test_interval"], node["hardware_capability"] })
        {
            if (node["pfd"] is null)
            {
                key?.RefuseKey($"{Words.Quote(key.Key)} is for a device that is known only by its 'pfd'; remove it");
            }
        }

        if (node["parts"] is not null)
        {
            node["energise_rates"]?.RefuseKey("an assembly has the rates of its parts; give them their energise_rates");
        }

        return given[0].Key switch
        {
            "rates" => Alone(node, new Part(node.Key, Totals(given[0]))),
            "pfd" => FromPfd(node, given[0]),
            "modes" => FromModes(node, given[0]),
            "worksheet" => FromWorksheet(node, given[0]),
            _ => FromParts(node, given[0]),
        };
    }

    private Device? FromWorksheet(Node node, Node keys)
    {
        var sheet = reading.Problems.Try(() =>
            Worksheet.Read(node.Key, sources.Open(node, keys["file"] ?? keys), WorksheetKeys.Read(keys), reading.Notes)
        );
        if (sheet is null)
        {
            node.Spoil();
            return null;
        }

        return Alone(node, sheet.Part) with
        {
            Worksheet = sheet.Reading,
        };
    }

    private Device? FromParts(Node node, Node list)
    {
        if (list.Items.Count == 0)
        {
            list.Refuse("there are no parts; name the devices that it is made of");
        }

        var members = new List<Device?>();
        var parts = new List<Part>();
        foreach (var item in list.Items)
        {
            var device = Find(item["device"] ?? item);
            members.Add(device);
            var count = item["count"]?.AsInteger() ?? 1;
            foreach (var part in device?.Parts ?? [])
            {
                modes += part.Modes.Count;
                if (parts.Count >= MostParts || modes > MostModes || (long)part.Count * count > MostCount)
                {
                    throw new LimitException(
                        item.Place,
                        $"assemblies are over the limit of {Words.Count(MostParts, "part")} each, "
                            + $"{Words.Count(MostCount, "copy", "copies")} of a part or "
                            + $"{Words.Count(MostModes, "failure mode")} in all"
                    );
                }

                parts.Add(part.Fitted(count, item["diagnostic_coverage"]?.AsFraction().Value ?? 0));
            }

            NoteAddedDiagnostics(item, node.Key, device);
        }

        return new Device(node.Key, parts)
        {
            Alarm = Inherited(node, "alarm", members.ConvertAll(member => member?.Alarm)),
            Trip = Inherited(node, "trip", members.ConvertAll(member => member?.Trip)),
            SolverDetects = Inherited(node, "solver_detects", members.ConvertAll(member => member?.SolverDetects)),
        };
    }

    private Device? Find(Node reference)
    {
        if (sources.Find(reference.Text) is not { } target)
        {
            reference.RefuseUnknown("device", reference.Text, sources.Names);
            return null;
        }

        if (open.Contains(target))
        {
            var circle = string.Join(
                " → ",
                open.SkipWhile(node => node != target).Append(target).Select(node => node.Key)
            );
            reference.Refuse($"{Words.Quote(target.Key)} would contain itself ({circle}); remove one of these parts");
            return null;
        }

        var device =
            open.Count < MostDepth
                ? Read(target)
                : throw new LimitException(
                    reference.Place,
                    $"assemblies are nested past the limit of {MostDepth} levels"
                );
        if (device is null)
        {
            reference.Spoil();
        }

        return device;
    }

    private Device? Complete(Device device, Node node)
    {
        if (!node.IsSound)
        {
            return null;
        }

        if (node.EntriesOf("tests").Select(test => test.Key).Union(device.TestNames).Count() > MostTests)
        {
            throw new LimitException(
                node.KeyPlace,
                $"{Words.Quote(node.Key)} is over the limit of {MostTests} tests for a device"
            );
        }

        var tests = node.EntriesOf("tests")
            .Select(test => TestReader.Read(test, device.Parts))
            .OfType<ProofTest>()
            .ToList();
        var fuzzy = node["fuzzy_system"] is { } file
            ? reading.Problems.Try(() => RevealingSystems.Read(sources.Open(node, file)))
            : null;
        var stated = new PartDefaults(node, tests, fuzzy);
        var before = node["energise_rates"] is { } energised
            ? [device.Parts[0] with { EnergisedModes = Totals(energised) }]
            : device.Parts;
        device = device with
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text,
            Certificate = node["certificate"]?.Text,
            Manufacturer = node["manufacturer"]?.Text,
            Model = node["model"]?.Text,
            Alarm = node["alarm"]?.AsChoice<Direction>() ?? device.Alarm,
            Trip = node["trip"]?.AsChoice<Direction>() ?? device.Trip,
            SolverDetects = node["solver_detects"]?.AsChoice<SolverDetection>() ?? device.SolverDetects,
            Parts = stated.ApplyTo(before),
        };
        device = device.WithSharesOfUndetected();
        UnusedDeviceKeys.Check(node, before, device, IsPart(node), reading.Notes);
        NoteAddedDiagnostics(node, node.Key, device);
        if ((node["opinion"] ?? node["worksheet"]?["opinion"]) is not { } opinion)
        {
            return device;
        }

        if (!device.Opinions.Contains(opinion.Text))
        {
            opinion.Refuse(
                $"there is no opinion {Words.Quote(opinion.Text)}; {Spelling.Hint(opinion.Text, device.Opinions)}"
            );
        }

        if (node["worksheet"]?["opinion"] is { } inner && inner.Text != opinion.Text)
        {
            var message = $"{inner.Path}: this has no effect, since the device's own opinion holds.";
            reading.Notes.Warn(UnusedKeys.Code, node.Key, message, inner.KeyPlace);
        }

        return device.InOpinion(opinion.Text).WithSharesOfUndetected();
    }

    private bool IsPart(Node device)
    {
        namesOfParts ??=
        [
            .. sources.All.SelectMany(node => node.ItemsOf("parts")).Select(part => (part["device"] ?? part).Text),
        ];
        return namesOfParts.Contains(device.Key);
    }

    private void NoteAddedDiagnostics(Node node, string name, Device? device)
    {
        if (
            node["diagnostic_coverage"] is not null
            && device is not null
            && device.Parts.Any(part => part.Tests.Any(test => test.IncludesDiagnosed is null))
        )
        {
            reading.Notes.Assume(
                $"{name}: the tests of {device.Name} are taken to reveal the same share of what the added diagnostics "
                    + "leave. That is optimistic if the diagnostics find mostly the failures that the tests would."
            );
        }
    }
}
