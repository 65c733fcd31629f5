using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Finds the probability of one sequence of an event tree, at the mission time and over the mission.</summary>
internal sealed class SequenceAnalysis(Sequence sequence, AnalysisOptions options, Notes notes, AnalysisContext context)
{
    private string Subject => $"{sequence.Initiator}: {sequence.Name}";

    private double MissionTime => options.MissionTime.Hours;

    public SequenceResult Run()
    {
        // The terms share one grid, since the peak of a sum is not the sum of the peaks.
        var terms = sequence.Terms.Select(term => term with { Logic = term.Logic.Trim() }).ToList();
        var whole = new ExpressionProgram([
            .. terms.SelectMany(term =>
                term.Logic.Events.Select(each => each.Probability).OfType<Expression>().Concat(term.Factors)
            ),
        ]);
        var grid = MissionGrid.Of(whole, MissionTime);
        var plain = options with
        {
            ProbabilityOnly = true,
            Importance = false,
            Samples = 0,
            Truncation = Truncation.None,
        };
        var lower = 0.0;
        var upper = 0.0;
        var isExact = true;
        var curve = new double[grid?.Times.Count ?? 0];
        foreach (var (tree, factors) in terms)
        {
            var logic = TreeAnalysis.Run(tree, plain, new Notes(), context, grid);
            var evaluation = new Evaluation(new ExpressionProgram(factors), MissionTime);
            var factor = Product(factors, evaluation);
            lower += factor * (logic.Probability ?? logic.Bounds?.Lower ?? 0);
            upper += factor * (logic.Probability ?? logic.Bounds?.Upper ?? 1);
            isExact &= logic.Probability is not null;
            for (var k = 0; grid is not null && k < curve.Length; k++)
            {
                evaluation.MoveTo(grid.Times[k]);
                curve[k] += Product(factors, evaluation) * (logic.Profile?.Probabilities[k] ?? logic.Probability ?? 1);
            }
        }

        var result = new SequenceResult(sequence.Initiator, sequence.Name)
        {
            HasPeriodicTests = whole.HasPeriodicTests,
        };
        result = isExact
            ? result with
            {
                Probability = upper,
                Profile = grid is null ? null : OverTime.Of(grid, curve, frequency: null),
            }
            : result with
            {
                Bounds = new Bounds(lower, upper),
            };
        grid?.WarnOfUnknownJumps(Subject, notes);
        Explain(result, whole.HasDeviates);
        return result;
    }

    private static double Product(IReadOnlyList<Expression> factors, Evaluation evaluation)
    {
        var product = 1.0;
        for (var i = 0; i < factors.Count; i++)
        {
            var value = evaluation.Output(i);
            product *= value is >= 0 and < double.PositiveInfinity
                ? value
                : throw new InputException(
                    factors[i].Place,
                    $"this collected expression comes to {Words.Number(value)}; it must be 0 or more at all times"
                );
        }

        return product;
    }

    private void Explain(SequenceResult result, bool hasDeviates)
    {
        notes.Assume(
            $"A sequence's probability is given its initiating event. The mission time is {options.MissionTime}."
        );
        if (result.Bounds is not null)
        {
            // Bounds at one instant would flatter.
            if (result.HasPeriodicTests)
            {
                throw new LimitException(
                    $"{Subject}: the exact diagram does not fit the limits; raise the time limit or the memory limit"
                );
            }

            notes.Warn(
                "bounds-only",
                Subject,
                "The exact diagram does not fit the limits. The probability is proven to lie between the bounds; use "
                    + "the upper one."
            );
        }

        if (hasDeviates)
        {
            notes.Assume(
                "Sequences take each uncertain value at its mean. Where events share one, the true mean can be higher."
            );
        }

        if (options.Samples > 0)
        {
            notes.Warn(
                "sequences-not-sampled",
                sequence.Initiator,
                "Sampling applies to top events only. Its sequences have no spread."
            );
        }

        if (
            result is { HasPeriodicTests: true, Profile: { } profile }
            && result.Probability < profile.Mean * (1 - 1e-9)
        )
        {
            notes.Warn(
                "instant-flatters",
                Subject,
                "Its events are tested periodically, and its probability at the mission time is below its mean. Judge "
                    + "by the mean."
            );
        }
    }
}
