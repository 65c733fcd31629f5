using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Functions;

/// <summary>
/// A study of one function, whose repairs take no time and whose devices are tested in full each year.
/// </summary>
internal static class FunctionStudy
{
    public const string Yearly = "tests: [{coverage: 100%, every: 1 y}]";

    private const string Devices = """
        devices:
          valve: {type: A, systematic_capability: 3, useful_life: 20 y, rates: {du: 3000 FIT, su: 5000 FIT}}
          solenoid: {type: A, systematic_capability: 3, useful_life: 20 y, rates: {du: 200 FIT, su: 600 FIT}}
          pt: {type: B, systematic_capability: 3, useful_life: 20 y, rates: {du: 30 FIT, dd: 400 FIT}}
        """;

    /// <param name="keys">The function's keys.</param>
    /// <param name="device">The keys of one more device, which is named x.</param>
    /// <param name="defaults">The keys of the study's defaults.</param>
    public static FunctionResult Verify(string keys, string device = null, string defaults = "mttr: 0, " + Yearly)
    {
        var extra = device is null ? "" : $"\n  x: {{{device}}}";
        var text = $"defaults: {{{defaults}}}\n{Devices}{extra}\nfunctions:\n  f: {{{keys}}}";
        var function = StudyReader.Read(StudyFiles.FromText(text), new Notes()).Functions[0];
        return FunctionVerifier.Verify(function, AnalysisContext.Default);
    }

    public static FunctionResult VerifySubsystem(string keys, string device = null) =>
        Verify($"subsystems: {{s: {{{keys}}}}}", device);

    public static List<string> Codes(this FunctionResult result) =>
        [.. result.Warnings.Select(warning => warning.Code)];

    /// <summary>The mean of 1 − e^(−λt) between full tests.</summary>
    public static double Pfd(double fit, double hours = 8760) =>
        1 - ((1 - Math.Exp(-fit * 1e-9 * hours)) / (fit * 1e-9 * hours));

    /// <summary>
    /// The mean of a curve over a year, by the midpoint rule. It is given 1 − e^(−λt) for a rate in FIT.
    /// </summary>
    public static double MeanOverYear(Func<Func<double, double>, double> curve) =>
        Enumerable.Range(0, 4000).Average(step => curve(fit => 1 - Math.Exp(-fit * 1e-9 * 8760 * (step + 0.5) / 4000)));
}
