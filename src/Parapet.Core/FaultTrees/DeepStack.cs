using System.Runtime.ExceptionServices;

namespace Parapet.Core.FaultTrees;

/// <summary>Runs a recursion whose depth depends on the input, on a stack that is sized for it.</summary>
internal static class DeepStack
{
    private const int ShallowDepth = 600;
    private const long BytesPerLevel = 1024;
    private const long Margin = 1 << 20;

    /// <summary>Shallow work stays on the calling thread. A deep stack costs only the pages that are touched.</summary>
    public static T Run<T>(int depth, Func<T> work)
    {
        if (depth <= ShallowDepth)
        {
            return work();
        }

        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, (int)Math.Min(int.MaxValue - Margin, Margin + (depth * BytesPerLevel))) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
