using System.Globalization;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.OpenPsa;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.OpenPsa;

/// <summary>Writes small Open-PSA models in few words.</summary>
internal static class Models
{
    public static RiskModel Read(string xml, Notes notes = null, ReadingOptions options = null) =>
        new OpenPsaReader(
            new ModelFiles([InputFile.FromText("model.xml", xml)]),
            options ?? new ReadingOptions(),
            notes ?? new Notes()
        ).Read();

    public static RiskModel ReadFile(string path) =>
        new OpenPsaReader(new ModelFiles([InputFile.Read(path)]), new ReadingOptions(), new Notes()).Read();

    public static ModelResult Solve(RiskModel model, Notes notes = null) =>
        ModelAnalysis.Run(model, new AnalysisOptions(), notes ?? new Notes(), AnalysisContext.Default);

    public static IEnumerable<FaultTree> Trees(this RiskModel model) => model.Tops.Select(top => top.Tree);

    /// <summary>The codes of the warnings from reading and solving a model.</summary>
    public static IEnumerable<string> Warnings(string xml)
    {
        var notes = new Notes();
        Solve(Read(xml, notes), notes);
        return notes.Warnings.Select(warning => warning.Code);
    }

    /// <summary>A tree's probability after a year and its number of cut sets, without the work of its curve.</summary>
    public static (double Probability, double CutSets) AtOneYear(FaultTree tree)
    {
        tree = tree.Trim();
        var diagram = DecisionDiagram.Compile(tree, AnalysisContext.Default.NewBudget());
        return (
            diagram.Probability(new CaseData([new WeightedCase(tree, [])], Duration.HoursPerYear).AtMissionTime),
            diagram.MinimalCutSets(AnalysisContext.Default.NewBudget()).Count
        );
    }

    public static double Top(string xml) =>
        Solve(Read(xml)).Trees.Single(tree => tree.Tree.Name == "top").Probability.Value;

    public static string Tree(string definitions, string rest = "") =>
        $"<opsa-mef><define-fault-tree name='tree'>{definitions}</define-fault-tree>{rest}</opsa-mef>";

    public static string Gate(string name, string formula) => $"<define-gate name='{name}'>{formula}</define-gate>";

    public static string Event(string name, string expression) =>
        $"<define-basic-event name='{name}'>{expression}</define-basic-event>";

    public static string Refer(params IEnumerable<string> names) =>
        string.Concat(names.Select(name => $"<event name='{name}'/>"));

    public static string Floats(params double[] values) =>
        string.Concat(values.Select(value => $"<float value='{value.ToString(CultureInfo.InvariantCulture)}'/>"));

    /// <summary>A tree whose top is one event with this expression.</summary>
    public static string Only(string expression) => Tree(Gate("top", Refer("a")) + Event("a", expression));

    public static string Group(string model, int members, int firstLevel, params double[] factors) =>
        $"<define-CCF-group name='group' model='{model}'><members>"
        + string.Concat(Enumerable.Range(0, members).Select(i => $"<basic-event name='m{i}'/>"))
        + $"</members><distribution>{Floats(0.1)}</distribution><factors>"
        + string.Concat(factors.Select((factor, i) => $"<factor level='{firstLevel + i}'>{Floats(factor)}</factor>"))
        + "</factors></define-CCF-group>";

    /// <summary>
    /// A tree of 40 gates over 25 events of every failure law and a common-cause group, with negation if the seed is
    /// odd.
    /// </summary>
    public static string Random(int seed)
    {
        const string Time = "<system-mission-time/>";
        var random = new SeededRandom(seed);
        string[] laws =
        [
            Floats(0.07),
            $"<exponential>{Floats(2e-5)}{Time}</exponential>",
            $"<GLM>{Floats(0.1, 1e-4, 1e-3)}{Time}</GLM>",
            $"<Weibull>{Floats(30000, 1.7, 100)}{Time}</Weibull>",
            $"<periodic-test>{Floats(2e-4, 720, 100)}{Time}</periodic-test>",
            $"<periodic-test>{Floats(2e-4, 0.01, 1000, 700)}{Time}</periodic-test>",
            $"<periodic-test>{Floats(1e-4, 3e-4, 0.02, 1000, 650, 0.01, 5)}<bool "
                + $"value='false'/>{Floats(0.9, 0.02)}{Time}</periodic-test>",
            $"<periodic-test>{Floats(1e-4, 3e-4, 0.02, 1000, 757, 0.01, 5)}<bool "
                + $"value='true'/>{Floats(0.8, 0.1)}{Time}</periodic-test>",
        ];
        List<string> names = [.. Enumerable.Range(0, 25).Select(i => $"e{i}")];
        var definitions = string.Concat(names.Select((name, i) => Event(name, laws[i % laws.Length])));
        names.AddRange(["m0", "m1", "m2"]);
        var unused = names.ToList();
        for (var i = 0; i < 40; i++)
        {
            var kind = new[] { "and", "or", "atleast", "or", "and", "nor" }[random.Below(5 + (seed % 2))];
            var inputs = unused.Take(1).Concat(names.OrderBy(_ => random.Uniform())).Distinct().Take(3).ToList();
            unused.RemoveAll(inputs.Contains);
            definitions += Gate($"g{i}", $"<{kind}{(kind == "atleast" ? " min='2'" : "")}>{Refer(inputs)}</{kind}>");
            names.Add($"g{i}");
            unused.Add(names[^1]);
        }

        string[] groups =
        [
            Group("beta-factor", 3, 3, 0.2),
            Group("MGL", 3, 2, 0.2, 0.4),
            Group("alpha-factor", 3, 1, 0.7, 0.2, 0.1),
            Group("phi-factor", 3, 1, 0.7, 0.2, 0.1),
        ];
        return Tree(
            Gate("top", $"<atleast min='2'>{Refer(unused.Union(["g38", "g37"]))}</atleast>") + definitions,
            groups[seed / 2 % 4]
        );
    }
}
