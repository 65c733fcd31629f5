using Parapet.Core.Quantities;
using Parapet.Core.Reliability;
using Parapet.Core.Sil;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// The probability that a failure is present, as a function of time. Tests all start together, which errs on the safe
/// side. At the instant of a test it takes the value of <see cref="TestInstant.AfterTest"/>.
/// </summary>
internal abstract record Unavailability
{
    /// <summary>The hours after which it repeats; 0 if it does not vary.</summary>
    public virtual double Period => 0;

    /// <summary>The times within one period at which it jumps, ending with the period.</summary>
    public virtual IEnumerable<double> Jumps => [Period];

    public abstract double Mean { get; }

    public virtual double Peak => Mean;

    public virtual double[] At(IReadOnlyList<double> hours) => [.. hours.Select(_ => Mean)];

    /// <summary>The mean over a window with no test in it, which starts so long after the last one.</summary>
    public virtual double During(Duration window, Duration sinceTest) => Mean;

    internal sealed record Steady(double Value) : Unavailability
    {
        public override double Mean => Value;
    }

    /// <summary>Hidden until the next test, which finds it and mends it.</summary>
    internal sealed record Tested(Rate Rate, Duration Interval) : Unavailability
    {
        public override double Period => Interval.Hours;

        public override double Mean => During(Interval, default);

        public override double Peak => HiddenFailure.ProbabilityAfter(Rate.PerHour, Period);

        public override double[] At(IReadOnlyList<double> hours)
        {
            var tests = new TestSchedule(Period);
            return
            [
                .. hours.Select(time => HiddenFailure.ProbabilityAt(Rate.PerHour, tests, time, TestInstant.AfterTest)),
            ];
        }

        public override double During(Duration window, Duration sinceTest) =>
            HiddenFailure.MeanOver(Rate.PerHour, window.Hours, sinceTest.Hours);
    }

    /// <summary>That of a safety function, by its exact method.</summary>
    internal sealed record OfFunction(CompiledFunction Function) : Unavailability
    {
        public override double Period => Function.Horizon.Hours;

        public override IEnumerable<double> Jumps => Function.Breakpoints(Function.Horizon);

        public override double Mean => Function.Performance.PfdAvg;

        public override double Peak => Function.Performance.PfdMax;

        public override double[] At(IReadOnlyList<double> hours) =>
            Function.UnavailabilityAt(hours.Select(time => time % Period));

        public override double During(Duration window, Duration sinceTest) => Function.During(window, sinceTest).Mean;
    }
}
