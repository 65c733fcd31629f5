using System.Globalization;
using System.Text.Json.Nodes;

namespace Parapet.Cli.Validation;

/// <summary>How closely one series follows another.</summary>
internal enum Statistic
{
    Rmse,
    RSquared,
}

/// <summary>A measure of fit, and the path of the series that should be followed.</summary>
internal sealed record SeriesFit(Statistic Statistic, string Against);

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
    public SeriesFit? Fit { get; init; }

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

        if (Fit is { } fit && found.Count > 0)
        {
            var each = found.Zip(Select(result, fit.Against), (fitted, crisp) => Measure(fit.Statistic, fitted, crisp));
            return each.Average().ToString(CultureInfo.InvariantCulture);
        }

        if (found is not [JsonValue value])
        {
            throw new KeyNotFoundException($"{Path} is not one value");
        }

        return value.TryGetValue(out bool flag) ? YesOrNo(flag) : value.ToString();
    }

    private static string YesOrNo(bool flag) => flag ? "yes" : "no";

    private static bool Holds(JsonNode node, IReadOnlyList<string> words)
    {
        var held = Children(node).Select(child => child.ToString()).ToHashSet();
        return node is JsonArray ? held.SetEquals(words) : held.IsSupersetOf(words);
    }

    private static double Measure(Statistic statistic, JsonNode fitted, JsonNode crisp)
    {
        var references = new List<double>();
        var squaredErrors = new List<double>();
        foreach (var (estimate, reference) in Children(fitted).Zip(Children(crisp)))
        {
            if ((double)reference != 0)
            {
                references.Add((double)reference);
                squaredErrors.Add(Math.Pow((double)estimate - (double)reference, 2));
            }
        }

        var mean = references.Average();
        var variance = references.Average(reference => Math.Pow(reference - mean, 2));
        var meanSquaredError = squaredErrors.Average();
        return statistic == Statistic.Rmse ? Math.Sqrt(meanSquaredError) : 1 - (meanSquaredError / variance);
    }

    private static List<JsonNode> Select(JsonNode result, string path)
    {
        List<JsonNode> nodes = [result];
        foreach (var step in path.Split('/'))
        {
            nodes = [.. nodes.SelectMany(node => Follow(node, step, path))];
        }

        return nodes;
    }

    private static IEnumerable<JsonNode> Follow(JsonNode node, string step, string path) =>
        node switch
        {
            not JsonValue when step == "*" => Children(node),
            JsonArray list when step == "#" => [JsonValue.Create(list.Count)],
            JsonObject record when record[step] is { } child => [child],
            _ => throw new KeyNotFoundException($"the result has no {path}"),
        };

    private static IEnumerable<JsonNode> Children(JsonNode node) =>
        (node is JsonObject record ? record.Select(entry => entry.Value) : node as JsonArray ?? []).OfType<JsonNode>();
}
