namespace Parapet.Formats.Yaml.Editing;

/// <summary>
/// A YAML value as it is written, with aliases and merge keys left as they are. Immutable. Offsets count the
/// characters of the file's text, and an end is exclusive.
/// </summary>
internal abstract class SyntaxNode
{
    /// <summary>Where its anchor or tag starts, or else its content.</summary>
    public int Start { get; init; }

    /// <summary>Where its anchor and tag end. With neither, it is <see cref="Start"/>.</summary>
    public int PropertiesEnd { get; init; }

    public int ContentStart { get; init; }

    /// <summary>After its last character. A comment that follows is no part of it.</summary>
    public int End { get; init; }

    public string? Anchor { get; init; }

    /// <summary>The value that it stands for: itself, unless it is an alias.</summary>
    public virtual SyntaxNode Resolved => this;

    /// <summary>The keys and values that are written directly inside it.</summary>
    public virtual IEnumerable<SyntaxNode> Children => [];
}

internal sealed class ScalarSyntax : SyntaxNode
{
    /// <summary>Its text as the study's reader takes it.</summary>
    public required string Text { get; init; }

    /// <summary>Whether it has no quotes, and is no block of text.</summary>
    public required bool IsPlain { get; init; }

    public bool IsNull => IsPlain && (Text is "" or "~" or "null");
}

internal sealed class AliasSyntax : SyntaxNode
{
    public required string Name { get; init; }

    public required SyntaxNode Target { get; init; }

    public override SyntaxNode Resolved => Target;
}

internal enum CollectionStyle
{
    /// <summary>One member to a line, held together by indentation.</summary>
    Block,

    /// <summary>Between brackets or braces.</summary>
    Flow,

    /// <summary>A map of one entry with no braces, inside a list: <c>[a: 1]</c>.</summary>
    Pair,
}

/// <summary>An entry of a map or an item of a list.</summary>
/// <param name="Start">Where its key or its dash starts, or else its value.</param>
/// <param name="Key">Null in a list.</param>
/// <param name="IndicatorEnd">After its colon or its dash. Null if it has neither.</param>
/// <param name="Value">Its value, which has no length if nothing is written.</param>
internal sealed record SyntaxMember(int Start, SyntaxNode? Key, int? IndicatorEnd, SyntaxNode Value)
{
    public const string MergeKey = "<<";

    public int End => Value.End;

    public string? Name => (Key?.Resolved as ScalarSyntax)?.Text;

    public bool IsMerge => Name == MergeKey;
}

internal sealed class CollectionSyntax : SyntaxNode
{
    public required bool IsMap { get; init; }

    public required CollectionStyle Style { get; init; }

    public required IReadOnlyList<SyntaxMember> Members { get; init; }

    public override IEnumerable<SyntaxNode> Children
    {
        get
        {
            foreach (var member in Members)
            {
                if (member.Key is not null)
                {
                    yield return member.Key;
                }

                yield return member.Value;
            }
        }
    }

    /// <summary>The members as the reader sees them: its own, and then those that its merge keys bring.</summary>
    public List<SyntaxMember> Expanded()
    {
        var members = Members.Where(member => !member.IsMerge).ToList();
        var names = members.Select(member => member.Name).ToHashSet();
        foreach (var merged in Merged())
        {
            if (names.Add(merged.Name))
            {
                members.Add(merged);
            }
        }

        return members;
    }

    /// <summary>Every entry that its merge keys offer, including those that it overrides.</summary>
    public List<SyntaxMember> Merged()
    {
        var merged = new List<SyntaxMember>();
        foreach (var merge in Members.Where(member => member.IsMerge))
        {
            var value = merge.Value.Resolved;
            var sources = value is CollectionSyntax { IsMap: false } list ? list.Children : [value];
            foreach (var source in sources)
            {
                if (source.Resolved is CollectionSyntax { IsMap: true } map)
                {
                    merged.AddRange(map.Expanded());
                }
            }
        }

        return merged;
    }
}
