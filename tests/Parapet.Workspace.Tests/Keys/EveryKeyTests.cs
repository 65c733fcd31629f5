using Parapet.Formats.Studies;

namespace Parapet.Workspace.Tests.Keys;

/// <summary>
/// Sets each key of the reader's shapes at each level where it is allowed. It must change a result, or get a warning,
/// or be declared in <see cref="DescriptiveKeys"/>. The studies in the folder beside this file hold every level.
/// </summary>
public class EveryKeyTests
{
    private static readonly Lazy<List<Trial>> Trials = new(() =>
        [.. KeyStudy.All.AsParallel().AsOrdered().SelectMany(study => study.TryEveryKey())]
    );

    [Fact]
    public void No_key_is_accepted_and_then_ignored()
    {
        var ignored = Trials
            .Value.GroupBy(trial => $"{trial.Level}: {trial.Key.Name}".Trim())
            .Where(same => same.Max(trial => trial.Reaction) == Reaction.None)
            .Select(same => same.Key);
        AssertNone(ignored, "These keys were accepted, and changed nothing");
    }

    [Fact]
    public void Every_key_counts_somewhere_or_is_declared_to_be_descriptive()
    {
        var counted = Trials
            .Value.Where(trial => trial.Reaction == Reaction.Counts)
            .Select(trial => trial.Key)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var missing = ShapeWalk
            .Keys()
            .GroupBy(place => place.Key, ReferenceEqualityComparer.Instance)
            .Where(same => !counted.Contains(same.Key) && !same.Any(place => DescriptiveKeys.Include(place.Keys)))
            .Select(same => string.Join('.', same.MinBy(place => place.Keys.Length).Keys));
        AssertNone(missing, "No study in Keys/Studies shows that these keys count");
    }

    private static void AssertNone(IEnumerable<string> keys, string complaint) =>
        Assert.True(!keys.Any(), $"{complaint}:\n{string.Join('\n', keys)}");
}
