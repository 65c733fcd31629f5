namespace Parapet.Core.Nets;

/// <summary>What is known in advance. It is kept apart from the net, so that one net serves for many plans.</summary>
/// <param name="Name">What it stands for.</param>
/// <param name="Steps">Its fixed instants.</param>
/// <param name="History">What went before time zero.</param>
internal sealed record NetTimeline(string Name, IReadOnlyList<TimelineStep> Steps, ActivityHistory? History = null);

/// <summary>At a fixed time a scheduled place gains tokens, or loses them. A time before zero counts as zero.</summary>
internal readonly record struct TimelineStep(double Hours, NetPlace Place, int Tokens);

/// <summary>
/// The past of an activity that fires once and that nothing else in the net influences, such as a hidden fault.
/// It has fired by time zero with the probability 1 − exp(−<paramref name="HazardBorne"/>).
/// </summary>
/// <param name="Activity">The activity.</param>
/// <param name="Age">The hours that its clock has run at time zero.</param>
/// <param name="HazardBorne">Its cumulative hazard since it was last known not to have fired.</param>
internal sealed record ActivityHistory(Activity Activity, double Age, double HazardBorne);
