using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Reports.Documents;
using Parapet.Reports.Studies;

namespace Parapet.Reports.Deliverables;

/// <summary>The requirements of one function, line by line. A trip with no function yet has the same lines.</summary>
internal sealed class FunctionSpecification
{
    private const int MostHazards = 20;
    private const string Required = "Required";
    private const string Achieved = "Achieved";
    private const string Verdict = "Verdict";

    private readonly FunctionResult? result;
    private readonly FunctionDuties duties;
    private readonly OpenPoints open;
    private readonly FunctionRequirements stated;
    private readonly List<FunctionPart> parts;
    private readonly int openPoints;
    private Cell? undesigned;

    /// <param name="name">The function, or the trip.</param>
    /// <param name="result">Null if it has no function yet.</param>
    /// <param name="duties">What scenarios and hazards ask of it.</param>
    /// <param name="demands">How often its scenarios call on it, per hour.</param>
    /// <param name="open">Takes what the study lacks.</param>
    public FunctionSpecification(
        string name,
        FunctionResult? result,
        FunctionDuties duties,
        double? demands,
        OpenPoints open
    )
    {
        Name = name;
        this.result = result;
        this.duties = duties;
        this.open = open;
        stated = result?.Function.Requirements ?? new FunctionRequirements();
        parts = result is null ? [] : FunctionPart.Of(result.Function);

        var before = open.Count;
        Add("Hazard", Hazards(), "hazard");
        Add("Safe state", Text(stated.SafeState), "safe_state");
        Add("Trip point", Text(TripPoint()), "trip_point");
        AddPart("Sensors", SubsystemRole.Sensor, "sensor");
        AddPart("Logic solver", SubsystemRole.Logic, "logic");
        AddPart("Final elements", SubsystemRole.FinalElement, "final-element");
        Add("Trips when", Action(), "action");
        Add("Demand rate", DemandRate(demands), "demand_rate");
        Add("Process safety time", Time(ProcessSafetyHours()), "process_safety_time");
        Add("Response time", ResponseTime(), "response_time");
        Add(Required, Requirement(), "target");
        Add(Achieved, Achievement(), "subsystems");
        Add(Verdict, result is null ? null : duties.Verdict(result), "subsystems");
        Add("Spurious-trip target", SpuriousTrips(), "spurious_trip_target");
        Add("Test intervals", Tests(), "tests");
        Add("Repair time", RepairTime(), "mttr");
        Add("Bypass", Text(stated.Bypass), "bypass");
        Add("Reset", Text(stated.Reset), "reset");
        openPoints = open.Count - before;
    }

    public string Name { get; }

    public OrderedDictionary<string, Cell> Lines { get; } = [];

    public Cell[] SummaryRow() =>
        [
            Anchor.Link("function", Name),
            result?.Function.Description,
            Lines[Required],
            Lines[Achieved],
            Lines[Verdict],
            Cell.Count(openPoints),
        ];

    private static Cell? Text(string? text) => text is null ? null : new Cell(text);

    private static Cell? Time(double? hours) => hours is { } known ? new Cell(ShortTimes.Text(known)) : null;

    private static Cell? LinesOrNothing(List<string> lines) => lines.Count == 0 ? null : Cell.Lines(lines);

    private static string Describe(FunctionPart part)
    {
        var devices = Words.List(part.Subsystem.Items.Select(item => item.Device.Name).Distinct());
        var tags = part.Tags.Count > 0 ? string.Join(", ", part.Tags) : part.Subsystem.Name;
        return $"{tags}: {part.Voting}, {devices}";
    }

    private void Add(string line, Cell? value, string key) =>
        Lines[line] = value ?? Open(line, $"Give the function '{key}'.");

    // All that a trip with no function lacks is one open point.
    private Cell Open(string what, string remedy)
    {
        if (result is not null)
        {
            return open.Add(Name, what, remedy);
        }

        return undesigned ??= open.Add(Name, "The function is yet to be designed", "Add a function of this name.");
    }

    private void AddPart(string line, SubsystemRole role, string word)
    {
        var own = parts.FindAll(part => part.Role == role);
        var lines = own.ConvertAll(Describe);
        var points = new List<Cell>();
        if (own.Count == 0)
        {
            points.Add(Open(line, $"Add the subsystem, or give it 'role: {word}'."));
        }

        if (own.Exists(part => part.Tags.Count == 0))
        {
            points.Add(Open($"{line}: tags", "Give the subsystem 'tags'."));
        }

        if (own.Exists(part => part.IsGuessed))
        {
            points.Add(Open($"{line}: taken from the order of the subsystems", $"Confirm it with 'role: {word}'."));
        }

        // What has no role is listed with the logic, so that no item is left out.
        foreach (var part in parts.Where(part => part.Role is null && role == SubsystemRole.Logic))
        {
            lines.Add($"Role not stated: {Describe(part)}");
            points.Add(Open($"The role of {part.Subsystem.Name}", "Give the subsystem 'role'."));
        }

        var cell = Cell.Lines([.. lines, .. points.Select(point => point.Text)]);
        Lines[line] = points.Count > 0 ? cell.In(Tone.Caution) : cell;
    }

    private Cell? Hazards()
    {
        List<string> lines = stated.Hazard is null ? [] : [stated.Hazard];
        var own = duties.Of(Name);
        foreach (var duty in own.Take(MostHazards))
        {
            var source = duty.Scenario is null ? $"hazard {duty.Source}" : $"scenario {duty.Source}";
            lines.Add(duty.Consequence is null ? $"See the {source}" : $"{duty.Consequence} ({source})");
        }

        if (own.Count > MostHazards)
        {
            lines.Add($"and {own.Count - MostHazards} more in the LOPA");
        }

        return LinesOrNothing(lines);
    }

    private string? TripPoint()
    {
        List<string> points = stated.TripPoint is null ? [] : [stated.TripPoint];
        foreach (var part in parts.Where(part => part.TripPoint is not null && part.TripPoint != stated.TripPoint))
        {
            points.Add($"{part.Subsystem.Name}: {part.TripPoint}");
        }

        return points.Count > 0 ? string.Join("; ", points) : null;
    }

    private Cell? Action()
    {
        if (result is null)
        {
            return null;
        }

        var energised = parts.FindAll(part => part.Subsystem.Items.Any(item => item.Device.Device.IsEnergisedToTrip));
        return energised.Count == 0
            ? "de-energised, as verified"
            : $"energised: {Words.List(energised.Select(part => part.Subsystem.Name))}";
    }

    private Cell? DemandRate(double? fromScenarios)
    {
        List<string> lines = [];
        if (stated.DemandRate is { } rate)
        {
            lines.Add($"{Words.Number(rate.PerYear)} /y as stated");
        }

        if (fromScenarios > 0)
        {
            var bound = duties.Of(Name).Any(duty => duty.Need?.IsLowerBound == true) ? " or more," : "";
            lines.Add($"{Words.Number(fromScenarios.Value * Duration.HoursPerYear)} /y{bound} from its scenarios");
        }

        if (lines.Count > 0 && result is not null)
        {
            lines.Add(result.Demand == DemandMode.Low ? "verified in low demand" : "verified in high demand");
        }

        return LinesOrNothing(lines);
    }

    private double? ProcessSafetyHours() =>
        duties
            .Of(Name)
            .Select(duty => duty.Scenario?.ProcessSafetyTime?.Hours)
            .Append(stated.ProcessSafetyTime?.Hours)
            .Min();

    private Cell? ResponseTime()
    {
        var ofLayers = duties
            .Of(Name)
            .SelectMany(duty => duty.Scenario?.Layers ?? [])
            .Where(layer => (layer.Function?.Name ?? layer.Name) == Name)
            .Select(layer => layer.ResponseTime?.Hours);
        if (ofLayers.Append(result?.Function.ResponseTime?.Hours).Max() is not { } response)
        {
            return null;
        }

        var text = ShortTimes.Text(response);
        if (ProcessSafetyHours() is not { } allowed)
        {
            return text;
        }

        return SilBands.IsBelow(response, allowed)
            ? new Cell($"{text}, which is {Words.Percent(response / allowed)} of the process safety time")
            : new Cell($"{text}, which is not inside the process safety time").In(Tone.Bad);
    }

    private Cell? Requirement()
    {
        List<string> lines = [];
        if (result?.Target is { } target)
        {
            var sil = SilBands.Name(target.RequiredSil(result.Demand));
            lines.Add(target.Sil is null ? $"Target: {sil}, {target}" : $"Target: {target}");
        }

        if (duties.Strictest(Name) is { Need: { } need } duty)
        {
            var rrf = RequirementCells.RequiredRrf(need.RequiredPfd).Text;
            lines.Add(
                need.RequiredPfd > 0
                    ? $"LOPA: {RequirementCells.RequiredSil(need).Text}, RRF {rrf}, for {duty.Source}"
                    : $"LOPA: no trip alone is enough for {duty.Source}"
            );
        }

        return LinesOrNothing(lines);
    }

    private Cell? Achievement()
    {
        if (result is null)
        {
            return null;
        }

        var figure =
            result.Demand == DemandMode.Low
                ? $"PFDavg {Words.Scientific(result.PfdAvg)} (RRF {RequirementCells.AchievedRrf(result.PfdAvg).Text})"
                : $"PFH {Words.Scientific(result.Pfh)} /h";
        return $"{SilBands.Name(result.Sil.Achieved)}, {figure}";
    }

    private Cell? SpuriousTrips()
    {
        if (result is null || stated.SpuriousTripTarget is not { } target)
        {
            return null;
        }

        var text =
            $"at most {Words.Number(target.PerYear)} /y; it has {Words.Number(result.SpuriousTripRate.PerYear)} /y";
        return new Cell(text).In(result.MeetsSpuriousTripTarget == true ? Tone.Plain : Tone.Bad);
    }

    private Cell? Tests()
    {
        List<string> lines = [];
        foreach (var subsystem in result?.Function.Subsystems ?? [])
        {
            var tests = subsystem
                .Items.SelectMany(item => item.Tests)
                .Select(test => test.ToString())
                .Distinct()
                .ToList();
            lines.Add($"{subsystem.Name}: {(tests.Count > 0 ? string.Join(", ", tests) : "no test")}");
        }

        if (result?.Function.Life() is { } life)
        {
            lines.Add($"renewed within {life}: see the test plan");
        }

        return LinesOrNothing(lines);
    }

    private Cell? RepairTime()
    {
        if (result is null || result.Function.Items.Any(item => item.MttrIsAssumed))
        {
            return null;
        }

        var lines = new List<string>();
        foreach (var subsystem in result.Function.Subsystems)
        {
            lines.Add(
                $"{subsystem.Name}: {Words.List(subsystem.Items.Select(item => item.Mttr.ToString()).Distinct())}"
            );
        }

        return Cell.Lines(lines);
    }
}
