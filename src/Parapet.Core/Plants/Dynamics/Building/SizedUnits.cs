using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Building;

internal enum UnitModel
{
    /// <summary>It has no sizes, or is of a type that is not simulated. A line to it is an open end.</summary>
    Outside,
    Vessel,
    Tee,
    Machine,
    Exchanger,
}

/// <summary>Which units the simulation holds, and which fluid is in each line.</summary>
internal sealed class SizedUnits
{
    private static readonly string[] VesselTypes =
    [
        "vessel",
        "separator",
        "flash-vessel",
        "tank",
        "atmospheric-tank",
        "reactor",
        "stirred-reactor",
        "column",
    ];

    private static readonly string[] TeeTypes = ["tee", "mixer", "splitter"];
    private static readonly string[] MachineTypes = ["pump", "compressor"];
    private static readonly string[] ExchangerTypes = ["heat-exchanger", "condenser", "reboiler"];

    private readonly Flowsheet flowsheet;
    private readonly PlantSizes sizes;
    private readonly Problems problems;
    private readonly Dictionary<ProcessLine, Fluid> fluids = [];

    public SizedUnits(Flowsheet flowsheet, PlantSizes sizes, Problems problems)
    {
        this.flowsheet = flowsheet;
        this.sizes = sizes;
        this.problems = problems;
        Lines =
        [
            .. flowsheet.Lines.Where(line => IsInside(line.From) || IsInside(line.To)).Where(line => !IsAirVent(line)),
        ];
        foreach (var line in Lines.Where(line => !fluids.ContainsKey(line)))
        {
            SpreadFluidFrom(line);
        }
    }

    /// <summary>The lines that meet a sized unit.</summary>
    public IReadOnlyList<ProcessLine> Lines { get; }

    /// <summary>How a unit of this type would be simulated, if it had sizes.</summary>
    public static UnitModel ModelOfType(UnitType type) =>
        type.Name switch
        {
            _ when VesselTypes.Contains(type.Name) => UnitModel.Vessel,
            _ when TeeTypes.Contains(type.Name) => UnitModel.Tee,
            _ when MachineTypes.Contains(type.Name) => UnitModel.Machine,
            _ when ExchangerTypes.Contains(type.Name) => UnitModel.Exchanger,
            _ => UnitModel.Outside,
        };

    // A volume or a design limit alone does not make a unit sized, since a drawing brings those too.
    public UnitModel ModelOf(ProcessUnit unit)
    {
        var size = sizes.Units[unit.Tag];
        var model = ModelOfType(unit.Type);
        var hasSizes =
            model == UnitModel.Tee
                ? unit.Pressure is not null && LinesOf(unit).Any(line => sizes.Lines[line.Tag].HasFlow)
                : size with { Fluid = null } != new UnitSize(size.Place);
        return hasSizes ? model : UnitModel.Outside;
    }

    public bool IsInside(LineEnd? end) => end is not null && ModelOf(end.Unit) != UnitModel.Outside;

    public Fluid FluidOf(ProcessLine line) => fluids[line];

    private IEnumerable<ProcessLine> LinesOf(ProcessUnit unit) =>
        unit.Type.Ports.SelectMany(port => flowsheet.LinesAt(unit, port.Name));

    // An open tank stays at the pressure of the air, whatever its vent does.
    private static bool IsAirVent(ProcessLine line) =>
        line.From is { Unit.Type.Name: "atmospheric-tank", Port.Name: "vent" or "overflow" };

    private void SpreadFluidFrom(ProcessLine first)
    {
        List<ProcessLine> joined = [first];
        var named = new List<Fluid>();
        for (var i = 0; i < joined.Count; i++)
        {
            named.AddRange(new[] { sizes.Lines[joined[i].Tag].Fluid }.OfType<Fluid>());
            foreach (var end in new[] { joined[i].From, joined[i].To }.OfType<LineEnd>().Where(IsInside))
            {
                var isJacket = end.Unit.Type.Ports.Count > 2 && end.Unit.Type.PassesAt(end.Port.Name);
                named.AddRange(isJacket ? [] : new[] { sizes.Units[end.Unit.Tag].Fluid }.OfType<Fluid>());
                joined.AddRange([.. LinesSharingFluid(end).Intersect(Lines).Except(joined)]);
            }
        }

        var candidates = named.Count > 0 ? named.Distinct().ToList() : [.. sizes.Fluids];
        if (candidates.Count != 1)
        {
            var trouble =
                named.Count > 0
                    ? $"{Words.List(candidates.Select(fluid => fluid.Name))} meet here, and the model has one fluid in "
                        + "each part"
                    : "the key 'fluid' is missing; name one of plant.fluids on this line or on its unit";
            problems.Add(sizes.Lines[first.Tag].Place, $"{first.Tag}: {trouble}");
        }

        joined.ForEach(line => fluids[line] = candidates.FirstOrDefault() ?? new Fluid("", null, null));
    }

    private List<ProcessLine> LinesSharingFluid(LineEnd end)
    {
        var unit = end.Unit;
        if (
            unit.Type.Passages.FirstOrDefault(each => each.Inlet == end.Port.Name || each.Outlet == end.Port.Name) is
            { } passage
        )
        {
            return [.. flowsheet.LinesAt(unit, passage.Inlet), .. flowsheet.LinesAt(unit, passage.Outlet)];
        }

        return [.. flowsheet.LinesOfContents(unit, inlets: true), .. flowsheet.LinesOfContents(unit, inlets: false)];
    }
}
