using System.Runtime.ExceptionServices;
using Parapet.Core.Findings;

namespace Parapet.Core.Execution;

/// <summary>
/// Shares work among the cores so that the outcome is that of a plain loop: results and notes come in the order of
/// the items, and of several failures the earliest item's is thrown.
/// </summary>
internal static class InOrder
{
    /// <summary>Calls <paramref name="work"/> with each index from 0 to below <paramref name="count"/>.</summary>
    public static void For(int count, AnalysisContext context, Action<int> work)
    {
        var failures = new ExceptionDispatchInfo?[count];
        var taken = -1;
        var failed = false;
        var workers = Math.Clamp(context.Threads, 1, Math.Max(count, 1));
        if (workers == 1)
        {
            TakeItems();
        }
        else
        {
            Parallel.For(0, workers, _ => TakeItems());
        }

        Array.Find(failures, failure => failure is not null)?.Throw();

        // Items are taken in order and each is finished, so every item before a failed one has had its turn.
        void TakeItems()
        {
            while (!Volatile.Read(ref failed) && Interlocked.Increment(ref taken) is var index && index < count)
            {
                try
                {
                    context.ThrowIfCancelled();
                    work(index);
                }
                catch (Exception error)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(error);
                    Volatile.Write(ref failed, true);
                }
            }
        }
    }

    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items,
        AnalysisContext context,
        Func<TItem, TResult> work
    )
    {
        var results = new TResult[items.Count];
        For(items.Count, context, index => results[index] = work(items[index]));
        return results;
    }

    /// <summary>The same for work that warns. Each item has notes of its own, which are then added in order.</summary>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items,
        AnalysisContext context,
        Notes notes,
        Func<TItem, Notes, TResult> work
    )
    {
        var outcomes = Map(items, context, item => WithNotes.Run(own => work(item, own)));
        foreach (var outcome in outcomes)
        {
            notes.Add(outcome.Notes);
        }

        return Array.ConvertAll(outcomes, outcome => outcome.Result);
    }
}
