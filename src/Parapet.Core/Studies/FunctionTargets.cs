using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>The target that one scenario sets for one function.</summary>
internal sealed record ScenarioTarget(string Scenario, Target Target);

/// <summary>Carries what the scenarios require into the safety functions.</summary>
internal static class FunctionTargets
{
    /// <summary>The functions, of which each with no target has the strictest of its requirements.</summary>
    public static IReadOnlyList<SafetyFunction> Apply(
        IReadOnlyList<SafetyFunction> functions,
        ScenarioAssessment scenarios,
        Notes notes
    )
    {
        var strictest = Strictest(functions, scenarios);
        var targeted = new List<SafetyFunction>();
        foreach (var function in functions)
        {
            if (!strictest.TryGetValue(function.Name, out var required))
            {
                targeted.Add(function);
            }
            else if (function.Target is null)
            {
                notes.Assume("A function that states no target has the strictest that one of its scenarios requires.");
                targeted.Add(function with { Target = required.Target });
            }
            else
            {
                WarnIfBelow(function, function.Target, required, notes);
                targeted.Add(function);
            }
        }

        WarnOfOpenRequirements(scenarios, notes);
        return targeted;
    }

    /// <summary>By the function's name. A function that no scenario needs has none.</summary>
    public static Dictionary<string, ScenarioTarget> Strictest(
        IReadOnlyList<SafetyFunction> functions,
        ScenarioAssessment scenarios
    )
    {
        var modes = functions.ToDictionary(function => function.Name, function => function.Demand);
        var strictest = new Dictionary<string, ScenarioTarget>();
        foreach (var (scenario, result) in scenarios.Results)
        {
            foreach (var use in result.Trips)
            {
                if (
                    use.Trip.Function is not { } function
                    || result.Tolerable is not { } tolerable
                    || !modes.TryGetValue(function, out var mode)
                    || TargetOf(use, tolerable, mode) is not { } target
                )
                {
                    continue;
                }

                if (!strictest.TryGetValue(function, out var known) || target.Limit(mode) < known.Target.Limit(mode))
                {
                    strictest[function] = new ScenarioTarget(scenario, target);
                }
            }
        }

        return strictest;
    }

    private static Target? TargetOf(TripInScenario use, Rate tolerable, DemandMode mode)
    {
        var pfd = Math.Min(AllowedPfd(use.Trip.Reviewed, tolerable), AllowedPfd(use.Trip.Worst, tolerable));
        if (pfd >= 1)
        {
            return null;
        }

        // In high demand each dangerous failure meets a demand, so the PFH stands for the demands that pass the trip.
        return mode == DemandMode.Low || use.DemandRate == 0
            ? new Target(Pfd: pfd)
            : new Target(Pfh: Rate.FromPerHour(pfd * use.DemandRate));
    }

    // Where no trip can suffice, it must still do what would be needed if the rest of the scenario were mended.
    private static double AllowedPfd(TripDependence dependence, Rate tolerable)
    {
        var allowed = TripRequirement.AllowedPfd(dependence, tolerable);
        return allowed > 0 ? allowed : TripRequirement.AllowedPfd(dependence with { Residual = 0 }, tolerable);
    }

    // To meet such a target must not be read as making the scenario tolerable.
    private static void WarnOfOpenRequirements(ScenarioAssessment scenarios, Notes notes)
    {
        foreach (var (scenario, result) in scenarios.Results)
        {
            foreach (var use in result.Trips)
            {
                if (use.Trip.Function is not { } function || result.Tolerable is not { } tolerable)
                {
                    continue;
                }

                if (TripRequirement.AllowedPfd(use.Trip.Reviewed, tolerable) == 0)
                {
                    notes.Warn(
                        "target-not-enough",
                        function,
                        $"The scenario {scenario} is not tolerable even with this function perfect, so no target is "
                            + "enough."
                    );
                }
                else if (use.Trip.OthersLackData)
                {
                    notes.Warn(
                        "target-not-enough",
                        function,
                        $"The scenario {scenario} lacks data or is in doubt, so it may require more of this function."
                    );
                }
            }
        }
    }

    private static void WarnIfBelow(SafetyFunction function, Target stated, ScenarioTarget required, Notes notes)
    {
        if (SilBands.IsAbove(stated.Limit(function.Demand), required.Target.Limit(function.Demand)))
        {
            notes.Warn(
                "target-below-requirement",
                function.Name,
                $"Its target is {stated}, but the scenario {required.Scenario} requires {required.Target}. To meet "
                    + "the target does not make that scenario tolerable. Raise the target, or leave it out.",
                function.Place
            );
        }
    }
}
