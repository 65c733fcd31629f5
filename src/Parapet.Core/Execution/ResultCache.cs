using System.Collections.Concurrent;

namespace Parapet.Core.Execution;

/// <summary>Results by the hash of what they depend on, kept from one run to the next. Thread-safe.</summary>
internal sealed class ResultCache(int capacity = 20_000)
{
    private readonly Cache<ResultKey, object> results = new(capacity);
    private readonly ConcurrentDictionary<string, int> solved = new();
    private readonly ConcurrentDictionary<string, string> obstacles = new();

    /// <summary>
    /// Why the inputs of a kind could not be hashed. Such a result is still right, but is solved every time.
    /// </summary>
    public IReadOnlyDictionary<string, string> Obstacles => obstacles;

    /// <summary>How many results of this kind had to be solved, because they were not known.</summary>
    public int TimesSolved(string kind) => solved.GetValueOrDefault(kind);

    public T GetOrAdd<T>(string kind, IReadOnlyList<object?> inputs, Func<T> solve, CancellationToken cancellation)
        where T : notnull
    {
        if (TryHash(kind, inputs) is not { } fingerprint)
        {
            return (T)SolveAndCount();
        }

        return (T)results.GetOrAdd(new ResultKey(kind, typeof(T), fingerprint), _ => SolveAndCount(), cancellation);

        object SolveAndCount()
        {
            var result = solve();
            solved.AddOrUpdate(kind, 1, (_, times) => times + 1);
            return result;
        }
    }

    private Fingerprint? TryHash(string kind, IReadOnlyList<object?> inputs)
    {
        try
        {
            return Fingerprint.Of(inputs);
        }
        catch (NotSupportedException obstacle)
        {
            obstacles[kind] = obstacle.Message;
            return null;
        }
    }

    private sealed record ResultKey(string Kind, Type Type, Fingerprint Inputs);
}
