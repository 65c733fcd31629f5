namespace Parapet.Core.Findings;

/// <summary>Where a value was written.</summary>
/// <param name="File">The file as the user named it, or the option that gave the value.</param>
/// <param name="Line">The line or sheet row, from 1; 0 for the whole file.</param>
/// <param name="Column">The column, from 1; 0 for the whole line.</param>
public readonly record struct Place(string File, int Line = 0, int Column = 0)
{
    /// <summary>The form that editors can follow: <c>file:line:column</c>.</summary>
    public override string ToString() =>
        (Line, Column) switch
        {
            (0, _) => File ?? "",
            (_, 0) => FormattableString.Invariant($"{File}:{Line}"),
            _ => FormattableString.Invariant($"{File}:{Line}:{Column}"),
        };
}
