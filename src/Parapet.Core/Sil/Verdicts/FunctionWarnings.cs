using Parapet.Core.Findings;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>The checks that a function fails, as warnings.</summary>
internal static class FunctionWarnings
{
    public static IEnumerable<Warning> Of(FunctionResult result) =>
        Failed(result.Function, MythGuard.Checks(result))
            .Concat(Of(result.Function))
            .Concat(Failed(result.Function, ModelWarnings.Checks(result)));

    /// <summary>For a hazard that uses the function's PFD without verifying it.</summary>
    public static IEnumerable<Warning> Of(SafetyFunction function) =>
        Failed(function, MythGuard.Checks(function).Concat(ModelWarnings.Checks(function)));

    private static IEnumerable<Warning> Failed(
        SafetyFunction function,
        IEnumerable<(string Code, string? Message)> checks
    ) =>
        checks
            .Where(check => check.Message is not null)
            .Select(check => new Warning(check.Code, function.Name, check.Message!));
}
