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
    public Site ApplyTo(Site site, int studyVersion)
    {
        var cleared = ClearedUnder == studyVersion;
        if (site.Equipment.FirstOrDefault(item => item.Name == Tag) is { } item)
        {
            var (state, since) =
                Deviation is not null || cleared ? (Deviation, DeviationSince) : (item.State, item.StateSince);
            var (renewed, tested) = (Later(item.LastRenewed, LastRenewed), Later(item.LastTested, LastTested));
            site = site.With(
                item with
                {
                    State = state,
                    StateSince = since,
                    LastRenewed = renewed,
                    LastTested = tested < renewed ? null : tested,
                }
            );
            if (!site.PlantTags.Contains(Tag))
            {
                return site;
            }
        }

        var others = site.PlantDeviations.Where(deviation => deviation.Tag != Tag);
        return Deviation is not null ? site with { PlantDeviations = [.. others, new PlantDeviation(Tag)] }
            : cleared ? site with { PlantDeviations = [.. others] }
            : site;
    }

    public void Take(BarrierRecord record, int studyVersion)
    {
        LastTested = record.Kind == RecordKind.Test ? Later(LastTested, record.At) : LastTested;
        LastRenewed = record.Kind == RecordKind.Renewal ? Later(LastRenewed, record.At) : LastRenewed;
        if (record.Kind == RecordKind.Deviation)
        {
            (Deviation, DeviationSince) = (record.Mode, DeviationSince < record.At ? DeviationSince : record.At);
        }
        else if (record.Kind != RecordKind.Test)
        {
            (Deviation, DeviationSince, ClearedUnder) = (null, null, studyVersion);
        }
    }

    private static DateTimeOffset? Later(DateTimeOffset? first, DateTimeOffset? second) =>
        first is null || second > first ? second : first;
}
