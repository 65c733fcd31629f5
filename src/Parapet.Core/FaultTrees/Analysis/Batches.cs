using System.Numerics;
using System.Runtime.ExceptionServices;
using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// Shares many points among the cores, in batches of a fixed size so that results do not depend on how many there are.
/// </summary>
internal static class Batches
{
    public const int Size = 64;

    /// <summary>Calls <paramref name="work"/> with each batch's first point and length.</summary>
    public static void Run(int points, DecisionDiagram diagram, Budget budget, Action<int, int> work)
    {
        // Each worker holds three vectors for every node.
        var workers = budget.Available / (3L * Vector<byte>.Count * (diagram.NodeCount + 1));
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = (int)Math.Clamp(workers, 1, Environment.ProcessorCount),
            CancellationToken = budget.Cancellation,
        };
        try
        {
            Parallel.For(0, (points + Size - 1) / Size, options, batch =>
                work(batch * Size, Math.Min(Size, points - (batch * Size)))
            );
        }
        catch (AggregateException failure) when (failure.InnerException is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
