namespace Parapet.Formats.Yaml.Editing;

/// <summary>The smallest splices that replace, add or remove one member of a collection.</summary>
internal static class Splices
{
    /// <summary>Gives a member a new value. The old value's anchor stays, and so names the new one.</summary>
    public static Splice Replace(SourceText source, CollectionSyntax parent, SyntaxMember member, SyntaxNode value)
    {
        var old = member.Value;
        var takesLines = old is CollectionSyntax { Style: CollectionStyle.Block } || old.ContentStart == old.End;
        if (parent.Style != CollectionStyle.Block || !takesLines || member.IndicatorEnd is not { } indicatorEnd)
        {
            return ReplaceInline(source, member, ValueWriter.Inline(value));
        }

        var hasProperties = old.PropertiesEnd > old.Start;
        var from = hasProperties ? old.PropertiesEnd : indicatorEnd;
        if (hasProperties || !source.IsBlank(from, old.ContentStart))
        {
            return ReplaceInline(source, member, ValueWriter.Inline(value));
        }

        var text = ValueWriter.AfterIndicator(
            value,
            source.Column(member.Start),
            indicatorEnd - member.Start,
            source.LineBreakNear(from)
        );
        return Splice.Replace(source, from, old.End, text);
    }

    /// <summary>The same with a value that is YAML on one line already.</summary>
    public static Splice ReplaceInline(SourceText source, SyntaxMember member, string yaml)
    {
        var old = member.Value;
        if (old.ContentStart == old.End)
        {
            var lacksColon = member is { Key: not null, IndicatorEnd: null };
            return Splice.Insert(old.End, (lacksColon ? ": " : " ") + yaml);
        }

        // A list may start in the column of its key, which no other value may.
        var isFlushWithKey =
            member.Key is not null
            && old is CollectionSyntax { Style: CollectionStyle.Block }
            && source.Column(old.ContentStart) == source.Column(member.Start);
        return Splice.Replace(source, old.ContentStart, old.End, isFlushWithKey ? "  " + yaml : yaml);
    }

    /// <summary>Adds entries to the end of a map, or with no keys items to the end of a list.</summary>
    public static List<Splice> Append(SourceText source, CollectionSyntax parent, IReadOnlyList<NewMember> members)
    {
        if (parent.Style == CollectionStyle.Block)
        {
            var column = source.Column(parent.Members[0].Start);
            var lineBreak = source.LineBreakNear(parent.End);
            var lines = members.Select(member =>
                lineBreak + new string(' ', column) + ValueWriter.InBlock(member.Key, member.Value, column, lineBreak)
            );
            return [Splice.Insert(source.LineEnd(parent.End), string.Concat(lines))];
        }

        var text = string.Join(", ", members.Select(member => ValueWriter.Inline(member.Key, member.Value)));
        if (parent.Members.Count == 0)
        {
            return [Splice.Insert(parent.ContentStart + 1, text)];
        }

        var end = parent.Members[^1].End;
        var separator = source.At(end - 1) == ':' ? " , " : ", ";
        return parent.Style == CollectionStyle.Pair
            ? [Splice.Insert(parent.ContentStart, "{"), Splice.Insert(end, separator + text + "}")]
            : [Splice.Insert(end, separator + text)];
    }

    /// <summary>Takes a member out, with the comment at the end of its line. Comments above it stay.</summary>
    public static List<Splice> Remove(SourceText source, CollectionSyntax parent, SyntaxMember member)
    {
        if (parent.Style == CollectionStyle.Flow)
        {
            return RemoveFromFlow(source, parent, member);
        }

        if (parent.Members.Count > 1)
        {
            return [RemoveFromBlock(source, member)];
        }

        // The indentation makes it a value even where a list stood in the column of its key.
        var empty = parent.IsMap ? "{}" : "  []";
        return [Splice.Replace(source, member.Start, member.End, empty)];
    }

    private static Splice RemoveFromBlock(SourceText source, SyntaxMember member)
    {
        var lineEnd = source.LineEnd(member.End);
        if (!source.StartsLine(member.Start))
        {
            // It follows a dash, so the next member moves up, unless a comment stands between them.
            var next = source.SkipBlanks(member.End);
            return Splice.Delete(source, member.Start, source.IsBlank(lineEnd, next) ? next : lineEnd);
        }

        var lineStart = source.LineStart(member.Start);
        var endsText = lineEnd == source.Text.Length;
        return endsText
            ? Splice.Delete(source, source.LineEnd(source.TrimEnd(lineStart)), lineEnd)
            : Splice.Delete(source, lineStart, source.NextLineStart(member.End));
    }

    private static List<Splice> RemoveFromFlow(SourceText source, CollectionSyntax parent, SyntaxMember member)
    {
        var after = source.SkipBlanks(member.End);
        if (source.At(after) == ',')
        {
            var next = source.SkipBlanks(after + 1);
            return source.IsBlank(member.End, after) && source.IsBlank(after + 1, next)
                ? [Splice.Delete(source, member.Start, next)]
                : [Splice.Delete(source, member.Start, member.End), Splice.Delete(source, after, after + 1)];
        }

        if (parent.Members.Count == 1)
        {
            return [Splice.Delete(source, member.Start, member.End)];
        }

        var comma = source.SkipBlanks(parent.Members[^2].End);
        return source.IsBlank(comma + 1, member.Start) && !source.StartsLine(comma)
            ? [Splice.Delete(source, comma, member.End)]
            : [Splice.Delete(source, comma, comma + 1), Splice.Delete(source, member.Start, member.End)];
    }
}

/// <summary>An entry to add to a map, or with no key an item to add to a list.</summary>
internal sealed record NewMember(string? Key, SyntaxNode Value);
