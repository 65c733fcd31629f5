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
        AssertOnlyOpenKeys("open-at-a-level.txt", ignored, "These keys were accepted, and changed nothing");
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
        AssertOnlyOpenKeys("open-everywhere.txt", missing, "No study in Keys/Studies shows that these keys count");
    }

    // The file lists the keys for which no study shows an effect yet. It may only get shorter.
    private static void AssertOnlyOpenKeys(string file, IEnumerable<string> found, string complaint)
    {
        var lines = File.ReadAllLines(Repository.PathOf($"tests/Parapet.Workspace.Tests/Keys/{file}"));
        var open = lines.Where(line => !line.StartsWith('#')).ToList();
        var keys = found.ToList();
        var unlisted = keys.Except(open).ToList();
        var settled = open.Except(keys).ToList();
        Assert.True(unlisted.Count == 0, $"{complaint}:\n{string.Join('\n', unlisted)}");
        Assert.True(
            settled.Count == 0,
            $"These keys count now; take them out of {file}:\n{string.Join('\n', settled)}"
        );
    }
}
