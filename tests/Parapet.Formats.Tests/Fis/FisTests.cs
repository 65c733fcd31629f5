using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Fis;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Fis;

public sealed class FisTests
{
    internal const string Leak = """
        % How urgent a leak is.
        [System]
        Name='leak'
        Type='mamdani'
        Version=2.0
        NumInputs=2
        NumOutputs=2
        NumRules=4
        AndMethod='min'
        OrMethod='max'
        ImpMethod='min'
        AggMethod='max'
        DefuzzMethod='centroid'

        [Input1]
        Name='size'
        Range=[0 10]
        NumMFs=2
        MF1='small':'gaussmf',[2.5 0]
        MF2='large':'trimf',[2 10 14]

        [Input2]
        Name='wind'
        Range=[0 20]
        NumMFs=2
        MF1='calm':'trapmf',[0 0 3 12]
        MF2='strong':'trapmf',[5 15 20 20]

        [Output1]
        Name='urgency'
        Range=[0 100]
        NumMFs=2
        MF1='low':'trimf',[-20 10 60]
        MF2='high':'gaussmf',[15 85]

        [Output2]
        Name='delay'
        Range=[0 8]
        NumMFs=1
        MF1='short':'trapmf',[0.5 1 2 5]

        [Rules]
        1 2, 1 0 (1) : 1
        2 1, 2 1 (0.8) : 2
        -1 0, 2 0 (0.5) : 1
        1 -2, 1 0 (0.3) : 1
        """;

    [Fact]
    public void A_system_is_written_as_it_was_read() =>
        Assert.Equal(Leak[Leak.IndexOf('[')..] + "\n", FisWriter.Write(Read(Leak)));

    [Theory]
    [InlineData("'mamdani'", "'sugeno'", "leak.fis:4: the system type 'sugeno' is not supported")]
    [InlineData("'centroid'", "'bisector'", "'bisector' is not supported")]
    [InlineData("AndMethod='min'", "AndMethod='einstein'", "'einstein' is not supported")]
    [InlineData("OrMethod='max'", "OrMethod='sum'", "'sum' is not supported")]
    [InlineData(
        "'gaussmf',[2.5 0]",
        "'gbellmf',[1 2 3]",
        "leak.fis:19: the membership function 'gbellmf' is not supported"
    )]
    [InlineData("Version=2.0", "TypeReductionMethod='karnikmendel'", "'TypeReductionMethod' is not supported")]
    [InlineData("1 2, 1 0", "1.2 2, 1 0", "hedge")]
    [InlineData("1 2, 1 0", "3 2, 1 0", "'size' has no set 3")]
    [InlineData("1 2, 1 0", "1 2, 1", "2 output sets")]
    [InlineData("(0.8)", "(8)", "weight")]
    [InlineData("NumRules=4", "NumRules=5", "NumRules is 5")]
    [InlineData("[2 10 14]", "[10 2 14]", "rising order")]
    [InlineData("[2.5 0]", "[0 0]", "above zero")]
    [InlineData("[0 10]", "[0 NaN]", "not a finite number")]
    [InlineData("NumMFs=1", "NumMFs=0", "correct NumMFs")]
    public void What_is_wrong_or_unsupported_is_refused_by_name(string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Leak.Replace(from, to))).Message);

    [Theory]
    [InlineData("2,15\n7.5,1")]
    [InlineData("size,wind\n2,15\n7.5,1")]
    [InlineData("a,b\n2,15\n7.5,1")]
    [InlineData("Trial 4\n\nCase;Wind (m/s);Leak size\nx;15;2\ny;1;7,5")]
    [InlineData("wind\tx\n15\t2\n1\t7.5")]
    public void Inputs_go_by_name_or_else_by_order(string table) =>
        Assert.Equal(
            [
                [2, 15],
                [7.5, 1],
            ],
            Inputs(table).Select(row => row.Values)
        );

    [Theory]
    [InlineData("2,15,3", "3 columns")]
    [InlineData("2,x\n3,4", "cell B1")]
    [InlineData("a,b\nNaN,NaN\n3,4", "cell A2")]
    [InlineData("a,b\n2,15\n3,", "cell B3")]
    [InlineData("a,b\n2,15\n3,4,5", "cell C3")]
    [InlineData("a,b", "no row of numbers")]
    public void Inputs_in_doubt_are_refused(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Inputs(table)).Message);

    [Fact]
    public void Damaged_inputs_are_read_or_refused() =>
        Fuzz.Run(["size;wind\n2,5;15\n7;1e1"], 200, table => Assert.NotEmpty(Inputs(table)));

    [Fact]
    public void Damaged_systems_are_evaluated_or_refused() => Fuzz.Run([Leak], 600, text =>
        {
            var system = Read(text);
            var outputs = new double[system.Outputs.Count];
            new Inference(system).Evaluate(Inputs("2,15", text)[0].Values, outputs);
            Assert.DoesNotContain(outputs, double.IsInfinity);
        });

    internal static FuzzySystem Read(string text) => FisReader.Read(InputFile.FromText("leak.fis", text));

    private static IReadOnlyList<InputRow> Inputs(string table, string system = Leak) =>
        FuzzyInputs.Read(InputFile.FromText("in.csv", table), Read(system), isRevealing: false, new Notes());
}
