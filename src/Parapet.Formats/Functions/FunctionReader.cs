using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads one safety function. What it refuses leaves the function's node unsound.</summary>
internal static class FunctionReader
{
    public static SafetyFunction Read(KeyScope scope, ItemReader items)
    {
        var target = scope.Own("target") is { } stated ? ReadTarget(stated) : null;
        var requirements = ReadRequirements(scope);
        var subsystems = new SubsystemReader(items).ReadSeries(scope);
        var nodes = scope.Node.EntriesOf("subsystems");
        for (var i = 0; i < subsystems.Count; i++)
        {
            subsystems[i] = TagReader.WithOneItemForEachTag(subsystems[i], scope.Inner(nodes[i]));
        }

        var function = new SafetyFunction(scope.Node.Key, subsystems)
        {
            Place = scope.Node.KeyPlace,
            Description = scope.Own("description")?.Text,
            Target = target,
            Requirements = requirements,
            Demand = ReadDemand(scope, target, requirements),
            Route = (Route)IndexOf(scope.Inherited("route"), FunctionShapes.Routes),
            MissionTime = ReadMissionTime(scope, subsystems),
            FuzzyCoverage = ReadFuzzyCoverage(scope, subsystems),
        };
        function = WithOneResponseForEachItem(function, scope);
        scope.WarnOfUnusedKeys();
        return function with { ReadingWarnings = [.. scope.Warnings] };
    }

    private static int IndexOf(Node? choice, IReadOnlyList<string> names) =>
        choice is null ? 0 : NodeValues.IndexOfChoice(choice.Text, names);

    private static FunctionRequirements ReadRequirements(KeyScope scope) =>
        new()
        {
            Hazard = scope.Own("hazard")?.Text,
            SafeState = scope.Own("safe_state")?.Text,
            TripPoint = scope.Own("trip_point")?.Text,
            Bypass = scope.Own("bypass")?.Text,
            Reset = scope.Own("reset")?.Text,
            DemandRate = scope.Own("demand_rate")?.AsRate(),
            SpuriousTripTarget = scope.Own("spurious_trip_target")?.AsRate(),
            ProcessSafetyTime = scope.Own("process_safety_time")?.AsDuration(),
            ResponseTime = scope.Own("response_time")?.AsDuration(),
        };

    // The study's default must not renew a subsystem sooner than it says itself.
    private static Core.Quantities.Duration? ReadMissionTime(KeyScope scope, List<Subsystem> subsystems)
    {
        if (scope.Own("mission_time") is { } own)
        {
            return own.AsDuration();
        }

        var longest = scope.Default("mission_time")?.AsDuration();
        foreach (var item in subsystems.SelectMany(subsystem => subsystem.Items))
        {
            longest = item.MissionTime?.Hours > longest?.Hours ? item.MissionTime : longest;
        }

        return longest;
    }

    private static bool ReadFuzzyCoverage(KeyScope scope, List<Subsystem> subsystems)
    {
        var isFuzzy = IndexOf(scope.Peek("coverage"), FunctionShapes.Coverages) == 1;
        static bool NamesATest(Item item) => item.Tests.Any(test => test.Coverage is null);
        if (!isFuzzy || subsystems.Exists(subsystem => subsystem.Items.Any(NamesATest)))
        {
            scope.Inherited("coverage");
        }

        return isFuzzy;
    }

    // A shared item that is a final element in one place trips nothing in the others either.
    private static SafetyFunction WithOneResponseForEachItem(SafetyFunction function, KeyScope scope)
    {
        if (scope.Peek("on_detected_failure")?.AsChoice<OnDetectedFailure>() != OnDetectedFailure.Trip)
        {
            return function;
        }

        var continuing = new HashSet<string>();
        foreach (var item in function.Items)
        {
            if (item is { SharedAs: { } name, OnDetectedFailure: OnDetectedFailure.Continue })
            {
                continuing.Add(name);
            }
        }

        return function.WithItems(item =>
            item.SharedAs is { } name && continuing.Contains(name)
                ? item with
                {
                    OnDetectedFailure = OnDetectedFailure.Continue,
                }
                : item
        );
    }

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

    private static DemandMode ReadDemand(KeyScope scope, Target? target, FunctionRequirements requirements)
    {
        var seemsHigh = target?.Pfh is not null || (requirements.HasHighDemandRate && target?.Pfd is null);
        var isHigh = scope.Own("demand") is { } stated ? IndexOf(stated, FunctionShapes.Demands) > 0 : seemsHigh;
        if (isHigh && target?.Pfd is not null)
        {
            scope
                .Node.Get("target")
                .Refuse("high demand is judged on the PFH, so pfd and rrf do not apply; write sil or pfh");
        }
        else if (!isHigh && target?.Pfh is not null)
        {
            scope
                .Node.Get("target")
                .Refuse(
                    "low demand is judged on the PFDavg, so pfh does not apply; write sil, pfd or rrf, or 'demand: "
                        + "high'"
                );
        }

        return isHigh ? DemandMode.High : DemandMode.Low;
    }
}
