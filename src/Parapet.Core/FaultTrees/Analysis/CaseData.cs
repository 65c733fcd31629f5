using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// The data of some cases as functions of time, in one program so that they share each random draw. Its outputs are
/// rows: for each case its events, which must lie from 0 to 1, and then its factors, which must be 0 or more.
/// </summary>
internal sealed class CaseData
{
    private const double Rounding = 1e-12;

    // By row: its event, or null for a factor.
    private readonly List<BasicEvent?> events = [];
    private readonly List<Expression> rows = [];
    private readonly List<int> firstRows = [];

    /// <param name="cases">Every event must have data.</param>
    /// <param name="missionTime">In hours.</param>
    public CaseData(IReadOnlyList<WeightedCase> cases, double missionTime)
    {
        foreach (var (logic, factors) in cases)
        {
            firstRows.Add(rows.Count);
            foreach (var basicEvent in logic.Events)
            {
                events.Add(basicEvent);
                rows.Add(basicEvent.Probability ?? Expression.Constant(double.NaN));
            }

            foreach (var factor in factors)
            {
                events.Add(null);
                rows.Add(factor);
            }
        }

        Cases = cases;
        MissionTime = missionTime;
        Program = new ExpressionProgram(rows);
        AtMissionTime = new double[RowCount];
        Read(Start(), AtMissionTime, 1);
    }

    public IReadOnlyList<WeightedCase> Cases { get; }

    public ExpressionProgram Program { get; }

    public double MissionTime { get; }

    public int RowCount => rows.Count;

    /// <summary>By row.</summary>
    public double[] AtMissionTime { get; }

    /// <summary>Whether some event has the same probability at all times.</summary>
    public bool HasFixedEvents
    {
        get
        {
            for (var row = 0; row < RowCount; row++)
            {
                if (events[row] is not null && !Program.Steps[Program.Outputs[row]].IsTimed)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public Evaluation Start() => new(Program, MissionTime);

    /// <summary>The rows of one case's events, in a batch whose rows have so many points.</summary>
    public Span<double> EventsOf(int index, double[] batch, int points = 1) =>
        batch.AsSpan(firstRows[index] * points, Cases[index].Logic.Events.Count * points);

    /// <summary>The product of one case's factors, at one point of a batch.</summary>
    public double FactorOf(int index, double[] batch, int points = 1, int point = 0)
    {
        var first = firstRows[index] + Cases[index].Logic.Events.Count;
        var product = 1.0;
        for (var row = first; row < first + Cases[index].Factors.Count; row++)
        {
            product *= batch[(row * points) + point];
        }

        return product;
    }

    /// <summary>
    /// By event of one case: its state, if its probability is 0 or 1 at all times and in all samples. Null if no
    /// event's is.
    /// </summary>
    public bool?[]? FindCertainEvents(int index)
    {
        bool?[]? certain = null;
        var count = Cases[index].Logic.Events.Count;
        for (var e = 0; e < count; e++)
        {
            var row = firstRows[index] + e;
            if (
                AtMissionTime[row] is 0 or 1
                && Program.Steps[Program.Outputs[row]] is { IsTimed: false, IsRandom: false }
            )
            {
                certain ??= new bool?[count];
                certain[e] = AtMissionTime[row] == 1;
            }
        }

        return certain;
    }

    /// <summary>Writes one point of a batch whose rows are <paramref name="stride"/> long.</summary>
    public void Read(Evaluation evaluation, Span<double> batch, int stride)
    {
        for (var row = 0; row < RowCount; row++)
        {
            var value = evaluation.Output(row);
            var most = MostOf(row);
            var isInRange = value >= 0 && double.IsFinite(value) && value <= most + Rounding;
            batch[row * stride] = isInRange ? Math.Min(value, most) : throw Refusal(row, value);
        }
    }

    /// <summary>
    /// The same for a random sample, in which a value may stray out of range. Returns whether any had to be clamped.
    /// </summary>
    public bool ReadClamped(Evaluation evaluation, Span<double> batch, int stride)
    {
        var clamped = false;
        for (var row = 0; row < RowCount; row++)
        {
            var value = evaluation.Output(row);
            batch[row * stride] = double.IsNaN(value) ? throw Refusal(row, value) : Math.Clamp(value, 0, MostOf(row));
            clamped |= value != batch[row * stride];
        }

        return clamped;
    }

    private double MostOf(int row) => events[row] is null ? double.MaxValue : 1;

    private InputException Refusal(int row, double value)
    {
        if (events[row] is not { } basicEvent)
        {
            return new InputException(
                rows[row].Place,
                $"this frequency or collected expression comes to {Words.Number(value)}; it must be 0 or more at all "
                    + "times"
            );
        }

        return new InputException(
            basicEvent.Place,
            $"the probability of {Words.Quote(basicEvent.Name)} comes to {Words.Number(value, 6)}; "
                + "it must be from 0 to 1 throughout the mission"
        );
    }
}
