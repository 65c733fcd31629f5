using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>The study's <c>devices</c>.</summary>
internal static class DevicesSection
{
    /// <summary>The keys of <c>rates</c>, in the order of <see cref="Category"/>.</summary>
    public static IReadOnlyList<string> CategoryKeys { get; } =
    [.. NodeValues.NamesOf<Category>().Select(name => name.Replace('-', '_'))];

    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Optional(
            "devices",
            Shape.ByName(DeviceShape()),
            "Devices by name, each described by rates, modes, a worksheet, parts or a PFD."
        ),
        Key.Optional(
            "libraries",
            Shape.ListOf(Shape.Text),
            "YAML files of devices that several studies share. Only the devices that the study names are taken."
        ),
    ];

    private static Shape LibraryShape { get; } =
        Shape.Keys(
            Key.Optional("parapet", Shape.Choice("1"), "The version of the study format."),
            Key.Optional("name", Shape.Text, "The library's title."),
            Key.Required("devices", Keys[0].Shape, "Its devices.")
        );

    public static Catalogue<Device> Read(Node root, Reading reading)
    {
        var sources = new DeviceLibraries(root, reading, LibraryShape);
        var reader = new DeviceReader(sources, reading);
        var named = sources.HasLibraries ? NamedIn(root, sources) : [];
        var life = root["defaults"]?["useful_life"] is { IsSound: true } stated ? stated.AsDuration() : (Duration?)null;
        var devices = new Catalogue<Device>("device");
        foreach (var node in sources.All)
        {
            // A library's other devices are listed by name alone, so that a misspelt one can be suggested.
            var device = !sources.IsInLibrary(node) || named.Contains(node.Key) ? reader.Read(node) : null;
            devices.Add(node.Key, device is null || life is null ? device : WithLife(device, life.Value));
        }

        return devices;
    }

    // Functions, equipment and assemblies name devices, and a device that is named brings its parts.
    private static HashSet<string> NamedIn(Node root, DeviceLibraries sources)
    {
        var named = new HashSet<string>();
        var unread = new Stack<Node>([root]);
        while (unread.TryPop(out var tree))
        {
            foreach (var node in tree.AndDescendants().SelectMany(ReferencesIn))
            {
                if (sources.Find(node.Text) is { } device && named.Add(node.Text) && device["parts"] is { } parts)
                {
                    unread.Push(parts);
                }
            }
        }

        return named;
    }

    private static IReadOnlyList<Node> ReferencesIn(Node node) =>
        node.Key is "device" or "parts" or "channels" ? node.Items : [];

    private static Device WithLife(Device device, Duration life) =>
        device with
        {
            Parts = [.. device.Parts.Select(part => part with { UsefulLife = part.UsefulLife ?? life })],
        };

    private static Shape DeviceShape()
    {
        var exactRate = Shape.Parsed(Shape.Rate.Expected, Estimates.ParseExactRate);
        var dangerousRate = Shape.Parsed(
            "a rate such as 59 FIT, a range such as 10-30 FIT, or a word such as low",
            Estimates.ParseRate
        );
        string[] meanings =
        [
            "Failures that drive the output above its range.",
            "Failures that drive the output below its range.",
            "Failures that the device's diagnostics find. They count as its alarm direction, or as dd if it has none.",
            "Safe detected.",
            "Safe undetected.",
            "Dangerous detected.",
            "Dangerous undetected.",
            "Failures that do not affect the safety function.",
            "Failures that spoil a diagnostic but not the function.",
        ];
        var rates = Shape.Keys([
            .. CategoryKeys.Select((key, i) => Key.Optional(key, key == "du" ? dangerousRate : exactRate, meanings[i])),
        ]);
        var mode = Shape.Keys(
            Key.Optional("name", Shape.Text, "What fails and how."),
            Key.Required("share", Shape.Fraction, "Its share of the device's rate. The shares must add up to 100%."),
            Key.Required(
                "effect",
                Shape.Choice<Effect>(),
                "Its category. Dangerous and safe are split by diagnostic_coverage; no-part is left out."
            ),
            Key.Optional(
                "diagnostic_coverage",
                Shape.Fraction,
                "The share of a dangerous or safe mode that is detected. Default: none."
            ),
            Key.Optional("type", Shape.Text, "The mode type, such as FTC, by which a test says what it reveals.")
        );
        var part = Shape.Keys(
            Key.Required("device", Shape.Text, "Another device of the study."),
            Key.Optional(
                "count",
                Shape.Integer(1, DeviceReader.MostCount),
                "How many there are in series. Default: 1."
            ),
            Key.Optional(
                "diagnostic_coverage",
                Shape.Fraction,
                "The share of its du rate that the assembly diagnoses. Default: none."
            )
        );
        var wearOut = Shape.Keys(
            Key.Required("shape", Shape.Number(1, 50), "The Weibull shape; the higher, the more sudden the wear-out."),
            Key.Required("scale", Shape.Duration, "The age by which 63% have worn out.")
        );
        return Shape.Keys(
            Key.Optional("rates", rates, "Totals by category, from a data sheet. Give du even if it is 0."),
            Key.Optional("rate", exactRate, "The total rate that the modes share."),
            Key.Optional("modes", Shape.ListOf(mode), "The failure modes that split the rate."),
            Key.Optional(
                "worksheet",
                Shape.Either(Shape.Text, WorksheetKeys.Shape),
                "An FMEDA worksheet with a row for each failure mode."
            ),
            Key.Optional(
                "parts",
                Shape.ListOf(Shape.Either(Shape.Text, part)),
                "Other devices in series. A part keeps what it states itself."
            ),
            Key.Optional("pfd", Shape.Fraction, "In place of rates: the PFDavg of a device of which no more is known."),
            Key.Optional(
                "pfd_test_interval",
                Shape.Duration,
                "The interval of the full test that the pfd is for. With it the pfd becomes a du rate; without, it is "
                    + "constant."
            ),
            Key.Optional(
                "hardware_capability",
                Shape.Integer(1, 4),
                "Beside a pfd: the SIL that its architecture allows without redundancy. Default: that of an SFF of 0."
            ),
            Key.Optional(
                "energise_rates",
                rates,
                "The totals where it is energised to trip. Default: its safe rates count as dangerous there."
            ),
            Key.Optional("certificate", Shape.Text, "The certificate or report that its figures come from."),
            Key.Optional("manufacturer", Shape.Text, "Who makes it, for the documents."),
            Key.Optional("model", Shape.Text, "Its model, for the documents."),
            Key.Optional(
                "prior_use",
                Shape.Flag,
                "Whether you hold evidence of prior use, in place of a systematic capability. Default: false."
            ),
            Key.Optional(
                "diagnostic_interval",
                Shape.Duration,
                "How often its diagnostics run. Detected failures wait for the next run. Default: all the time."
            ),
            Key.Optional(
                "description",
                Shape.Text,
                "A line for the report, such as the model and the source of the figures."
            ),
            Key.Optional(
                "type",
                Shape.Choice<DeviceType>(),
                "A (simple) or B (complex). An assembly is B if any part is. Default: B."
            ),
            Key.Optional(
                "systematic_capability",
                Shape.Integer(1, 4),
                "The highest SIL that its design process supports."
            ),
            Key.Optional(
                "useful_life",
                Shape.Duration,
                "The age up to which the rates hold, and at which it is renewed."
            ),
            Key.Optional(
                "wear_out",
                wearOut,
                "A dangerous undetected hazard that grows with age, on top of the rates."
            ),
            Key.Optional(
                "error_factor",
                Shape.Number(1, 1000),
                "The rates' 95th percentile over their median, for a lognormal uncertainty."
            ),
            Key.Optional(
                "alarm",
                Shape.Choice<Direction>(),
                "Where diagnosed failures drive the output. An assembly takes it from its parts."
            ),
            Key.Optional(
                "trip",
                Shape.Choice<Direction>(),
                "The side on which the function trips. A subsystem may override it."
            ),
            Key.Optional(
                "solver_detects",
                Shape.Choice<SolverDetection>(),
                "Which out-of-range signals the solver sees as faults. Default: both."
            ),
            Key.Optional(
                "diagnostic_coverage",
                Shape.Fraction,
                "Moves this share of the du rate to diagnosed. Default: none."
            ),
            Key.Optional(
                "opinion",
                Shape.Text,
                "The expert's column to take the rates from. Default: the mean of all."
            ),
            Key.Optional(
                "tests",
                Shape.ByName(TestReader.Shape),
                "Proof tests by name, with what each reveals of the du rate."
            ),
            Key.Optional(
                "fuzzy_system",
                Shape.Text,
                "A .fis file for fuzzy coverage, as 'parapet fuzzy --calibrate' writes. Default: the built-in one."
            )
        );
    }
}
