using System.Collections.Immutable;
using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Tests.Execution;

public class FingerprintOfCollectionsTests
{
    [Fact]
    public void The_content_of_every_kind_of_collection_counts()
    {
        var cases = Holding("D1 level high").Zip(Holding("D1 level high"), Holding("D1 level low"));
        foreach (var (high, same, low) in cases)
        {
            Assert.Equal(Fingerprint.Of(high), Fingerprint.Of(same));
            Assert.NotEqual(Fingerprint.Of(high), Fingerprint.Of(low));
        }
    }

    [Fact]
    public void The_shape_of_a_table_counts() =>
        Assert.NotEqual(Fingerprint.Of(new double[2, 3]), Fingerprint.Of(new double[3, 2]));

    private static object[] Holding(string text)
    {
        var name = EventName.Parse(text);
        EventName[] names = [name];
        return
        [
            names,
            new[] { names },
            new[] { name.Deviation.Word },
            names.ToList(),
            names.ToHashSet(),
            names.ToDictionary(_ => 1),
            names.ToLookup(each => each.Deviation.Word, _ => 1),
            ImmutableArray.Create(name),
        ];
    }
}
