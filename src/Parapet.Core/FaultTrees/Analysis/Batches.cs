using System.Numerics;
using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// Shares many points among the cores, in batches of a fixed size so that results do not depend on how many there are.
/// </summary>
internal static class Batches
{
    public const int Size = 64;

    /// <summary>Calls <paramref name="work"/> with each batch's first point and length.</summary>
    public static void Run(int points, int nodeCount, AnalysisContext context, Action<int, int> work)
    {
        // Each worker holds three vectors for every node.
        var workers = context.Limits.Memory / (3L * Vector<byte>.Count * (nodeCount + 1));
        var fitted = context with { Threads = (int)Math.Clamp(workers, 1, context.Threads) };
        InOrder.For((points + Size - 1) / Size, fitted, batch =>
            work(batch * Size, Math.Min(Size, points - (batch * Size)))
        );
    }
}
