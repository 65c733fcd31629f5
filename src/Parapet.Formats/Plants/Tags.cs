using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>Keeps each tag of a plant to one thing, since an event is named by its tag alone.</summary>
internal sealed class Tags
{
    private readonly Dictionary<string, string> kinds = [];

    /// <summary>Refuses a name that could not be told from the other words of an event or an equation.</summary>
    public static bool IsOneWord(Node node)
    {
        var name = NameOf(node);
        if (IsOneWord(name))
        {
            return true;
        }

        Refuse(
            node,
            $"{Words.Quote(name)} must be one word without brackets, because events are named by it; write it like "
                + "'LV-101'"
        );
        return false;
    }

    public static bool IsMode(Node node)
    {
        var name = NameOf(node);
        if (name.Any(char.IsUpper) || EventWords.IsVariable(name))
        {
            Refuse(
                node,
                $"{Words.Quote(name)} cannot name a failure mode; write one word in lower case that is not a variable, "
                    + "such as 'fouled'"
            );
        }

        return node.IsSound && IsOneWord(node);
    }

    /// <summary>Takes the node's key as a tag.</summary>
    public void Define(Node entry, string kind)
    {
        if (IsOneWord(entry) && !kinds.TryAdd(entry.Key, kind))
        {
            entry.RefuseKey(Clash(entry.Key));
        }
    }

    /// <summary>Takes the node's text as the tag of an instrument, which other loops may use in the same way.</summary>
    public string Share(Node name, string kind)
    {
        if (!IsOneWord(name.Text))
        {
            name.Refuse(
                $"{Words.Quote(name.Text)} must be one word without brackets, because events are named by it; write it "
                    + "like 'LT-101'"
            );
        }
        else if (!kinds.TryAdd(name.Text, kind) && kinds[name.Text] != kind)
        {
            name.Refuse(Clash(name.Text));
        }

        return name.Text;
    }

    private static bool IsOneWord(string name) =>
        name.Length > 0 && !name.Any(c => char.IsWhiteSpace(c) || c is '(' or ')');

    private static string NameOf(Node node) => node.Key.Length > 0 ? node.Key : node.Text;

    private static void Refuse(Node node, string message)
    {
        if (node.Key.Length > 0)
        {
            node.RefuseKey(message);
        }
        else
        {
            node.Refuse(message);
        }
    }

    private string Clash(string tag) =>
        $"{Words.Quote(tag)} is already the tag of {kinds[tag]}; give each thing its own";
}

internal static class Misplaced
{
    /// <summary>Refuses keys that the shape allows but that make no sense in this kind of entry.</summary>
    public static void Refuse(Node entry, string reason, params string[] keys)
    {
        foreach (var key in keys)
        {
            entry[key]?.RefuseKey($"{reason}, so it has no {Words.Quote(key)}; leave it out");
        }
    }
}
