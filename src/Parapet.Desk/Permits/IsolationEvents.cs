namespace Parapet.Desk.Permits;

/// <summary>
/// Who ended isolation number <paramref name="Isolation"/> of a permit, from 0, and when. Unless it was handed over or
/// never set, the item was put back in service.
/// </summary>
internal sealed record Restoration(int Isolation, DateTimeOffset At, string By)
{
    /// <summary>The permit that holds it from then on. The item stayed out of service.</summary>
    public string? HandedTo { get; init; }

    /// <summary>The work was cancelled before the item was taken out.</summary>
    public bool WasNeverSet { get; init; }
}

/// <summary>
/// An isolation is lifted for a pause in the work. The item counts as in service until <paramref name="Until"/>, and
/// as out again from then, whether or not someone has recorded that it is set.
/// </summary>
internal sealed record IsolationPause(int Isolation, DateTimeOffset From, DateTimeOffset Until, string By)
{
    public DateTimeOffset? SetAgainAt { get; init; }
}

/// <summary>An isolation came from another permit, already set, and so counts from <paramref name="At"/>.</summary>
internal sealed record Takeover(int Isolation, DateTimeOffset At, string FromPermit, string By);
