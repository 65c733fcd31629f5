namespace Parapet.Formats.Yaml.Editing;

/// <summary>The text of a YAML file with the line ends that it has, and ways to find one's place in it.</summary>
internal sealed record SourceText(string Text)
{
    /// <summary>The character at an offset, or a null character past the end.</summary>
    public char At(int offset) => offset < Text.Length ? Text[offset] : '\0';

    public string Between(int start, int end) => Text[start..end];

    /// <summary>Whether there is nothing but white space between two offsets, so no comment.</summary>
    public bool IsBlank(int start, int end) => Text.AsSpan(start, end - start).IsWhiteSpace();

    /// <summary>The first offset from here that is neither white space nor in a comment.</summary>
    public int SkipBlanks(int offset)
    {
        while (At(offset) is ' ' or '\t' or '\r' or '\n' or '#')
        {
            offset = At(offset) == '#' ? LineEnd(offset) : offset + 1;
        }

        return offset;
    }

    /// <summary>The end of the anchor or tag that starts here.</summary>
    public int SkipWord(int offset)
    {
        while (offset < Text.Length && !char.IsWhiteSpace(Text[offset]) && !",[]{}".Contains(Text[offset]))
        {
            offset++;
        }

        return offset;
    }

    /// <summary>The offset before any white space that ends here.</summary>
    public int TrimEnd(int offset) => Text.AsSpan(0, offset).TrimEnd(" \t\r\n").Length;

    public int LineStart(int offset) => Text.AsSpan(0, offset).LastIndexOfAny('\r', '\n') + 1;

    /// <summary>Where the line's break starts, or the end of the text.</summary>
    public int LineEnd(int offset)
    {
        var distance = Text.AsSpan(offset).IndexOfAny('\r', '\n');
        return distance < 0 ? Text.Length : offset + distance;
    }

    public int NextLineStart(int offset)
    {
        var end = LineEnd(offset);
        return end + BreakAt(end).Length;
    }

    /// <summary>From 0.</summary>
    public int Column(int offset) => offset - LineStart(offset);

    public bool StartsLine(int offset) => IsBlank(LineStart(offset), offset);

    /// <summary>The line break to write near an offset: that of its line, or else the file's first.</summary>
    public string LineBreakNear(int offset)
    {
        string[] candidates = [BreakAt(LineEnd(offset)), BreakAt(LineEnd(0))];
        return Array.Find(candidates, found => found.Length > 0) ?? "\n";
    }

    private string BreakAt(int offset) =>
        At(offset) switch
        {
            '\r' when At(offset + 1) == '\n' => "\r\n",
            '\r' => "\r",
            '\n' => "\n",
            _ => "",
        };
}
