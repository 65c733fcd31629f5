using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads a study's safety functions.</summary>
internal static class FunctionsSection
{
    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Optional(
            "defaults",
            FunctionShapes.Defaults,
            "What holds for every device and function that does not state its own."
        ),
        Key.Optional("functions", Shape.ByName(FunctionShapes.Function), "The safety functions, by name."),
        PlanningReader.Key,
        Key.Optional(
            "field_records",
            Shape.ListOf(Shape.Text),
            "CSV or XLSX files of failures and time in service, to check the devices' rates against."
        ),
    ];

    public static Catalogue<SafetyFunction> Read(Node root, Reading reading, Catalogue<Device> devices)
    {
        var functions = new Catalogue<SafetyFunction>("function");
        var items = new ItemReader(devices, reading.Notes);
        var field = ReadFieldRecords(root, reading, devices);
        var planning = PlanningReader.Read(root["planning"]);
        var defaults = KeyScope.OfDefaults(root["defaults"] ?? new Node(NodeKind.Empty, root.Place, reading.Problems));
        foreach (var node in root.EntriesOf("functions"))
        {
            var function =
                node.IsSound && defaults.Node.IsSound ? ReadFunction(defaults.OfFunction(node), items, reading) : null;
            if (function is not null)
            {
                function = function with
                {
                    Planning = planning,
                    FieldRecords = field.FindAll(one => Uses(function, one.Device)),
                };
            }

            functions.Add(node.Key, function);
        }

        if (reading.Problems.Count == 0)
        {
            // The devices take this one.
            defaults.Own("useful_life");
            defaults.WarnOfUnusedKeys();
            AddWarnings(defaults.Warnings, reading.Notes);
        }

        return functions;
    }

    private static void AddWarnings(IReadOnlyList<Warning> warnings, Notes notes)
    {
        foreach (var warning in warnings)
        {
            notes.Warn(warning);
        }
    }

    private static bool Uses(SafetyFunction function, string device) =>
        function.Items.Any(item =>
            item.Device.Name == device || item.Device.Device.Parts.Any(part => part.Name == device)
        );

    private static List<FieldEstimate> ReadFieldRecords(Node root, Reading reading, Catalogue<Device> devices)
    {
        var records = FieldRecord.Pooled(
            root.ItemsOf("field_records")
                .Where(node => node.IsSound)
                .DistinctBy(node => node.Text)
                .SelectMany(node =>
                    reading.Problems.Try(() => FieldRecordsReader.Read(reading.Files.Open(node), reading.Notes)) ?? []
                )
        );
        foreach (var record in records.Where(record => !devices.Has(record.Device)))
        {
            reading.Notes.Warn(
                "field-device-unknown",
                record.Device,
                $"{record.Place} has field records of a device that the study lacks, "
                    + $"so they check nothing; {Spelling.Hint(record.Device, devices.Names)}"
            );
        }

        return [.. records.Where(record => devices.Has(record.Device)).Select(record => FieldEstimate.Of(record))];
    }

    private static SafetyFunction? ReadFunction(KeyScope scope, ItemReader items, Reading reading)
    {
        var function = FunctionReader.Read(scope, items);
        if (!scope.Node.IsSound || !scope.Outer!.Node.IsSound)
        {
            return null;
        }

        var problems = FunctionChecks.Problems(function);
        problems.ForEach(reading.Problems.Add);
        AddWarnings(function.ReadingWarnings, reading.Notes);
        return problems.Count == 0 ? function : null;
    }
}
