using Parapet.Core.Execution;
using Parapet.Core.Sil.Advising;
using Parapet.Core.Sil.Approximations;
using Parapet.Core.Sil.Exact;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Sil;

/// <summary>
/// Verifies one function: the exact method, the caps on its SIL, the other methods, advice and warnings.
/// </summary>
internal static class FunctionVerifier
{
    public static FunctionResult Verify(SafetyFunction function, AnalysisContext context)
    {
        var compiled = CompiledFunction.Of(function, context);
        var exact = compiled.Performance;
        var subsystems = new OrderedDictionary<string, SubsystemResult>();
        for (var i = 0; i < function.Subsystems.Count; i++)
        {
            subsystems[function.Subsystems[i].Name] = OfSubsystem(function, exact, i);
        }

        var result = new FunctionResult(function, exact)
        {
            SpuriousTripRate = compiled.SpuriousTripRate,
            AveragedOver = compiled.Horizon,
            Sil = new SilVerdict(
                SilBands.Of(exact.Measure(function.Demand), function.Demand),
                subsystems.Values.Min(subsystem => subsystem.SilByArchitecture),
                function.Items.Min(item => item.Device.Device.SystematicCapability)
            ),
            Methods = MethodComparison.Of(compiled),
            Subsystems = subsystems,
            Advice = Advisor.For(compiled, context),
            Uncertainty = RateSampler.Run(compiled, context),
        };
        return result with
        {
            Warnings = FunctionWarnings.Of(result, context),
            OnPaperBecause = FunctionWarnings.OnPaperBecause(result, context),
            Assumptions = FunctionAssumptions.Of(result, compiled.Model),
        };
    }

    private static SubsystemResult OfSubsystem(SafetyFunction function, Performance exact, int index)
    {
        var subsystem = function.Subsystems[index];
        var betas = subsystem.CommonCause?.For(subsystem.Voting);
        return new SubsystemResult(
            subsystem.Voting.ToString(),
            exact.SubsystemPfd[index],
            exact.Contributions.Sum(part => part.Subsystem == subsystem.Name ? part.Pfh : 0),
            betas?.Beta,
            betas?.BetaD,
            subsystem.CommonCause?.Checklist?.Score,
            Architecture.Of(subsystem, function.Route, function.Demand)
        );
    }
}
