namespace Parapet.Core.Findings;

/// <summary>A stated limit of size, time or memory was reached. The message names the limit.</summary>
public sealed class LimitException : Exception
{
    internal LimitException(string message)
        : base(message) { }

    internal LimitException(Place place, string message)
        : base(new Problem(place, message).ToString()) { }
}
