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
        Key.Optional("functions", Shape.ByName(FunctionShapes.Function), "The safety functions, by name."),
        Key.Optional(
            "field_records",
            Shape.ListOf(Shape.Text),
            "CSV or XLSX files of failures and time in service, to check the devices' rates against."
        ),
    ];

    public static Catalogue<SafetyFunction> Read(Node root, Reading reading, Catalogue<Device> devices)
    {
        var functions = new Catalogue<SafetyFunction>("function");
        var reader = new SubsystemReader(devices, reading.Notes);
        var field = ReadFieldRecords(root, reading, devices);
        foreach (var node in root.EntriesOf("functions"))
        {
            var function = node.IsSound ? ReadFunction(node, reader, reading.Problems) : null;
            functions.Add(
                node.Key,
                function is null
                    ? null
                    : function with
                    {
                        FieldRecords = [.. field.Where(one => Uses(function, one.Device))],
                    }
            );
        }

        return functions;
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

    private static SafetyFunction? ReadFunction(Node node, SubsystemReader reader, Problems problems)
    {
        var target = node["target"] is { } stated ? ReadTarget(stated) : null;
        var function = new SafetyFunction(node.Key, reader.ReadAll(node))
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text,
            Target = target,
            Demand = ReadDemand(node, target),
            Route = (Route)IndexOf(node["route"], FunctionShapes.Routes),
            MissionTime = node["mission_time"]?.AsDuration(),
            FuzzyCoverage = IndexOf(node["coverage"], ["crisp", "fuzzy"]) == 1,
        };
        var found = node.IsSound ? FunctionChecks.Problems(function).ToList() : [];
        found.ForEach(problems.Add);
        return node.IsSound && found.Count == 0 ? function : null;
    }

    private static int IndexOf(Node? choice, IReadOnlyList<string> names) =>
        choice is null ? 0 : NodeValues.IndexOfChoice(choice.Text, names);

    private static Target ReadTarget(Node node)
    {
        double?[] figures = [node["pfd"]?.AsFraction().Value, 1 / node["rrf"]?.AsNumber()];
        var target = new Target(node["sil"]?.AsInteger(), figures.Min(), node["pfh"]?.AsRate());
        if (node.Entries.Count == 0)
        {
            node.Refuse("the target is empty; give it sil, pfd, rrf or pfh");
        }
        else if (target.Pfd == 0 || target.Pfh?.PerHour == 0)
        {
            node.Refuse("nothing can meet a target of 0; write the highest figure that is tolerable");
        }

        return target;
    }

    private static DemandMode ReadDemand(Node node, Target? target)
    {
        var high = node["demand"] is { } stated ? IndexOf(stated, FunctionShapes.Demands) > 0 : target?.Pfh is not null;
        if (high ? target?.Pfd is not null : target?.Pfh is not null)
        {
            node.Get("target")
                .Refuse(
                    high
                        ? "high demand is judged on the PFH, so pfd and rrf do not apply; write sil or pfh"
                        : "low demand is judged on the PFDavg, so pfh does not apply; write sil, pfd or rrf, or "
                            + "'demand: high'"
                );
        }

        return high ? DemandMode.High : DemandMode.Low;
    }
}
