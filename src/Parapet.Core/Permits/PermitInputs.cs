namespace Parapet.Core.Permits;

/// <summary>
/// What the assessment of a permit reads besides the study. A change to anything else leaves it as it is.
/// </summary>
/// <param name="Permits">The ids of the other permits, in order.</param>
/// <param name="Tags">The equipment and the tags of the plant whose state counts, in order.</param>
internal sealed record PermitInputs(IReadOnlyList<string> Permits, IReadOnlyList<string> Tags);
