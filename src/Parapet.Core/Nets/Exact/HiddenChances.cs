using System.Runtime.Intrinsics;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>The distribution of each hidden place at eight instants at once, worked out when first asked for.</summary>
internal sealed class HiddenChances(Slice slice, NetPlan plan)
{
    private readonly Vector512<double>[] notFiredBy = new Vector512<double>[slice.Activities.Length - slice.FirstTimed];
    private readonly Vector512<double>[] firedBy = new Vector512<double>[slice.Activities.Length - slice.FirstTimed];
    private readonly bool[] isCurrent = new bool[slice.Activities.Length - slice.FirstTimed];
    private Vector512<double> instants = Vector512.Create(double.NaN);

    public void MoveTo(Vector512<double> hours)
    {
        if (hours != instants)
        {
            instants = hours;
            Array.Clear(isCurrent);
        }
    }

    /// <summary>The chance that the activity of a hidden place has fired, or that it has not.</summary>
    public ref readonly Vector512<double> Of(int activity, bool hasFired)
    {
        var timed = activity - slice.FirstTimed;
        if (!isCurrent[timed])
        {
            Evaluate(activity);
        }

        return ref hasFired ? ref firedBy[timed] : ref notFiredBy[timed];
    }

    private void Evaluate(int activity)
    {
        Span<double> survived = stackalloc double[Vector512<double>.Count];
        Span<double> fired = stackalloc double[Vector512<double>.Count];
        instants.CopyTo(fired);
        var rate = (slice.Activities[activity].Timing as Lifetime.Exponential)?.Rate.PerHour;
        var borne = plan.HazardBy(activity, 0);
        var survivedAtFirst = Math.Exp(-borne);
        var firedAtFirst = Probability.FromHazard(borne);
        for (var lane = 0; lane < fired.Length; lane++)
        {
            // What a constant rate adds during the work is mostly small enough for a short series, which is quicker
            // than exp.
            if (rate * fired[lane] is < 0.5 and var added)
            {
                var more = survivedAtFirst * Probability.FromHazard(added);
                survived[lane] = survivedAtFirst - more;
                fired[lane] = firedAtFirst + more;
            }
            else
            {
                var hazard = plan.HazardBy(activity, fired[lane]);
                survived[lane] = Math.Exp(-hazard);
                fired[lane] = Probability.FromHazard(hazard);
            }
        }

        notFiredBy[activity - slice.FirstTimed] = Vector512.Create<double>(survived);
        firedBy[activity - slice.FirstTimed] = Vector512.Create<double>(fired);
        isCurrent[activity - slice.FirstTimed] = true;
    }
}
