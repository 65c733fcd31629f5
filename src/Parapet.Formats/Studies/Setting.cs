using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>A change to a study for one run, as <c>--set</c> gives it.</summary>
/// <param name="Path">Keys and list indices, joined by dots.</param>
/// <param name="Value">YAML. The value <c>null</c> removes the key or item.</param>
internal sealed record Setting(string Path, string Value)
{
    public const int MostSweepValues = 200;

    private Place Place => new($"--set {Path}");

    public static Setting Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } path, var value]
            ? new Setting(Text.Names.Canonical(path), value)
            : throw new InputException($"{Words.Quote(text)} is not a setting; write path.to.key=value");

    /// <summary>
    /// One setting for each value of <c>path=a,b,c</c>. Commas inside brackets or quotes belong to their value.
    /// </summary>
    public static IReadOnlyList<Setting> ParseSweep(string text)
    {
        var (path, list) = Parse(text);
        var values = new List<string>();
        var (start, depth, quote) = (0, 0, '\0');
        for (var i = 0; i < list.Length; i++)
        {
            var c = list[i];
            quote =
                c == quote ? '\0'
                : quote == '\0' && c is '"' or '\'' ? c
                : quote;
            depth +=
                quote != '\0' ? 0
                : c is '[' or '{' ? 1
                : c is ']' or '}' ? -1
                : 0;
            if (c == ',' && depth == 0 && quote == '\0')
            {
                values.Add(list[start..i].Trim());
                start = i + 1;
            }
        }

        values.Add(list[start..].Trim());
        if (values.Contains(""))
        {
            throw new InputException($"--sweep {path}: a value is empty; write path.to.key=a,b,c");
        }

        return values.Count <= MostSweepValues
            ? [.. values.Select(value => new Setting(path, value))]
            : throw new LimitException($"--sweep {path}: there are more values than the limit of {MostSweepValues}");
    }

    public void Apply(Node root, Problems problems)
    {
        var steps = Path.Split('.');
        if (steps.Length > YamlReader.MostNesting || steps.Contains("") || Value.Length == 0)
        {
            throw new InputException(Place, "write path.to.key=value; the value null removes a key");
        }

        var value = YamlReader.ReadValue(Value, Place, problems);
        for (var node = root; steps.Length > 0;)
        {
            var taken = StepsInKey(node, steps);
            var step = string.Join('.', steps[..taken]);
            steps = steps[taken..];
            var child = node.Kind == NodeKind.List ? node.Items.ElementAtOrDefault(IndexIn(node, step)) : node[step];
            if (child is null && value.Kind == NodeKind.Empty)
            {
                throw new InputException(Place, $"there is no {Words.Quote(step)} to remove");
            }

            if (steps.Length > 0 && child?.Kind == NodeKind.Text)
            {
                throw new InputException(
                    Place,
                    $"{child.Path} is a single value, so it has no {Words.Quote(steps[0])}; set it as a whole"
                );
            }

            if (steps.Length == 0 || child is null or { Kind: NodeKind.Empty })
            {
                child =
                    steps.Length == 0
                        ? value
                        : new Node(steps[0] == "0" ? NodeKind.List : NodeKind.Map, Place, problems);
                Store(node, step, child);
            }

            node = child;
        }
    }

    public override string ToString() => $"{Path}={Value}";

    // A name may hold dots itself, so the longest key that exists wins.
    private static int StepsInKey(Node node, string[] steps) =>
        Enumerable.Range(1, steps.Length).LastOrDefault(count => node[string.Join('.', steps[..count])] is not null, 1);

    private int IndexIn(Node list, string step) =>
        int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index <= list.Items.Count
            ? index
            : throw new InputException(
                Place,
                $"{list.Path} is a list of {list.Items.Count}; write an index from 0 to {list.Items.Count}, not "
                    + $"{Words.Quote(step)}"
            );

    private void Store(Node parent, string step, Node value)
    {
        var removes = value.Kind == NodeKind.Empty;
        if (parent.Kind == NodeKind.List && IndexIn(parent, step) is var index && index < parent.Items.Count)
        {
            parent.ReplaceItem(index, removes ? null : value);
        }
        else if (parent.Kind == NodeKind.List)
        {
            parent.Append(value);
        }
        else if (removes)
        {
            parent.Remove(step);
        }
        else
        {
            parent.Put(step, Place, value);
        }
    }
}
