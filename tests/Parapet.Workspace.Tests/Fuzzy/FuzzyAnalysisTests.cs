using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Workspace.Fuzzy;

namespace Parapet.Workspace.Tests.Fuzzy;

public sealed class FuzzyAnalysisTests
{
    private const string Small = """
        [System]
        Type='mamdani'
        NumInputs=1
        NumOutputs=1
        NumRules=1
        AndMethod='min'
        OrMethod='max'
        ImpMethod='min'
        AggMethod='max'
        DefuzzMethod='centroid'
        [Input1]
        Name='size'
        Range=[0 10]
        NumMFs=1
        MF1='large':'trimf',[2 10 14]
        [Output1]
        Name='urgency'
        Range=[0 100]
        NumMFs=1
        MF1='high':'trimf',[60 80 100]
        [Rules]
        1, 1 (1) : 1
        """;

    private readonly Notes notes = new();

    [Fact]
    public void Rows_where_no_rule_fires_or_out_of_range_are_named()
    {
        var result = Evaluate(Small, "1\n11");
        Assert.Equal([double.NaN, 80], result.Outputs.Select(row => Math.Round(row[0], 9)));
        Assert.Contains("line 1", notes.Warnings.Single(warning => warning.Code == "no-rule-fired").Message);
        Assert.Contains("line 2", notes.Warnings.Single(warning => warning.Code == "input-out-of-range").Message);
    }

    [Theory]
    [InlineData("[80 80 80]")]
    [InlineData("[100 120 140]")]
    public void An_output_set_with_no_width_is_named_and_not_blamed_on_the_rules(string corners)
    {
        Evaluate(Small.Replace("[60 80 100]", corners), "5");
        var warning = Assert.Single(notes.Warnings);
        Assert.Equal("output-set-has-no-width", warning.Code);
        Assert.Contains("'high' of urgency. Only such rules fire in line 1", warning.Message);
    }

    [Fact]
    public void The_papers_tables_are_worked_out_only_for_a_full_report()
    {
        Assert.Null(new FuzzyAnalysis(null, notes, AnalysisContext.Default, Depth.Results).BuiltIn().Paper);
        var paper = new FuzzyAnalysis(null, notes, AnalysisContext.Default, Depth.Report).BuiltIn().Paper;
        Assert.Equal(0.82, paper.Tests[0].Datasets[0].Ptc.Value, 0.01);
    }

    private FuzzyResult Evaluate(string system, string inputs) =>
        new FuzzyAnalysis(InputFile.FromText("in.csv", inputs), notes, AnalysisContext.Default, Depth.Results).FromFile(
            InputFile.FromText("small.fis", system)
        );
}
