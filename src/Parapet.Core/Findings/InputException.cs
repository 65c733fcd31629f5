namespace Parapet.Core.Findings;

/// <summary>The input is wrong. The message has one line for each problem.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<Problem> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    internal InputException(Place place, string message)
        : this([new Problem(place, message)]) { }

    internal InputException(string message)
        : this(default, message) { }

    /// <summary>Everything that was found wrong, each with its place.</summary>
    public IReadOnlyList<Problem> Problems { get; }
}
