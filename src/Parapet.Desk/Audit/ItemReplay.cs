using Parapet.Desk.Barriers;

namespace Parapet.Desk.Audit;

/// <summary>Adds up the barrier records again, and compares the stored state of each item with that.</summary>
internal static class ItemReplay
{
    /// <param name="rows">The tables.</param>
    /// <param name="records">All barrier records, in their order.</param>
    /// <param name="versions">When each version of the study came into force.</param>
    /// <param name="faults">Takes what is wrong.</param>
    public static async Task CheckAsync(
        TableScanner rows,
        List<BarrierRecord> records,
        List<DateTimeOffset> versions,
        List<string> faults
    )
    {
        var stored = await rows.ReadAsync<ItemState, string>("the state of item", nameof(ItemState.Tag))
            .ToDictionaryAsync(state => state.Tag);
        var byTag = records.ToLookup(record => record.Tag);
        foreach (var tag in stored.Keys.Union(byTag.Select(group => group.Key)))
        {
            var row = stored.GetValueOrDefault(tag) ?? new ItemState { Tag = tag };
            var logged = new ItemState { Tag = tag };
            new ItemHistory(byTag[tag]).AddUp(logged, time => versions.Count(since => since <= time));

            // The first format did not say which of two versions in one second a record was made under.
            var isSame =
                row.Deviation == logged.Deviation
                && row.DeviationSince == logged.DeviationSince
                && row.LastTested == logged.LastTested
                && row.LastRenewed == logged.LastRenewed
                && row.ClearedUnder <= logged.ClearedUnder;
            if (!isSame)
            {
                faults.Add($"the state of item {tag} is not what its records add up to");
            }
        }
    }
}
