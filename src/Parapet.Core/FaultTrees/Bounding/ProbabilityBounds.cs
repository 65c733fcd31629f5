using Parapet.Core.FaultTrees.Analysis;

namespace Parapet.Core.FaultTrees.Bounding;

internal static class ProbabilityBounds
{
    public static Bounds Find(FaultTree tree, double[] events, Budget budget) => new(0, 1);
}
