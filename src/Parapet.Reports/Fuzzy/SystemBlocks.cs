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
        yield return new Section(
            "Breakpoints",
            [
                new Table(
                    "Membership functions",
                    ["Variable", "Set", "Shape", "Parameters"],
                    variables.SelectMany(variable =>
                        variable.Sets.Select(set =>
                            new Cell[]
                            {
                                variable.Name,
                                set.Name,
                                FisWriter.Form(set).Kind,
                                string.Join(
                                    ", ",
                                    FisWriter.Form(set).Parameters.Select(number => Words.Number(number, 6))
                                ),
                            }
                        )
                    )
                ),
            ],
            Folded: true
        );
    }

    public static Table Variables(FuzzySystem system) =>
        new(
            "Variables",
            ["Variable", "Kind", "From", "To", "Sets"],
            system
                .Inputs.Concat(system.Outputs)
                .Select(
                    (variable, i) =>
                        new Cell[]
                        {
                            variable.Name,
                            i < system.Inputs.Count ? "input" : "output",
                            Cell.Number(variable.Range.Low, 6),
                            Cell.Number(variable.Range.High, 6),
                            Cell.Count(variable.Sets.Count),
                        }
                ),
            $"{Words.Count(system.Rules.Count, "rule")}. And: {FisNames.Of(system.And)}; or: {FisNames.Of(system.Or)}; "
                + $"implication: {FisNames.Of(system.Implication)}; aggregation: {FisNames.Of(system.Aggregation)}; "
                + "output: the centroid."
        );

    // Two inputs with one plain rule for each pair of sets read best as a grid.
    private static Table? Grid(FuzzySystem system)
    {
        static bool IsPlain(FuzzyRule rule) =>
            rule
                is
            {
                Conditions: [{ Negated: false }, { Negated: false }],
                Conclusions: [{ Negated: false }],
                Weight: 1,
                IsOr: false
            };
        if (system is not { Inputs: [var across, var down], Outputs: [var output] } || !system.Rules.All(IsPlain))
        {
            return null;
        }

        var rules = system.Rules.ToLookup(
            rule => (rule.Conditions[0].Set, rule.Conditions[1].Set),
            rule => output.Sets[rule.Conclusions[0].Set]
        );
        string Entry(FuzzySet set) => $"{set.Name} ({Words.Number(MembershipChart.Peak(set))})";
        return new Table(
            "Rules",
            [$"{down.Name} \\ {across.Name}", .. across.Sets.Select(set => set.Name)],
            down.Sets.Select(
                (row, j) =>
                    (Cell[])
                        [
                            row.Name,
                            .. across.Sets.Select((_, i) => new Cell(string.Join(", ", rules[(i, j)].Select(Entry)))),
                        ]
            ),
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
