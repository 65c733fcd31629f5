using Parapet.Core.Execution;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Advising;

/// <summary>
/// Finds the longest interval of the trial tests that meets the target, as every shorter one does.
/// The curve is not monotonic: it has a cusp wherever the trial tests fall on other tests or on renewals, and are
/// partly wasted.
/// </summary>
internal sealed class IntervalSearch(FailureModel model, Target target, DemandMode demand, AnalysisContext context)
{
    /// <summary>How far the search goes where no useful life bounds it.</summary>
    public static readonly Duration LongestWithoutLife = Duration.FromYears(30);

    private const double Tolerance = 1e-3;

    // A cusp at m/j of another interval fades as m and j both grow, since ever fewer of the tests coincide.
    private const int StrongestCusps = 4;
    private const int MuchShorter = 8;
    private const int MuchLonger = 32;
    private const int MostCusps = 200;
    private const double MostWork = 10 * FunctionLimits.MostWork;
    private const double MostTrialTests = 20_000;

    private readonly double limit = target.Limit(demand);

    // By the number of other schedules that are no longer than the trial interval.
    private readonly FailureEvent[]?[] envelopes = new FailureEvent[model.Schedules.Length + 1][];

    public double Longest => model.Life ?? LongestWithoutLife.Hours;

    /// <summary>Rounded down; null if no interval will do.</summary>
    public Duration? Find()
    {
        // This comes first since a failed function cannot fail again: rare tests can give a lower PFH than frequent
        // ones.
        if (!Meets(Measure(model.WithTrialEvery(Longest).WithTrialAllTheTime())) || SurelyMet() is not { } safe)
        {
            return null;
        }

        // Much rarer tests and renewals make cusps that are very many and very shallow. A bound without them passes
        // most of those.
        var rare = MuchLonger * safe;
        List<double> periods = [Longest];
        foreach (var schedule in model.Schedules)
        {
            if (!schedule.IsTrial && !periods.Contains(schedule.Period))
            {
                periods.Add(schedule.Period);
            }
        }

        if (periods.Min() <= rare && periods.Max() > rare)
        {
            var lessCredited = WithoutCreditBeyond(rare);
            safe = UpToFirstMiss(safe, periods.FindAll(period => period <= rare), every =>
                Measure(every, lessCredited)
            );
        }

        var hours = UpToFirstMiss(safe, periods, Exact);
        return Duration.FromHours(hours == Longest ? hours : RoundDown(hours));
    }

    private static double RoundDown(double hours)
    {
        var step = hours switch
        {
            >= Duration.HoursPerYear => Duration.HoursPerYear / 100,
            >= 168 => 24,
            _ => 1,
        };
        return Math.Floor((hours / step) + 1e-9) * step;
    }

    private bool Meets(double value) => target.Allows(value, demand);

    private double Measure(FailureModel trial)
    {
        context.ThrowIfCancelled();
        return Averages.Measure(trial, demand, Quadrature.Coarse(trial)) * (1 + Quadrature.CoarseError);
    }

    private double Measure(double hours, FailureEvent[] events) =>
        Measure(model.WithTrialEvery(hours) with { Events = events });

    private double Exact(double hours) => Measure(model.WithTrialEvery(hours));

    // Each failure is credited with only the most frequent of the things that clear it. That has no cusps, and lies
    // above the curve. Which thing that is changes only as the trial interval passes another.
    private double Envelope(double hours)
    {
        var passed = 0;
        foreach (var schedule in model.Schedules)
        {
            passed += !schedule.IsTrial && schedule.Period <= hours ? 1 : 0;
        }

        envelopes[passed] ??= model.WithTerms(term => WithMostFrequentCredit(term, hours)).Events;
        return Measure(hours, envelopes[passed]!);
    }

    private FailureTerm WithMostFrequentCredit(FailureTerm term, double hours)
    {
        if (!term.IsHidden || !model.IsOnTrial(term))
        {
            return term;
        }

        var schedules = model.Schedules;
        var others = Array.FindAll(term.Tests, test => !schedules[test].IsTrial);
        var renewal = term.Renewal is { } index ? schedules[index].Period : double.PositiveInfinity;
        if (renewal <= hours || Array.Exists(others, test => schedules[test].Period <= hours))
        {
            return term with { Tests = others };
        }

        return term with
        {
            Tests = Array.FindAll(term.Tests, test => schedules[test].IsTrial),
            Renewal = null,
        };
    }

    // What the trial tests reveal is not credited with anything rarer than the period. That lies between the envelope
    // and the curve.
    private FailureEvent[] WithoutCreditBeyond(double period)
    {
        bool Counts(int schedule) => model.Schedules[schedule].IsTrial || model.Schedules[schedule].Period <= period;
        FailureTerm WithLessCredit(FailureTerm term) =>
            term with
            {
                Tests = Array.FindAll(term.Tests, Counts),
                Renewal = term.Renewal is { } renewal && Counts(renewal) ? renewal : null,
            };
        return model.WithTerms(term => term.IsHidden && model.IsOnTrial(term) ? WithLessCredit(term) : term).Events;
    }

    // An interval up to which the envelope, and so the curve, meets the target.
    private double? SurelyMet()
    {
        var missed = new TriedInterval(Longest, Envelope(Longest));
        if (Meets(missed.Value))
        {
            return Longest;
        }

        for (var hours = Longest / 4; IsWorthTrying(hours); hours /= 4)
        {
            var tried = new TriedInterval(hours, Envelope(hours));
            if (Meets(tried.Value))
            {
                return Crossing(Envelope, tried, missed, 10 * Tolerance);
            }

            missed = tried;
        }

        return null;
    }

    private bool IsWorthTrying(double hours) =>
        hours >= Math.Max(1, Longest / MostTrialTests)
        && FunctionLimits.Work(model.WithTrialEvery(hours)) <= FunctionLimits.MostWork;

    // Between two cusps the curve is convex, so it can first miss the target only on its way up to one.
    private double UpToFirstMiss(double hours, List<double> periods, Func<double, double> measure)
    {
        var mostCusps = Math.Min(MostCusps, MostWork / FunctionLimits.Work(model.WithTrialEvery(hours)));
        double? value = null;
        var takesLongSteps = true;
        for (var cusps = 0; hours < Longest && cusps < mostCusps; cusps++)
        {
            // A much shorter interval's lesser cusps lie below the line through its whole multiples, so only the last
            // step needs them.
            var nearest = NextCusp(periods, hours, skipsLesser: false);
            var next = NextCusp(periods, hours, skipsLesser: takesLongSteps);
            var atNext = measure(next);
            if (Meets(atNext))
            {
                hours = next;
                value = atNext;
            }
            else if (next > nearest)
            {
                takesLongSteps = false;
            }
            else
            {
                return Crossing(measure, new(hours, value ?? measure(hours)), new(next, atNext), Tolerance);
            }
        }

        return hours;
    }

    private double NextCusp(List<double> periods, double hours, bool skipsLesser)
    {
        var after = hours * (1 + 1e-9);
        var next = Longest;
        foreach (var period in periods)
        {
            var strongest = skipsLesser && period * MuchShorter < after ? 1 : StrongestCusps;
            next = Math.Min(next, NextCusp(period, after, strongest));
        }

        return next;
    }

    private static double NextCusp(double period, double after, int strongest)
    {
        var next = double.PositiveInfinity;
        for (var few = 1; few <= strongest; few++)
        {
            var many = Math.Ceiling(few * period / after) - 1;
            next = Math.Min(next, (Math.Floor(after * few / period) + 1) * period / few);
            next = many >= 1 ? Math.Min(next, few * period / many) : next;
        }

        return next;
    }

    // False position, with the Illinois rule. It returns the end that meets the target.
    private double Crossing(Func<double, double> measure, TriedInterval met, TriedInterval missed, double tolerance)
    {
        var slack = Math.Max(0, limit - met.Value);
        var excess = Math.Max(0, missed.Value - limit);
        var low = met.Hours;
        var high = missed.Hours;
        bool? lastMet = null;
        while (high - low > tolerance * low)
        {
            var margin = tolerance * low / 2;
            var share = slack + excess > 0 ? slack / (slack + excess) : 0.5;
            var hours = Math.Clamp(low + ((high - low) * share), low + margin, Math.Max(low + margin, high - margin));
            var value = measure(hours);
            var meets = Meets(value);
            var damping = meets == lastMet ? 0.5 : 1;
            if (meets)
            {
                low = hours;
                slack = Math.Max(0, limit - value);
                excess *= damping;
            }
            else
            {
                high = hours;
                excess = Math.Max(0, value - limit);
                slack *= damping;
            }

            lastMet = meets;
        }

        return low;
    }

    private readonly record struct TriedInterval(double Hours, double Value);
}
