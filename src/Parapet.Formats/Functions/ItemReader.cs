using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads the installed devices of a study's functions, with how each is used, tested and repaired.</summary>
internal sealed class ItemReader(Catalogue<Device> devices, Notes notes)
{
    // For a device that a cautious reading leaves with hidden failures and no renewal: longer than a plant's usual
    // life.
    private static readonly Duration AssumedLife = Duration.FromYears(30);

    private readonly Dictionary<DeviceUse, AppliedDevice?> applied = [];
    private readonly HashSet<Node> strays = [];
    private bool hasNotedRepairTime;

    /// <summary>Null if it is refused.</summary>
    public Item? Read(KeyScope scope)
    {
        if ((scope.Node.Kind == NodeKind.Text ? scope.Node : scope.Inherited("device")) is not { } named)
        {
            scope.Node.Refuse("nothing says what is in it; give it 'device', 'channels' or 'subsystems'");
            return null;
        }

        if (devices.Find(named) is not { } device)
        {
            return null;
        }

        if (Apply(device, scope, fallbackTrip: null) is not { } use)
        {
            named.Refuse(
                $"{device.Name} can fail high or low, and only the trip direction makes that safe or dangerous; write "
                    + "'trip: high' or 'trip: low' here or on the device"
            );
            return null;
        }

        var item = Install(use, TestPlanReader.Read(scope, use), scope);
        return use.MissedDiagnostics is null ? item : WithRenewal(item, scope);
    }

    /// <summary>Whether this mention of a device has been counted as an item of its own.</summary>
    public bool IsStray(Node named) => strays.Contains(named);

    /// <summary>
    /// A device that stands beside links or channels that all have their own. What it lacks is taken at its worst, and
    /// never refused. Null if there is no such device.
    /// </summary>
    public Item? ReadStray(KeyScope scope, Node named)
    {
        scope.Own("device");
        if (!devices.Has(named.Text))
        {
            scope.Warn(
                UnusedKeys.Code,
                named,
                $"there is no such device, so it is not counted; {Spelling.Hint(named.Text, devices.Names)}"
            );
            return null;
        }

        if (devices.Find(named) is not { } device)
        {
            return null;
        }

        strays.Add(named);
        var ifHigh = Apply(device, scope, Direction.High)!;
        var ifLow = Apply(device, scope, Direction.Low)!;
        static double Danger(AppliedDevice use) =>
            use.Rates.Du.PerHour > 0 ? use.Rates.Du.PerHour : use.Rates.Dd.PerHour;
        var lowIsWorse =
            Danger(ifLow) == Danger(ifHigh)
                ? ifLow.Rates.Dd.PerHour > ifHigh.Rates.Dd.PerHour
                : Danger(ifLow) > Danger(ifHigh);
        var worse = lowIsWorse ? ifLow : ifHigh;
        return WithRenewal(Install(worse, TestPlanReader.ReadThoseThatFit(scope, worse), scope), scope);
    }

    private static Item WithRenewal(Item item, KeyScope scope)
    {
        bool IsNeverCleared(Part part) =>
            part.UsefulLife is null
            && (
                part.WearOut is not null
                || item.Device.Shares(item.Tests, fuzzy: false)
                    .Any(share => share.Tests.Length == 0 && share.Part == part)
            );
        if (scope.Peek("mission_time") is not null || !item.Device.Device.Parts.Any(IsNeverCleared))
        {
            return item;
        }

        scope.WarnOfCautiousReading(
            scope.Node,
            $"no test reveals some failures of {item.Device.Name}, and nothing says when it is renewed, so that is "
                + $"taken to be after {AssumedLife}. Give it a useful_life."
        );
        return item with { MissionTime = AssumedLife };
    }

    // The first to come. The function's own mission time stays with the function.
    private static Duration? ReadMissionTime(KeyScope scope)
    {
        Duration? first = null;
        foreach (var holder in scope.Subsystems)
        {
            if (holder.Node["mission_time"]?.AsDuration() is not { } own)
            {
                continue;
            }

            var outer = holder.Outer!.HolderOf("mission_time");
            if (outer?.Outer is null || own.Hours <= outer.Node.Get("mission_time").AsDuration().Hours)
            {
                holder.Own("mission_time");
            }

            first = first?.Hours < own.Hours ? first : own;
        }

        return first;
    }

    // A stuck valve trips nothing, so a final element does not take 'trip' from the function as a whole.
    private static OnDetectedFailure ReadResponse(KeyScope scope, AppliedDevice device)
    {
        const string key = "on_detected_failure";
        var role = scope.Inherited("role")?.AsChoice<SubsystemRole>();
        if (scope.HolderOf(key) is not { } holder)
        {
            return OnDetectedFailure.Continue;
        }

        var stated = holder.Node.Get(key).AsChoice<OnDetectedFailure>();
        var matters = (device.Rates.Dd + device.Rates.Sd).PerHour > 0;
        if (
            stated == OnDetectedFailure.Continue
            || holder.IsSubsystem
            || role is SubsystemRole.Sensor or SubsystemRole.Logic
        )
        {
            if (matters || stated == OnDetectedFailure.Continue)
            {
                holder.Own(key);
            }

            return stated;
        }

        if (role == SubsystemRole.FinalElement)
        {
            return OnDetectedFailure.Continue;
        }

        if (matters)
        {
            holder.Own(key);
        }

        return ResponseWithoutRole(scope.Subsystems.Last(), isWarned: device.Rates.Dd.PerHour > 0);
    }

    private static OnDetectedFailure ResponseWithoutRole(KeyScope subsystem, bool isWarned)
    {
        var all = subsystem.Outer!.Node.EntriesOf("subsystems");
        var isLastOfSeveral = all.Count > 1 && all[^1] == subsystem.Node;
        if (isWarned && isLastOfSeveral)
        {
            subsystem.WarnOfCautiousReading(
                subsystem.Node,
                "as the last subsystem it is taken to be the final element, which cannot shut the plant down once it "
                    + "has failed, so 'on_detected_failure: trip' does not hold for it. State its 'role'."
            );
        }
        else if (isWarned && SubsystemRoles.FromName(subsystem.Node.Key) == SubsystemRole.FinalElement)
        {
            subsystem.Warn(
                "role-not-stated",
                subsystem.Node,
                "its detected failures are taken to shut the plant down. That is optimistic if it is a final element, "
                    + "as its name suggests. State its 'role'."
            );
        }

        return isLastOfSeveral ? OnDetectedFailure.Continue : OnDetectedFailure.Trip;
    }

    private Item Install(AppliedDevice device, IReadOnlyList<PlannedTest> tests, KeyScope scope)
    {
        var mttr = scope.Inherited("mttr")?.AsDuration();
        var mrt = scope.Inherited("mrt")?.AsDuration() ?? mttr;
        if (mttr is null && !hasNotedRepairTime)
        {
            hasNotedRepairTime = true;
            notes.Assume($"Where no mttr is stated, a repair takes {Item.UsualMttr}. A longer one gives a higher PFD.");
        }

        const string wearKey = "tests_reveal_wear_out";
        return new Item("", device)
        {
            Place = scope.Place,
            SharedAs = scope.Own("item")?.Text,
            Tests = tests,
            Mttr = mttr ?? Item.UsualMttr,
            Mrt = mrt ?? Item.UsualMttr,
            MttrIsAssumed = mttr is null,
            MrtIsAssumed = mrt is null,
            MissionTime = ReadMissionTime(scope),
            Psi = scope.Inherited("psi")?.AsFraction() ?? default,
            OnDetectedFailure = ReadResponse(scope, device),
            TestsRevealWearOut = (device.WearsOut ? scope.Inherited(wearKey) : scope.Peek(wearKey))?.AsFlag() == true,
        };
    }

    // Null if the device needs a trip direction and has none.
    private AppliedDevice? Apply(Device device, KeyScope scope, Direction? fallbackTrip)
    {
        var action = scope.Inherited("action");
        var use = new DeviceUse(
            device.Name,
            scope.Peek("trip")?.AsChoice<Direction>() ?? device.Trip ?? fallbackTrip,
            scope.Peek("solver_detects")?.AsChoice<SolverDetection>() ?? device.SolverDetects,
            action is not null && !action.Text.StartsWith("de", StringComparison.OrdinalIgnoreCase)
        );
        if (!applied.TryGetValue(use, out var known))
        {
            known = AppliedDevice.Of(use.IsEnergised ? device.WhenEnergised() : device, use.Trip, use.SolverDetects);
            applied[use] = known;
            if (known is not null)
            {
                DeviceAssessment.NoteSolverDetection(known.Device, notes);
            }
        }

        if (scope.Peek("trip") is not null && device.UsesTrip(use.SolverDetects))
        {
            scope.Inherited("trip");
        }

        if (scope.Peek("solver_detects") is not null && device.UsesSolverDetection)
        {
            scope.Inherited("solver_detects");
        }

        return known;
    }

    private sealed record DeviceUse(string Device, Direction? Trip, SolverDetection? SolverDetects, bool IsEnergised);
}
