using System.Globalization;
using Parapet.Core.Fuzzy;

namespace Parapet.Formats.Fis;

/// <summary>MATLAB's name for the shape of a set, and its parameters.</summary>
internal sealed record SetForm(string Kind, double[] Parameters);

/// <summary>Writes a system in MATLAB's FIS format, with every digit, so that it reads back the same.</summary>
internal static class FisWriter
{
    public static string Write(FuzzySystem system)
    {
        IEnumerable<string> lines =
        [
            "[System]",
            $"Name='{system.Name}'",
            "Type='mamdani'",
            "Version=2.0",
            $"NumInputs={system.Inputs.Count}",
            $"NumOutputs={system.Outputs.Count}",
            $"NumRules={system.Rules.Count}",
            $"AndMethod='{FisNames.Of(system.And)}'",
            $"OrMethod='{FisNames.Of(system.Or)}'",
            $"ImpMethod='{FisNames.Of(system.Implication)}'",
            $"AggMethod='{FisNames.Of(system.Aggregation)}'",
            "DefuzzMethod='centroid'",
            .. system.Inputs.SelectMany((variable, i) => Variable($"Input{i + 1}", variable)),
            .. system.Outputs.SelectMany((variable, i) => Variable($"Output{i + 1}", variable)),
            "",
            "[Rules]",
            .. system.Rules.Select(rule =>
                $"{Sets(rule.Conditions, system.Inputs.Count)}, {Sets(rule.Conclusions, system.Outputs.Count)} "
                + $"({Numbers(rule.Weight)}) : {(rule.IsOr ? 2 : 1)}"
            ),
        ];
        return string.Join('\n', lines) + "\n";
    }

    public static SetForm Form(FuzzySet set) =>
        set switch
        {
            FuzzySet.Gaussian bell => new("gaussmf", [bell.Sigma, bell.Mean]),
            FuzzySet.Trapezoid(_, var a, var b, var c, var d) when b == c => new("trimf", [a, b, d]),
            FuzzySet.Trapezoid(_, var a, var b, var c, var d) => new("trapmf", [a, b, c, d]),
            _ => throw new ArgumentOutOfRangeException(nameof(set)),
        };

    private static IEnumerable<string> Variable(string section, FuzzyVariable variable) =>
        [
            "",
            $"[{section}]",
            $"Name='{variable.Name}'",
            $"Range=[{Numbers(variable.Range.Low, variable.Range.High)}]",
            $"NumMFs={variable.Sets.Count}",
            .. variable.Sets.Select(
                (set, i) => $"MF{i + 1}='{set.Name}':'{Form(set).Kind}',[{Numbers(Form(set).Parameters)}]"
            ),
        ];

    private static string Sets(Clause[] clauses, int variables)
    {
        var numbers = new double[variables];
        foreach (var clause in clauses)
        {
            numbers[clause.Variable] = clause.Negated ? -(clause.Set + 1) : clause.Set + 1;
        }

        return Numbers(numbers);
    }

    private static string Numbers(params double[] numbers) =>
        string.Join(
            ' ',
            numbers.Select(number => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'))
        );
}
