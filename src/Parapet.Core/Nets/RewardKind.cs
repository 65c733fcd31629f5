namespace Parapet.Core.Nets;

internal enum RewardKind
{
    /// <summary>
    /// Something has happened. It stays true, so it has a rate, and it can still happen after the work.
    /// </summary>
    Event,

    /// <summary>Something holds. It can come and go.</summary>
    Condition,
}
