namespace Parapet.Core.Findings;

/// <summary>One thing that is wrong with the input.</summary>
/// <param name="Place">Where it stands.</param>
/// <param name="Message">What is wrong, and what to write instead.</param>
public sealed record Problem(Place Place, string Message)
{
    /// <summary>The problem as <c>file:line:column: message</c>.</summary>
    public override string ToString() => string.IsNullOrEmpty(Place.File) ? Message : $"{Place}: {Message}";
}
