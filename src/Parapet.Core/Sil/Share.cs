using Parapet.Core.Fmeda;

namespace Parapet.Core.Sil;

/// <summary>The dangerous undetected failures of a part that the same tests reveal.</summary>
/// <param name="Part">Where they occur.</param>
/// <param name="Tests">Their positions in the test plan; none if the failures are never detected.</param>
/// <param name="Rate">Per hour.</param>
/// <param name="Modes">What makes up the rate, by the name of the failure mode.</param>
internal sealed record Share(Part Part, int[] Tests, double Rate, IReadOnlyDictionary<string, double> Modes);
