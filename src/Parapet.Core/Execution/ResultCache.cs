using System.Collections.Concurrent;

namespace Parapet.Core.Execution;

/// <summary>Results by the hash of what they depend on, kept from one run to the next. Thread-safe.</summary>
internal sealed class ResultCache(int capacity = 20_000)
{
    private readonly Cache<ResultKey, object> results = new(capacity);
    private readonly ConcurrentDictionary<string, int> solved = new();

    /// <summary>How many results of this kind had to be solved, because they were not known.</summary>
    public int TimesSolved(string kind) => solved.GetValueOrDefault(kind);

    public T GetOrAdd<T>(string kind, Fingerprint inputs, Func<T> solve, CancellationToken cancellation)
        where T : notnull
    {
        return (T)results.GetOrAdd(new ResultKey(kind, typeof(T), inputs), _ => SolveAndCount(), cancellation);

        object SolveAndCount()
        {
            var result = solve();
            solved.AddOrUpdate(kind, 1, (_, times) => times + 1);
            return result;
        }
    }

    private sealed record ResultKey(string Kind, Type Type, Fingerprint Inputs);
}
