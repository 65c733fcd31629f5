using System.Runtime.ExceptionServices;

namespace Parapet.Core.Execution;

/// <summary>
/// Runs a recursion whose depth depends on the input, on a stack that is sized for it. Only the pages that are touched
/// cost memory.
/// </summary>
internal static class DeepStack
{
    private const int ShallowDepth = 300;
    private const long BytesPerLevel = 1024;
    private const long Margin = 1 << 20;

    /// <summary>Shallow work stays on the calling thread.</summary>
    public static T Run<T>(int depth, Func<T> work)
    {
        if (depth <= ShallowDepth)
        {
            return work();
        }

        T result = default!;
        RunTogether(1, depth, () => result = work());
        return result;
    }

    /// <summary>Runs the same work on several threads, and waits for all of them.</summary>
    public static void RunTogether(int threads, int depth, Action work)
    {
        ExceptionDispatchInfo? failure = null;
        var started = new List<Thread>();
        for (var i = 0; i < threads; i++)
        {
            started.Add(
                new Thread(Work, (int)Math.Min(int.MaxValue - Margin, Margin + (depth * BytesPerLevel)))
                {
                    IsBackground = true,
                }
            );
            started[^1].Start();
        }

        started.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
