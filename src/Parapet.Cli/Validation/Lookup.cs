using System.Globalization;
using System.Text.Json.Nodes;

namespace Parapet.Cli.Validation;

/// <summary>How closely one series follows another.</summary>
internal enum Statistic
{
    Rmse,
    RSquared,
}

/// <summary>Takes one value from a command's JSON.</summary>
/// <param name="Path">Keys between slashes. <c>*</c> is every child, and <c>#</c> the length of a list.</param>
internal sealed record Lookup(string Path)
{
    /// <summary>
    /// Asks whether the path leads to a list of exactly these words, or to a record that has them all.
    /// </summary>
    public IReadOnlyList<string>? Has { get; init; }

    /// <summary>
    /// Asks how well the series at the path follow those at another, where that is not zero; the mean over the series.
    /// </summary>
    public (Statistic Statistic, string Against)? Fit { get; init; }

    /// <summary>A number or a word; yes or no for a statement.</summary>
    /// <exception cref="KeyNotFoundException">
    /// The result has no such value, which must never pass for a "no".
    /// </exception>
    public string In(JsonNode result)
    {
        var found = Select(result, Path);
        if (Has is { } words)
        {
            return YesOrNo(found.Exists(node => Holds(node, words)));
        }

        if (Fit is var (statistic, against) && found.Count > 0)
        {
            var each = found.Zip(Select(result, against), (fitted, crisp) => Measure(statistic, fitted, crisp));
            return each.Average().ToString(CultureInfo.InvariantCulture);
        }

        return found is [JsonValue value]
            ? value.TryGetValue(out bool flag)
                ? YesOrNo(flag)
                : value.ToString()
            : throw new KeyNotFoundException($"{Path} is not one value");
    }

    private static string YesOrNo(bool flag) => flag ? "yes" : "no";

    private static bool Holds(JsonNode node, IReadOnlyList<string> words) =>
        Children(node).Select(child => child.ToString()).ToHashSet() is var held && node is JsonArray
            ? held.SetEquals(words)
            : held.IsSupersetOf(words);

    private static double Measure(Statistic statistic, JsonNode fitted, JsonNode crisp)
    {
        var rows = Children(fitted)
            .Zip(Children(crisp), (y, x) => (Y: (double)y, X: (double)x))
            .Where(row => row.X != 0)
            .ToList();
        var (mean, error) = (rows.Average(row => row.X), rows.Average(row => Math.Pow(row.Y - row.X, 2)));
        return statistic == Statistic.Rmse
            ? Math.Sqrt(error)
            : 1 - (error / rows.Average(row => Math.Pow(row.X - mean, 2)));
    }

    private static List<JsonNode> Select(JsonNode result, string path) =>
        path.Split('/')
            .Aggregate<string, List<JsonNode>>([result], (nodes, step) => [
                    .. nodes.SelectMany(node =>
                        (step, node) switch
                        {
                            ("*", not JsonValue) => Children(node),
                            ("#", JsonArray list) => [JsonValue.Create(list.Count)],
                            (_, JsonObject record) when record[step] is { } child => [child],
                            _ => throw new KeyNotFoundException($"the result has no {path}"),
                        }
                    ),
                ]);

    private static IEnumerable<JsonNode> Children(JsonNode node) =>
        (node is JsonObject record ? record.Select(entry => entry.Value) : node as JsonArray ?? []).OfType<JsonNode>();
}
