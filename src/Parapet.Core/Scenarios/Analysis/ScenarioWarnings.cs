using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>What a reader must know about the credit that a scenario takes.</summary>
internal static class ScenarioWarnings
{
    private const string ControlSystemCredit = "control-system-credit";

    // IEC 61511-1, 8.2.2: the control system is not taken to fail dangerously less often than this, per hour.
    private const double LeastControlFailureRate = 1e-5;

    public static void Of(ScenarioResult result, HazardSource? hazard, LayerSolver solver, Notes notes)
    {
        var scenario = result.Scenario;
        foreach (var cause in result.Causes.Values)
        {
            var credited = cause.CreditedLayers.ToList();
            OfControlSystem(result, cause, credited, notes);
            OfIndependence(scenario, cause, credited, notes);
            foreach (var layer in credited)
            {
                OfLayer(layer, solver, notes);
            }

            if (hazard?.Trips.Count > 0 && credited.Exists(layer => layer.Function is not null))
            {
                notes.Assume(
                    "A function that acts after a hazard is taken at its highest unavailability, since it may be "
                        + "tested together with the hazard's trips. That errs on the safe side."
                );
            }
        }

        if (result.Verdict == HazardVerdict.NotShown)
        {
            OfDoubts(result, notes);
        }
        else if (result is { Verdict: HazardVerdict.NoLimit, Frequency: not null })
        {
            notes.Warn(
                "scenario-without-limit",
                scenario.Name,
                "It has a frequency and no tolerable one, so it is not judged and asks nothing of its trips. Give it "
                    + "'tolerable', or a severity that has one.",
                scenario.Place
            );
        }
    }

    public static void OfDoubts(ScenarioResult result, Notes notes) =>
        notes.Warn(
            "scenario-not-shown",
            result.Scenario.Name,
            $"It is not shown to be tolerable: {string.Join("; ", result.Doubts)}.",
            result.Scenario.Place
        );

    private static void OfLayer(Layer layer, LayerSolver solver, Notes notes)
    {
        if (solver.StatedPfd(layer) is not { } pfd)
        {
            return;
        }

        if (layer.IsControlSystem && SilBands.IsBelow(pfd, Layer.LeastControlSystemPfd))
        {
            notes.Warn(
                ControlSystemCredit,
                layer.Name,
                $"Its PFD is {Words.Scientific(pfd)}, but a control loop or an alarm earns at most a factor of 10, so "
                    + "0.1 is used.",
                layer.Place
            );
        }

        if (layer is not { Function: { } function, Pfd: { } claimed })
        {
            return;
        }

        notes.Assume("A layer with both a 'pfd' and a function has the function's verified figure.");
        if (SilBands.IsAbove(pfd, claimed))
        {
            notes.Warn(
                "layer-below-claim",
                layer.Name,
                $"It claims a PFD of {Words.Scientific(claimed)}, but the function {function.Name} achieves only "
                    + $"{Words.Scientific(pfd)}, which is used.",
                layer.Place
            );
        }
    }

    private static void OfControlSystem(ScenarioResult result, CauseResult cause, List<Layer> credited, Notes notes)
    {
        var name = cause.Cause.Name;
        var inControlSystem = credited.FindAll(layer => layer.IsControlSystem);
        if (inControlSystem.Count > 1)
        {
            notes.Warn(
                ControlSystemCredit,
                result.Scenario.Name,
                $"The cause {name} takes credit for {Words.List(inControlSystem.Select(layer => layer.Name))}. Several "
                    + "control loops and alarms count only if they share no sensor, controller, valve or operator.",
                cause.Cause.Place
            );
        }

        if (
            cause.Cause is { Type: CauseType.Control, Frequency.PerHour: > 0 and var rate }
            && SilBands.IsBelow(rate, LeastControlFailureRate)
        )
        {
            var atLeast = result.Frequency + (cause.Frequency * ((LeastControlFailureRate / rate) - 1));
            notes.Warn(
                ControlSystemCredit,
                result.Scenario.Name,
                $"The cause {name} is a control failure of {PerYear(rate)}, but none may be taken as rarer than "
                    + $"{PerYear(LeastControlFailureRate)}. At that rate the scenario has {PerYear(atLeast ?? 0)}.",
                cause.Cause.Place
            );
        }
        else if (cause.Cause is { Type: CauseType.Control, Frequency.PerHour: 0 })
        {
            notes.Warn(
                ControlSystemCredit,
                result.Scenario.Name,
                $"The cause {name} is a control failure that never happens, but none may be taken as rarer than "
                    + $"{PerYear(LeastControlFailureRate)}.",
                cause.Cause.Place
            );
        }
    }

    private static void OfIndependence(HazardScenario scenario, CauseResult cause, List<Layer> credited, Notes notes)
    {
        var isUntagged = credited.Exists(layer => layer.Tags.Count == 0 && !layer.FunctionTags.Any());
        if (isUntagged || (credited.Count > 0 && cause.Cause.Tags.Count == 0))
        {
            notes.Assume(
                "Causes and layers that share no tag are taken as independent. That is optimistic where tags are left "
                    + "out, and for what they share unnamed, such as a supply or an operator."
            );
        }

        if (cause.Layers.HasUnresolvedTests)
        {
            notes.Assume(
                $"Some layers of {scenario.Name} are tested too often to follow beside the others, and are taken at "
                    + "their highest unavailability. That errs on the safe side."
            );
        }
    }

    private static string PerYear(double perHour) => $"{Words.Number(perHour * Duration.HoursPerYear)} /y";
}
