namespace Parapet.Core.Findings;

/// <summary>A result with the warnings and assumptions that were made in finding it.</summary>
internal sealed record WithNotes<T>(T Result, Notes Notes);

internal static class WithNotes
{
    /// <summary>Runs a step with notes of its own.</summary>
    public static WithNotes<T> Run<T>(Func<Notes, T> step)
    {
        var notes = new Notes();
        return new WithNotes<T>(step(notes), notes);
    }
}
