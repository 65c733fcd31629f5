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
    private static readonly string[] DeviceKeys = ["trip", "solver_detects", "test"];

    public static Shape Shape { get; } =
        Shape.Keys(
            Key.Optional("description", Shape.Text, "What it is."),
            Key.Optional("area", Shape.Text, "Where it is. What it protects follows from the barriers that name it."),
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
            Key.Optional("uses", Shape.Integer(0, MostUses), "How many events it can block. Default: any number.")
        );

    public static Equipment Read(Node node, Reading reading, Catalogue<Device> devices)
    {
        var item = new Equipment(node.Key)
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text,
            Area = node["area"]?.Text,
            Modes = [.. node.EntriesOf("modes").Select(mode => new ModeShare(mode.Key, mode.AsFraction()))],
            FailsWhen =
            [
                .. node.EntriesOf("fails_when")
                    .Select(fault => new ExternalFault(
                        fault.Key,
                        Condition.Parse((fault["when"] ?? fault).Text),
                        TimingReader.Read(fault),
                        fault.Place
                    )),
            ],
            LastRenewed = node["last_renewed"]?.AsTime(reading.Clock),
            LastTested = node["last_tested"]?.AsTime(reading.Clock),
            TestCoverage = node["test_coverage"]?.AsFraction(),
            State = node["state"]?.Text is { } state and not Equipment.Healthy ? state : null,
            StateSince = node["state_since"]?.AsTime(reading.Clock),
            Uses = node["uses"]?.AsInteger(),
        };
        if (node["state"] is null)
        {
            node["state_since"]
                ?.RefuseKey("state_since dates a deviation, and none is given; add 'state' or remove it");
        }

        if (TimingReader.OneOf(node, "failure_rate", "distribution", "device") is { Key: "device" } reference)
        {
            return devices.Find(reference) is { } device ? FromDevice(item, device, node, reading.Notes) : item;
        }

        foreach (var stray in DeviceKeys.Select(key => node[key]))
        {
            stray?.RefuseKey($"{stray.Key} applies only with a device; add 'device' or remove it");
        }

        return node.IsSound ? item with { Failure = TimingReader.Read(node, "failure_rate") } : item;
    }

    private static Equipment FromDevice(Equipment item, Device device, Node node, Notes notes)
    {
        if (
            device.Classify(node["trip"]?.AsChoice<Direction>(), node["solver_detects"]?.AsChoice<SolverDetection>())
            is not { } classified
        )
        {
            node.Get("device")
                .Refuse(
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
        var coverages = tests
            .Where(_ => hidden.PerHour > 0)
            .Select(name =>
                classified.Parts.Sum(part =>
                    part.Undetected.Sum(mode => mode.Rate.PerHour * part.Part.Coverage(mode, name))
                ) / hidden.PerHour
            )
            .ToList();
        return item with
        {
            Device = device.Name,
            Failure = new Lifetime.Exponential(hidden),
            TestCoverage = item.TestCoverage
                ?? (coverages.Count == 0 ? null : Fraction.From(Math.Min(1, coverages.Min()))),
        };
    }
}
