using Parapet.Core.Permits;

namespace Parapet.Desk.Barriers;

/// <summary>What the records on one item add up to. It is laid over what the study says of the item.</summary>
internal sealed class ItemState
{
    public required string Tag { get; init; }

    /// <summary>The mode that it is known to be in, if any.</summary>
    public string? Deviation { get; set; }

    public DateTimeOffset? DeviationSince { get; set; }

    public DateTimeOffset? LastTested { get; set; }

    public DateTimeOffset? LastRenewed { get; set; }

    /// <summary>
    /// The study version under which a deviation was last cleared. One that a later version states counts again.
    /// </summary>
    public int ClearedUnder { get; set; }

    /// <summary>A tag may be both equipment and part of the plant, and then its deviation counts in both.</summary>
    public static Site ApplyAll(IReadOnlyList<ItemState> states, Site site, int studyVersion)
    {
        var byTag = states.ToDictionary(state => state.Tag);
        var equipment = site.Equipment.Select(item =>
            byTag.GetValueOrDefault(item.Name)?.ApplyTo(item, studyVersion) ?? item
        );
        var failed = site.PlantDeviations.ToList();
        foreach (
            var state in states.Where(state => site.PlantTags.Contains(state.Tag) && state.Overrides(studyVersion))
        )
        {
            failed.RemoveAll(deviation => deviation.Tag == state.Tag);
            if (state.Deviation is not null)
            {
                failed.Add(new PlantDeviation(state.Tag));
            }
        }

        return site with
        {
            Equipment = [.. equipment],
            PlantDeviations = failed,
        };
    }

    public static DateTimeOffset? Later(DateTimeOffset? first, DateTimeOffset? second) =>
        first is null || second > first ? second : first;

    public Equipment ApplyTo(Equipment item, int studyVersion)
    {
        var renewed = Later(item.LastRenewed, LastRenewed);
        var tested = Later(item.LastTested, LastTested);
        var dated = item with { LastRenewed = renewed, LastTested = tested < renewed ? null : tested };
        if (dated.LastProven != item.LastProven)
        {
            // The study's due date was for the test that has now been done.
            dated = dated with { TestDue = null };
        }

        return Overrides(studyVersion) ? dated with { State = Deviation, StateSince = DeviationSince } : dated;
    }

    /// <summary>Whether the records, and not the study, say if the item has a deviation.</summary>
    public bool Overrides(int studyVersion) => Deviation is not null || ClearedUnder == studyVersion;

    public void Reset()
    {
        Deviation = null;
        DeviationSince = null;
        LastTested = null;
        LastRenewed = null;
        ClearedUnder = 0;
    }
}
