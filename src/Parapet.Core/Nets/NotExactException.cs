namespace Parapet.Core.Nets;

/// <summary>The exact solver cannot solve this net. The message is a clause that says why.</summary>
internal sealed class NotExactException(string reason) : Exception(reason)
{
    /// <summary>Whether it might succeed if it were allowed more work.</summary>
    public bool IsOverBudget { get; init; }
}
