using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>An item of a station.</summary>
/// <param name="Item">The valve or fitting.</param>
/// <param name="Along">The steps from the start of the station to its middle.</param>
/// <param name="Across">The steps from the axis to the bypass that it is in; 0 in the line itself.</param>
/// <param name="IsMoved">Whether a signal leads to it.</param>
internal sealed record StationItem(LineItem Item, int Along, int Across, bool IsMoved)
{
    /// <summary>A signal reaches a valve in a bypass from the far side, so its actuator points there.</summary>
    public bool IsFlipped => IsMoved && Across > 0;
}

/// <summary>A bypass of a station: where it leaves the line, where it returns, and how far from it it runs.</summary>
internal sealed record StationBypass(Run Run, int From, int To, int Across);

/// <summary>
/// The straight part of a line that holds its valves, their bypasses, the tappings of its instruments and its flag.
/// Actuators are above it or to its left, and tags below it or to its right.
/// </summary>
internal sealed class ValveStation
{
    private const int ActuatorRoom = 2;
    private const int BubbleRoom = 7;
    private const int BubblePitch = 6;

    private readonly SheetLine line;
    private readonly IReadOnlyList<Bubble> bubbles;
    private readonly IReadOnlySet<string> movedValves;
    private readonly Dictionary<Bubble, int> tappings = [];

    private ValveStation(
        SheetLine line,
        IReadOnlyList<Bubble> bubbles,
        IReadOnlySet<string> movedValves,
        GridPoint start,
        Bearing bearing
    )
    {
        this.line = line;
        this.bubbles = bubbles;
        this.movedValves = movedValves;
        Start = start;
        Bearing = bearing;
        var flagLength = line.Flag is null
            ? 0
            : GridPoint.StepsFor(Svg.TextWidth(line.Flag, SheetLabel.SmallText) + 18);
        Length = line.From is null ? flagLength : 0;
        PipeFrom = Length;
        AddTappings(afterItems: false);
        foreach (var stretch in line.ShowsItems ? line.Line.Stretches : [])
        {
            AddStretch(stretch);
        }

        AddTappings(afterItems: true);
        PipeTo = Length;
        Length += line.To is null ? flagLength : 0;
        Above = Items.Count + tappings.Count > 0 ? ActuatorRoom : 1;
    }

    /// <summary>The point on its axis where the flow enters.</summary>
    public GridPoint Start { get; }

    public Bearing Bearing { get; }

    public int Length { get; private set; }

    /// <summary>How far along the pipe starts and ends. The flag takes the rest.</summary>
    public int PipeFrom { get; }

    public int PipeTo { get; }

    public int Above { get; }

    public int Below { get; private set; } = 1;

    /// <summary>The room over its axis, with that for its instruments and signals.</summary>
    public int RoomAbove
    {
        get
        {
            var signalRoom = Items.Exists(item => item.IsMoved) ? 1 : 0;
            return Above + (tappings.Count > 0 ? BubbleRoom : signalRoom);
        }
    }

    public List<StationItem> Items { get; } = [];

    public List<StationBypass> Bypasses { get; } = [];

    public GridBox Box => GridBox.Between(At(0, -Above), At(Length, Below));

    public Nozzle Inlet => new(Start, Bearing.Opposite());

    public Nozzle Outlet => new(At(Length, 0), Bearing);

    /// <summary>The direction from the axis to the tags.</summary>
    public Bearing Aside => Bearing.IsHorizontal() ? Bearing.South : Bearing.East;

    /// <summary>Null if the line has no item and no flag.</summary>
    /// <param name="line">The line.</param>
    /// <param name="bubbles">The instruments that measure in it.</param>
    /// <param name="movedValves">The tags of the valves that loops move.</param>
    public static ValveStation? Of(SheetLine line, IReadOnlyList<Bubble> bubbles, IReadOnlySet<string> movedValves) =>
        line.Flag is not null || line.Line.Items.Any() ? new(line, bubbles, movedValves, default, Bearing.East) : null;

    public ValveStation PlacedAt(GridPoint start, Bearing bearing) => new(line, bubbles, movedValves, start, bearing);

    public GridPoint At(int along, int across) => Start.Step(Bearing, along).Step(Aside, across);

    public Nozzle? TappingOf(Bubble bubble) =>
        tappings.TryGetValue(bubble, out var along) ? new Nozzle(At(along, -Above), Aside.Opposite()) : null;

    public Nozzle ActuatorOf(StationItem item) =>
        item.IsFlipped
            ? new Nozzle(At(item.Along, Below), Aside)
            : new Nozzle(At(item.Along, -Above), Aside.Opposite());

    /// <summary>Every place where a pipe, a measurement or a signal connects to it.</summary>
    public IEnumerable<Nozzle> Nozzles()
    {
        if (line.From is not null)
        {
            yield return Inlet;
        }

        if (line.To is not null)
        {
            yield return Outlet;
        }

        foreach (var along in tappings.Values)
        {
            yield return new Nozzle(At(along, -Above), Aside.Opposite());
        }

        foreach (var item in Items.FindAll(item => item.IsMoved))
        {
            yield return ActuatorOf(item);
        }
    }

    // A valve that raises the pressure by opening has its sensor after it.
    private void AddTappings(bool afterItems)
    {
        List<Bubble> here = [.. bubbles.Where(bubble => bubble.Loop.Action == ValveAction.Raises == afterItems)];
        foreach (var bubble in here)
        {
            tappings[bubble] = Length + 1;
            Length += bubble == here[^1] ? bubble.HalfWidth : BubblePitch + bubble.HalfWidth;
        }
    }

    private void AddStretch(Stretch stretch)
    {
        var legs = stretch.Runs.Count > 1 ? 1 : 0;
        var inner = stretch.Runs.Max(LengthOf);
        var across = 0;
        foreach (var (index, run) in stretch.Runs.Index())
        {
            var tagRoom = TagRoomOf(run);
            var isFlipped = index > 0 && run.Items.Any(item => movedValves.Contains(item.Tag));
            if (index > 0)
            {
                across += isFlipped ? tagRoom + 1 : ActuatorRoom;
                Bypasses.Add(new StationBypass(run, Length + 1, Length + 1 + inner, across));
            }

            var along = Length + legs + ((inner - LengthOf(run)) / 2);
            foreach (var item in run.Items)
            {
                Items.Add(new StationItem(item, along + (PitchOf(item) / 2), across, movedValves.Contains(item.Tag)));
                along += PitchOf(item);
            }

            across += isFlipped ? ActuatorRoom : Math.Max(tagRoom, ActuatorRoom);
            Below = Math.Max(Below, run.Items.Count + index > 0 ? across : 0);
        }

        Length += inner + (2 * legs);
    }

    private int LengthOf(Run run) => run.Items.Sum(PitchOf);

    // An even number of steps, so that the middle of the item is on the grid.
    private int PitchOf(LineItem item) =>
        Bearing.IsHorizontal() ? Math.Max(4, 2 * GridPoint.StepsFor((ItemSymbols.TagWidth(item) + 4) / 2)) : 4;

    private int TagRoomOf(Run run)
    {
        var room = 0;
        foreach (var item in run.Items)
        {
            var rows = item.Fails is null ? 2 : 3;
            room = Math.Max(room, Bearing.IsHorizontal() ? rows : GridPoint.StepsFor(ItemSymbols.TagWidth(item) + 8));
        }

        return room;
    }
}
