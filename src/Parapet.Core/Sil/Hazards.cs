using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>The cumulative hazard and the failure rate of each term, within one piece of time. Not thread-safe.</summary>
internal sealed class Hazards(FailureModel model)
{
    private readonly Clock[] clocks = [.. model.Clocks];
    private readonly double[] lastTick = new double[model.Clocks.Count];
    private double middle;

    /// <summary>Whether the hazard is neither constant nor a straight line between tests.</summary>
    public static bool IsCurved(Term term) => term.Cause == Cause.WearOut;

    /// <summary>Whether the hazard is the same at all times.</summary>
    public static bool IsSteady(Term term) => !term.IsHidden && term.Cause is not (Cause.WearOut or Cause.CausedByTest or Cause.Bypass);

    public void MoveTo(Piece piece)
    {
        middle = (piece.Start + piece.End) / 2;
        for (var i = 0; i < clocks.Length; i++)
        {
            lastTick[i] = Math.Min(clocks[i].LastTick(piece.Start), piece.Start);
        }
    }

    /// <summary>H, such that the term has occurred with probability 1 − e^(−H).</summary>
    public double Of(Term term, double hours) => term.Cause switch
    {
        Cause.Undetected or Cause.NeverDetected => term.Size * (hours - LastCleared(term) + term.Hours),
        Cause.WearOut => Worn(term, hours),
        Cause.CausedByTest => middle - lastTick[term.Tests[0]] < term.Hours ? OfProbability(term.Size) : 0,
        Cause.Bypass => middle - lastTick[term.Tests[0]] > clocks[term.Tests[0]].Period - term.Hours ? Term.Certain : 0,

        // Down λ·MTTR / (1 + λ·MTTR) of the time.
        _ when term.IsRepaired => OfProbability(term.Size * term.Hours / (1 + (term.Size * term.Hours))),
        _ => OfProbability(term.Size),
    };

    /// <summary>How often the term occurs while its event has not, per hour. What a test causes is spread over its interval.</summary>
    public double RateOf(Term term, double hours) => term.Cause switch
    {
        Cause.WearOut => term.Size * term.Wear!.HazardRate(hours - lastTick[term.Renewal!.Value]) is var rate && double.IsFinite(rate) ? rate : 0,
        Cause.HumanError or Cause.CausedByTest => term.Size / clocks[term.Tests[0]].Period,
        _ => term.IsHidden || term.IsRepaired ? term.Size : 0,
    };

    private static double OfProbability(double probability) => probability < 1 ? Probability.ToHazard(probability) : Term.Certain;

    private double LastCleared(Term term)
    {
        var last = term.Renewal is { } renewal ? lastTick[renewal] : double.NegativeInfinity;
        foreach (var test in term.Tests)
        {
            last = lastTick[test] > last ? lastTick[test] : last;
        }

        return last;
    }

    // A test clears the failures so far but leaves the device as old as it was.
    private double Worn(Term term, double hours)
    {
        var renewed = lastTick[term.Renewal!.Value];
        var hazard = term.Wear!.CumulativeHazard(hours - renewed + term.Hours) - term.Wear.CumulativeHazard(LastCleared(term) - renewed);
        return term.Size * hazard < Term.Certain ? term.Size * hazard : Term.Certain;
    }
}
