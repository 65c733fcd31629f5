using System.Text;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Yaml.Editing;

/// <summary>A YAML file that can be changed by splices, with every other byte kept. Immutable.</summary>
internal sealed class YamlFile
{
    private const char ByteOrderMark = '\uFEFF';
    private const char OldEndOfFile = '\u001A';

    private readonly Envelope envelope;
    private readonly Lazy<IReadOnlyList<SyntaxNode>> roots;

    private YamlFile(string name, Envelope envelope, string text)
    {
        Name = name;
        Source = new SourceText(text);
        this.envelope = envelope;
        roots = new(() => SyntaxParser.Parse(Source, name));
    }

    /// <summary>The path as messages show it.</summary>
    public string Name { get; }

    public SourceText Source { get; }

    /// <summary>The root of each document.</summary>
    /// <exception cref="InputException">The text is not valid YAML.</exception>
    public IReadOnlyList<SyntaxNode> Roots => roots.Value;

    /// <exception cref="InputException">Writing the file back would change bytes that nobody edited.</exception>
    public static YamlFile Of(InputFile file)
    {
        var encoding = TextDecoding.EncodingOf(file.Bytes);
        var whole = encoding.GetString(file.Bytes);
        if (!encoding.GetBytes(whole).AsSpan().SequenceEqual(file.Bytes))
        {
            throw new InputException(new Place(file.Name), "it holds damaged characters; save it as UTF-8 to edit it");
        }

        var start = whole.Length - whole.TrimStart(ByteOrderMark).Length;
        var end = Math.Max(start, whole.TrimEnd(OldEndOfFile).Length);
        return new YamlFile(file.Name, new Envelope(encoding, whole[..start], whole[end..]), whole[start..end]);
    }

    /// <summary>The file after each of these splices in turn.</summary>
    public YamlFile With(IEnumerable<Splice> splices)
    {
        var text = Source.Text;
        foreach (var splice in splices)
        {
            text = splice.ApplyTo(text);
        }

        return new YamlFile(Name, envelope, text);
    }

    /// <exception cref="InputException">The file's code page lacks a character that was written.</exception>
    public InputFile ToInputFile()
    {
        var whole = envelope.Head + Source.Text + envelope.Tail;
        var bytes = envelope.Encoding.GetBytes(whole);
        if (TextDecoding.EncodingOf(bytes).GetString(bytes) != whole)
        {
            throw new InputException(new Place(Name), "its encoding cannot hold this text; save it as UTF-8 first");
        }

        return new InputFile(Name, bytes);
    }

    /// <summary>How the text is stored: its encoding, and the marks before and after it.</summary>
    private sealed record Envelope(Encoding Encoding, string Head, string Tail);
}
