using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>Collects the checks that a function fails, as warnings.</summary>
internal sealed class FunctionWarnings(SafetyFunction function)
{
    private readonly List<Warning> warnings = [];

    public static IReadOnlyList<Warning> Of(FunctionResult result, AnalysisContext context)
    {
        var found = new FunctionWarnings(result.Function);
        CoverageWarnings.Check(result, found, context);
        found.warnings.AddRange(Of(result.Function));
        ModelWarnings.Check(result, found);
        ArchitectureWarnings.Check(result, found);
        RequirementWarnings.Check(result, found);
        new VerdictDoubts(result, context).CheckDefaults(found);
        return found.warnings;
    }

    /// <summary>Why a figure that meets the target does not show that the function protects.</summary>
    public static List<string> OnPaperBecause(FunctionResult result, AnalysisContext context)
    {
        string?[] reasons =
        [
            CoverageWarnings.RestsOnMissionTime(result),
            new VerdictDoubts(result, context).RestsOnClaimedCoverage(),
            .. RequirementWarnings.Unmet(result.Function),
        ];
        return [.. reasons.OfType<string>()];
    }

    /// <summary>Those that need no result, and so hold wherever the function's PFD is used.</summary>
    public static IReadOnlyList<Warning> Of(SafetyFunction function)
    {
        var found = new FunctionWarnings(function);
        found.warnings.AddRange(function.ReadingWarnings);
        CoverageWarnings.Check(function, found);
        ModelWarnings.Check(function, found);
        InputWarnings.Check(function, found);
        RequirementWarnings.Check(function, found);
        return found.warnings;
    }

    /// <summary>Adds a warning, unless there is no message.</summary>
    public void Add(string code, string? message)
    {
        if (message is not null && !warnings.Exists(known => known.Message == message))
        {
            warnings.Add(new Warning(code, function.Name, message) { Place = function.Place });
        }
    }

    /// <summary>Adds a warning about a list of things, unless there are none.</summary>
    public void Add(string code, IEnumerable<string> things, Func<string, string> message)
    {
        List<string> all = [.. things];
        Add(code, all.Count == 0 ? null : message(Words.List(all.Distinct())));
    }
}
