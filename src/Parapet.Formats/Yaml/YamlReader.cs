using Parapet.Core.Findings;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Parapet.Formats.Yaml;

/// <summary>Turns YAML text into nodes, with aliases and merge keys expanded, within stated limits.</summary>
internal sealed class YamlReader
{
    public const int MostNesting = 64;
    public const int MostValues = 2_000_000;
    public const int LongestText = 100_000;

    // A long text counts as several values, or aliases could multiply it without bound.
    private const int CharactersPerValue = 100;

    private readonly Dictionary<string, Anchored> anchors = [];
    private readonly Parser parser;
    private readonly Func<Mark, Place> placeOf;
    private readonly Problems problems;
    private long values;
    private int deepest;
    private Mark last = Mark.Empty;

    private YamlReader(string text, Func<Mark, Place> placeOf, Problems problems)
    {
        parser = new Parser(new StringReader(text));
        this.placeOf = placeOf;
        this.problems = problems;
    }

    /// <summary>
    /// The documents of a file. Broken syntax throws; a duplicate key goes to <paramref name="problems"/>.
    /// </summary>
    public static IReadOnlyList<Node> ReadDocuments(string text, string file, Problems problems)
    {
        var values = 0L;
        return ReadDocuments(text, file, problems, ref values);
    }

    /// <summary>The same for one of several files that share <see cref="MostValues"/>.</summary>
    public static IReadOnlyList<Node> ReadDocuments(string text, string file, Problems problems, ref long valuesSoFar)
    {
        var reader = new YamlReader(text, mark => new Place(file, (int)mark.Line, (int)mark.Column), problems)
        {
            values = valuesSoFar,
        };
        var documents = reader.ReadAll(text);
        valuesSoFar = reader.values;
        return documents;
    }

    /// <summary>The first document of a file.</summary>
    public static Node Read(string text, string file, Problems problems) =>
        ReadDocuments(text, file, problems) is [var first, ..]
            ? first
            : new Node(NodeKind.Empty, new Place(file), problems);

    /// <summary>A value from the command line, all of it at one place.</summary>
    public static Node ReadValue(string text, Place place, Problems problems) =>
        new YamlReader(text, _ => place, problems).ReadAll(text) is [var first, ..]
            ? first
            : new Node(NodeKind.Empty, place, problems);

    private List<Node> ReadAll(string text)
    {
        try
        {
            var documents = new List<Node>();
            parser.Consume<StreamStart>();
            while (parser.TryConsume<DocumentStart>(out _))
            {
                documents.Add(ReadNode(0));
                parser.Consume<DocumentEnd>();
            }

            return documents;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // The scanner gives up on some broken input without a position of its own.
            var mark = error is YamlException located ? located.Start : last;
            throw new InputException(placeOf(mark), SyntaxAdvice.Explain(error as YamlException, text, (int)mark.Line));
        }
    }

    private Node ReadNode(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        last = start.Start;
        var place = placeOf(last);
        if (start is AnchorAlias alias)
        {
            return Expand(alias.Value.Value, place, depth);
        }

        var valuesBefore = values;
        var deepestBefore = deepest;
        deepest = 0;
        var length = (start as Scalar)?.Value.Length ?? 0;
        if (length > LongestText)
        {
            throw new LimitException(place, $"this value is over the limit of {Words.Count(LongestText, "character")}");
        }

        Spend(1 + (length / CharactersPerValue), depth, place);
        var node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new Node(
                NodeKind.Empty,
                place,
                problems
            ),
            Scalar scalar => new Node(NodeKind.Text, place, problems, Clean(scalar)),
            SequenceStart => ReadList(place, depth),
            MappingStart => ReadMap(place, depth),
            _ => throw new YamlException(start.Start, start.End, "A value was expected here."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } named)
        {
            anchors[named.Anchor.Value] = new Anchored(node, values - valuesBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private Node ReadList(Place place, int depth)
    {
        var list = new Node(NodeKind.List, place, problems);
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            list.Append(ReadNode(depth + 1));
        }

        return list;
    }

    private Node ReadMap(Place place, int depth)
    {
        var map = new Node(NodeKind.Map, place, problems);
        List<Node>? merged = null;
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var written = parser.Accept<Scalar>(out var scalar) ? Clean(scalar) : null;
            var keyNode = ReadNode(depth + 1);
            var key = written ?? keyNode.Text;
            var value = ReadNode(depth + 1);
            if (key.Length == 0)
            {
                problems.Add(keyNode.Place, "a key must be a name");
                map.Spoil();
            }
            else if (key == "<<" && value.Items.All(item => item.Kind == NodeKind.Map))
            {
                (merged ??= []).AddRange(value.Items.SelectMany(item => item.Entries));
            }
            else if (map[key] is { } first)
            {
                problems.Add(
                    keyNode.Place,
                    $"duplicate key {Words.Quote(key)}, first given at {first.KeyPlace}; rename or remove one"
                );
                first.Spoil();
            }
            else
            {
                map.Put(key, keyNode.Place, value);
            }
        }

        foreach (var entry in (merged ?? []).Where(entry => map[entry.Key] is null))
        {
            map.Put(entry.Key, entry.KeyPlace, entry.Copy());
        }

        return map;
    }

    private Node Expand(string name, Place place, int depth)
    {
        if (!anchors.TryGetValue(name, out var anchored))
        {
            throw new InputException(
                place,
                $"the alias *{name} has no anchor &{name} before it; if this is text, put it in quotes"
            );
        }

        Spend(anchored.Values, depth + anchored.Height, place);
        return anchored.Node.Copy();
    }

    private void Spend(long count, int depth, Place place)
    {
        values += count;
        deepest = Math.Max(deepest, depth);
        if (depth > MostNesting)
        {
            throw new LimitException(place, $"the nesting is over the limit of {MostNesting} levels");
        }

        if (values > MostValues)
        {
            throw new LimitException(
                place,
                $"with its aliases expanded, the YAML is over the limit of {Words.Count(MostValues, "value")}"
            );
        }
    }

    // Pasted text brings no-break spaces, and accents in either Unicode form; a name must match however it was typed.
    public static string Clean(Scalar scalar)
    {
        if (System.Text.Ascii.IsValid(scalar.Value))
        {
            return scalar.Value.Trim();
        }

        var text = Text.Names.Canonical(scalar.Value);
        return scalar.Style == ScalarStyle.Plain ? WithoutCurlyQuotes(text) : text;
    }

    // A word processor curls the quotes, and YAML then takes them for part of the text.
    private static string WithoutCurlyQuotes(string text) =>
        text switch
        {
            ['“' or '„', .. var inner, '”' or '“'] when inner.Length > 0 && !inner.AsSpan().ContainsAny("“”„") =>
                inner.Trim(),
            ['‘', .. var inner, '’'] when inner.Length > 0 && !inner.Contains('‘') => inner.Trim(),
            _ => text,
        };

    private sealed record Anchored(Node Node, long Values, int Height);
}
