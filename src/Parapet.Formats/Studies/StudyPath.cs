using System.Globalization;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>The way to a value in a study: keys, and list indices from 0.</summary>
internal sealed class StudyPath(params IReadOnlyList<string> steps)
{
    public IReadOnlyList<string> Steps => steps;

    public static bool IsWellFormed(string dotted)
    {
        var parts = dotted.Split('.');
        return parts.Length <= YamlReader.MostNesting && !parts.Contains("");
    }

    /// <summary>
    /// Reads steps that are joined by dots. A name may hold dots, so the longest key that exists wins.
    /// </summary>
    public static StudyPath Resolve(Node root, string dotted)
    {
        var parts = dotted.Split('.');
        var steps = new List<string>();
        var node = root;
        for (var first = 0; first < parts.Length;)
        {
            var count = parts.Length - first;
            while (count > 1 && node?[string.Join('.', parts, first, count)] is null)
            {
                count--;
            }

            steps.Add(string.Join('.', parts, first, count));
            node = Child(node, steps[^1]);
            first += count;
        }

        return new StudyPath(steps);
    }

    /// <summary>The value that it leads to; null if there is none.</summary>
    public Node? FindIn(Node root) => steps.Aggregate<string, Node?>(root, Child);

    public override string ToString() => string.Join('.', steps);

    private static Node? Child(Node? node, string step)
    {
        if (node?.Kind != NodeKind.List)
        {
            return node?[step];
        }

        var isIndex = int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        return isIndex ? node.Items.ElementAtOrDefault(index) : null;
    }
}
