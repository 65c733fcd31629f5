using Parapet.Core.Findings;

namespace Parapet.Core.Sil.Planning;

/// <summary>One test of one item in one function.</summary>
/// <param name="Function">The function's position in the study.</param>
/// <param name="Installed">The item.</param>
/// <param name="Index">The test's position in the item's plan.</param>
/// <param name="Thing">The same for every use of one physical thing.</param>
internal sealed record TestUse(int Function, InstalledItem Installed, int Index, string Thing)
{
    public PlannedTest Test => Installed.Item.Tests[Index];

    public WrittenTest Written => new(Function, Installed.Item.Place, Installed.Item.Device.Name, Index);
}

/// <summary>A test as one subsystem has it, for all of its identical channels.</summary>
internal sealed record WrittenTest(int Function, Place Subsystem, string Device, int Index);

/// <summary>
/// Finds the tests that must have one interval: those of identical channels, and those of the same name on one physical
/// thing, whichever functions it serves.
/// </summary>
internal static class TestGroups
{
    /// <summary>The groups in which some test has a cost or a down time.</summary>
    public static List<List<TestUse>> Of(IReadOnlyList<SafetyFunction> functions)
    {
        var groups = new List<List<TestUse>>();
        var byKey = new Dictionary<object, List<TestUse>>();
        for (var f = 0; f < functions.Count; f++)
        {
            foreach (var use in UsesIn(functions[f], f))
            {
                var group = byKey.GetValueOrDefault(use.Written) ?? byKey.GetValueOrDefault(JobOf(use));
                if (group is null)
                {
                    group = [];
                    groups.Add(group);
                }

                var joining = byKey.GetValueOrDefault(JobOf(use));
                List<TestUse> added = joining is null || joining == group ? [use] : [.. joining, use];
                if (joining != group)
                {
                    joining?.Clear();
                }

                foreach (var member in added)
                {
                    group.Add(member);
                    byKey[member.Written] = group;
                    byKey[JobOf(member)] = group;
                }
            }
        }

        return groups.FindAll(group =>
            group.Exists(use => use.Test.Effort is { Cost: not null } or { DownTime: not null })
        );
    }

    /// <summary>
    /// The same for every mention of one test on one physical thing, which is done and paid for once.
    /// </summary>
    public static string JobOf(TestUse use)
    {
        var label = use.Test.Label;
        var earlierOfThatName = use.Installed.Item.Tests.Take(use.Index).Count(test => test.Label == label);
        return $"{use.Thing}\n{label}\n{earlierOfThatName}";
    }

    private static IEnumerable<TestUse> UsesIn(SafetyFunction function, int position)
    {
        var sharedThings = new Dictionary<string, string>();
        var timesSeen = new Dictionary<string, int>();
        foreach (var installed in function.InstalledItems())
        {
            var item = installed.Item;
            if (item.SharedAs is null || !sharedThings.TryGetValue(item.SharedAs, out var thing))
            {
                // A tag may stand for a whole chain or vote, whose items are told apart by device and number.
                var tags = string.Join('\n', installed.Tags.Order(StringComparer.OrdinalIgnoreCase)).ToUpperInvariant();
                var kind = installed.Tags.Count > 0 ? $"{tags}\n{item.Device.Name}" : $"\n{function.Name}";
                timesSeen[kind] = timesSeen.GetValueOrDefault(kind) + 1;
                thing = $"{kind}\n{timesSeen[kind]}";
                if (item.SharedAs is not null)
                {
                    sharedThings[item.SharedAs] = thing;
                }
            }

            for (var index = 0; index < item.Tests.Count; index++)
            {
                yield return new TestUse(position, installed, index, thing);
            }
        }
    }
}
