using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// An XML element with its place. Labels and user attributes are taken out of its children, since they change no
/// result.
/// </summary>
/// <param name="tag">Its name.</param>
/// <param name="attributes">Names and values in turn.</param>
/// <param name="place">Where it starts.</param>
internal sealed class Element(string tag, string[] attributes, Place place)
{
    private List<Element>? children;

    public string Tag => tag;

    public Place Place => place;

    public IReadOnlyList<Element> Children => children ?? (IReadOnlyList<Element>)[];

    public string? Label { get; set; }

    public string Name => Required("name");

    public int AttributeCount => attributes.Length / 2;

    public string? this[string name]
    {
        get
        {
            for (var i = 0; i < attributes.Length; i += 2)
            {
                if (attributes[i] == name)
                {
                    return attributes[i + 1];
                }
            }

            return null;
        }
    }

    public string AttributeName(int index) => attributes[2 * index];

    public void Add(Element child) => (children ??= []).Add(child);

    /// <summary>All that it holds, breadth first.</summary>
    public List<Element> Descendants()
    {
        var all = new List<Element>(Children);
        for (var next = 0; next < all.Count; next++)
        {
            all.AddRange(all[next].Children);
        }

        return all;
    }

    public string Required(string name) =>
        this[name] is { Length: > 0 } value ? value : throw Refuse($"<{tag}> needs the attribute {name}=\"…\"");

    public double Number(string name) =>
        double.TryParse(Required(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw Refuse(
                $"{Words.Quote(Required(name))} is not a number; write it like 0.001 or 1e-3, with a point and no unit"
            );

    public int WholeNumber(string name) =>
        int.TryParse(Required(name), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Refuse($"{name}={Words.Quote(Required(name))} is not a whole number of 0 or more");

    public bool Truth() =>
        Required("value").ToUpperInvariant() switch
        {
            "TRUE" or "1" => true,
            "FALSE" or "0" => false,
            _ => throw Refuse($"{Words.Quote(Required("value"))} is neither true nor false"),
        };

    /// <summary>The children, if there are as many as the format allows.</summary>
    public IReadOnlyList<Element> Expect(int least, int most, string what)
    {
        if (Children.Count >= least && Children.Count <= most)
        {
            return Children;
        }

        var wanted = most switch
        {
            0 => "no",
            int.MaxValue => $"at least {least}",
            _ when least == most => $"{least}",
            _ => $"{least} to {most}",
        };
        throw Refuse($"<{tag}> takes {wanted} {what}, but has {Children.Count}");
    }

    public Element Only(string what) => Expect(1, 1, what)[0];

    public InputException Refuse(string message) => new(place, message);

    /// <summary>The refusal of an element that is unknown, unsupported or out of place.</summary>
    public InputException Unexpected(string where, IEnumerable<string> allowed) =>
        Refuse(
            Vocabulary.Unsupported(tag) is { } feature
                ? $"<{tag}> is not supported: Parapet does not apply {feature}, and will not give a result that "
                    + "ignores them"
                : $"<{tag}> is not understood {where}; {Spelling.Hint(tag, allowed)}"
        );
}
