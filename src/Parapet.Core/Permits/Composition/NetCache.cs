using Parapet.Core.Execution;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// Keeps composed nets, their state graphs and their solutions from one assessment to the next, also when the study
/// is read again. It is thread-safe and bounded, and never changes a result.
/// </summary>
internal sealed class NetCache
{
    private const int MostNets = 128;

    // Comparing the very objects is quick, and finds the net within one reading. Their content finds it in the next.
    private readonly Cache<NetStructure, ComposedNet> byObjects = new(MostNets);
    private readonly Cache<Fingerprint, ComposedNet>? byContent;

    /// <param name="outlastsReading">Whether it will serve a study that is read again, which takes hashing.</param>
    public NetCache(bool outlastsReading = true) => byContent = outlastsReading ? new(MostNets) : null;

    /// <summary>The one that the context keeps, or else one for this run alone.</summary>
    public static NetCache Of(AnalysisContext context) =>
        context.Remember("nets", [], () => new NetCache(outlastsReading: context.Cache is not null));

    public ComposedNet NetOf(SiteIndex index, WorkScenario scenario)
    {
        return byObjects.GetOrAdd(new NetStructure(scenario), structure =>
            byContent?.GetOrAdd(Fingerprint.Of(structure.Parts), _ => Compose()) ?? Compose()
        );

        ComposedNet Compose() => Composer.Compose(index, scenario);
    }

    private sealed record Trigger(string Equipment, string? FromEvent, string? ToEvent);

    /// <summary>What the structure of a net depends on: no time, age or deviation.</summary>
    private sealed class NetStructure : IEquatable<NetStructure>
    {
        private readonly int hash;

        public NetStructure(WorkScenario scenario)
        {
            Parts =
            [
                .. scenario.Barriers,
                null,
                .. scenario.Running,
                null,
                .. scenario.Borrowed,
                scenario.ExternalFaultsAdd,
            ];
            foreach (var span in scenario.Triggered)
            {
                Parts.Add(new Trigger(span.Equipment, span.FromEvent, span.ToEvent));
            }

            foreach (var part in Parts)
            {
                hash = HashCode.Combine(hash, part is Barrier barrier ? barrier.Name : part);
            }

            foreach (var item in scenario.Equipment)
            {
                Parts.AddRange(
                    item.Name,
                    item.Failure,
                    item.Modes,
                    item.FailsWhen,
                    item.Uses,
                    item.CommonCauseGroup,
                    item.Beta
                );
            }
        }

        public List<object?> Parts { get; }

        public bool Equals(NetStructure? other) =>
            other is not null && hash == other.hash && Parts.SequenceEqual(other.Parts);

        public override bool Equals(object? obj) => Equals(obj as NetStructure);

        public override int GetHashCode() => hash;
    }
}
