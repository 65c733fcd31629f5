using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// The probabilities of a tree's events as functions of time, checked to lie from 0 to 1. Every event must have data.
/// </summary>
internal sealed class EventData(IReadOnlyList<BasicEvent> events, double missionTime)
{
    private const double Rounding = 1e-12;

    public ExpressionProgram Program { get; } =
        new([.. events.Select(basicEvent => basicEvent.Probability ?? Expression.Constant(double.NaN))]);

    public int Count => events.Count;

    /// <summary>In hours.</summary>
    public double MissionTime => missionTime;

    public Evaluation Start() => new(Program, missionTime);

    public double[] AtMissionTime()
    {
        var probabilities = new double[Count];
        Read(Start(), probabilities, 1);
        return probabilities;
    }

    /// <summary>Writes one point of a batch whose rows are <paramref name="stride"/> long.</summary>
    public void Read(Evaluation evaluation, Span<double> probabilities, int stride)
    {
        for (var index = 0; index < Count; index++)
        {
            var value = evaluation.Output(index);
            probabilities[index * stride] = value is >= 0 and <= 1 + Rounding
                ? Math.Min(value, 1)
                : throw Refusal(index, value);
        }
    }

    /// <summary>
    /// The same for a random sample, in which a value may stray out of range. Returns whether any had to be clamped.
    /// </summary>
    public bool ReadClamped(Evaluation evaluation, Span<double> probabilities, int stride)
    {
        var clamped = false;
        for (var index = 0; index < Count; index++)
        {
            var value = evaluation.Output(index);
            probabilities[index * stride] = double.IsNaN(value) ? throw Refusal(index, value) : Math.Clamp(value, 0, 1);
            clamped |= value is < 0 or > 1;
        }

        return clamped;
    }

    private InputException Refusal(int index, double value) =>
        new(
            events[index].Place,
            $"the probability of {Words.Quote(events[index].Name)} comes to {Words.Number(value, 6)}; "
                + "it must be from 0 to 1 throughout the mission"
        );
}
