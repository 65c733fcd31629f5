using Parapet.Core.Findings;

namespace Parapet.Core.Execution;

/// <summary>
/// What every solver is given beside its model: the limits, the way to be stopped, where to report progress, and the
/// results that are already known. None of these changes a result that is reached. Thread-safe.
/// </summary>
internal sealed record AnalysisContext
{
    /// <summary>The usual limits, with no cancellation, progress or cache. Only whoever starts a run uses it.</summary>
    public static AnalysisContext Default { get; } = new();

    public Limits Limits { get; init; } = new();

    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told what a long analysis is doing, from any thread.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>The results of earlier runs. A run that will not be repeated has none, and so hashes nothing.</summary>
    public ResultCache? Cache { get; init; }

    /// <summary>How many cores a solver may use at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A solver calls this often enough to stop well within a second.</summary>
    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    public void Report(string doing) => Progress?.Invoke(doing);

    /// <summary>The same context, whose reports of progress begin with the name of what is being analysed.</summary>
    public AnalysisContext About(string subject)
    {
        if (Progress is not { } progress)
        {
            return this;
        }

        return this with
        {
            Progress = doing => progress($"{subject}: {doing}"),
        };
    }

    /// <summary>Starts the clock and the count of memory for one step.</summary>
    public Budget NewBudget() =>
        new()
        {
            Memory = Limits.Memory,
            Time = Limits.Time,
            Cancellation = Cancellation,
            Progress = Progress,
            Threads = Threads,
        };

    /// <summary>The result from the cache if one was found from equal inputs, or else from the solver.</summary>
    /// <param name="kind">What is computed, such as "function".</param>
    /// <param name="inputs">Everything that <paramref name="solve"/> reads. See <see cref="Fingerprint"/>.</param>
    /// <param name="solve">Finds the result, which must be immutable.</param>
    public T Remember<T>(string kind, IReadOnlyList<object?> inputs, Func<T> solve)
        where T : notnull
    {
        ThrowIfCancelled();
        return Cache is null ? solve() : Cache.GetOrAdd(kind, inputs, solve, Cancellation);
    }

    /// <summary>
    /// The same for a solver that warns. Its notes are kept with the result, and given on every call.
    /// </summary>
    public T Remember<T>(string kind, IReadOnlyList<object?> inputs, Notes notes, Func<Notes, T> solve)
    {
        var known = Remember(kind, inputs, () => WithNotes.Run(solve));
        notes.Add(known.Notes);
        return known.Result;
    }
}
