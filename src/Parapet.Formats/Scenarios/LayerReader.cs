using System.Globalization;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Scenarios;

/// <summary>Reads layers of protection, and links each to its function or its plant loop.</summary>
internal sealed class LayerReader(SiteClock clock, Catalogue<SafetyFunction> functions, PlantNames plant)
{
    /// <summary>Null if it is refused.</summary>
    public Layer? Read(Node node)
    {
        if (!node.IsSound)
        {
            return null;
        }

        var loop = node["loop"] is { } named ? plant.FindLoop(named) : null;
        var layer = new Layer(node.Key, node.Get("type").AsChoice<LayerType>())
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text ?? loop?.Description,
            Tags = plant.WithItemsOfLoops(node["tags"]?.AsTexts() ?? []),
            Function = ReadFunction(node, loop),
            Pfd = node["pfd"] is { } pfd ? ReadPfd(pfd) : null,
            ResponseTime = node["response_time"]?.AsDuration(),
        };
        if (loop is not null)
        {
            layer = WithLoop(layer, loop, node);
        }

        return node.IsSound ? layer with { LastTested = layer.LastTested ?? LastTestOf(layer.Function) } : null;
    }

    private static double ReadPfd(Node node)
    {
        var pfd = node.AsFraction().Value;
        if (pfd == 0)
        {
            node.Refuse("no layer is perfect; write its PFD, or leave 'pfd' out if it is not known");
        }

        return pfd;
    }

    private SafetyFunction? ReadFunction(Node node, Loop? loop)
    {
        if (node["function"] is { } named)
        {
            if (loop?.Function is { } ofLoop && ofLoop.Name != named.Text)
            {
                named.Refuse($"the loop {loop.Tag} is the function {ofLoop.Name}; leave 'function' out");
            }

            return functions.Find(named);
        }

        if (loop?.Function is not null)
        {
            return loop.Function;
        }

        // A worksheet and a register spell one function in their own ways: SIF-01 and SIF 01.
        var name = functions.Has(node.Key) ? node.Key : SameName(node.Key);
        return name is null ? null : functions.Find(name, node);
    }

    private string? SameName(string layer) => new TagSet([layer]).Among(functions.Names) is [var only] ? only : null;

    private Layer WithLoop(Layer layer, Loop loop, Node node)
    {
        if (loop.Kind is LoopKind.Control or LoopKind.Alarm && !layer.IsControlSystem)
        {
            var kind = loop.IsControl ? "control" : "alarm";
            node.Get("type").Refuse($"the loop {loop.Tag} is of the type {kind}; write 'type: {kind}'");
        }

        var ofLoop = layer is { Function: null, Pfd: null } ? plant.UnavailabilityOf(loop) : null;
        return layer with
        {
            Loop = loop.Tag,
            Tags = [.. layer.Tags.Union(loop.Items)],
            DefeatedBy = [.. loop.Needs.Union(loop.DefeatedBy.Select(defeat => defeat.Tag))],
            Pfd = layer.Pfd ?? (ofLoop as Unavailability.Steady)?.Value,
            Tested = ofLoop as Unavailability.Tested,
            LastTested = loop.LastTested,
        };
    }

    // The oldest date of its most frequent tests. Noon is a time that no change of the clocks skips.
    private DateTimeOffset? LastTestOf(SafetyFunction? function)
    {
        var tests = function?.Items.SelectMany(item => item.Tests).ToList() ?? [];
        var shortest = tests.Min(test => (double?)test.Every.Hours);
        var mostFrequent = tests.FindAll(test => test.Every.Hours == shortest);
        if (
            mostFrequent.Exists(test => test.LastDone is null)
            || mostFrequent.Min(test => test.LastDone) is not { } date
        )
        {
            return null;
        }

        return clock.Parse(date.ToString("yyyy-MM-dd'T12:00'", CultureInfo.InvariantCulture));
    }
}
