using Parapet.Core.Permits;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Mirroring;

/// <summary>A permit as another system has it now.</summary>
/// <param name="ExternalId">Its number there.</param>
/// <param name="Status">Its status there.</param>
/// <param name="Application">The work. It may have started, or ended, in the past.</param>
internal sealed record MirroredPermit(string ExternalId, PermitStatus Status, Application Application)
{
    /// <summary>The isolations that are back in service.</summary>
    public IReadOnlyList<MirroredRestoration> Restored { get; init; } = [];

    /// <summary>When it last changed there. With this, a message that arrives late cannot undo a newer one.</summary>
    public DateTimeOffset? ChangedAt { get; init; }
}

/// <summary>An item, or a group, that a mirrored permit isolated and that is back in service.</summary>
internal sealed record MirroredRestoration(string Equipment, DateTimeOffset At);

/// <summary>An item as another system has it now. What is left out stays as it is.</summary>
internal sealed record MirroredItem(string Tag)
{
    /// <summary>A mode of the item, or "healthy".</summary>
    public string? State { get; init; }

    /// <summary>Since when it is in that state; by default, now.</summary>
    public DateTimeOffset? Since { get; init; }

    public DateTimeOffset? LastTested { get; init; }

    public DateTimeOffset? LastRenewed { get; init; }

    public string? Note { get; init; }
}

internal sealed record MirroredPermits(IReadOnlyList<MirroredPermit> Permits);

internal sealed record MirroredItems(IReadOnlyList<MirroredItem> Equipment);

internal enum MirrorOutcome
{
    Created,
    Updated,
    Unchanged,
    Refused,
}

/// <summary>What became of one entry.</summary>
/// <param name="Key">The entry's external id or tag.</param>
/// <param name="Outcome">What the desk did.</param>
/// <param name="Id">A permit's number on the desk.</param>
/// <param name="Detail">Why it was refused, or what of it had no effect.</param>
internal sealed record MirrorResult(string Key, MirrorOutcome Outcome, string? Id = null, string? Detail = null);

/// <summary>The rules of a call that carries many entries.</summary>
internal static class MirrorBatch
{
    public const int MostEntries = 2000;

    // Each part is a change of its own, so that a suspension never queues behind a whole site's worth.
    public const int EntriesInAChange = 50;

    public static void Check<T>(IReadOnlyList<T> entries, Func<T, string> keyOf)
    {
        if (entries.Count > MostEntries || entries.Any(entry => entry is null))
        {
            throw RefusalException.Invalid($"Send a list of at most {MostEntries} entries, none of them null.");
        }

        HashSet<string> seen = [];
        foreach (var key in entries.Select(keyOf))
        {
            if (TypedText.Line(key, "An id or tag") != key || key.Length == 0 || !seen.Add(key))
            {
                throw RefusalException.Invalid(
                    $"{Core.Findings.Words.Quote(key)} is empty, has spaces around it, or stands twice. Nothing was "
                        + "taken."
                );
            }
        }
    }
}
