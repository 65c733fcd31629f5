using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>A change to a study for one run, as <c>--set</c> gives it. The files stay as they are.</summary>
/// <param name="Path">Keys and list indices, joined by dots.</param>
/// <param name="Value">YAML. The value <c>null</c> removes the key or item.</param>
internal sealed record Setting(string Path, string Value)
{
    public const int MostSweepValues = 200;

    private Place Place => new($"--set {Path}");

    public static Setting Parse(string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts.Length < 2 || parts[0].Length == 0)
        {
            throw new InputException($"{Words.Quote(text)} is not a setting; write path.to.key=value");
        }

        return new Setting(Text.Names.Canonical(parts[0]), parts[1]);
    }

    /// <summary>One setting for each value of <c>path=a,b,c</c>.</summary>
    public static IReadOnlyList<Setting> ParseSweep(string text)
    {
        var whole = Parse(text);
        var values = SplitAtCommas(whole.Value);
        if (values.Contains(""))
        {
            throw new InputException($"--sweep {whole.Path}: a value is empty; write path.to.key=a,b,c");
        }

        if (values.Count > MostSweepValues)
        {
            throw new LimitException(
                $"--sweep {whole.Path}: there are more values than the limit of {MostSweepValues}"
            );
        }

        return values.ConvertAll(value => whole with { Value = value });
    }

    public void Apply(Node root, Problems problems)
    {
        if (!StudyPath.IsWellFormed(Path) || Value.Length == 0)
        {
            throw new InputException(Place, "write path.to.key=value; the value null removes a key");
        }

        var value = YamlReader.ReadValue(Value, Place, problems);
        var steps = StudyPath.Resolve(root, Path).Steps;
        var node = root;
        for (var depth = 0; depth < steps.Count; depth++)
        {
            var step = steps[depth];
            var child = node.Kind == NodeKind.List ? node.Items.ElementAtOrDefault(IndexIn(node, step)) : node[step];
            if (child is null && value.Kind == NodeKind.Empty)
            {
                throw new InputException(Place, $"there is no {Words.Quote(step)} to remove");
            }

            if (depth == steps.Count - 1)
            {
                Store(node, step, value);
                return;
            }

            if (child is null || child.Kind == NodeKind.Empty)
            {
                child = new Node(steps[depth + 1] == "0" ? NodeKind.List : NodeKind.Map, Place, problems);
                Store(node, step, child);
            }
            else if (child.Kind == NodeKind.Text)
            {
                throw new InputException(
                    Place,
                    $"{child.Path} is a single value, so it has no {Words.Quote(steps[depth + 1])}; set it as a whole"
                );
            }

            node = child;
        }
    }

    public override string ToString() => $"{Path}={Value}";

    // A comma inside brackets or quotes belongs to its value.
    private static List<string> SplitAtCommas(string list)
    {
        var values = new List<string>();
        var start = 0;
        var openBrackets = 0;
        char? openQuote = null;
        for (var i = 0; i < list.Length; i++)
        {
            if (openQuote is not null)
            {
                openQuote = list[i] == openQuote ? null : openQuote;
                continue;
            }

            switch (list[i])
            {
                case '"' or '\'':
                    openQuote = list[i];
                    break;
                case '[' or '{':
                    openBrackets++;
                    break;
                case ']' or '}':
                    openBrackets--;
                    break;
                case ',' when openBrackets == 0:
                    values.Add(list[start..i].Trim());
                    start = i + 1;
                    break;
            }
        }

        values.Add(list[start..].Trim());
        return values;
    }

    private int IndexIn(Node list, string step)
    {
        var count = list.Items.Count;
        if (!int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index) || index > count)
        {
            throw new InputException(
                Place,
                $"{list.Path} is a list of {count}; write an index from 0 to {count}, not {Words.Quote(step)}"
            );
        }

        return index;
    }

    private void Store(Node parent, string step, Node value)
    {
        var removes = value.Kind == NodeKind.Empty;
        if (parent.Kind != NodeKind.List && removes)
        {
            parent.Remove(step);
        }
        else if (parent.Kind != NodeKind.List)
        {
            parent.Put(step, Place, value);
        }
        else if (IndexIn(parent, step) == parent.Items.Count)
        {
            parent.Append(value);
        }
        else
        {
            parent.ReplaceItem(IndexIn(parent, step), removes ? null : value);
        }
    }
}
