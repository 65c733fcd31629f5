using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

internal static class EquipmentReader
{
    private const int MostUses = 10_000;
    private const double MostHoursBetweenTests = 100 * 8760;
    private static readonly string[] DeviceKeys = ["trip", "solver_detects", "test"];
    private static readonly string[] FailureKeys = ["failure_rate", "distribution", "device"];

    private static readonly Key[] KindKeys =
    [
        Key.Optional("description", Shape.Text, "What it is."),
        Key.Optional(
            "failure_rate",
            Shape.Rate,
            "The rate of hidden faults. Give one of failure_rate, distribution and device; with none it never "
                + "fails."
        ),
        Key.Optional(
            "distribution",
            TimingReader.Distribution,
            "The distribution of the time from renewal to a hidden fault."
        ),
        Key.Optional(
            "device",
            Shape.Text,
            "A device of the study, whose dangerous undetected rate is the rate of hidden faults."
        ),
        Key.Optional(
            "trip",
            Shape.Choice<Direction>(),
            "With device: whether it acts on a high or a low signal. Default: the device's."
        ),
        Key.Optional(
            "solver_detects",
            Shape.Choice<SolverDetection>(),
            "With device: which signals out of range are noticed. Default: the device's."
        ),
        Key.Optional(
            "test",
            Shape.Text,
            "With device: which of its tests was done at last_tested. Default: the one that reveals least."
        ),
        Key.Optional(
            "modes",
            Shape.ByName(Shape.Fraction),
            "Its failure modes, with shares that add up to 100%. Default: the one mode 'failed'."
        ),
        Key.Optional(
            "fails_when",
            Shape.ByName(
                Shape.Either(
                    BarrierReader.ConditionShape,
                    Shape.Keys([
                        Key.Required("when", BarrierReader.ConditionShape, "The cause."),
                        .. TimingReader.Keys("the cause takes effect"),
                    ])
                )
            ),
            "External faults: each a mode that it is in for as long as a condition holds, whatever its own state."
        ),
        Key.Optional(
            "last_renewed",
            Shape.Time,
            "When it was last as good as new. It ages from then. Needed if it can fail."
        ),
        Key.Optional(
            "last_tested",
            Shape.Time,
            "When it last passed a test. At a constant rate and full coverage this may stand for last_renewed."
        ),
        Key.Optional(
            "test_coverage",
            Shape.Fraction,
            "The share of hidden faults that a test reveals. Default: the device's, or else 100%."
        ),
        Key.Optional("test_interval", Shape.Duration, "The next test is due so long after the last test or renewal."),
        Key.Optional(
            "beta",
            Shape.Fraction,
            "The share of its hidden faults that fail all of its group at once, or with no group all of its kind. "
                + "Default: none."
        ),
        Key.Optional("uses", Shape.Integer(0, MostUses), "How many events it can block. Default: any number."),
    ];

    public static Shape KindShape { get; } = Shape.Keys(KindKeys);

    public static Shape Shape { get; } =
        Shape.Keys([
            .. KindKeys,
            Key.Optional(
                "kind",
                Shape.Text,
                "What sort of equipment it is. It has what equipment_kinds gives that kind. Letter case is ignored."
            ),
            Key.Optional(
                "area",
                Shape.Text,
                "Where it is, for the groups that pick it. What it protects follows from the barriers."
            ),
            Key.Optional("group", Shape.Text, "Its voting group, which also shares a common cause."),
            Key.Optional(
                "test_due",
                Shape.Time,
                "When its next test is due. With a test_interval too, the earlier date counts."
            ),
            Key.Optional(
                "state",
                Shape.Text,
                "A known deviation: the mode that it is in when the work starts, or 'failed'. Also for a tag of the "
                    + "plant."
            ),
            Key.Optional(
                "state_since",
                Shape.Time,
                "When the deviation was seen. It may have failed further since. Default: the start of the work."
            ),
        ]);

    /// <param name="node">The item.</param>
    /// <param name="kind">The entry of its kind, which gives each key that the item leaves out.</param>
    /// <param name="reading">Takes the problems and notes.</param>
    /// <param name="devices">What it may take its rate from.</param>
    public static Equipment Read(Node node, Node? kind, Reading reading, Catalogue<Device> devices)
    {
        var keys = new InheritedKeys(node, kind);
        var item = new Equipment(node.Key)
        {
            Place = node.KeyPlace,
            Description = keys["description"]?.Text,
            Kind = node["kind"]?.Text,
            Area = node["area"]?.Text,
            Group = node["group"]?.Text,
            Beta = keys["beta"]?.AsFraction(),
            Modes = [.. (keys["modes"]?.Entries ?? []).Select(mode => new ModeShare(mode.Key, mode.AsFraction()))],

            // An item's own external faults add to those of its kind, so that stating one cannot lose another.
            FailsWhen =
            [
                .. (kind?.EntriesOf("fails_when") ?? []).Concat(node.EntriesOf("fails_when")).Select(ReadFault),
            ],
            LastRenewed = keys["last_renewed"]?.AsTime(reading.Clock),
            LastTested = keys["last_tested"]?.AsTime(reading.Clock),
            TestCoverage = keys["test_coverage"]?.AsFraction(),
            TestInterval = ReadInterval(keys["test_interval"]),
            TestDue = node["test_due"]?.AsTime(reading.Clock),
            State = node["state"]?.Text is { } state and not Equipment.Healthy ? state : null,
            StateSince = node["state_since"]?.AsTime(reading.Clock),
            Uses = keys["uses"]?.AsInteger(),
        };
        if (node["state"] is null)
        {
            node["state_since"]
                ?.RefuseKey("state_since dates a deviation, and none is given; add 'state' or remove it");
        }

        // An item with failure data of its own takes none of its kind's, nor what goes with the kind's device.
        var source = kind is null || Array.Exists(FailureKeys, key => node[key] is not null) ? node : kind;
        if (TimingReader.OneOf(source, FailureKeys) is { Key: "device" } reference)
        {
            return devices.Find(reference) is { } device
                ? FromDevice(item, device, new InheritedKeys(node, source), reading.Notes)
                : item;
        }

        foreach (var key in DeviceKeys)
        {
            (node[key] ?? source[key])?.RefuseKey($"{key} applies only with a device; add 'device' or remove it");
        }

        return source.IsSound ? item with { Failure = TimingReader.Read(source, "failure_rate") } : item;
    }

    private static ExternalFault ReadFault(Node fault) =>
        new(fault.Key, Condition.Parse((fault["when"] ?? fault).Text), TimingReader.Read(fault), fault.Place);

    private static Duration? ReadInterval(Node? node)
    {
        if (node is null)
        {
            return null;
        }
        var interval = node.AsDuration();
        if (interval.Hours is 0 or > MostHoursBetweenTests)
        {
            node.Refuse("it must be more than zero and at most 100 years");
            return null;
        }

        return interval;
    }

    private static Equipment FromDevice(Equipment item, Device device, InheritedKeys node, Notes notes)
    {
        if (
            device.Classify(node["trip"]?.AsChoice<Direction>(), node["solver_detects"]?.AsChoice<SolverDetection>())
            is not { } classified
        )
        {
            node["device"]!.Refuse(
                $"which failures of {Words.Quote(device.Name)} are dangerous depends on its use; add 'trip: high' "
                    + "or 'trip: low'"
            );
            return item;
        }

        if (node["test"] is { } test && !device.TestNames.Contains(test.Text))
        {
            test.Refuse(
                $"device {Words.Quote(device.Name)} has no test {Words.Quote(test.Text)}; "
                    + $"{Spelling.Hint(test.Text, device.TestNames)}"
            );
            return item;
        }

        if (device.ConstantPfd > 0)
        {
            node["device"]!.Refuse(
                $"only a PFD is known of {Words.Quote(device.Name)}, and equipment ages at a rate; give the device "
                    + "rates or a pfd_test_interval"
            );
            return item;
        }

        var asUsed = device with
        {
            Trip = node["trip"]?.AsChoice<Direction>() ?? device.Trip,
            SolverDetects = node["solver_detects"]?.AsChoice<SolverDetection>() ?? device.SolverDetects,
        };
        if (DeviceWarnings.MissedDiagnostics(asUsed) is { } missed)
        {
            notes.Warn(DeviceWarnings.ReadCautiously, device.Name, missed, device.Place);
        }

        if (device.Parts.Any(part => part.DiagnosticInterval is not null))
        {
            notes.Warn(
                "diagnostic-interval-not-counted",
                device.Name,
                "As equipment of a barrier, its detected failures count only once they are recorded. The wait for the "
                    + "next diagnostic run is left out, which is optimistic.",
                device.Place
            );
        }

        if (node["solver_detects"] is null)
        {
            DeviceAssessment.NoteSolverDetection(device, notes);
        }

        var hidden = classified.Rates.Du;
        notes.Assume(
            "Equipment with a device fails at its dangerous undetected rate. A detected failure counts only when it is "
                + "recorded "
                + "as a state (optimistic until then)."
        );
        if (device.Parts.Any(part => part.WearOut is not null || part.UsefulLife is not null))
        {
            notes.Assume(
                $"Equipment of the device {device.Name} has a constant failure rate (optimistic once it wears out)."
            );
        }

        IReadOnlyList<string> tests = node["test"] is { } named ? [named.Text] : device.TestNames;
        var coverages = new List<double>();
        foreach (var name in hidden.PerHour > 0 ? tests : [])
        {
            var revealed = classified.Parts.Sum(part =>
                part.Undetected.Sum(mode => mode.Rate.PerHour * part.Part.Coverage(mode, name))
            );
            coverages.Add(revealed / hidden.PerHour);
        }

        return item with
        {
            Device = device.Name,
            Failure = new Lifetime.Exponential(hidden),
            TestCoverage = item.TestCoverage
                ?? (coverages.Count == 0 ? null : Fraction.From(Math.Min(1, coverages.Min()))),
        };
    }

    private readonly record struct InheritedKeys(Node Own, Node? Kind)
    {
        public Node? this[string key] => Own[key] ?? Kind?[key];
    }
}
