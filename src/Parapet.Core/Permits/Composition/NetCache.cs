using Parapet.Core.Execution;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// Keeps composed nets, their state graphs and their solutions from one assessment to the next, also when the study
/// is read again. Areas that are built alike share one net. It is thread-safe and bounded, and never changes a result.
/// </summary>
internal sealed class NetCache
{
    private const int MostNets = 128;

    // Comparing the very objects is quick, and finds the net within one reading. Its shape finds it anywhere.
    private readonly Cache<NetKey, ComposedNet> byObjects = new(4 * MostNets);
    private readonly Cache<NetKey, ComposedNet> byShape = new(MostNets);

    /// <summary>The one that the context keeps, or else one for this run alone.</summary>
    public static NetCache Of(AnalysisContext context) => context.Remember("nets", [], () => new NetCache());

    /// <summary>The names of its places and activities may be those of another area.</summary>
    public ComposedNet NetOf(SiteIndex index, WorkScenario scenario) => byObjects.GetOrAdd(ObjectsOf(scenario), _ =>
        {
            var shape = new NetKey(NetShape.Of(index.Links, scenario));
            var shared = byShape.GetOrAdd(shape, _ => Composer.Compose(index, scenario));

            // Checks on a circle can end in an error that names them.
            return shared.Net.HasCircularChecks ? Composer.Compose(index, scenario) : shared.For(NetNames.Of(scenario));
        });

    // What the structure of a net depends on: no time, age or deviation.
    private static NetKey ObjectsOf(WorkScenario scenario)
    {
        var parts = new List<object?>(8 + (7 * scenario.Equipment.Count));
        parts.AddRange([
            .. scenario.Barriers,
            null,
            .. scenario.Running,
            null,
            .. scenario.Borrowed,
            scenario.ExternalFaultsAdd,
        ]);
        foreach (var span in scenario.Triggered)
        {
            parts.AddRange(span.Equipment, span.FromEvent, span.ToEvent);
        }

        foreach (var item in scenario.Equipment)
        {
            parts.AddRange(
                item.Name,
                item.Failure,
                item.Modes,
                item.FailsWhen,
                item.Uses,
                item.CommonCauseGroup,
                item.Beta
            );
        }

        return new NetKey(parts);
    }

    private sealed class NetKey(List<object?> parts) : IEquatable<NetKey>
    {
        private const int PartsHashed = 8;

        private readonly List<object?> parts = parts;

        public bool Equals(NetKey? other)
        {
            if (other?.parts.Count != parts.Count)
            {
                return false;
            }

            for (var i = 0; i < parts.Count; i++)
            {
                if (!Equals(parts[i], other.parts[i]))
                {
                    return false;
                }
            }

            return true;
        }

        public override bool Equals(object? obj) => Equals(obj as NetKey);

        public override int GetHashCode()
        {
            var hash = parts.Count;
            for (var i = 0; i < Math.Min(PartsHashed, parts.Count); i++)
            {
                hash = HashCode.Combine(hash, parts[i] is Barrier barrier ? barrier.Name : parts[i]);
            }

            return hash;
        }
    }
}
