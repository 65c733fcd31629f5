namespace Parapet.Core.Findings;

/// <summary>Collects what is wrong with the input, so that the user hears all of it at once.</summary>
internal sealed class Problems
{
    /// <summary>Past this many, the input is of another kind altogether and reading on helps nobody.</summary>
    public const int Most = 200;

    private readonly List<Problem> found = [];
    private readonly HashSet<Problem> seen = [];

    public int Count => found.Count;

    public IReadOnlyList<Problem> All => found;

    public void Add(Place place, string message) => Add(new Problem(place, message));

    public void Add(Problem problem)
    {
        if (!seen.Add(problem))
        {
            return;
        }

        found.Add(problem);
        if (found.Count >= Most)
        {
            throw new InputException([.. found.Take(Most), new Problem(default, $"stopped after {Most} problems")]);
        }
    }

    /// <summary>Runs a step that may refuse its input, and keeps the refusal in place of the result.</summary>
    public T? Try<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InputException refusal) when (found.Count < Most)
        {
            foreach (var problem in refusal.Problems)
            {
                Add(problem);
            }

            return null;
        }
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
        {
            throw new InputException([
                .. found.GroupBy(p => p.Place.File).SelectMany(file => file.OrderBy(p => p.Place.Line)),
            ]);
        }
    }
}
