using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Fis;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Fuzzy;

/// <summary>Shows a fuzzy system: its membership functions and its rules.</summary>
internal static class SystemBlocks
{
    public static IEnumerable<Block> Of(FuzzySystem system)
    {
        var variables = system.Inputs.Concat(system.Outputs).ToList();
        foreach (var variable in variables)
        {
            yield return new Figure($"The sets of {variable.Name}.", new MembershipChart(variable).Draw);
        }

        yield return Grid(system) ?? Rules(system);
        var breakpoints = new List<Cell[]>();
        foreach (var variable in variables)
        {
            foreach (var set in variable.Sets)
            {
                var form = FisWriter.Form(set);
                var parameters = string.Join(", ", form.Parameters.Select(number => Words.Number(number, 6)));
                breakpoints.Add([variable.Name, set.Name, form.Kind, parameters]);
            }
        }

        var table = new Table("Membership functions", ["Variable", "Set", "Shape", "Parameters"], breakpoints);
        yield return new Section("Breakpoints", [table], Folded: true);
    }

    public static Table Variables(FuzzySystem system) =>
        new(
            "Variables",
            ["Variable", "Kind", "From", "To", "Sets"],
            [
                .. system.Inputs.Select(input => VariableRow(input, "input")),
                .. system.Outputs.Select(output => VariableRow(output, "output")),
            ],
            $"{Words.Count(system.Rules.Count, "rule")}. And: {FisNames.Of(system.And)}; or: {FisNames.Of(system.Or)}; "
                + $"implication: {FisNames.Of(system.Implication)}; aggregation: {FisNames.Of(system.Aggregation)}; "
                + "output: the centroid."
        );

    private static Cell[] VariableRow(FuzzyVariable variable, string kind) =>
        [
            variable.Name,
            kind,
            Cell.Number(variable.Range.Low, 6),
            Cell.Number(variable.Range.High, 6),
            Cell.Count(variable.Sets.Count),
        ];

    private static bool IsPlain(FuzzyRule rule) =>
        rule.Conditions is [{ Negated: false }, { Negated: false }]
        && rule.Conclusions is [{ Negated: false }]
        && rule.Weight == 1
        && !rule.IsOr;

    // Two inputs with one plain rule for each pair of sets read best as a grid.
    private static Table? Grid(FuzzySystem system)
    {
        if (system is not { Inputs: [var across, var down], Outputs: [var output] } || !system.Rules.All(IsPlain))
        {
            return null;
        }

        var rules = system.Rules.ToLookup(
            rule => (rule.Conditions[0].Set, rule.Conditions[1].Set),
            rule => output.Sets[rule.Conclusions[0].Set]
        );
        string Entry(FuzzySet set) => $"{set.Name} ({Words.Number(MembershipChart.Peak(set))})";
        var rows = new List<Cell[]>();
        for (var j = 0; j < down.Sets.Count; j++)
        {
            List<Cell> row = [down.Sets[j].Name];
            for (var i = 0; i < across.Sets.Count; i++)
            {
                row.Add(string.Join(", ", rules[(i, j)].Select(Entry)));
            }

            rows.Add([.. row]);
        }

        return new Table(
            "Rules",
            [$"{down.Name} \\ {across.Name}", .. across.Sets.Select(set => set.Name)],
            rows,
            $"Each entry is the set of {output.Name} that the rule concludes, with the value at its middle."
        );
    }

    private static Table Rules(FuzzySystem system)
    {
        static string Say(Clause[] clauses, IReadOnlyList<FuzzyVariable> variables, string joint) =>
            string.Join(
                joint,
                from clause in clauses
                let variable = variables[clause.Variable]
                select $"{variable.Name} is {(clause.Negated ? "not " : "")}{variable.Sets[clause.Set].Name}"
            );
        return new Table(
            "Rules",
            ["Rule", "If", "Then", "Weight"],
            system.Rules.Select(
                (rule, i) =>
                    new Cell[]
                    {
                        Cell.Count(i + 1),
                        Say(rule.Conditions, system.Inputs, rule.IsOr ? " or " : " and "),
                        Say(rule.Conclusions, system.Outputs, " and "),
                        Cell.Number(rule.Weight),
                    }
            )
        );
    }
}
