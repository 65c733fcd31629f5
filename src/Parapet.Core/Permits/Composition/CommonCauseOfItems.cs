using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// A hidden fault that fails all the members of a group at once, at β times the hazard of the worst of them. The
/// members keep their own faults whole, which is conservative by at most the share β.
/// </summary>
/// <param name="Name">For messages and diagrams.</param>
/// <param name="Members">The names of the items in the model that share it.</param>
/// <param name="Failure">The time from renewal to this fault.</param>
internal sealed record CommonCauseOfItems(string Name, HashSet<string> Members, Lifetime Failure)
{
    private const double HoursOfYear = 8760;

    /// <summary>One for each group that has a β, and two or more members among some equipment.</summary>
    public static List<CommonCauseOfItems> Among(IReadOnlyList<Equipment> equipment)
    {
        var causes = new List<CommonCauseOfItems>();
        var grouped = equipment.Where(item => item.CommonCauseGroup is not null);
        foreach (var group in grouped.GroupBy(item => item.CommonCauseGroup!, StringComparer.OrdinalIgnoreCase))
        {
            var worst = group.Select(SharedPartOf).MaxBy(failure => failure?.CumulativeHazard(HoursOfYear));
            var members = SiteIndex.NamesOf([.. group]);
            if (worst is not null && members.Count > 1)
            {
                causes.Add(new CommonCauseOfItems($"common cause of {group.Key}", members, worst));
            }
        }

        return causes;
    }

    /// <summary>It is as old as its oldest member, and only a test of them all rules it out.</summary>
    public ItemPast PastAt(IReadOnlyList<Equipment> equipment, DateTimeOffset start)
    {
        var worst = default(ItemPast);
        foreach (var item in equipment)
        {
            if (item.Beta is { } beta && Members.Contains(item.Name))
            {
                var past = ItemPast.SinceTest(item, start);
                worst = new ItemPast(
                    Math.Max(worst.Age, past.Age),
                    Math.Max(worst.HazardBorne, beta.Value * past.HazardBorne)
                );
            }
        }

        return worst;
    }

    // The lifetime whose hazard is β times the item's.
    private static Lifetime? SharedPartOf(Equipment item)
    {
        if (item.Beta is not { Value: > 0 } beta)
        {
            return null;
        }

        return item.Failure switch
        {
            Lifetime.Exponential exponential => new Lifetime.Exponential(exponential.Rate * beta.Value),
            Lifetime.Weibull weibull => weibull with
            {
                Scale = Duration.FromHours(weibull.Scale.Hours * Math.Pow(beta.Value, -1 / weibull.Shape)),
            },
            _ => null,
        };
    }
}
