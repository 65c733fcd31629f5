using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Analyses every tree and every sequence of a model.</summary>
internal static class ModelAnalysis
{
    public static ModelResult Run(RiskModel model, AnalysisOptions options, Notes notes) => new(
        options,
        [.. model.Trees.Select(tree => TreeAnalysis.Run(tree, options, notes))],
        [.. model.Sequences.Select(sequence => Run(sequence, options, notes))]);

    private static SequenceResult Run(Sequence sequence, AnalysisOptions options, Notes notes)
    {
        notes.Assume($"A sequence's probability is given its initiating event, at the mission time of {options.MissionTime}.");
        var subject = $"{sequence.Initiator}: {sequence.Name}";
        var plain = options with { ProbabilityOnly = true, Importance = false, Samples = 0, Truncation = Truncation.None };
        var (lower, upper, isExact) = (0.0, 0.0, true);
        foreach (var term in sequence.Terms)
        {
            var factor = Product(term.Factors, options.MissionTime.Hours);
            var logic = TreeAnalysis.Run(term.Logic, plain, new Notes());
            lower += factor * (logic.Probability ?? logic.Bounds?.Lower ?? 0);
            upper += factor * (logic.Probability ?? logic.Bounds?.Upper ?? 1);
            isExact &= logic.Probability is not null;
            if (logic is { HasPeriodicTests: true, Profile: { } profile } && logic.Probability < profile.Mean)
            {
                notes.Warn(
                    "instant-flatters",
                    subject,
                    "Its events are tested periodically, and its probability at the mission time is below its mean over the mission.");
            }
        }

        if (!isExact)
        {
            notes.Warn(
                "bounds-only",
                subject,
                "The exact diagram does not fit the limits. The probability is proven to lie between the bounds; use the upper one.");
        }

        return new SequenceResult(sequence.Initiator, sequence.Name, isExact ? upper : null, isExact ? null : new Bounds(lower, upper));
    }

    private static double Product(IReadOnlyList<Expression> factors, double time)
    {
        var evaluation = new Evaluation(new ExpressionProgram(factors), time);
        return factors.Select((factor, i) => evaluation.Output(i) is >= 0 and < double.PositiveInfinity and var value
            ? value
            : throw new InputException(
                factor.Place, $"this collected expression comes to {Words.Number(evaluation.Output(i))}; it must be 0 or more"))
            .Aggregate(1.0, (product, value) => product * value);
    }
}
