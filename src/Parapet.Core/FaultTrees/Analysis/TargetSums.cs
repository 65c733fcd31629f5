using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Adds up a target's solved cases at the mission time.</summary>
internal sealed class TargetSums(AnalysisTarget target, SolvedCase[] cases)
{
    /// <summary>What turns the sum of its own cases into its probability.</summary>
    public double Scale => cases.Length > target.OwnCount ? target.Probability(1, Sum(ofInitiator: true).Upper) : 1;

    private bool IsExact => Array.TrueForAll(cases, each => each.Solution?.Probability is not null);

    public ProbabilityResult Fill(ProbabilityResult result)
    {
        var own = Sum(ofInitiator: false);
        var initiator = Sum(ofInitiator: true);
        var lower = target.Probability(own.Lower, initiator.Upper);
        var upper = target.Probability(own.Upper, initiator.Lower);
        if (!IsExact && target.HoldsInitiator && initiator.Lower == 0)
        {
            upper = 1;
        }

        var frequency = target.Frequency(own.Upper, initiator.Upper);
        result = result with
        {
            Events = HighestProbabilities(),
            Phases = FindPhases(),
            Frequency = target.Unit is { } unit ? new FrequencyResult(frequency, unit, !IsExact) : null,
        };
        return IsExact
            ? result with
            {
                Probability = upper,
                ContractionError = FindContractionError(),
            }
            : result with
            {
                Bounds = new Bounds(lower, upper),
            };
    }

    private Bounds Sum(bool ofInitiator, MissionPhase? phase = null)
    {
        var lower = 0.0;
        var upper = 0.0;
        for (var index = 0; index < cases.Length; index++)
        {
            var isWanted =
                (index >= target.OwnCount) == ofInitiator && (phase is null || target.Cases[index].Phase == phase);
            if (isWanted && cases[index] is { Solution: { } solution, Factor: var factor })
            {
                lower += factor * (solution.Probability ?? solution.Bounds.Lower);
                upper += factor * (solution.Probability ?? solution.Bounds.Upper);
            }
        }

        return new Bounds(lower, upper);
    }

    // A quotient has the errors of both of its sums.
    private double? FindContractionError()
    {
        double? worst = null;
        foreach (var each in cases)
        {
            if (each.Solution?.Contracted is { } contracted)
            {
                worst = Math.Max(worst ?? 0, contracted.RelativeError);
            }
        }

        return target.HoldsInitiator ? 2 * worst : worst;
    }

    private double[] HighestProbabilities()
    {
        var highest = new double[target.Shown.Events.Count];
        for (var index = 0; index < target.OwnCount; index++)
        {
            var indices = target.EventIndices[index];
            for (var own = 0; own < indices.Length; own++)
            {
                highest[indices[own]] = Math.Max(highest[indices[own]], cases[index].Events[own]);
            }
        }

        return highest;
    }

    private List<PhaseResult> FindPhases()
    {
        var phases = new List<PhaseResult>();
        foreach (var each in target.Cases)
        {
            if (each.Phase is { } phase && !phases.Exists(known => known.Phase == phase))
            {
                var own = Sum(ofInitiator: false, phase).Upper / phase.TimeFraction;
                var initiator = Sum(ofInitiator: true, phase).Upper / phase.TimeFraction;
                phases.Add(new PhaseResult(phase, IsExact ? target.Probability(own, initiator) : null));
            }
        }

        return phases;
    }
}
