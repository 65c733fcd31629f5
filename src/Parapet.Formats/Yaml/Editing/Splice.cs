namespace Parapet.Formats.Yaml.Editing;

/// <summary>One replacement in a text. It holds what it takes out, so it can be undone.</summary>
internal sealed record Splice(int Start, string Removed, string Inserted)
{
    public static Splice Insert(int offset, string text) => new(offset, "", text);

    public static Splice Replace(SourceText source, int start, int end, string text) =>
        new(start, source.Between(start, end), text);

    public static Splice Delete(SourceText source, int start, int end) => Replace(source, start, end, "");

    public Splice Inverse() => new(Start, Inserted, Removed);

    public string ApplyTo(string text) =>
        string.Concat(text.AsSpan(0, Start), Inserted, text.AsSpan(Start + Removed.Length));
}
