using System.Diagnostics;
using System.Globalization;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Fis;

namespace Parapet.Formats.Tests.Fis;

/// <summary>fuzzylite reads what we export, and samples each output where we integrate it.</summary>
public sealed class FuzzyliteTests
{
    [Fact]
    public void It_agrees_on_the_built_in_system() =>
        AssertAgreement(RevealingSystems.BuiltIn.System, rows: 150, tolerance: 0.005);

    [Theory]
    [InlineData("min", "max", "max")]
    [InlineData("prod", "probor", "probor")]
    [InlineData("prod", "max", "sum")]
    public void It_agrees_on_bells_negation_weights_and_each_operator(string and, string or, string aggregation) =>
        AssertAgreement(
            FisTests.Read(
                FisTests
                    .Leak.Replace("'min'", $"'{and}'")
                    .Replace("OrMethod='max'", $"OrMethod='{or}'")
                    .Replace("AggMethod='max'", $"AggMethod='{aggregation}'")
            ),
            rows: 30,
            tolerance: 0.001
        );

    private static void AssertAgreement(FuzzySystem system, int rows, double tolerance)
    {
        var program = Needs.Program("fuzzylite");
        using var scratch = new Scratch();
        var random = new SeededRandom(4);
        double Draw(Interval range) =>
            Math.Round(range.Low + ((range.High - range.Low) * Math.Clamp((1.2 * random.Uniform()) - 0.1, 0, 1)), 4);
        var inputs = Enumerable
            .Range(0, rows)
            .Select(_ => system.Inputs.Select(input => Draw(input.Range)).ToArray())
            .ToList();
        var table = scratch.Write("in.fld", string.Join('\n', inputs.Select(row => string.Join(' ', row))));

        var converted = Run(program, "-i", scratch.Write("ours.fis", FisWriter.Write(system)), "-of", "fll");
        var engine = scratch.Write("fine.fll", converted.Replace("Centroid 100", "Centroid 20000"));
        var lines = Run(program, "-i", engine, "-of", "fld", "-d", table, "-dheader", "false", "-dinputs", "false")
            .Trim()
            .Split('\n');

        Assert.Equal(rows, lines.Length);
        var (inference, ours) = (new Inference(system), new double[system.Outputs.Count]);
        foreach (var (row, line) in inputs.Zip(lines))
        {
            inference.Evaluate(row, ours);
            var theirs = line.Split(' ')
                .Select(text => text == "nan" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture));
            Assert.Equal(theirs, ours, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);
        }
    }

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, [.. arguments, "-decimals", "6"]) { RedirectStandardOutput = true }
        );
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}
