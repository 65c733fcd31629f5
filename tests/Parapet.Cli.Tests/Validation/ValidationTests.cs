using System.Text;
using Parapet.Cli.Commands;
using Parapet.Cli.Running;
using Parapet.Cli.Validation;
using Parapet.Core.Findings;

namespace Parapet.Cli.Tests.Validation;

public class ValidationTests
{
    [Fact]
    public void Every_value_is_within_its_tolerance_and_the_page_is_current()
    {
        using var scratch = new Scratch();
        var run = Run.Of("validate", "--out", scratch.PathOf("page.md"), "--studies", scratch.PathOf("studies"));
        var page = File.ReadAllText(scratch.PathOf("page.md"));

        Assert.DoesNotContain(page.Split('\n'), line => line.EndsWith("**FAILS** |", StringComparison.Ordinal));
        Assert.Equal(0, run.ExitCode);
        Assert.True(File.Exists(scratch.PathOf("studies/examples/esdv/esdv.csv")));
        Repository.AssertGenerated("docs/validation.md", page);
    }

    [Theory]
    [InlineData("is: 10.9%, at: trees/shared/probability", 0, "| 10.9% | 10.90% | 0 | rounding | agrees |")]
    [InlineData(
        "is: 10.8%, at: trees/shared/probability",
        1,
        "| 10.8% | 10.90% | +0.1 points | rounding | **FAILS** |"
    )]
    [InlineData(
        "is: 10%, at: trees/shared/probability, within: 1%, why: x, cautious: higher",
        0,
        "| more cautious, note 1 |"
    )]
    [InlineData(
        "is: 10%, at: trees/shared/probability, expect: 10.9%, why: x, cautious: lower",
        0,
        "| less cautious, note 1 |"
    )]
    [InlineData(
        "is: 11%, at: trees/shared/probability, expect: 12%, why: x, cautious: lower",
        1,
        "| must be 12% | **FAILS** |"
    )]
    [InlineData(
        "is: 9%, at: trees/shared/probability, within: 1%, why: x, cautious: higher",
        1,
        "| ± 1 points | **FAILS** |"
    )]
    [InlineData("is: yes, at: trees/shared/cut_sets/*/events, has: [c, b]", 0, "| yes | yes |")]
    [InlineData("is: yes, at: trees/shared/cut_sets/*/events, has: [b]", 1, "| yes | no |")]
    [InlineData(
        "is: no, at: trees/shared/cut_set/*/events, has: [b]",
        1,
        "no result: the result has no trees/shared/cut_set/"
    )]
    [InlineData("is: 1, at: trees/shared/probability, run: [fta, absent.xml]", 1, "there is no such file")]
    public void The_exit_code_and_the_row_say_whether_a_value_holds(string check, int exitCode, string row)
    {
        using var output = new MemoryStream();
        var code = ValidateCommand.Create(new Terminal(output, TextWriter.Null), Cases(check)).Parse([]).Invoke();
        var page = Encoding.UTF8.GetString(output.ToArray());

        Assert.Equal(exitCode, code);
        Assert.Contains(row, page, StringComparison.Ordinal);
        Assert.Equal(exitCode == 1, page.Contains("FAILED: 1 of 1", StringComparison.Ordinal));
        Assert.Equal(
            row.Contains("note 1", StringComparison.Ordinal),
            page.Contains("1. The reason.", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("is: 10%, at: p, within: 1%, cautious: higher", "needs 'why'")]
    [InlineData("is: 10%, at: p, expect: 11%, why: unknown, cautious: higher", "needs 'why'")]
    [InlineData("is: 10%, at: p, within: 1%, why: x", "direction")]
    [InlineData("is: 10%, at: p, within: 0.01, why: x, cautious: higher", "unit")]
    public void A_wider_tolerance_needs_its_explanation_direction_and_unit(string check, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Cases(check)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("5347 FIT", "5.346499999999999e-6", "5346.5 FIT", "-0.5 FIT", true)]
    [InlineData("5347 FIT", "5.3464e-6", "5346.4 FIT", "-0.6 FIT", false)]
    [InlineData("92.2%", "0.92264", "92.26%", "+0.06 points", false)]
    [InlineData("1.0E-9", "1.04e-9", "1.04E-09", "+4%", true)]
    [InlineData("1.0E-9", "0.94e-9", "9.40E-10", "-6%", false)]
    [InlineData("0.876 /y", "1e-4", "0.8760 /y", "0", true)]
    [InlineData("0", "NaN", "NaN", "", false)]
    public void A_figure_is_held_to_half_its_last_digit(
        string printed,
        string result,
        string shown,
        string difference,
        bool agrees
    ) =>
        Assert.Equal(
            new Comparison(shown, difference, agrees ? Agreement.Agrees : Agreement.Fails),
            Comparison.Of(new ReferenceValue("", "", printed, [], new Lookup("")), result, Basis.Published)
        );

    [Fact]
    public void Neither_the_page_nor_the_studies_replace_a_study()
    {
        using var scratch = new Scratch();
        var study = scratch.Write("examples/hipps/study.yaml", "name: mine");

        Assert.Equal(2, Run.Of("validate", "--studies", scratch.Folder).ExitCode);
        Assert.Equal(2, Run.Of("validate", "--out", study).ExitCode);
        Assert.Equal("name: mine", File.ReadAllText(study));
    }

    private static IReadOnlyList<Source> Cases(string check) =>
        CaseReader.Read(
            $$"""
            title: Trial
            basis: published
            about: A source.
            run: [fta, validation/trees.xml]
            in: Table 1
            explanations: {x: The reason.}
            tables:
              - title: Values
                checks:
                  - {what: P, {{check}}}
            """,
            "cases.yaml"
        );
}
