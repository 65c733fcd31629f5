using Parapet.Core.Findings;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Parapet.Formats.Yaml.Editing;

/// <summary>
/// Builds the syntax tree of a text. YamlDotNet gives the structure, and this finds the exact offsets.
/// </summary>
internal sealed class SyntaxParser
{
    private readonly Dictionary<string, SyntaxNode> anchors = [];
    private readonly SourceText source;
    private readonly Parser parser;

    private SyntaxParser(SourceText source)
    {
        this.source = source;
        parser = new Parser(new StringReader(source.Text));
    }

    /// <summary>The root of each document in the text.</summary>
    /// <exception cref="InputException">The text is not valid YAML.</exception>
    public static IReadOnlyList<SyntaxNode> Parse(SourceText source, string file)
    {
        // The reader words the errors, and holds the limits on size and nesting.
        YamlReader.ReadDocuments(source.Text, file, new Problems());
        return new SyntaxParser(source).ReadDocuments();
    }

    private List<SyntaxNode> ReadDocuments()
    {
        var roots = new List<SyntaxNode>();
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            roots.Add(ReadNode(start.IsImplicit ? 0 : (int)start.End.Index));
            parser.Consume<DocumentEnd>();
        }

        return roots;
    }

    /// <param name="before">Where the text before the value ends, which is where a missing value stands.</param>
    private SyntaxNode ReadNode(int before)
    {
        var first = parser.Consume<ParsingEvent>();
        if (first is AnchorAlias alias)
        {
            return ReadAlias(alias);
        }

        var opening = (NodeEvent)first;
        SyntaxNode node = opening is Scalar scalar ? ReadScalar(scalar, before) : ReadCollection(opening, before);
        if (node.Anchor is not null)
        {
            anchors[node.Anchor] = node;
        }

        return node;
    }

    private AliasSyntax ReadAlias(AnchorAlias alias)
    {
        var start = (int)alias.Start.Index;
        return new AliasSyntax
        {
            Start = start,
            PropertiesEnd = start,
            ContentStart = start,
            End = (int)alias.End.Index,
            Name = alias.Value.Value,
            Target = anchors[alias.Value.Value],
        };
    }

    private ScalarSyntax ReadScalar(Scalar scalar, int before)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain;
        var isMissing = isPlain && scalar.Value.Length == 0;
        var start = isMissing && CountProperties(scalar) == 0 ? before : (int)scalar.Start.Index;
        var propertiesEnd = SkipProperties(scalar, start);
        var contentStart = isMissing ? propertiesEnd : source.SkipBlanks(propertiesEnd);
        return new ScalarSyntax
        {
            Start = start,
            PropertiesEnd = propertiesEnd,
            ContentStart = contentStart,
            End = isMissing ? contentStart : source.TrimEnd((int)scalar.End.Index),
            Anchor = AnchorOf(scalar),
            Text = YamlReader.Clean(scalar),
            IsPlain = isPlain,
        };
    }

    private CollectionSyntax ReadCollection(NodeEvent opening, int before)
    {
        // The parser gives a pair without braces no position.
        var start = Math.Max((int)opening.Start.Index, before);
        var propertiesEnd = SkipProperties(opening, start);
        var contentStart = source.SkipBlanks(propertiesEnd);
        var isMap = opening is MappingStart;
        var style = StyleOf(opening, contentStart);

        var members = new List<SyntaxMember>();
        var cursor = style == CollectionStyle.Flow ? contentStart + 1 : contentStart;
        while (!parser.TryConsume<MappingEnd>(out _) && !parser.TryConsume<SequenceEnd>(out _))
        {
            var next = SkipComma(cursor, style);
            members.Add(isMap ? ReadEntry(next) : ReadItem(next, style));
            cursor = members[^1].End;
        }

        return new CollectionSyntax
        {
            Start = start,
            PropertiesEnd = propertiesEnd,
            ContentStart = contentStart,
            End = style == CollectionStyle.Flow ? SkipComma(cursor, style) + 1 : cursor,
            Anchor = AnchorOf(opening),
            IsMap = isMap,
            Style = style,
            Members = members,
        };
    }

    private SyntaxMember ReadEntry(int start)
    {
        var key = ReadNode(start);
        var next = source.SkipBlanks(key.End);
        int? colonEnd = source.At(next) == ':' ? next + 1 : null;
        return new SyntaxMember(start, key, colonEnd, ReadNode(colonEnd ?? key.End));
    }

    private SyntaxMember ReadItem(int start, CollectionStyle style)
    {
        int? dashEnd = style == CollectionStyle.Block ? start + 1 : null;
        return new SyntaxMember(start, Key: null, dashEnd, ReadNode(dashEnd ?? start));
    }

    private CollectionStyle StyleOf(NodeEvent opening, int contentStart)
    {
        if (opening is MappingStart { Style: MappingStyle.Block } or SequenceStart { Style: SequenceStyle.Block })
        {
            return CollectionStyle.Block;
        }

        return source.At(contentStart) is '{' or '[' ? CollectionStyle.Flow : CollectionStyle.Pair;
    }

    private int SkipComma(int offset, CollectionStyle style)
    {
        var next = source.SkipBlanks(offset);
        return style == CollectionStyle.Flow && source.At(next) == ',' ? source.SkipBlanks(next + 1) : next;
    }

    private int SkipProperties(NodeEvent node, int start)
    {
        var end = start;
        for (var left = CountProperties(node); left > 0; left--)
        {
            end = source.SkipWord(source.SkipBlanks(end));
        }

        return end;
    }

    private static int CountProperties(NodeEvent node)
    {
        var anchors = node.Anchor.IsEmpty ? 0 : 1;
        var tags = node.Tag.IsEmpty ? 0 : 1;
        return anchors + tags;
    }

    private static string? AnchorOf(NodeEvent node) => node.Anchor.IsEmpty ? null : node.Anchor.Value;
}
