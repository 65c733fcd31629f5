using System.Globalization;
using Parapet.Core.Fuzzy;

namespace Parapet.Formats.Fis;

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

    /// <summary>MATLAB's name for a set's shape, and its parameters.</summary>
    public static (string Kind, double[] Parameters) Form(FuzzySet set) =>
        set switch
        {
            FuzzySet.Gaussian(_, var sigma, var mean) => ("gaussmf", [sigma, mean]),
            FuzzySet.Trapezoid(_, var a, var b, var c, var d) => b == c
                ? ("trimf", [a, b, d])
                : ("trapmf", [a, b, c, d]),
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

    private static string Sets(Clause[] clauses, int variables) =>
        Numbers([
            .. Enumerable
                .Range(0, variables)
                .Select(variable =>
                    (double)
                        clauses
                            .Where(clause => clause.Variable == variable)
                            .Sum(clause => (clause.Negated ? -1 : 1) * (clause.Set + 1))
                ),
        ]);

    private static string Numbers(params double[] numbers) =>
        string.Join(
            ' ',
            numbers.Select(number => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'))
        );
}
