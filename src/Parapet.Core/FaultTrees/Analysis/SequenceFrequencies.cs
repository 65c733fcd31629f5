using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Tells frequencies from probabilities among sequences, and adds them up.</summary>
internal sealed class SequenceFrequencies(double missionTime, Notes notes)
{
    private const double PerHourInFit = 1e-9;

    /// <summary>A value above 1 that every path of an initiating event collects is taken for its frequency.</summary>
    public List<Sequence> TakeCollectedFrequencies(IReadOnlyList<Sequence> sequences)
    {
        var commonByInitiator = new Dictionary<string, List<Expression>>();
        foreach (var group in sequences.Where(each => each.Initiation is null).GroupBy(each => each.Initiator))
        {
            var cases = group.SelectMany(sequence => sequence.Cases).ToList();
            var common = cases[0].Factors.Where(factor => cases.TrueForAll(each => each.Factors.Contains(factor)));
            commonByInitiator[group.Key] = [.. common.Where(IsAboveOne).Take(1)];
        }

        return
        [
            .. sequences.Select(each =>
                commonByInitiator.GetValueOrDefault(each.Initiator) is [var frequency]
                    ? WithFrequency(each, frequency)
                    : each
            ),
        ];
    }

    /// <summary>The result without a probability, if it has collected a value above 1.</summary>
    public ProbabilityResult CheckIsProbability(Sequence sequence, ProbabilityResult result)
    {
        var ofInitiator = sequence.Initiation?.Cases.SelectMany(each => each.Factors).ToHashSet() ?? [];
        var collected = sequence.Cases.SelectMany(each => each.Factors).Where(factor => !ofInitiator.Contains(factor));
        var cause = collected.Distinct().FirstOrDefault(IsAboveOne);
        if (
            (result.Probability ?? result.Bounds?.Upper) is not { } value
            || (cause is null && !(result.Probability > 1 + 1e-6))
        )
        {
            return result;
        }

        notes.Warn(
            "not-a-probability",
            result.Title,
            "Its paths collect a value above 1, or add up to one, so it is given as a frequency and has no "
                + "probability.",
            cause?.Place ?? default
        );
        var spread = result.UncertaintyOfMean ?? result.Uncertainty;
        return result with
        {
            Frequency = result.Frequency
                ?? new FrequencyResult(
                    value,
                    FrequencyUnit.Unstated,
                    result.Bounds is not null,
                    result.Profile?.Mean,
                    spread
                ),
            Probability = null,
            Bounds = null,
            Profile = null,
            Uncertainty = null,
            UncertaintyOfMean = null,
            Phases = [],
        };
    }

    public List<SequenceTotal> TotalsByName(IReadOnlyList<SequenceResult> sequences) =>
        sequences.Any(each => each.Frequency is not null)
            ? [.. sequences.GroupBy(each => each.Name).Select(group => Total(group.Key, [.. group]))]
            : [];

    public SequenceTotal Total(Consequence consequence, IReadOnlyList<SequenceResult> sequences) =>
        Total(
            consequence.Name,
            [.. sequences.Where(each => consequence.Sequences.Contains(new(each.Initiator, each.Name)))]
        );

    private static double ToPerHour(FrequencyUnit unit) =>
        unit switch
        {
            FrequencyUnit.PerYear => 1 / Duration.HoursPerYear,
            FrequencyUnit.Fit => PerHourInFit,
            _ => 1,
        };

    private bool IsAboveOne(Expression factor) =>
        new Evaluation(new ExpressionProgram([factor]), missionTime).Output(0) > 1;

    private Sequence WithFrequency(Sequence sequence, Expression frequency)
    {
        notes.Warn(
            "collected-frequency",
            sequence.Initiator,
            "Every path collects one value above 1, which is taken for the frequency of this initiating event. Its "
                + "sequences' probabilities leave it out, and their frequencies hold it.",
            frequency.Place
        );
        var builder = new FaultTreeBuilder();
        var always = builder.Build(builder.House(true));
        return sequence with
        {
            Cases = [.. sequence.Cases.Select(WithoutIt)],
            Initiation = new Initiation([new WeightedCase(always, [frequency])], FrequencyUnit.Unstated),
        };

        WeightedCase WithoutIt(WeightedCase each)
        {
            var factors = each.Factors.ToList();
            factors.Remove(frequency);
            return each with { Factors = factors };
        }
    }

    private SequenceTotal Total(string name, List<SequenceResult> members)
    {
        var hasOneInitiator = members.DistinctBy(each => each.Initiator).Count() == 1;
        var hasProbability = hasOneInitiator && members.TrueForAll(each => each.Probability is not null);
        return new SequenceTotal(
            name,
            members.ConvertAll(each => new SequenceName(each.Initiator, each.Name)),
            AddFrequencies(name, members, warnsIfNone: !hasProbability),
            hasProbability ? members.Sum(each => each.Probability) : null
        );
    }

    private FrequencyResult? AddFrequencies(string name, List<SequenceResult> members, bool warnsIfNone)
    {
        var parts = members.Select(each => each.Frequency).OfType<FrequencyResult>().ToList();
        var units = parts.Select(each => each.Unit).Distinct().ToList();
        if (
            parts.Count == 0
            || parts.Count < members.Count
            || (units.Count > 1 && units.Contains(FrequencyUnit.Unstated))
        )
        {
            if (warnsIfNone)
            {
                notes.Warn(
                    "no-total",
                    name,
                    "It has no total. Give each of its initiating events a frequency, all with a unit or all without."
                );
            }

            return null;
        }

        var value = 0.0;
        var mean = 0.0;
        foreach (var part in parts)
        {
            var scale = units.Count > 1 ? ToPerHour(part.Unit) : 1;
            value += scale * part.Value;
            mean += scale * (part.Mean ?? part.Value);
        }

        var unit = units.Count > 1 ? FrequencyUnit.PerHour : units[0];
        return new FrequencyResult(
            value,
            unit,
            parts.Exists(each => each.IsUpperBound),
            parts.Exists(each => each.Mean is not null) ? mean : null
        );
    }
}
