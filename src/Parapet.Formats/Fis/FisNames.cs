using Parapet.Core.Fuzzy;

namespace Parapet.Formats.Fis;

/// <summary>MATLAB's names for the operators.</summary>
internal static class FisNames
{
    public static IReadOnlyDictionary<string, Conjunction> Conjunctions { get; } =
        new Dictionary<string, Conjunction> { ["min"] = Conjunction.Minimum, ["prod"] = Conjunction.Product };

    public static IReadOnlyDictionary<string, Disjunction> Disjunctions { get; } =
        new Dictionary<string, Disjunction> { ["max"] = Disjunction.Maximum, ["probor"] = Disjunction.Probabilistic };

    public static IReadOnlyDictionary<string, Disjunction> Aggregations { get; } =
        new Dictionary<string, Disjunction>(Disjunctions) { ["sum"] = Disjunction.Sum };

    public static string Of(Conjunction method) => Conjunctions.First(entry => entry.Value == method).Key;

    public static string Of(Disjunction method) => Aggregations.First(entry => entry.Value == method).Key;
}
