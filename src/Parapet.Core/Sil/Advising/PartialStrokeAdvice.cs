using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Advising;

/// <summary>
/// What the partial stroke tests buy: the longest full-stroke interval that meets the target, with them and without.
/// </summary>
/// <param name="FullStrokeTest">The test whose interval is varied.</param>
/// <param name="LongestIntervalWith">Null if no interval will do.</param>
/// <param name="LongestIntervalWithout">Null if no interval will do.</param>
/// <param name="PfdAvgWithout">The PFDavg of the plan as it stands, less the partial strokes.</param>
internal sealed record PartialStrokeAdvice(
    string FullStrokeTest,
    Duration? LongestIntervalWith,
    Duration? LongestIntervalWithout,
    double PfdAvgWithout
);
