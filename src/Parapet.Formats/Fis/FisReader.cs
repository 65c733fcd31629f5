using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Text;

namespace Parapet.Formats.Fis;

/// <summary>Reads a Mamdani system in MATLAB's FIS format. Whatever it does not support is refused by name.</summary>
internal static partial class FisReader
{
    public const int MostVariables = 100;
    public const int MostSets = 200;
    public const int MostRules = 20_000;

    public static FuzzySystem Read(InputFile file)
    {
        var sections = FisSection.Split(file);
        FisSection Section(string heading) =>
            sections.Remove(heading, out var section)
                ? section
                : throw new InputException(new Place(file.Name), $"the section [{heading}] is missing; add it");

        var head = Section("System");
        RequireWord(head.Take("Type"), "the system type", "mamdani");
        RequireWord(head.Take("DefuzzMethod"), "the defuzzification method", "centroid");
        List<FuzzyVariable> Variables(string kind) =>
            [
                .. Enumerable
                    .Range(1, head.TakeCount($"Num{kind}s", 1, MostVariables))
                    .Select(number => Variable(Section($"{kind}{number}"))),
            ];
        var inputs = Variables("Input");
        var outputs = Variables("Output");
        var rules = Section("Rules");
        var count = head.TakeCount("NumRules", 1, MostRules);
        if (count != rules.Lines.Count)
        {
            throw new InputException(
                rules.Place,
                $"there are {Words.Count(rules.Lines.Count, "rule")}, but NumRules is {count}; make them agree"
            );
        }

        var system = new FuzzySystem(
            head.TakeIfThere("Name")?.Unquoted ?? "",
            inputs,
            outputs,
            rules.Lines.ConvertAll(line => Rule(line, inputs, outputs))
        )
        {
            And = Method(head, "AndMethod", FisNames.Conjunctions),
            Or = Method(head, "OrMethod", FisNames.Disjunctions),
            Implication = Method(head, "ImpMethod", FisNames.Conjunctions),
            Aggregation = Method(head, "AggMethod", FisNames.Aggregations),
        };
        head.TakeIfThere("Version");
        head.TakeIfThere("DisableStructuralChecks");
        head.CheckAllTaken("remove it");
        if (sections.FirstOrDefault() is { Key: { } name, Value: var stray })
        {
            throw new InputException(
                stray.Place,
                $"the section {Words.Quote(name)} is not expected; check NumInputs and NumOutputs"
            );
        }

        return system;
    }

    private static void RequireWord(FisText value, string what, string only)
    {
        if (!value.Unquoted.Equals(only, StringComparison.OrdinalIgnoreCase))
        {
            throw value.Refusal($"{what} {Words.Quote(value.Unquoted)} is not supported; only '{only}' is");
        }
    }

    private static T Method<T>(FisSection head, string key, IReadOnlyDictionary<string, T> methods)
    {
        var value = head.Take(key);
        return methods.TryGetValue(value.Unquoted.ToLowerInvariant(), out var method)
            ? method
            : throw value.Refusal(
                $"the {key} {Words.Quote(value.Unquoted)} is not supported; use {Words.List(methods.Keys, "or")}"
            );
    }

    private static FuzzyVariable Variable(FisSection section)
    {
        var name = section.Take("Name").Unquoted;
        var range = section.Take("Range");
        var bounds =
            range.Numbers() is [var low, var high] && low < high
                ? new Interval(low, high)
                : throw range.Refusal("write the range as two numbers, the lower first: [0 10]");
        List<FuzzySet> sets =
        [
            .. Enumerable
                .Range(1, section.TakeCount("NumMFs", 0, MostSets))
                .Select(number => Set(section.Take($"MF{number}"))),
        ];
        section.CheckAllTaken("remove it, or correct NumMFs");
        return new FuzzyVariable(name, bounds, sets);
    }

    private static FuzzySet Set(FisText value)
    {
        if (SetForm().Match(value.Text) is not { Success: true } match)
        {
            throw value.Refusal("write a set as 'name':'trimf',[0 5 10]");
        }

        var name = match.Groups["name"].Value;
        var kind = match.Groups["kind"].Value.ToLowerInvariant();
        var parameters = value with { Text = match.Groups["numbers"].Value };
        return kind switch
        {
            "trimf" => Triangle(name, parameters),
            "trapmf" => Trapezoid(name, parameters),
            "gaussmf" => Gaussian(name, parameters),
            _ => throw value.Refusal(
                $"the membership function {Words.Quote(kind)} is not supported; use trimf, trapmf or gaussmf"
            ),
        };
    }

    private static FuzzySet.Trapezoid Triangle(string name, FisText parameters) =>
        parameters.Numbers() is [var a, var b, var c] && a <= b && b <= c
            ? new FuzzySet.Trapezoid(name, a, b, b, c)
            : throw parameters.Refusal("trimf takes three numbers in rising order");

    private static FuzzySet.Trapezoid Trapezoid(string name, FisText parameters) =>
        parameters.Numbers() is [var a, var b, var c, var d] && a <= b && b <= c && c <= d
            ? new FuzzySet.Trapezoid(name, a, b, c, d)
            : throw parameters.Refusal("trapmf takes four numbers in rising order");

    private static FuzzySet.Gaussian Gaussian(string name, FisText parameters) =>
        parameters.Numbers() is [var sigma, var mean] && sigma != 0
            ? new FuzzySet.Gaussian(name, Math.Abs(sigma), mean)
            : throw parameters.Refusal("gaussmf takes two numbers: a standard deviation above zero, and a mean");

    private static FuzzyRule Rule(FisText line, List<FuzzyVariable> inputs, List<FuzzyVariable> outputs)
    {
        var match = RuleForm().Match(line.Text);
        double[] Numbers(string group) => (line with { Text = match.Groups[group].Value }).Numbers();
        var sets = match.Success ? Numbers("sets") : [];
        if (sets.Length != inputs.Count + outputs.Count)
        {
            throw line.Refusal(
                $"write a rule as {Words.Count(inputs.Count, "input set")}, a comma, "
                    + $"{Words.Count(outputs.Count, "output set")}, the weight in brackets, a colon, and 1 for 'and' "
                    + "or 2 for 'or', "
                    + "as in '1 2, 3 (1) : 1'"
            );
        }

        var conditions = Clauses(line, sets[..inputs.Count], inputs);
        if (conditions.Length == 0)
        {
            throw line.Refusal("this rule has no condition; give at least one input a set");
        }

        var conclusions = Clauses(line, sets[inputs.Count..], outputs);
        if (Numbers("weight") is not [var weight] || weight is < 0 or > 1)
        {
            throw line.Refusal("a rule's weight is from 0 to 1");
        }

        if (Numbers("join") is not [var join] || join is not (1 or 2))
        {
            throw line.Refusal("end a rule with 1 for 'and' or 2 for 'or'");
        }

        return new FuzzyRule(conditions, conclusions, weight, IsOr: join == 2);
    }

    // Each variable has the number of one of its sets: 0 for none, and negative for "not".
    private static Clause[] Clauses(FisText line, double[] numbers, List<FuzzyVariable> variables)
    {
        var clauses = new List<Clause>();
        for (var i = 0; i < numbers.Length; i++)
        {
            var set = Math.Abs(numbers[i]);
            if (!double.IsInteger(set))
            {
                throw line.Refusal($"a hedge such as {Words.Number(numbers[i])} is not supported; use whole numbers");
            }

            if (set > variables[i].Sets.Count)
            {
                throw line.Refusal(
                    $"{Words.Quote(variables[i].Name)} has no set {Words.Number(set)}; it has {variables[i].Sets.Count}"
                );
            }

            if (set > 0)
            {
                clauses.Add(new Clause(i, (int)set - 1, Negated: numbers[i] < 0));
            }
        }

        return [.. clauses];
    }

    [GeneratedRegex("""^['"](?<name>.*?)['"]\s*:\s*['"](?<kind>[^'"]*)['"]\s*,\s*(?<numbers>\[[^\]]*\])$""")]
    private static partial Regex SetForm();

    [GeneratedRegex(@"^(?<sets>[^(]*)\((?<weight>[^)]*)\)\s*:(?<join>.*)$")]
    private static partial Regex RuleForm();
}
