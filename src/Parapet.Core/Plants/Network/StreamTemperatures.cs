using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>How one stream's temperature stands to another's.</summary>
internal enum Warmth
{
    Unknown,
    Colder,
    Same,
    Warmer,
}

/// <summary>Rule 8. A mixture's temperature depends on its flows, so this tells which of them is the hot one.</summary>
internal sealed class StreamTemperatures
{
    private readonly Flowsheet flowsheet;
    private readonly Dictionary<string, Warmth> impliedByLoops = [];
    private readonly Dictionary<ProcessLine, StreamOrigin> origins = [];

    public StreamTemperatures(Flowsheet flowsheet, IEnumerable<Loop> loops)
    {
        this.flowsheet = flowsheet;
        foreach (var loop in loops.Where(loop => loop.Variable.Variable == Variable.Temperature))
        {
            var adding = loop.Against == Word.Low ? Warmth.Warmer : Warmth.Colder;
            Imply(loop, loop.Opens, adding);
            if (flowsheet.Unit(loop.Variable.Tag)?.Type.IsVessel != true)
            {
                Imply(loop, loop.Closes, Opposite(adding));
            }

            if (loop.Action is { } action && loop.IsControl)
            {
                Imply(loop, loop.Valves, action == ValveAction.Raises ? Warmth.Warmer : Warmth.Colder);
            }
        }
    }

    /// <summary>Whether a loop adds this stream in order to cool what it joins.</summary>
    public bool IsQuench(ProcessLine line) => impliedByLoops.GetValueOrDefault(line.Tag) == Warmth.Colder;

    /// <summary>By the stated temperatures, or else by what a loop does with one of the streams.</summary>
    public Warmth Stated(ProcessLine line, ProcessLine other)
    {
        if (OriginOf(line).Kelvin - OriginOf(other).Kelvin is { } difference)
        {
            return OfSign(Math.Sign(difference));
        }

        return impliedByLoops.TryGetValue(line.Tag, out var own)
            ? own
            : Opposite(impliedByLoops.GetValueOrDefault(other.Tag));
    }

    /// <summary>
    /// The same, or else by the heaters and coolers on their way. A liquid that meets a gas cools it.
    /// </summary>
    public Warmth Likely(ProcessLine line, ProcessLine other)
    {
        var stated = Stated(line, other);
        if (stated != Warmth.Unknown)
        {
            return stated;
        }

        var own = OriginOf(line);
        var theirs = OriginOf(other);
        if (own.Source == theirs.Source)
        {
            return OfSign(own.Heatings - theirs.Heatings);
        }

        return (flowsheet.PhasesOf(line), flowsheet.PhasesOf(other)) switch
        {
            ([Phase.Gas], [Phase.Liquid]) => Warmth.Warmer,
            ([Phase.Liquid], [Phase.Gas]) => Warmth.Colder,
            _ => Warmth.Unknown,
        };
    }

    private static Warmth OfSign(int sign) =>
        sign switch
        {
            > 0 => Warmth.Warmer,
            < 0 => Warmth.Colder,
            _ => Warmth.Same,
        };

    private static Warmth Opposite(Warmth warmth) =>
        warmth switch
        {
            Warmth.Warmer => Warmth.Colder,
            Warmth.Colder => Warmth.Warmer,
            _ => warmth,
        };

    private static int HeatingAt(LineEnd? outlet) =>
        outlet switch
        {
            { Port.Name: "cold-out" or "coolant-out" } => 1,
            { Port.Name: "hot-out" or "heat-out" } => -1,
            { Unit.Type: var type } when type.Is("fired-heater") || type.Is("compressor") => 1,
            { Unit.Type: var type } when type.Is("air-cooler") => -1,
            _ => 0,
        };

    // Only a stream that itself becomes part of what the loop measures, unchanged by any heater, tells anything.
    private void Imply(Loop loop, IEnumerable<string> valves, Warmth warmth)
    {
        foreach (var valve in valves)
        {
            var way = flowsheet.InSeries(flowsheet.LineOf(valve), upstream: false, until: loop.Variable.Tag).ToList();
            var joins = way[^1].Tag == loop.Variable.Tag || way[^1].To?.Unit.Tag == loop.Variable.Tag;
            if (joins && way.Skip(1).All(line => HeatingAt(line.From) == 0))
            {
                way.ForEach(line => impliedByLoops[line.Tag] = warmth);
            }
        }
    }

    private StreamOrigin OriginOf(ProcessLine start)
    {
        if (!origins.TryGetValue(start, out var origin))
        {
            origin = new StreamOrigin(start.Tag, 0, null);
            var isUnchanged = true;
            foreach (var line in flowsheet.InSeries(start, upstream: true))
            {
                var kelvin = origin.Kelvin ?? (isUnchanged ? line.Temperature?.Kelvin : null);
                origin = new StreamOrigin(
                    line.From?.Unit.Tag ?? line.Tag,
                    origin.Heatings + HeatingAt(line.From),
                    kelvin
                );
                isUnchanged &= HeatingAt(line.From) == 0;
            }

            origins[start] = origin;
        }

        return origin;
    }

    /// <summary>Where a stream comes from, the heaters less the coolers since, and its temperature if stated.</summary>
    private sealed record StreamOrigin(string Source, int Heatings, double? Kelvin);
}
