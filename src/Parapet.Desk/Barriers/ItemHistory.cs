namespace Parapet.Desk.Barriers;

/// <summary>The records of one item, and what they add up to.</summary>
internal sealed class ItemHistory
{
    private readonly List<BarrierRecord> places = [];

    /// <param name="records">All of the item's records, in the order of their numbers.</param>
    public ItemHistory(IEnumerable<BarrierRecord> records)
    {
        foreach (var record in records)
        {
            Add(record);
        }
    }

    /// <summary>
    /// The records that count, in the order of their entry. A correction stands where its original did.
    /// </summary>
    public IEnumerable<BarrierRecord> Standing => places.Where(record => record.Kind != RecordKind.Withdrawal);

    /// <summary>The latest entry of all, which a form quotes to show that it is current.</summary>
    public long LatestId { get; private set; }

    public bool IsCorrected(BarrierRecord record) => !places.Exists(place => place.Id == record.Id);

    public void Add(BarrierRecord record)
    {
        LatestId = record.Id;
        var corrected = places.FindIndex(place => place.Id == record.Corrects);
        if (corrected >= 0)
        {
            places[corrected] = record;
        }
        else
        {
            places.Add(record);
        }
    }

    /// <summary>Sets an item's state from the records that count.</summary>
    /// <param name="state">The state to overwrite.</param>
    /// <param name="versionAt">The study version that was in force at a time, for records of the first format.</param>
    /// <returns>The record of the deviation that stands, if one does.</returns>
    public BarrierRecord? AddUp(ItemState state, Func<DateTimeOffset, int> versionAt)
    {
        BarrierRecord? deviation = null;
        state.Reset();
        foreach (var record in Standing)
        {
            var isFirstFormat = record.ClearsUnder is null;
            var isLatestWord = isFirstFormat || deviation is null || record.At >= deviation.At;
            switch (record.Kind)
            {
                case RecordKind.Deviation:
                    deviation = isLatestWord ? record : deviation;
                    state.DeviationSince = Earlier(state.DeviationSince, record.At);
                    continue;
                case RecordKind.Test:
                    state.LastTested = ItemState.Later(state.LastTested, record.At);
                    continue;
                case RecordKind.Renewal:
                    state.LastRenewed = ItemState.Later(state.LastRenewed, record.At);
                    break;
            }

            // Only an account of what was done, dated after the deviation was last seen, ends it.
            if (isFirstFormat || (isLatestWord && record.Note.Length > 0))
            {
                deviation = null;
                state.DeviationSince = null;
                state.ClearedUnder = Math.Max(state.ClearedUnder, record.ClearsUnder ?? versionAt(record.Entered));
            }
        }

        state.Deviation = deviation?.Mode;
        return deviation;
    }

    private static DateTimeOffset Earlier(DateTimeOffset? first, DateTimeOffset second) =>
        first < second ? first.Value : second;
}
