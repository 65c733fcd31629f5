using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>Reads a plant's operating modes.</summary>
internal sealed class ModeReader(Flowsheet flowsheet, IReadOnlyList<Loop> loops, Tags tags, Notes notes)
{
    private const int MostModes = 50;

    public List<OperatingMode> Read(Node plant)
    {
        var entries = plant.EntriesOf("modes");
        if (entries.Count > MostModes)
        {
            throw new LimitException(entries[MostModes].KeyPlace, $"a plant may have {MostModes} modes");
        }

        List<OperatingMode> modes = [.. entries.Select(ReadMode)];
        if (modes.Sum(mode => mode.Share) > 1 + 1e-9)
        {
            plant.Get("modes").Refuse("the modes take more than all of the time; lower a 'frequency' or a 'duration'");
        }

        return modes;
    }

    private OperatingMode ReadMode(Node mode)
    {
        tags.Define(mode, "a mode");
        if (mode.Key == OperatingMode.Normal)
        {
            mode.RefuseKey("the normal state is what the rest of the plant describes; give this mode another name");
        }

        var frequency = mode.Get("frequency").AsRate();
        var duration = mode.Get("duration").AsDuration();
        if (duration.Hours == 0 || frequency.PerHour == 0)
        {
            mode.Refuse("a mode's 'frequency' and 'duration' must be above zero");
        }

        var isClosed = flowsheet
            .Lines.SelectMany(line => line.Items)
            .Where(item => item.Type.CanMove)
            .ToDictionary(item => item.Tag, item => item.IsClosed);
        var isStopped = flowsheet
            .Units.Where(unit => unit.Type.IsMachine)
            .ToDictionary(unit => unit.Tag, unit => unit.IsStopped);
        var read = new OperatingMode(mode.Key, frequency, duration, mode.KeyPlace)
        {
            Description = mode["description"]?.Text,
            Open = Changed(mode, "open", "valve", isClosed, normally: true),
            Closed = Changed(mode, "closed", "valve", isClosed, normally: false),
            Running = Changed(mode, "running", "pump or compressor", isStopped, normally: true),
            Stopped = Changed(mode, "stopped", "pump or compressor", isStopped, normally: false),
            Defeated = Changed(
                mode,
                "defeated",
                "loop",
                loops.ToDictionary(loop => loop.Tag, _ => true),
                normally: true
            ),
        };
        foreach (var tag in read.Open.Intersect(read.Closed).Concat(read.Running.Intersect(read.Stopped)))
        {
            mode.Refuse($"{tag} cannot be in two states at once; list it under one key");
        }

        return read;
    }

    // The tags under a key, which must be known, and should normally be in the other state.
    private List<string> Changed(Node mode, string key, string noun, Dictionary<string, bool> states, bool normally)
    {
        foreach (var name in mode.ItemsOf(key))
        {
            if (!states.TryGetValue(name.Text, out var state))
            {
                name.Refuse($"there is no {noun} {Words.Quote(name.Text)}; {Spelling.Hint(name.Text, states.Keys)}");
            }
            else if (state != normally)
            {
                UnusedKeys.Warn(mode.Get(key), $"for {name.Text}, which is {key} in the normal state too", notes);
            }
        }

        return [.. mode.ItemsOf(key).Select(name => name.Text).Distinct()];
    }
}
