using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Scenarios;

/// <summary>The loops and hazards of the plant, as scenarios and layers name them.</summary>
/// <param name="plant">Null if the study has none, or if it was refused.</param>
/// <param name="isWritten">Whether the study has one.</param>
internal sealed class PlantNames(Plant? plant, bool isWritten)
{
    private readonly Dictionary<string, Loop> loops = plant?.Loops.ToDictionary(loop => loop.Tag) ?? [];

    public Loop? FindLoop(Node name) => Find(name, "loop", loops.Keys) ? loops[name.Text] : null;

    public bool HasHazard(Node name) => Find(name, "hazard", plant?.Hazards.Select(hazard => hazard.Name) ?? []);

    /// <summary>The tags, and the items of each that is a loop.</summary>
    public IReadOnlyList<string> WithItemsOfLoops(IReadOnlyList<string> tags)
    {
        var all = new List<string>(tags);
        foreach (var tag in tags)
        {
            all.AddRange(loops.GetValueOrDefault(tag)?.Items ?? []);
        }

        return [.. all.Distinct()];
    }

    /// <summary>
    /// From the plant's data for the loop's failure to act, by its tag or its type; null if it has none.
    /// </summary>
    public Unavailability? UnavailabilityOf(Loop loop) =>
        (DataOf(loop.Tag, loop) ?? DataOf(NodeValues.NamesOf<LoopKind>()[(int)loop.Kind], loop)) switch
        {
            { Probability: { } probability } => new Unavailability.Steady(probability),
            { Frequency: { } rate, TestedEvery: { } interval } => new Unavailability.Tested(rate, interval),
            _ => null,
        };

    private FailureData? DataOf(string tagOrType, Loop loop) =>
        plant?.Failures.GetValueOrDefault($"{tagOrType} {loop.FailureToActMode}");

    private bool Find(Node name, string noun, IEnumerable<string> known)
    {
        if (known.Contains(name.Text))
        {
            return true;
        }

        if (plant is not null)
        {
            name.RefuseUnknown($"{noun} of the plant", name.Text, known);
        }
        else if (isWritten)
        {
            name.Spoil();
        }
        else
        {
            name.Refuse($"the study has no 'plant', so it has no {noun}; leave this key out");
        }

        return false;
    }
}
